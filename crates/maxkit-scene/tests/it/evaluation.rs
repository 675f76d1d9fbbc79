use maxkit_math::{Gizmo, GizmoSize, MapType};
use maxkit_refgraph::UndoLimit;
use maxkit_scene::{BoxObject, CloneKind, Material, PlaneObject, Scene, UvwMap};

use crate::kit::{add_cube, floors, lift, up};

#[test]
fn an_edit_reaches_instances_and_references_and_evaluates_only_what_depends_on_it() {
    let mut scene = Scene::new();
    let original = add_cube(&mut scene, "Original");
    let (lower, shared) = (
        lift(&mut scene, original, 1.0),
        lift(&mut scene, original, 10.0),
    );
    let kinds = [CloneKind::Instance, CloneKind::Reference, CloneKind::Copy];
    let [_, reference, _] = kinds.map(|kind| scene.clone_nodes(&[original], kind).unwrap()[0]);
    let private = lift(&mut scene, reference, 100.0);
    let runs = |scene: &Scene| [lower, shared, private].map(|lift| scene[lift].take_runs());

    assert_eq!(floors(&scene), [11.0, 11.0, 111.0, 11.0]);
    assert_eq!(
        runs(&scene),
        [2, 2, 1],
        "once for the three that share, once for the copy"
    );

    scene
        .graph_mut()
        .edit(shared, |lift| lift.height = 20.0)
        .unwrap();
    assert_eq!(floors(&scene), [21.0, 21.0, 121.0, 11.0]);
    assert_eq!(runs(&scene), [0, 1, 1]);

    scene
        .graph_mut()
        .edit(private, |lift| lift.height = 200.0)
        .unwrap();
    assert_eq!(floors(&scene), [21.0, 21.0, 221.0, 11.0]);
    assert_eq!(runs(&scene), [0, 0, 1]);

    let paint = scene.add(Material::new("Paint"));
    scene.set_material(original, Some(paint.any())).unwrap();
    scene
        .graph_mut()
        .edit(original, |node| node.transform = up(0.5))
        .unwrap();
    assert_eq!(floors(&scene), [21.5, 21.0, 221.0, 11.0]);
    assert_eq!(runs(&scene), [0, 0, 0]);
}

#[test]
fn undo_and_redo_never_show_a_stale_mesh() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let (first, _) = (lift(&mut scene, node, 1.0), lift(&mut scene, node, 10.0));
    let stack = scene.stack(node).unwrap().unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene
        .graph_mut()
        .edit(first, |lift| lift.height = 2.0)
        .unwrap();
    assert_eq!(floors(&scene), [12.0]);
    scene.remove_modifier(stack, first).unwrap();
    assert_eq!(floors(&scene), [10.0]);
    assert!(!scene.graph().contains(first));
    for expected in [12.0, 11.0] {
        scene.graph_mut().undo().unwrap();
        assert_eq!(floors(&scene), [expected]);
    }
    scene.graph_mut().redo().unwrap();
    assert_eq!(floors(&scene), [12.0]);
}

#[test]
fn errors_name_the_node_and_the_class() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Crate");
    let stack = scene.stack(node).unwrap().unwrap();
    let mut gizmo = Gizmo::new(MapType::Planar);
    gizmo.size = GizmoSize::Fixed {
        length: 0.0,
        width: 1.0,
        height: 1.0,
    };
    let (map, paint) = (
        scene.add(UvwMap::from(gizmo)),
        scene.add(Material::new("Paint")),
    );
    let mut errors = vec![
        scene.push_modifier(stack, paint).unwrap_err(),
        scene.set_object(node, map).unwrap_err(),
        scene.set_material(node, Some(map.any())).unwrap_err(),
        scene.remove_modifier(stack, map).unwrap_err(),
    ];
    scene.push_modifier(stack, map).unwrap();
    errors.push(scene.mesh(node).unwrap_err());
    let mut huge = BoxObject::new(1.0, 1.0, 1.0);
    (huge.width_segments, huge.length_segments) = (u32::MAX, u32::MAX);
    let huge = scene.add(huge);
    scene.set_object(node, huge).unwrap();
    errors.push(scene.mesh(node).unwrap_err());
    insta::assert_snapshot!(
        errors
            .iter()
            .map(|error| format!("{error}\n"))
            .collect::<String>()
    );
}

#[test]
fn generated_faces_count_each_step_once() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Grid");
    let mut grid = PlaneObject::new(1.0, 1.0);
    (grid.width_segments, grid.length_segments) = (10, 100);
    let grid = scene.add(grid);
    scene.set_object(node, grid).unwrap();
    let modifier = lift(&mut scene, node, 1.0);
    scene.clone_nodes(&[node], CloneKind::Reference).unwrap();
    assert_eq!(scene.generated_faces().unwrap(), 2000);
    assert_eq!(scene[modifier].take_runs(), 0);
}

#[test]
fn a_tall_stack_needs_no_recursion() {
    let build = || {
        let mut scene = Scene::new();
        let node = add_cube(&mut scene, "Cube");
        for _ in 0..5000 {
            lift(&mut scene, node, 1.0);
        }
        floors(&scene)
    };
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(build)
        .unwrap();
    assert_eq!(thread.join().unwrap(), [5000.0]);
}
