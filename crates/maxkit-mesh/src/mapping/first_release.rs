//! Where [`MappingRules::FirstRelease`](super::MappingRules::FirstRelease) has rules of its own.

use std::collections::HashMap;

use maxkit_math::{MapType, Matrix3, Point3, UvwMapper};

use super::unit_square::{LOWER_HALF, UPPER_HALF, half, hidden_edges};
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::{Vector, cross, unit, widen};

/// Maps the vertices next to the axis again, as if it had no thickness.
pub(super) fn thin_axis(positions: &[Point3], mapper: &UvwMapper, values: &mut [Point3]) {
    /// A power of two, which changes no angle.
    const MAGNIFICATION: f32 = (1_u64 << 40) as f32;
    let map_type = mapper.map_type().projection();
    let unplaced = UvwMapper::new(map_type, Matrix3::IDENTITY);
    for (value, &position) in values.iter_mut().zip(positions) {
        let point = position * mapper.matrix();
        if point.x.abs().max(point.y.abs()) > 1e-5 {
            continue;
        }
        let magnified = match point * MAGNIFICATION {
            Point3::ZERO if map_type == MapType::Ball => Point3::Z,
            magnified if magnified.length_squared() < 1e30 => magnified,
            _ => continue,
        };
        let uvw = unplaced.map_point(magnified, Point3::Z).uvw;
        value.x = uvw.x;
        if map_type != MapType::Cylindrical {
            value.y = uvw.y;
        }
    }
}

/// Gives the two halves of the square to triangles that a hidden edge joins, first come first served.
pub(super) fn pair_triangles(mesh: &Mesh, indices: &mut [u32]) {
    let ends =
        |face: Face<'_>, edge: usize| (face.vertices()[edge], face.vertices()[(edge + 1) % 3]);
    let mut waiting: HashMap<(u32, u32), (Face<'_>, usize)> = HashMap::new();
    for face in mesh.faces() {
        let partner = hidden_edges(face).find_map(|edge| {
            let (from, to) = ends(face, edge);
            Some((edge, *waiting.get(&(to, from))?))
        });
        let Some((edge, (other, other_edge))) = partner else {
            waiting.extend(hidden_edges(face).map(|edge| (ends(face, edge), (face, edge))));
            continue;
        };
        for edge in hidden_edges(other) {
            waiting.remove(&ends(other, edge));
        }
        indices[other.corner_range()].copy_from_slice(&half(LOWER_HALF, other_edge));
        indices[face.corner_range()].copy_from_slice(&half(UPPER_HALF, edge));
    }
}

/// The directions of U and V in a polygon, with U along its first edge.
pub(super) fn polygon_axes(
    face: Face<'_>,
    mut offsets: impl Iterator<Item = Vector>,
) -> [Vector; 2] {
    let normal = widen(face.normal());
    let up = offsets.find_map(|offset| unit(cross(normal, offset)));
    let up = up.unwrap_or_default();
    [cross(up, normal), up]
}
