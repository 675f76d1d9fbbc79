//! The cut itself, by `manifold-rust`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use manifold_rust::manifold::Manifold;
use manifold_rust::sort::get_face_box_morton;
use manifold_rust::types::{BooleanEngine, Error, MeshGL64, OpType};
use maxkit_math::Point3;

use super::Operation;
use super::triangles::{Triangle, Triangles};
use crate::error::GeometryError;

/// The work is allowed to be so many steps, and so many more for each triangle of the operands. A
/// step is a pair of triangles whose boxes meet, or a triangle that goes into an operation.
const FREE_STEPS: u64 = 500_000;
const STEPS_PER_TRIANGLE: u64 = 128;

const NOT_A_SOLID: GeometryError = GeometryError::InvalidSetting {
    name: "each operand",
    expected: "a surface that encloses a space",
};

pub(super) fn cut(
    solids: &[(Operation, Triangles)],
    tolerance: f32,
) -> Result<Triangles, GeometryError> {
    // Files bring surfaces that cross themselves, for which the engine promises nothing.
    catch_unwind(AssertUnwindSafe(|| apply_all(solids, tolerance))).unwrap_or(Err(NOT_A_SOLID))
}

fn apply_all(
    solids: &[(Operation, Triangles)],
    tolerance: f32,
) -> Result<Triangles, GeometryError> {
    let triangles: u64 = solids.iter().map(|it| it.1.faces.len() as u64).sum();
    let (mut steps, limit) = (0, FREE_STEPS + STEPS_PER_TRIANGLE * triangles);
    let mut result = import(&solids[0].1, tolerance)?;
    for (operation, solid) in &solids[1..] {
        let operand = import(solid, tolerance)?;
        steps += result.num_tri() as u64;
        for (index, bounds) in get_face_box_morton(operand.as_impl()).0.iter().enumerate() {
            let tree = &result.as_impl().collider;
            tree.collisions_one(bounds, index, |_, _| steps += 1);
            if steps > limit {
                return Err(GeometryError::TooLarge {
                    what: "steps of a Boolean",
                    count: steps,
                    limit,
                });
            }
        }
        let operation = match operation {
            Operation::Intersection => OpType::Intersect,
            Operation::Subtraction => OpType::Subtract,
            Operation::Union | Operation::Attach => OpType::Add,
        };
        result = checked(result.boolean_with_engine(&operand, operation, BooleanEngine::Exact))?;
    }
    Ok(export(&result))
}

fn import(solid: &Triangles, tolerance: f32) -> Result<Manifold, GeometryError> {
    // The engine refuses these, and they hold nothing.
    if solid.faces.len() < 4 {
        return Ok(Manifold::empty());
    }
    let mut mesh = MeshGL64 {
        num_prop: 3,
        tolerance: f64::from(tolerance) / 8.0,
        ..MeshGL64::default()
    };
    for position in &solid.positions {
        (mesh.vert_properties).extend(position.to_array().map(f64::from));
    }
    for face in &solid.faces {
        mesh.tri_verts.extend(face.vertices.map(u64::from));
        mesh.face_id.push(face.source.into());
    }
    checked(Manifold::from_mesh_gl64(&mesh))
}

/// A solid with an error acts as an empty one, so that must not be overlooked.
fn checked(solid: Manifold) -> Result<Manifold, GeometryError> {
    match solid.status() {
        Error::NoError => Ok(solid),
        _ => Err(NOT_A_SOLID),
    }
}

fn export(solid: &Manifold) -> Triangles {
    let mesh = solid.get_mesh_gl64(-1);
    let position = |xyz: &[f64; 3]| Point3::from(xyz.map(|number| number as f32));
    let face = |(vertices, &source): (&[u64; 3], &u64)| {
        Triangle::new(vertices.map(|vertex| vertex as u32), source as u32)
    };
    let positions = mesh.vert_properties.as_chunks().0.iter().map(position);
    let faces = mesh.tri_verts.as_chunks().0.iter().zip(&mesh.face_id);
    Triangles {
        positions: positions.collect(),
        faces: faces.map(face).collect(),
    }
}
