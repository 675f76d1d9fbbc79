use maxkit_io::ErrorKind;
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, SmoothingGroups};
use maxkit_scene::{Material, Node, Scene, Unit};
use serde_json::json;

use super::awkward;
use super::support::{
    Gltf, Written, all_bounds, assert_same_bounds, at_corners, paint, points, scene_of, show, wedge,
};

#[test]
fn a_small_scene_in_full() {
    let folder = tempfile::tempdir().unwrap();
    let mut scene = Gltf::triangle().read().unwrap().scene;
    let sail = scene.nodes().next().unwrap();
    let mirror = Matrix3::from_scale(Point3::new(1.0, -2.0, 1.0)).translate(Point3::Z);
    let mast = scene.add_node(Node::new("Mast").with_transform(mirror));
    scene.set_parent(sail, Some(mast)).unwrap();
    paint(&mut scene, sail, Material::new("Canvas"));
    let written = Written::to(&scene, &folder.path().join("sail.gltf")).unwrap();
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    insta::assert_snapshot!(String::from_utf8(written.bytes).unwrap());
}

#[test]
fn axes_turn_to_y_up_and_lengths_become_metres() {
    let positions = points([[2.0, 4.0, 6.0], [0.0; 3], [0.0, -0.0, 2.0]]);
    let mut mesh = Mesh::from_triangles(positions, vec![[0, 1, 2]]).unwrap();
    mesh.set_explicit_normals(mesh.per_vertex(vec![Point3::Y; 3]).unwrap())
        .unwrap();
    mesh.set_channel(
        ChannelId::TEXTURE,
        mesh.per_vertex(points([[0.5, 0.25, 9.0]; 3])).unwrap(),
    )
    .unwrap();
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.5)).unwrap();
    let place = Matrix3::from_rotation_z(1.0).translate(Point3::new(2.0, 4.0, 6.0));
    show(&mut scene, Node::new("Sail").with_transform(place), mesh);

    let written = Written::glb(&scene).unwrap();
    let bits = Vec::from_iter(written.floats("POSITION").into_iter().map(f32::to_bits));
    assert_eq!(
        bits,
        [1.0, 3.0, -2.0, 0.0, 0.0, 0.0, 0.0, 1.0, -0.0].map(f32::to_bits)
    );
    assert_eq!(written.floats("NORMAL")[..3], [0.0, 0.0, -1.0]);
    assert_eq!(written.floats("TEXCOORD_0")[..2], [0.5, 0.75]);
    let [node] = &written.json["nodes"].as_array().unwrap()[..] else {
        panic!("not one node")
    };
    assert_eq!(
        (&node["translation"], &node["scale"]),
        (&json!([1.0, 3.0, -2.0]), &json!(null))
    );
    let rotation: [f32; 4] = serde_json::from_value(node["rotation"].clone()).unwrap();
    let expected = [0.0, 0.5_f32.sin(), 0.0, 0.5_f32.cos()];
    assert!(
        rotation
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-6),
        "{rotation:?}"
    );
}

#[test]
fn awkward_scenes_keep_their_bounds_and_then_their_nodes() {
    let mut report = Vec::new();
    for (name, scene) in awkward::scenes() {
        let written = Written::glb(&scene).unwrap();
        assert!(
            written.bytes == Written::glb(&scene).unwrap().bytes,
            "{name}"
        );
        let once = written.read();
        assert_same_bounds(&all_bounds(&once.scene), &all_bounds(&scene), name);
        let rewritten = Written::glb(&once.scene).unwrap();
        let twice = rewritten.read();
        assert_eq!(twice.names(), once.names(), "{name}");
        assert_same_bounds(&all_bounds(&twice.scene), &all_bounds(&scene), name);
        assert!(once.warnings.is_empty(), "{name}");
        report.extend(
            written
                .warnings
                .iter()
                .map(|warning| format!("{name}: {warning}")),
        );
    }
    insta::assert_snapshot!(report.join("\n"));
}

#[test]
fn helper_nodes_are_added_only_for_shear_and_for_offsets_that_differ() {
    let (_, scene) = awkward::scenes()
        .into_iter()
        .find(|(name, _)| *name == "offsets")
        .unwrap();
    let read = Written::glb(&scene).unwrap().read();
    assert_eq!(read.names()[..4], ["Alone", "First", "Twin", "Twin"]);
    let helpers = [
        "Twin (shear)",
        "Twin (shear)",
        "Twin (object)",
        "Twin (object)",
        "Twin (object) (shear)",
    ];
    assert_eq!(read.names()[4..], helpers);
    assert!(
        read.scene
            .world_transform(read.nodes[2])
            .unwrap()
            .abs_diff_eq(awkward::shear(), 1e-5)
    );
}

