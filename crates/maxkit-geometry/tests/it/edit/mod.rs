mod chains;
mod chamfer;
mod delta;
mod joins_and_cuts;
mod operations;
mod properties;

use maxkit_geometry::edit::{Element, PolyMesh};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};

/// A cube from 0 to 2. Face 1 is its top.
fn cube() -> PolyMesh {
    let positions =
        (0..8).map(|n| Point3::from([n & 1, n >> 1 & 1, n >> 2].map(|it| 2.0 * it as f32)));
    let faces = [
        [0, 2, 3, 1],
        [4, 5, 7, 6],
        [0, 1, 5, 4],
        [1, 3, 7, 5],
        [3, 2, 6, 7],
        [2, 0, 4, 6],
    ];
    PolyMesh::from_mesh(
        &Mesh::from_polygons(Vec::from_iter(positions), &[4; 6], faces.concat()).unwrap(),
    )
}

/// Unit squares in the XY plane, row by row, mapped by their own positions.
fn grid(columns: u32, rows: u32) -> Mesh {
    let width = columns + 1;
    let positions =
        (0..width * (rows + 1)).map(|n| Point3::new((n % width) as f32, (n / width) as f32, 0.0));
    let positions = Vec::from_iter(positions);
    let firsts = (0..columns * rows).map(|cell| cell / columns * width + cell % columns);
    let corners = Vec::from_iter(firsts.flat_map(|a| [a, a + 1, a + width + 1, a + width]));
    let mut mesh =
        Mesh::from_polygons(positions.clone(), &vec![4; corners.len() / 4], corners).unwrap();
    mesh.set_channel(ChannelId::TEXTURE, mesh.per_vertex(positions).unwrap())
        .unwrap();
    mesh
}

fn counts(mesh: &PolyMesh) -> [usize; 3] {
    [Element::Vertex, Element::Edge, Element::Face].map(|element| mesh.count(element))
}

fn face(mesh: &PolyMesh, face: u32) -> Vec<u32> {
    mesh.face_vertices(face).collect()
}

fn edge_between(mesh: &PolyMesh, a: u32, b: u32) -> u32 {
    let mut edges = 0..mesh.count(Element::Edge) as u32;
    edges
        .find(|&edge| [Some([a, b]), Some([b, a])].contains(&mesh.edge(edge)))
        .unwrap()
}

fn open_edges(mesh: &PolyMesh) -> Vec<u32> {
    let edges = 0..mesh.count(Element::Edge) as u32;
    edges
        .filter(|&edge| mesh.edge_faces(edge).count() == 1)
        .collect()
}

fn volume(mesh: &PolyMesh) -> f32 {
    let mesh = mesh.to_mesh().unwrap();
    let at = |corner: u32| mesh.positions()[mesh.corners()[corner as usize] as usize];
    let cones = mesh.triangulate().into_iter().map(|it| it.corners.map(at));
    cones.map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
}

#[track_caller]
fn assert_near(found: f32, expected: f32) {
    assert!((found - expected).abs() < 1e-4, "{found} is not {expected}");
}
