use maxkit_geometry::edit::{Cut, CutStart, Element, LooseVertices, PolyMesh};
use maxkit_geometry::subdivide::{Subdivision, catmull_clark};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;

use super::{assert_near, counts, cube, edge_between, face, grid, open_edges, volume};
use crate::solid::{area, is_watertight};

fn sheet(columns: u32, rows: u32) -> PolyMesh {
    PolyMesh::from_mesh(&grid(columns, rows))
}

#[test]
fn a_bridge_between_two_edges_starts_at_the_far_one() {
    let mut mesh = sheet(3, 1);
    mesh.delete(Element::Face, &[1], LooseVertices::Delete)
        .unwrap();
    let edges = [edge_between(&mesh, 1, 5), edge_between(&mesh, 2, 6)];
    let mut long = mesh.clone();
    mesh.bridge_edges(&edges, 1).unwrap();
    assert_eq!(face(&mesh, 2), [2, 6, 5, 1]);
    assert_eq!(
        [8, 9].map(|edge| mesh.edge(edge)),
        [Some([6, 5]), Some([1, 2])]
    );
    long.bridge_edges(&edges, 4).unwrap();
    assert_eq!(counts(&long), [14, 19, 6]);
    assert_near(area(&long.to_mesh().unwrap()), 3.0);
}

#[test]
fn bridged_faces_join_two_solids_without_a_twist() {
    let (mut mesh, mut above) = (cube(), cube());
    above
        .move_vertices(&Vec::from_iter((0..8).map(|it| (it, Point3::Z * 5.0))))
        .unwrap();
    mesh.attach(&above).unwrap();
    mesh.bridge_faces(&[1, 6], 3).unwrap();
    assert!(is_watertight(&mesh.to_mesh().unwrap()));
    assert_near(volume(&mesh), 4.0 * 7.0);
}

#[test]
fn three_runs_make_no_bridge() {
    let mut mesh = sheet(5, 1);
    let edges = [0, 2, 4].map(|vertex| edge_between(&mesh, vertex, vertex + 1));
    assert!(mesh.bridge_edges(&edges, 1).is_err());
    assert_eq!(mesh.count(Element::Face), 5);
}

#[test]
fn a_cut_crosses_face_after_face() {
    let mut mesh = sheet(3, 1);
    let start = CutStart::Edge(edge_between(&mesh, 0, 4), Point3::new(0.0, 0.25, 0.0));
    mesh.cut(Cut::new(start, Point3::new(3.0, 1.0, 9.0), Point3::Z))
        .unwrap();
    assert_eq!(counts(&mesh), [11, 16, 6]);
    for (step, vertex) in (8..11).enumerate() {
        let expected = Point3::new(step as f32, 0.25 + 0.25 * step as f32, 0.0);
        assert_near(mesh.position(vertex).unwrap().distance(expected), 0.0);
    }
    assert_near(area(&mesh.to_mesh().unwrap()), 3.0);
}

#[test]
fn a_cut_may_end_inside_a_face_or_on_an_edge_that_it_follows() {
    let mut mesh = sheet(2, 1);
    let end = Point3::new(0.8, 0.5, 0.0);
    mesh.cut(Cut::new(CutStart::Vertex(0), end, Point3::Z))
        .unwrap();
    assert_eq!(counts(&mesh), [7, 9, 3]);
    assert_near(mesh.position(6).unwrap().distance(end), 0.0);
    mesh.cut(Cut::new(CutStart::Vertex(0), Point3::X * 1.5, Point3::Z))
        .unwrap();
    assert_eq!(
        (counts(&mesh), mesh.position(7)),
        ([8, 10, 3], Some(Point3::X * 1.5))
    );
    assert_near(area(&mesh.to_mesh().unwrap()), 2.0);
}

#[test]
fn an_edge_is_created_once() {
    let mut mesh = sheet(1, 1);
    mesh.create_edge(3, 0).unwrap();
    mesh.create_edge(0, 3).unwrap();
    assert_eq!((counts(&mesh), mesh.edge(4)), ([4, 5, 2], Some([3, 0])));
}

#[test]
fn a_slice_keeps_to_its_faces_and_can_open_the_surface() {
    let (frame, all) = (Matrix3::from_translation(Point3::Z), Vec::from_iter(0..6));
    let (mut one, mut opened) = (cube(), cube());
    one.slice(&[2], frame, false).unwrap();
    assert_eq!(counts(&one), [10, 15, 7]);
    opened.slice(&all, frame, true).unwrap();
    assert_eq!(
        (counts(&opened), open_edges(&opened).len()),
        ([16, 24, 10], 8)
    );
}