#[test]
fn a_concave_face_is_covered_exactly() {
    let read = Written::glb(&scene_of(awkward::bad_faces()).0)
        .unwrap()
        .read();
    let mesh = read.mesh(0);
    let area = |face: &[u32; 3]| {
        let [a, b, c] = face.map(|vertex| mesh.positions()[vertex as usize]);
        (b - a).cross(c - a).z / 2.0
    };
    assert_eq!(
        Vec::from_iter(mesh.as_triangles().unwrap().iter().map(area)),
        [0.5, 0.5, 0.0, 0.0]
    );
    assert_eq!(
        at_corners(mesh.explicit_normals())[..6],
        [[0.0, 0.0, 1.0]; 6]
    );
}

#[test]
fn vertices_split_only_at_seams_and_hard_edges() {
    let count = |mesh: &Mesh| {
        Written::glb(&scene_of(mesh.clone()).0)
            .unwrap()
            .read()
            .mesh(0)
            .vertex_count()
    };
    let mut mesh = wedge();
    assert_eq!(count(&mesh), 4);
    mesh.set_smoothing_groups(vec![SmoothingGroups::from_bits(1); 4])
        .unwrap();
    assert_eq!(count(&mesh), 4);
    let values = points([[0.0; 3], [0.0, 0.0, 1.0], [1.0, 0.5, 0.0]]);
    let seam = CornerValues::new(values, vec![0, 0, 0, 1, 1, 1, 0, 0, 0, 2, 2, 2]).unwrap();
    mesh.set_channel(ChannelId::TEXTURE, seam).unwrap();
    assert_eq!(count(&mesh), 7);

    let read = Written::glb(&scene_of(mesh.clone()).0).unwrap().read();
    let places = |mesh: &Mesh| {
        Vec::from_iter(
            mesh.corners()
                .iter()
                .map(|&at| mesh.positions()[at as usize]),
        )
    };
    assert_eq!(places(read.mesh(0)), places(&mesh));
    assert_eq!(
        at_corners(read.mesh(0).explicit_normals()),
        at_corners(Some(&mesh.corner_normals()))
    );
    assert_eq!(
        at_corners(read.mesh(0).channel(ChannelId::TEXTURE))[8..10],
        [[0.0; 3], [1.0, 0.5, 0.0]]
    );
}

#[test]
fn channels_keep_their_numbers() {
    let written = Written::glb(&awkward::attributes()).unwrap();
    assert_eq!(
        written.floats("COLOR_0")[..8],
        [0.25, 0.0, 0.0, 0.25, 1.0, 0.0, 0.75, 1.0]
    );
    assert_eq!(written.floats("TEXCOORD_0"), [0.0; 8]);
    assert_eq!(written.floats("TEXCOORD_4")[..2], [0.25, 1.0]);
    let read = written.read();
    assert_eq!(
        Vec::from_iter(read.mesh(0).channels().map(|(id, _)| id.get())),
        [-2, 0, 2, 5]
    );
}

#[test]
fn faces_keep_their_materials() {
    let read = Written::glb(&awkward::materials()).unwrap().read();
    let names = |node: usize| {
        let material = |id: MaterialId| {
            read.scene
                .face_material(read.nodes[node], id)
                .unwrap()
                .unwrap()
        };
        Vec::from_iter(
            read.mesh(node)
                .faces()
                .map(|face| read.scene[material(face.material_id())].name.as_str()),
        )
    };
    assert_eq!(names(0), ["Loud"; 4]);
    assert_eq!(names(1), ["Plain", "Plain", "Loud", "Plain"]);
    // Faces come back grouped by material.
    let points = |mesh: &maxkit_mesh::Mesh, corners: &[u32]| {
        Vec::from_iter(
            corners
                .iter()
                .map(|&vertex| mesh.positions()[vertex as usize]),
        )
    };
    assert_eq!(
        points(read.mesh(1), read.mesh(1).corners()),
        points(&wedge(), &[0, 1, 3, 2, 0, 3, 1, 2, 3, 0, 2, 1])
    );
}

