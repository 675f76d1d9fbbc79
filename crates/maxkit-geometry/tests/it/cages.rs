//! Small meshes for the modifiers' tests.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh, MeshKind};

pub(crate) fn polygons(positions: &[[f32; 3]], faces: &[&[u32]]) -> Mesh {
    let positions: Vec<Point3> = positions.iter().map(|&point| point.into()).collect();
    let degrees: Vec<u32> = faces.iter().map(|face| face.len() as u32).collect();
    let mut mesh = Mesh::from_polygons(positions, &degrees, faces.concat()).unwrap();
    mesh.set_kind(MeshKind::Polygons);
    mesh
}

/// From -1 to 1. Its faces look towards +X, +Y, +Z, -X, -Y and -Z, and bit `n` of a vertex's
/// number says whether its coordinate `n` is positive.
pub(crate) fn cube() -> Mesh {
    let corner = |i: u32| [0, 1, 2].map(|bit| if i >> bit & 1 == 1 { 1.0 } else { -1.0 });
    let faces: [&[u32]; 6] = [
        &[1, 3, 7, 5],
        &[3, 2, 6, 7],
        &[4, 5, 7, 6],
        &[2, 0, 4, 6],
        &[0, 1, 5, 4],
        &[0, 2, 3, 1],
    ];
    polygons(&(0..8).map(corner).collect::<Vec<_>>(), &faces)
}

/// `side` by `side` unit squares at Z = 0, with their positions in channel 1.
pub(crate) fn grid(side: u32) -> Mesh {
    let row = side + 1;
    let positions = (0..row * row).map(|i| [(i % row) as f32, (i / row) as f32, 0.0]);
    let cells = (0..side * side).map(|i| i / side * row + i % side);
    let faces: Vec<[u32; 4]> = cells.map(|a| [a, a + 1, a + row + 1, a + row]).collect();
    let faces: Vec<&[u32]> = faces.iter().map(|face| &face[..]).collect();
    with_positions_as_uvws(polygons(&positions.collect::<Vec<_>>(), &faces))
}

pub(crate) fn with_positions_as_uvws(mut mesh: Mesh) -> Mesh {
    let uvws = mesh.per_vertex(mesh.positions()).unwrap();
    mesh.set_channel(ChannelId::TEXTURE, uvws).unwrap();
    mesh
}

/// The position and the value in channel 1 of each corner.
pub(crate) fn corners(mesh: &Mesh) -> impl Iterator<Item = (Point3, Point3)> {
    let uvws = mesh.channel(ChannelId::TEXTURE).unwrap();
    let corners = mesh.corners().iter().enumerate();
    corners.map(|(corner, &vertex)| (mesh.positions()[vertex as usize], uvws.get(corner).unwrap()))
}

#[track_caller]
pub(crate) fn assert_near(found: Point3, expected: [f32; 3]) {
    assert!(
        found.abs_diff_eq(expected.into(), 1e-5),
        "{found} is not {expected:?}"
    );
}