#[test]
fn a_slice_cuts_each_prong_of_a_fork() {
    let outline = [
        [0, -2],
        [3, -2],
        [3, 1],
        [2, 1],
        [2, -1],
        [1, -1],
        [1, 1],
        [0, 1],
    ];
    let outline = outline.map(|[x, z]| Point3::new(x as f32, 0.0, z as f32));
    let fork = Mesh::from_polygons(outline, &[8], Vec::from_iter(0..8)).unwrap();
    let mut mesh = PolyMesh::from_mesh(&fork);
    mesh.slice(&[0], Matrix3::IDENTITY, false).unwrap();
    assert_eq!(mesh.count(Element::Face), 3);
    assert_near(area(&mesh.to_mesh().unwrap()), 7.0);
}

#[test]
fn extruded_edges_and_vertices_rise_along_the_normal() {
    let mut mesh = sheet(2, 2);
    let ridge = [1, 7].map(|end| edge_between(&mesh, end, 4));
    mesh.extrude_edges(&ridge, 2.0, 0.5).unwrap();
    assert_eq!(mesh.position(4), Some(Point3::new(1.0, 1.0, 2.0)));
    assert_eq!(counts(&mesh), [15, 22, 8]);
    assert_near(area(&mesh.to_mesh().unwrap()), 2.0 + 4.0 * 4.25_f32.sqrt());

    let mut mesh = sheet(3, 3);
    mesh.extrude_edges(&Vec::from_iter(mesh.face_edges(4)), 0.0, 0.25)
        .unwrap();
    assert_eq!(
        mesh.position(face(&mesh, 4)[0]),
        Some(Point3::new(1.25, 1.25, 0.0))
    );
    assert_near(area(&mesh.to_mesh().unwrap()), 9.0);

    let mut mesh = sheet(2, 2);
    mesh.extrude_vertices(&[4], 3.0, 0.5).unwrap();
    assert_eq!(counts(&mesh), [13, 20, 8]);
    assert_near(volume(&mesh), 0.5 * 3.0 / 3.0);
}

#[test]
fn welding_edges_closes_what_was_detached() {
    let mut mesh = cube();
    mesh.detach(&[1]).unwrap();
    mesh.weld_edges(&open_edges(&mesh), 0.01).unwrap();
    assert_eq!(counts(&mesh), [8, 12, 6]);
}

#[test]
fn vertices_slide_flatten_and_relax() {
    let mut mesh = sheet(2, 2);
    mesh.slide_vertices(&[
        (4, Point3::new(0.32, 0.0, 0.24)),
        (0, Point3::Y * 9.0),
        (8, Point3::Z),
    ])
    .unwrap();
    assert_near(
        mesh.position(4)
            .unwrap()
            .distance(Point3::new(1.5, 1.0, 0.0)),
        0.0,
    );
    assert_eq!(mesh.position(0), Some(Point3::Y));
    mesh.relax(&[1, 4], 0.5, true).unwrap();
    assert_near(
        mesh.position(4)
            .unwrap()
            .distance(Point3::new(1.25, 1.0, 0.0)),
        0.0,
    );
    assert_eq!(mesh.position(1), Some(Point3::X));
    mesh.make_planar(&[6, 8], Point3::X * 3.0).unwrap();
    assert_eq!(
        [6, 8].map(|it| mesh.position(it).unwrap()),
        [Point3::new(1.0, 2.0, 0.0); 2]
    );
}

#[test]
fn tessellating_keeps_the_shape_and_subdividing_is_catmull_clark() {
    let mut mesh = cube();
    mesh.tessellate(&[1]).unwrap();
    assert_eq!(counts(&mesh), [13, 20, 9]);
    assert_near(volume(&mesh), 8.0);

    mesh.delete(Element::Face, &[0], LooseVertices::Delete)
        .unwrap();
    let expected = catmull_clark(&mesh.to_mesh().unwrap(), &Subdivision::new(1)).unwrap();
    mesh.subdivide().unwrap();
    let found = mesh.to_mesh().unwrap();
    assert_eq!(found.vertex_count(), expected.vertex_count());
    for position in expected.positions() {
        assert!(
            found
                .positions()
                .iter()
                .any(|it| it.distance(*position) < 1e-5),
            "{position:?}"
        );
    }
}
