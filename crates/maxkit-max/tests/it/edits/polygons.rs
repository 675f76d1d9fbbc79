//! Edit Poly's operations, and the Chamfer modifier.

use super::*;

#[test]
fn edit_poly_replays_by_numbers_that_count_dead_elements() {
    let mut edit = stage(
        EDIT_POLY,
        [extrude(3), lower(11), vec![bits(0x0220, 7, 0b100)]].concat(),
    );
    edit.own = vec![leaf(0x0100, ints(&[4]))];
    let scene = with(&[edit]);
    scene
        .node("N")
        .assert_bounds([0.0, 0.0, -2.0], [2.0, 1.0, 3.0]);
    assert_eq!(scene.node("N").mesh().face_count(), 6);
    assert_eq!(
        scene.node("N").mesh().selection(),
        &Selection::Faces(vec![1])
    );
    scene.assert_warnings(&[]);
}

#[test]
fn a_count_that_is_not_met_stops_the_replay_unless_it_is_the_first() {
    let astray = [stage(EDIT_POLY, [extrude(3), lower(12)].concat())];
    with(&astray)
        .node("N")
        .assert_bounds([0.0; 3], [2.0, 1.0, 3.0]);
    assert!(
        said(&astray).1[0].starts_with("operation 2 expects a vertex count of 12 and finds 11")
    );

    let rebased = [stage(EDIT_POLY, [extrude(9), lower(20)].concat())];
    with(&rebased)
        .node("N")
        .assert_bounds([0.0, 0.0, -2.0], [2.0, 1.0, 3.0]);
    assert_eq!(said(&rebased), (vec![WarningKind::Note], vec![]));
}

#[test]
fn a_replay_that_asks_for_billions_of_faces_is_stopped() {
    let connect = operation(
        43,
        vec![bits(0x0400, 7, 0b1010)],
        &[(31, ints(&[900_000]))],
        vec![],
    );
    let (_, own) = said(&[stage(EDIT_POLY, connect)]);
    assert!(own[0].contains("past the limit"), "{own:?}");
}

#[test]
fn attaching_wraps_the_material_ids_that_were_there() {
    let ids = |count| {
        let set = operation(
            70,
            vec![bits(0x0400, 3, 0b100)],
            &[(58, ints(&[5]))],
            vec![],
        );
        let corners = [[0.0, 0.0, 1.0], [1.0, 0.0, 1.0], [0.0, 1.0, 1.0]];
        let triangle = MeshData {
            vertices: corners.map(Some).to_vec(),
            faces: vec![Face {
                vertices: vec![0, 1, 2],
                material: 3,
                ..Face::default()
            }],
            ..MeshData::default()
        };
        let data = vec![
            container(0x0E00, polygons(&triangle)),
            leaf(0x0E0C, ints(&[count])),
        ];
        let scene = with(&[stage(
            EDIT_POLY,
            [set, operation(58, vec![], &[], data)].concat(),
        )]);
        scene.assert_warnings(&[]);
        Vec::from_iter(scene.node("N").mesh().faces().map(|it| it.material_id().0))
    };
    assert_eq!((ids(0), ids(3)), (vec![0, 5, 3], vec![0, 2, 3]));
}

#[test]
fn edits_after_a_chained_weld_are_in_doubt() {
    // The three lower vertices are 1 apart.
    let weld = |threshold| {
        operation(
            22,
            vec![bits(0x0400, 7, 0b1110)],
            &[(27, floats(&[threshold]))],
            vec![],
        )
    };
    let chain = |stages: &[Stage]| {
        with(stages)
            .warnings
            .iter()
            .any(|it| it.contains("welds a chain"))
    };
    assert!(chain(&[stage(EDIT_POLY, [weld(1.5), lower(4)].concat())]));
    assert!(!chain(&[stage(EDIT_POLY, [weld(2.5), lower(4)].concat())]));
    assert!(!chain(&[stage(EDIT_POLY, weld(1.5))]));
}

/// Chamfers edge 1, which the two squares share, by a quarter.
fn chamfer(kind: i32, segments: i32) -> Vec<Chunk> {
    let parameters = [
        (35, floats(&[0.25])),
        (86, ints(&[segments])),
        (108, ints(&[kind])),
        (123, floats(&[0.5])),
    ];
    operation(34, vec![bits(0x0400, 7, 0b10)], &parameters, vec![])
}

/// Raises the vertices in a set of bits by 1.
fn raise(vertex_count: usize, vertices: u32) -> Vec<Chunk> {
    let offsets = (0..vertex_count).flat_map(|it| [0.0, 0.0, (vertices >> it & 1) as f32]);
    let data = vec![
        leaf(0x12C3, ints(&[vertex_count as i32])),
        leaf(0x12C4, floats(&Vec::from_iter(offsets))),
    ];
    operation(53, vec![], &[], data)
}

#[test]
fn a_quad_chamfer_compacts_and_then_counts_the_vertices_that_it_leaves_dead() {
    let scene = with(&[stage(
        EDIT_POLY,
        [chamfer(1, 2), raise(16, 1 << 6)].concat(),
    )]);
    assert_eq!(scene.node("N").mesh().face_count(), 6);
    assert_eq!(
        scene.node("N").mesh().positions()[4],
        Point3::new(1.0, 0.0, 1.0)
    );
    scene.assert_warnings(&[]);
}

#[test]
fn the_vertices_of_a_standard_chamfer_are_trusted_only_while_they_move_together() {
    let kinds = |vertices| {
        said(&[stage(
            EDIT_POLY,
            [chamfer(0, 1), raise(9, vertices)].concat(),
        )])
    };
    assert_eq!(kinds(1 << 2 | 1 << 7), (vec![], vec![]));
    assert_eq!(kinds(1 << 7), (vec![WarningKind::Geometry], vec![]));
    assert_eq!(
        said(&[stage(EDIT_POLY, chamfer(0, 3))]).0,
        [WarningKind::Note]
    );
}

#[test]
fn cuts_new_edges_and_flattening_are_replayed() {
    let stroke = [
        ints(&[1, 1, 1]),
        floats(&[0.0, 0.0, 0.0, 2.0, 1.0, 0.0, 0.0, 0.0, 1.0]),
    ];
    let operations = [
        operation(35, vec![], &[], vec![leaf(0x0840, stroke.concat())]),
        operation(62, vec![], &[], vec![leaf(0x0640, ints(&[2, 3, 7]))]),
        operation(76, vec![bits(0x0400, 8, 0b0100_1100)], &[], vec![]),
    ];
    let scene = with(&[stage(EDIT_POLY, operations.concat())]);
    assert_eq!(scene.node("N").mesh().face_count(), 5);
    scene
        .node("N")
        .assert_bounds([0.0; 3], [5.0 / 3.0, 1.0, 0.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn the_chamfer_modifier_is_right_in_shape_only() {
    let mut modifier = stage(class(0x810, 0x332C_9510, 0x38BB_548C, "Chamfer"), vec![]);
    modifier.values = vec![Int(0); 27];
    (modifier.values[0], modifier.values[1], modifier.values[26]) =
        (Float(0.25), Int(2), Float(0.5));
    let stages = [modifier];
    assert_eq!(with(&stages).node("N").mesh().face_count(), 5);
    assert_eq!(said(&stages), (vec![WarningKind::Note], vec![]));
}
