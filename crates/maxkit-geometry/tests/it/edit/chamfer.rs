use maxkit_geometry::edit::{Chamfer, ChamferKind, Element, PolyMesh};
use maxkit_mesh::{ChannelId, Selection};

use super::{assert_near, counts, cube, edge_between, grid, open_edges, volume};
use crate::solid::{area, is_watertight};

fn chamfered(edges: &[u32], kind: ChamferKind, segments: u32) -> PolyMesh {
    let (mut mesh, mut how) = (cube(), Chamfer::new(0.5));
    (how.kind, how.segments) = (kind, segments);
    mesh.chamfer_edges(edges, how).unwrap();
    assert!(is_watertight(&mesh.to_mesh().unwrap()));
    mesh
}

#[test]
fn a_flat_chamfer_takes_a_prism_off_each_edge() {
    let one = chamfered(&[0], ChamferKind::Standard, 1);
    assert_eq!(counts(&one), [10, 15, 7]);
    assert_near(volume(&one), 8.0 - 0.125 * 2.0);

    // A core of 1, six slabs, twelve prisms and eight tetrahedra.
    let all = chamfered(&Vec::from_iter(0..12), ChamferKind::Standard, 1);
    assert_eq!(counts(&all), [24, 48, 26]);
    assert_near(
        volume(&all),
        1.0 + 6.0 * 0.5 + 12.0 * 0.125 + 8.0 * 0.125 / 6.0,
    );
}

#[test]
fn many_strips_approach_a_parabola() {
    // A parabola fills two thirds of the triangle that its tangents make.
    for (kind, segments) in [(ChamferKind::Standard, 64), (ChamferKind::Quad, 32)] {
        assert_near(volume(&chamfered(&[0], kind, segments)), 8.0 - 0.25 / 3.0);
    }
}

#[test]
fn a_quad_chamfer_makes_only_quads_and_leaves_the_old_vertices_dead() {
    let mesh = chamfered(&Vec::from_iter(0..12), ChamferKind::Quad, 2);
    assert!((0..8).all(|vertex| mesh.position(vertex).is_none()));
    let result = mesh.to_mesh().unwrap();
    assert!(result.degrees().eq([4; 6 + 12 * 4 + 8 * 3 * 4]));
    let flat = volume(&chamfered(&Vec::from_iter(0..12), ChamferKind::Standard, 1));
    assert!((flat..8.0).contains(&volume(&mesh)));
}

#[test]
fn a_depth_of_one_keeps_the_sharp_edge() {
    let (mut mesh, mut how) = (cube(), Chamfer::new(0.5));
    (how.kind, how.depth) = (ChamferKind::Quad, 1.0);
    mesh.chamfer_edges(&[0], how).unwrap();
    assert_near(volume(&mesh), 8.0);
}

#[test]
fn a_chamfer_of_a_flat_sheet_keeps_its_area_and_its_map() {
    for kind in [ChamferKind::Standard, ChamferKind::Quad] {
        let (mut mesh, mut how) = (PolyMesh::from_mesh(&grid(3, 3)), Chamfer::new(0.2));
        (how.kind, how.segments) = (kind, 2);
        let edges = [[5, 6], [6, 10], [6, 7], [9, 10]].map(|[a, b]| edge_between(&mesh, a, b));
        mesh.chamfer_edges(&edges, how).unwrap();
        let result = mesh.to_mesh().unwrap();
        assert_near(area(&result), 9.0);
        let map = result.channel(ChannelId::TEXTURE).unwrap();
        let mut map_vertices = std::collections::HashMap::new();
        for (&vertex, &index) in result.corners().iter().zip(map.indices()) {
            assert_near(
                map.values()[index as usize].distance(result.positions()[vertex as usize]),
                0.0,
            );
            assert_eq!(*map_vertices.entry(vertex).or_insert(index), index);
        }
    }
}

#[test]
fn an_open_chamfer_leaves_a_gap() {
    let (mut mesh, mut how) = (cube(), Chamfer::new(0.5));
    how.is_open = true;
    mesh.chamfer_edges(&[0], how).unwrap();
    assert_eq!((mesh.count(Element::Face), open_edges(&mesh).len()), (6, 4));
}

#[test]
fn chamfered_vertices_stop_at_the_middles_of_their_edges() {
    let mut mesh = cube();
    mesh.chamfer_vertices(&Vec::from_iter(0..8), 5.0, false)
        .unwrap();
    assert_near(volume(&mesh), 8.0 - 8.0 / 6.0);
}

#[test]
fn a_chamfer_that_is_refused_changes_nothing() {
    let (mut mesh, mut how) = (cube(), Chamfer::new(f32::NAN));
    assert!(mesh.chamfer_edges(&[0], how).is_err());
    (how.amount, how.segments) = (0.1, u32::MAX);
    assert!(mesh.chamfer_edges(&[0], how).is_err());
    assert_eq!(counts(&mesh), [8, 12, 6]);
}

#[test]
fn edges_are_found_by_selection_and_by_angle() {
    let mut sheet = grid(2, 1);
    sheet.set_selection(Selection::Faces(vec![1])).unwrap();
    let (mesh, edges) = PolyMesh::with_selected_edges(&sheet);
    assert_eq!(edges, [1, 4, 5, 6]);
    assert_eq!(mesh.edge_angles()[..2], [None, Some(0.0)]);
    assert_near(
        cube().edge_angles()[0].unwrap(),
        std::f32::consts::FRAC_PI_2,
    );
}
