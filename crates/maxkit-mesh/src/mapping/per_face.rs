//! Face mapping: the whole texture on every face.

use std::collections::HashMap;

use maxkit_math::Point3;

use super::points::Projection;
use crate::array::{reserve, share};
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::{cross, dot, sub, unit, widen};

/// The first four map vertices, which all triangles and quads share.
const SQUARE: [Point3; 4] = [
    Point3::ZERO,
    Point3::X,
    Point3::new(1.0, 1.0, 0.0),
    Point3::Y,
];
/// The halves of the square, each starting with the diagonal between them.
const LOWER_HALF: [u32; 3] = [2, 0, 1];
const UPPER_HALF: [u32; 3] = [0, 2, 3];

pub(super) fn project(mesh: &Mesh) -> Result<Projection, MeshError> {
    let mut values = SQUARE.to_vec();
    let mut indices = Vec::new();
    reserve(&mut indices, mesh.corners().len())?;
    for face in mesh.faces() {
        match face.vertices().len() {
            3 => indices.extend(half(LOWER_HALF, hidden_edges(face).next().unwrap_or(2))),
            4 => indices.extend(0..4),
            degree => {
                indices.extend((values.len()..values.len() + degree).map(|index| index as u32));
                fit_polygon(mesh, face, &mut values);
            }
        }
    }
    pair_triangles(mesh, &mut indices);
    Ok((values, share(indices)))
}

fn hidden_edges(face: Face<'_>) -> impl Iterator<Item = usize> {
    let edges = face.edge_visibility();
    (0..3).filter(move |&edge| !edges.is_visible(edge))
}

/// A half of the square, turned so that its diagonal is the triangle's edge number `diagonal`.
fn half(mut indices: [u32; 3], diagonal: usize) -> [u32; 3] {
    indices.rotate_right(diagonal);
    indices
}

/// Gives the two halves of the square to triangles that a hidden edge joins, first come first served.
fn pair_triangles(mesh: &Mesh, indices: &mut [u32]) {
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

/// Stretches a polygon over the square in its own plane, with U along its first edge.
fn fit_polygon(mesh: &Mesh, face: Face<'_>, values: &mut Vec<Point3>) {
    let at = |&vertex: &u32| widen(mesh.positions()[vertex as usize]);
    let origin = at(&face.vertices()[0]);
    let offsets = face.vertices().iter().map(|vertex| sub(at(vertex), origin));
    let normal = widen(face.normal());
    let up = offsets
        .clone()
        .find_map(|offset| unit(cross(normal, offset)));
    let up = up.unwrap_or_default();
    let [u, v] = [cross(up, normal), up].map(|axis| {
        let along = offsets.clone().map(move |offset| dot(offset, axis));
        let least = along.clone().fold(0.0, f64::min);
        let extent = along.clone().fold(0.0, f64::max) - least;
        along.map(move |t| {
            if extent > 0.0 {
                ((t - least) / extent) as f32
            } else {
                0.0
            }
        })
    });
    values.extend(u.zip(v).map(|(u, v)| Point3::new(u, v, 0.0)));
}
