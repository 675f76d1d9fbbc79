//! The parametric modifiers as classes. The geometry crate tests their algorithms.

use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::{MaterialId, Mesh, MeshKind, Selection, Strand, StrandKind};
use maxkit_refgraph::{Class, Handle, ParameterValue};
use maxkit_scene::*;

use crate::kit::{add_cube, archive, reopen, up};

/// A unit cube on its origin under a modifier, whose parameters are then set by name.
fn modified<T: Class + Default>(settings: &[(&str, ParameterValue)]) -> (Scene, Handle<Node>) {
    let mut scene = Scene::new();
    let (node, modifier) = (add_cube(&mut scene, "Cube"), scene.add(T::default()));
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), modifier)
        .unwrap();
    for (name, value) in settings {
        scene
            .graph_mut()
            .set_parameter(modifier, name, value.clone())
            .unwrap();
    }
    (scene, node)
}

/// Checks the vertex count and the upper corner of the bounds, also after a save.
#[track_caller]
fn assert_gives<T: Class + Default>(
    settings: &[(&str, ParameterValue)],
    vertices: usize,
    max: [f32; 3],
) {
    let (scene, _) = modified::<T>(settings);
    for scene in [reopen(&archive(&scene, &SaveOptions::default())), scene] {
        let mesh = scene.mesh(scene.nodes().next().unwrap()).unwrap().unwrap();
        assert_eq!(mesh.vertex_count(), vertices);
        assert!(
            mesh.bounds().max.abs_diff_eq(max.into(), 1e-5),
            "{:?}",
            mesh.bounds()
        );
    }
}

#[test]
fn each_class_follows_its_parameters_and_is_saved() {
    let (quarter, root) = (std::f32::consts::FRAC_PI_2, 3_f32.sqrt());
    let radius = 1.0 / quarter;
    assert_gives::<Bend>(&[("angle", quarter.into())], 8, [radius, 0.5, radius + 0.5]);
    assert_gives::<Taper>(
        &[("amount", 1.into()), ("effect", "first".into())],
        8,
        [1.0, 0.5, 1.0],
    );
    assert_gives::<Taper>(
        &[("amount", 1.into()), ("center", Point3::Z.into())],
        8,
        [0.5, 0.5, 1.0],
    );
    assert_gives::<Twist>(
        &[("angle", (quarter / 2.0).into())],
        8,
        [0.5_f32.sqrt(), 0.5_f32.sqrt(), 1.0],
    );
    assert_gives::<Skew>(
        &[("amount", 2.into()), ("axis", "y".into())],
        8,
        [1.5, 0.5, 1.0],
    );
    let limited = [
        ("stretch", 1.into()),
        ("is_limited", true.into()),
        ("upper_limit", 0.25.into()),
    ];
    assert_gives::<Stretch>(&limited, 8, [0.5, 0.5, 1.25]);
    assert_gives::<Spherify>(&[], 8, [0.5 / root, 0.5 / root, 0.5 + 0.5 / root]);
    assert_gives::<Ffd>(&[("interpolates", true.into())], 8, [0.5, 0.5, 1.0]);
    assert_gives::<Relax>(&[("amount", 0.75.into())], 8, [0.25, 0.25, 0.75]);
    assert_gives::<Push>(&[("distance", root.into())], 8, [1.5, 1.5, 2.0]);
    assert_gives::<Subdivide>(&[], 26, [0.5, 0.5, 1.0]);
    let upward = [
        ("x", false.into()),
        ("z", true.into()),
        ("flips_z", true.into()),
        ("gizmo", up(3.0).into()),
    ];
    assert_gives::<Symmetry>(&upward, 16, [0.5, 0.5, 6.0]);
    assert_gives::<Mirror>(
        &[("offset", 4.into()), ("copies", true.into())],
        16,
        [4.5, 0.5, 1.0],
    );
    assert_gives::<Slice>(
        &[("kind", "remove_top".into()), ("gizmo", up(0.25).into())],
        12,
        [0.5, 0.5, 0.25],
    );
    assert_gives::<Shell>(&[("straightens_corners", true.into())], 16, [1.5, 1.5, 2.0]);
}

#[test]
fn a_sliced_cube_is_capped_and_turned_inside_out() {
    let (mut scene, node) =
        modified::<Slice>(&[("kind", "remove_top".into()), ("gizmo", up(0.5).into())]);
    let stack = scene.stack(node).unwrap().unwrap();
    let (cap, flip) = (
        scene.add(CapHoles::default()),
        scene.add(NormalModifier::default()),
    );
    scene.push_modifier(stack, cap).unwrap();
    scene.push_modifier(stack, flip).unwrap();
    scene
        .graph_mut()
        .set_parameter(flip, "flips", true)
        .unwrap();
    let mesh = scene.mesh(node).unwrap().unwrap();
    assert_eq!((mesh.kind(), mesh.face_count()), (MeshKind::Polygons, 6));
    assert_eq!(mesh.face(5).unwrap().normal(), -Point3::Z);
}

#[test]
fn a_deformer_takes_its_space_and_its_length_from_the_context() {
    let (mut scene, node) = modified::<Skew>(&[("amount", 8.into())]);
    let stack = scene.stack(node).unwrap().unwrap();
    let mut entry = scene.stack_entries(stack).unwrap()[0];
    entry.context =
        ModifierContext::new(up(2.0), Some(Box3::new(Point3::ZERO, Point3::splat(4.0))));
    scene.set_entry(stack, 0, entry).unwrap();
    let bounds = scene.world_bounds(node).unwrap();
    assert_eq!((bounds.min.x, bounds.max.x), (3.5, 6.5));
}

