//! Face mapping: the whole texture on every face.

use maxkit_math::Point3;

use super::first_release;
use super::options::MappingRules;
use super::projection::Projection;
use super::unit_square::{LOWER_HALF, SQUARE, UPPER_HALF, half, hidden_edges};
use crate::array::share;
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::{Vector, add, cross, dot, sub, unit, widen};

pub(super) fn project(mesh: &Mesh, rules: MappingRules) -> Result<Projection, MeshError> {
    let mut values = SQUARE.to_vec();
    let mut indices = Vec::new();
    values.try_reserve_exact(mesh.degrees().filter(|&degree| degree > 4).sum::<u32>() as usize)?;
    indices.try_reserve_exact(mesh.corners().len())?;
    for face in mesh.faces() {
        match face.vertices() {
            vertices @ [_, _, _] => {
                let diagonal = hidden_edges(face).next().unwrap_or(2);
                let is_lower = rules == MappingRules::FirstRelease
                    || vertices[(diagonal + 2) % 3] < vertices[diagonal];
                indices.extend(half(
                    if is_lower { LOWER_HALF } else { UPPER_HALF },
                    diagonal,
                ));
            }
            [_, _, _, _] => indices.extend(0..4),
            vertices => {
                indices.extend((values.len() as u32..).take(vertices.len()));
                fit_polygon(mesh, face, rules, &mut values);
            }
        }
    }
    if rules == MappingRules::FirstRelease {
        first_release::pair_triangles(mesh, &mut indices);
    }
    Ok((values, share(indices)))
}

/// The directions of U and V in a polygon, on either side of the way from corner 0 to its middle.
fn polygon_axes(face: Face<'_>, offsets: impl Iterator<Item = Vector>) -> [Vector; 2] {
    let normal = widen(face.normal());
    let left = unit(cross(normal, offsets.fold([0.0; 3], add))).unwrap_or_default();
    let inward = cross(left, normal);
    [sub(inward, left), add(inward, left)]
}

/// Stretches a polygon over the square in its own plane.
fn fit_polygon(mesh: &Mesh, face: Face<'_>, rules: MappingRules, values: &mut Vec<Point3>) {
    let at = |&vertex: &u32| widen(mesh.positions()[vertex as usize]);
    let origin = at(&face.vertices()[0]);
    let offsets = face.vertices().iter().map(|vertex| sub(at(vertex), origin));
    let axes = match rules {
        MappingRules::Max => polygon_axes(face, offsets.clone()),
        MappingRules::FirstRelease => first_release::polygon_axes(face, offsets.clone()),
    };
    let [u, v] = axes.map(|axis| {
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