#[test]
fn short_indices_stop_before_the_restart_value() {
    for (vertices, component) in [(65_535, 5123), (65_536, 5125)] {
        let written = Written::glb(&scene_of(awkward::ribbon(vertices)).0).unwrap();
        assert_eq!(written.json["accessors"][1]["componentType"], component);
        assert_eq!(written.read().mesh(0).corners()[5], vertices - 1);
    }
}

#[test]
fn a_mesh_of_many_blocks_keeps_every_corner_in_both_containers() {
    let count = 70_001;
    let strip = Vec::from_iter((2..count).map(|at| [at - 2, at - 1, at]));
    let mut mesh = Mesh::from_triangles(awkward::ribbon(count).positions(), strip).unwrap();
    let uv = |at: u32| Point3::new(at as f32, (at % 7) as f32, 0.0);
    // A seam now and then, which leaves most pages of the index list alone.
    let corners = (0..).zip(mesh.corners());
    let indices = corners.map(|(at, &vertex)| {
        if at % 5_003 == 4 {
            count + at % 3
        } else {
            vertex
        }
    });
    let uvs = CornerValues::new(
        Vec::from_iter((0..count + 3).map(uv)),
        Vec::from_iter(indices),
    );
    mesh.set_channel(ChannelId::TEXTURE, uvs.unwrap()).unwrap();
    let positions = |mesh: &Mesh| {
        let corners = mesh.corners().iter();
        Vec::from_iter(corners.map(|&vertex| mesh.positions()[vertex as usize]))
    };
    let uvs = |mesh: &Mesh| at_corners(mesh.channel(ChannelId::TEXTURE));
    let (folder, scene) = (tempfile::tempdir().unwrap(), scene_of(mesh.clone()).0);
    for name in ["ribbon.glb", "ribbon.gltf"] {
        let read = Written::to(&scene, &folder.path().join(name))
            .unwrap()
            .read();
        assert!(read.mesh(0).vertex_count() > mesh.vertex_count());
        assert!(positions(read.mesh(0)) == positions(&mesh));
        assert!(uvs(read.mesh(0)) == uvs(&mesh));
    }
}

#[test]
fn a_thousand_instances_store_their_geometry_once() {
    let (mut scene, first) = scene_of(wedge());
    let alone = Written::glb(&scene).unwrap().json;
    let stack = scene.stack(first).unwrap().unwrap();
    for index in 1..1000 {
        let node = scene.add_node(Node::new("Twin"));
        scene.set_object(node, stack).unwrap();
        if index >= 500 {
            paint(&mut scene, node, Material::new(format!("Paint {index}")));
        }
    }
    let written = Written::glb(&scene).unwrap();
    assert_eq!(written.json["buffers"], alone["buffers"]);
    assert_eq!(written.json["accessors"], alone["accessors"]);
    assert_eq!(written.json["meshes"].as_array().unwrap().len(), 501);

    let read = written.read();
    let key = |&node| read.scene.mesh_key(node).unwrap().unwrap();
    assert_eq!(
        Vec::from_iter(read.nodes.iter().map(key)),
        [key(&read.nodes[0]); 1000]
    );
    let last = read
        .scene
        .face_material(read.nodes[999], MaterialId(0))
        .unwrap()
        .unwrap();
    assert_eq!(read.scene[last].name, "Paint 999");
}

#[test]
fn numbers_that_gltf_cannot_hold_are_errors() {
    let refusal = |scene: &Scene| {
        let error = Written::glb(scene).map(drop).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Scene);
        error.to_string()
    };
    let huge = Point3::splat(3e38);
    let long_axis = Matrix3::from_rows([huge, Point3::Y, Point3::Z, Point3::ZERO]);
    for matrix in [
        Matrix3::from_translation(Point3::splat(f32::NAN)),
        long_axis,
    ] {
        let mut scene = Scene::new();
        scene.add_node(Node::new("Far").with_transform(matrix));
        assert!(refusal(&scene).contains("node \"Far\": its transform"));
    }

    let (mut scene, _) = scene_of(Mesh::from_triangles(vec![huge; 3], vec![[0, 1, 2]]).unwrap());
    scene.set_unit(Unit::from_metres(1000.0)).unwrap();
    assert!(refusal(&scene).contains("node \"Wedge\": a vertex"));

    let (mut scene, node) = scene_of(wedge());
    let mut material = Material::new("Void");
    material.opacity = f32::NAN;
    paint(&mut scene, node, material);
    assert!(refusal(&scene).contains("material \"Void\""));
}