#[test]
fn only_a_deforming_xform_keeps_to_the_selection_and_losses_are_told() {
    let mut sail = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]]).unwrap();
    sail.set_selection(Selection::Vertices(vec![1])).unwrap();
    sail.set_strands(vec![Strand::new(
        StrandKind::Loop,
        vec![0, 1, 2],
        MaterialId(0),
    )])
    .unwrap();
    let mut scene = Scene::new();
    let (node, sail) = (
        scene.add_node(Node::new("Sail")),
        scene.add(MeshObject::new(sail)),
    );
    let stack = scene.set_object(node, sail).unwrap();
    let lift = scene.add(XForm::new(Matrix3::from_translation(Point3::Z)));
    scene.push_modifier(stack, lift).unwrap();
    assert_eq!(scene.world_bounds(node).unwrap().min.z, 1.0);
    scene
        .graph_mut()
        .set_parameter(lift, "deforms", true)
        .unwrap();
    let heights = scene
        .mesh(node)
        .unwrap()
        .unwrap()
        .positions()
        .iter()
        .map(|point| point.z);
    assert_eq!(heights.collect::<Vec<_>>(), [0.0, 1.0, 0.0]);

    let smooth = scene.add(Subdivide::default());
    scene.push_modifier(stack, smooth).unwrap();
    assert_eq!(
        scene.mesh_warnings(node).unwrap()[0].message,
        "it leaves out the mesh's points and lines"
    );
}

#[test]
fn a_deformer_is_as_large_as_the_selection() {
    let mut pole = Mesh::from_triangles([0.0, 1.0, 4.0].map(|z| Point3::Z * z), []).unwrap();
    pole.set_selection(Selection::Vertices(vec![0, 1])).unwrap();
    let (mut scene, node) = modified::<Skew>(&[("amount", 8.into())]);
    let skew = scene
        .modifiers(scene.stack(node).unwrap().unwrap())
        .unwrap()[0];
    let (other, pole) = (
        scene.add_node(Node::new("Pole")),
        scene.add(MeshObject::new(pole)),
    );
    let stack = scene.set_object(other, pole).unwrap();
    scene.push_modifier(stack, skew).unwrap();
    let leans = scene
        .mesh(other)
        .unwrap()
        .unwrap()
        .positions()
        .iter()
        .map(|point| point.x);
    assert_eq!(leans.collect::<Vec<_>>(), [0.0, 8.0, 0.0]);
}

#[test]
fn a_modifier_that_cannot_keep_to_a_selection_says_so() {
    for (faces, warnings) in [(vec![0], 2), ((0..6).collect(), 0)] {
        let mut scene = Scene::new();
        let node = add_cube(&mut scene, "Cube");
        let mut mesh = scene.mesh(node).unwrap().unwrap().clone();
        mesh.set_selection(Selection::Faces(faces)).unwrap();
        let mut flip = NormalModifier::default();
        flip.flips = true;
        let object = scene.add(MeshObject::new(mesh));
        let stack = scene.set_object(node, object).unwrap();
        for modifier in [scene.add(flip).any(), scene.add(Mirror::default()).any()] {
            scene.push_modifier(stack, modifier).unwrap();
        }
        assert_eq!(scene.mesh_warnings(node).unwrap().len(), warnings);
    }
}

#[test]
fn chamfers_and_cleaned_seams_survive_undo_cloning_and_every_kind_of_save() {
    use maxkit_geometry::edit::{self, Edit, Extrusion, Operation};
    use maxkit_refgraph::{Release, UndoLimit};
    use maxkit_scene::{CloneKind, EditPoly, SaveOptions, Symmetry, modifiers::Chamfer};

    let mut scene = Scene::new();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let edits = EditPoly::new([
        Operation::new(Edit::Extrude(Extrusion::Group, 1.0), [1]),
        Operation::new(Edit::ChamferEdges(edit::Chamfer::new(0.1)), [0]),
    ]);
    let mut seam = Symmetry::default();
    seam.cleanup_distance = 0.25;
    let chamfer = scene.add(Chamfer::new(0.1));
    let modifiers = [
        scene.add(edits.clone()).any(),
        chamfer.any(),
        scene.add(seam.clone()).any(),
    ];
    for modifier in modifiers {
        let node = crate::kit::add_cube(&mut scene, "Block");
        let stack = scene.stack(node).unwrap().unwrap();
        scene.push_modifier(stack, modifier).unwrap();
    }
    let counts = |scene: &Scene| {
        let vertices = |node| scene.mesh(node).unwrap().unwrap().vertex_count();
        Vec::from_iter(scene.nodes().map(vertices))
    };
    let die = scene.nodes().nth(1).unwrap();
    scene.clone_nodes(&[die], CloneKind::Copy).unwrap();
    let flat = counts(&scene);
    assert_eq!([flat[0], flat[1], flat[3]], [14, 24, 24]);
    scene
        .graph_mut()
        .set_parameter(chamfer, "segments", 2)
        .unwrap();
    assert_eq!([counts(&scene)[1], counts(&scene)[3]], [56, 24]);
    scene.graph_mut().undo().unwrap();

    for release in [None, Some(Scene::FIRST_RELEASE), Some(Release(2))] {
        let mut options = SaveOptions::default();
        options.release = release;
        let opened = crate::kit::reopen(&crate::kit::archive(&scene, &options));
        assert_eq!(counts(&opened), flat, "{release:?}");
        let graph = opened.graph();
        let is_kept = release.is_none();
        assert_eq!(
            graph.objects_of::<EditPoly>().any(|(_, it)| *it == edits),
            is_kept
        );
        assert_eq!(
            graph.objects_of::<Symmetry>().any(|(_, it)| *it == seam),
            is_kept
        );
    }
}
