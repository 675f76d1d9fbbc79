use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_mesh::buffer::filled;

use crate::error::GeometryError;

/// For each vertex, the unit sum of its triangles' normals, weighted by their angles there. It is
/// zero where they cancel or there are none.
pub(crate) fn vertex_normals(mesh: &Mesh) -> Result<Vec<Point3>, GeometryError> {
    let positions = mesh.positions();
    let mut normals = filled(Point3::ZERO, positions.len())?;
    for triangle in mesh.try_triangulate()? {
        let vertices = triangle
            .corners
            .map(|corner| mesh.corners()[corner as usize]);
        let [a, b, c] = vertices.map(|vertex| positions[vertex as usize]);
        let normal = (b - a).cross(c - a).try_normalize().unwrap_or_default();
        for (vertex, angle) in corner_angles(positions, &vertices) {
            normals[vertex] += normal * angle;
        }
    }
    for normal in &mut normals {
        *normal = normal.try_normalize().unwrap_or_default();
    }
    Ok(normals)
}

/// Each vertex of a face, with the angle between its two sides there.
pub(crate) fn corner_angles(
    positions: &[Point3],
    vertices: &[u32],
) -> impl Iterator<Item = (usize, f32)> {
    let at = |corner: usize| positions[vertices[corner % vertices.len()] as usize];
    (0..vertices.len()).map(move |corner| {
        let towards = |other| (at(other) - at(corner)).try_normalize();
        let sides = towards(corner + 1).zip(towards(corner + vertices.len() - 1));
        let angle = sides.map_or(0.0, |(a, b)| libm::atan2f(a.cross(b).length(), a.dot(b)));
        (vertices[corner] as usize, angle)
    })
}
