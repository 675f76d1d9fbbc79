//! Union, intersection and subtraction of solids.
//!
//! # Example: drill a hole through a block
//!
//! ```
//! # #[cfg(feature = "booleans")] {
//! use maxkit_geometry::boolean::{Operation, combine};
//! use maxkit_geometry::primitives::{Cuboid, Cylinder, Primitive};
//!
//! let block = Cuboid::new(4.0, 4.0, 2.0).mesh()?;
//! let drill = Cylinder::new(1.0, 3.0).mesh()?;
//! let drilled = combine(&block, &[(Operation::Subtraction, &drill)])?.mesh;
//! assert_eq!(drilled.bounds(), block.bounds());
//! assert!(drilled.vertex_count() > block.vertex_count());
//! # }
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```
//!
//! The cutting needs the feature `booleans`, which brings the crate `manifold-rust`. That crate
//! has its own trigonometry and no fused multiply-add, so the result is the same on every system.
//! A later version of it may cut the same shape into other triangles.

mod attributes;
mod closing;
#[cfg(feature = "booleans")]
mod engine;
mod simplify;
mod snapping;
mod triangles;

use maxkit_mesh::Mesh;

use crate::error::GeometryError;
use crate::limit::check_face_count;
use triangles::{FILLER, Sources, Triangles};

/// What an operand does to the result so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Keeps what is in either.
    #[default]
    Union,
    /// Keeps what is in both.
    Intersection,
    /// Takes the operand away.
    Subtraction,
    /// Adds the operand's faces as they are. It cuts nothing, and nothing cuts it.
    Attach,
}

/// The result of [`combine`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Combined {
    /// Triangles, whose edges are hidden inside each polygon of an operand. It may be empty.
    pub mesh: Mesh,
    /// Whether an operand has a hole that another passes through. Inside and outside are then not
    /// defined, and the result is the one that a cap on the hole gives, without the cap.
    pub crosses_hole: bool,
}

/// Starts with `first`, and applies each further operand to the result so far.
///
/// Each face keeps the material id, the map coordinates and the explicit normals of the face that
/// it is a part of. It keeps its smoothing too, in other groups where that is needed for a sharp
/// edge between two operands. Face groups, creases, the selection, lines, points and named vertex
/// data are left out. Coordinates that differ only by rounding count as equal, so a cutter that is
/// flush with a wall leaves no film. Without further operands, the result is `first` itself.
///
/// # Errors
///
/// [`GeometryError::FeatureOff`] without the feature `booleans`, unless all are attached.
/// [`GeometryError::TooLarge`] if the operands cross far more often than they have triangles.
/// [`GeometryError::InvalidSetting`] if an operand does not enclose a space.
#[doc(alias = "MakeBoolean", alias = "CalcBoolOp", alias = "csg")]
pub fn combine(first: &Mesh, others: &[(Operation, &Mesh)]) -> Result<Combined, GeometryError> {
    if others.is_empty() {
        return Ok(Combined {
            mesh: first.clone(),
            crosses_hole: false,
        });
    }
    let operands = [&[(Operation::Union, first)], others].concat();
    let corners = operands.iter().map(|(_, mesh)| mesh.corners().len() as u64);
    check_face_count(corners.sum::<u64>() / 3)?;
    let cuts = others.iter().any(|it| it.0 != Operation::Attach);

    let mut sources = Sources::default();
    let (mut solids, mut attached) = (Vec::new(), Vec::new());
    for &(operation, mesh) in &operands {
        let triangles = sources.add(mesh, operation == Operation::Subtraction)?;
        match cuts && operation != Operation::Attach {
            true => solids.push((operation, triangles)),
            false => attached.push(triangles),
        }
    }
    let (mut result, mut crosses_hole) = (Triangles::default(), false);
    if cuts {
        let tolerance = snapping::snap(&mut solids);
        for (_, solid) in &mut solids {
            closing::close(solid)?;
        }
        result = cut(&solids, tolerance)?;
        let is_new = result.new_vertices(&solids);
        crosses_hole = result.faces.iter().any(|face| {
            face.source == FILLER && face.vertices.iter().any(|&at| is_new[at as usize])
        });
        simplify::remove_needless_vertices(&mut result, &is_new, &sources, tolerance);
        result.faces.retain(|face| face.source != FILLER);
    }
    attached.iter().for_each(|other| result.append(other));
    let mesh = attributes::to_mesh(result, &sources)?;
    Ok(Combined { mesh, crosses_hole })
}

#[cfg(feature = "booleans")]
use engine::cut;

#[cfg(not(feature = "booleans"))]
fn cut(_: &[(Operation, Triangles)], _: f32) -> Result<Triangles, GeometryError> {
    Err(GeometryError::FeatureOff {
        feature: "booleans",
    })
}
