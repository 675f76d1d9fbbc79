//! Moving vertices by what lies around them.

use std::f32::consts::TAU;

use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_mesh::buffer::filled;

use crate::error::GeometryError;
use crate::faces::{Sides, corner_angles, vertex_normals};

/// The settings of [`relax`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relax {
    /// The part of the way to its neighbours that a vertex goes in one iteration. It starts as ½.
    pub amount: f32,
    /// How often the vertices move. It starts as 1.
    pub iterations: u32,
    /// Whether the vertices of open edges stay. It starts as true.
    pub keeps_borders: bool,
    /// Whether vertices stay whose faces' angles add up to less than a full turn, which keeps a
    /// shape from shrinking.
    pub keeps_outer_corners: bool,
}

impl Default for Relax {
    fn default() -> Self {
        Self {
            amount: 0.5,
            iterations: 1,
            keeps_borders: true,
            keeps_outer_corners: false,
        }
    }
}

impl Relax {
    /// The most that the iterations times the number of corners may be.
    pub const MAX_WORK: u64 = 200_000_000;
}

/// Evens a surface out: moves each selected vertex towards the mean of those that visible edges
/// join it to. Explicit normals stay as they are.
///
/// # Errors
///
/// If the work is past [`Relax::MAX_WORK`], or a position would not be finite.
pub fn relax(mesh: &mut Mesh, settings: &Relax) -> Result<(), GeometryError> {
    let size = mesh.corners().len().max(mesh.vertex_count()).max(1) as u64;
    if u64::from(settings.iterations) > Relax::MAX_WORK / size {
        return Err(GeometryError::TooLarge {
            what: "iterations on this mesh",
            count: settings.iterations.into(),
            limit: Relax::MAX_WORK / size,
        });
    }
    let faces = mesh
        .faces()
        .map(|face| (face.edge_visibility(), face.vertices().len()));
    let sides = faces.flat_map(|(edges, degree)| (0..degree).map(move |at| edges.is_visible(at)));
    let is_visible: Vec<bool> = sides.collect();
    let (mut edges, mut weights) = (Vec::new(), mesh.selection_weights());
    let mut valences = filled(0.0_f32, mesh.vertex_count())?;
    for (ends, mut sides) in Sides::of(mesh)?.edges() {
        let ends = ends.map(|end| end as usize);
        if settings.keeps_borders && sides.clone().count() == 1 {
            ends.iter().for_each(|&end| weights[end] = 0.0);
        }
        if sides.any(|side| is_visible[side]) {
            ends.iter().for_each(|&end| valences[end] += 1.0);
            edges.push(ends);
        }
    }

    let mut positions = mesh.positions().to_vec();
    let mut pulls = filled(Point3::ZERO, positions.len())?;
    let mut angles = filled(TAU, positions.len())?;
    for _ in 0..settings.iterations {
        if settings.keeps_outer_corners {
            angles.fill(0.0);
            for face in mesh.faces() {
                let corners = corner_angles(&positions, face.vertices());
                corners.for_each(|(vertex, angle)| angles[vertex] += angle);
            }
        }
        pulls.fill(Point3::ZERO);
        for &[a, b] in &edges {
            let offset = positions[b] - positions[a];
            pulls[a] += offset;
            pulls[b] -= offset;
        }
        for (at, position) in positions.iter_mut().enumerate() {
            if weights[at] != 0.0 && valences[at] > 0.0 && angles[at] >= TAU * 0.99999 {
                *position += pulls[at] * (settings.amount * weights[at] / valences[at]);
            }
        }
    }
    Ok(mesh.set_positions(positions)?)
}

/// Moves each selected vertex outward along its normal, or inward for a negative `distance`.
///
/// The normal is that of the triangles at the vertex, weighted by their angles there.
///
/// # Errors
///
/// If a position would not be finite, or memory runs out.
pub fn push(mesh: &mut Mesh, distance: f32) -> Result<(), GeometryError> {
    let mut positions = mesh.positions().to_vec();
    let vertices = positions.iter_mut().zip(vertex_normals(mesh)?);
    for ((position, normal), weight) in vertices.zip(mesh.selection_weights()) {
        if weight != 0.0 {
            *position += normal * (distance * weight);
        }
    }
    Ok(mesh.set_positions(positions)?)
}
