//! Blending a mesh towards other shapes, which glTF calls morph targets.
//!
//! # Example: raise a corner half way
//!
//! ```
//! use maxkit_geometry::morphing::{MorphTarget, morph};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! let mut mesh = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]])?;
//! let raised = MorphTarget::new([Point3::Z * 4.0, Point3::ZERO, Point3::ZERO])?;
//! morph(&mut mesh, &[(&raised, 0.5)])?;
//! assert_eq!(mesh.positions()[0], Point3::Z * 2.0);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

use std::fmt;
use std::sync::Arc;

use maxkit_math::Point3;
use maxkit_mesh::{Mesh, MeshError};

use crate::error::GeometryError;
use crate::explicit_normals;

/// How far each vertex of a shape is from the mesh that it is made for, and how its normal and
/// tangent differ. Each list is either empty or has an offset for every vertex. Cloning copies none.
#[derive(Clone, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "[Vec<Point3>; 3]", into = "[Vec<Point3>; 3]")
)]
pub struct MorphTarget {
    positions: Offsets,
    normals: Offsets,
    tangents: Offsets,
}

#[derive(Clone, Default)]
struct Offsets(Arc<[Point3]>);

impl Offsets {
    fn new(offsets: impl IntoIterator<Item = Point3>) -> Result<Self, MeshError> {
        let offsets: Arc<[_]> = offsets.into_iter().collect();
        match offsets.iter().position(|offset| !offset.is_finite()) {
            Some(index) => Err(MeshError::NotFinite {
                what: "offset",
                index,
            }),
            None => Ok(Self(offsets)),
        }
    }
}

impl PartialEq for Offsets {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl MorphTarget {
    /// A target that moves each vertex by its offset.
    ///
    /// # Errors
    ///
    /// If an offset is not finite.
    pub fn new(offsets: impl IntoIterator<Item = Point3>) -> Result<Self, GeometryError> {
        Ok(Self {
            positions: Offsets::new(offsets)?,
            ..Self::default()
        })
    }

    /// The target that takes the vertices of `base` to those of `shape`.
    ///
    /// # Errors
    ///
    /// If they have different numbers of vertices, or an offset is not finite.
    pub fn between(base: &Mesh, shape: &Mesh) -> Result<Self, GeometryError> {
        check_count(base, shape.vertex_count())?;
        let pairs = base.positions().iter().zip(shape.positions());
        Self::new(pairs.map(|(&from, &to)| to - from))
    }

    /// This target with an offset for the explicit normals at each vertex.
    ///
    /// # Errors
    ///
    /// If an offset is not finite.
    pub fn with_normals(
        self,
        offsets: impl IntoIterator<Item = Point3>,
    ) -> Result<Self, GeometryError> {
        let normals = Offsets::new(offsets)?;
        Ok(Self { normals, ..self })
    }

    /// This target with an offset for the tangent at each vertex. They are kept for renderers and
    /// files; [`morph`] does not use them.
    ///
    /// # Errors
    ///
    /// If an offset is not finite.
    pub fn with_tangents(
        self,
        offsets: impl IntoIterator<Item = Point3>,
    ) -> Result<Self, GeometryError> {
        let tangents = Offsets::new(offsets)?;
        Ok(Self { tangents, ..self })
    }

    /// The offsets of the positions.
    pub fn positions(&self) -> &[Point3] {
        &self.positions.0
    }

    /// The offsets of the normals.
    pub fn normals(&self) -> &[Point3] {
        &self.normals.0
    }

    /// The offsets of the tangents.
    pub fn tangents(&self) -> &[Point3] {
        &self.tangents.0
    }
}

/// Adds each target's offsets, times its weight, to the positions and the explicit normals.
/// A weight of 1 gives the target's shape, and any other number is allowed.
///
/// # Errors
///
/// If a target is for another number of vertices, or a position would not be finite.
pub fn morph(mesh: &mut Mesh, targets: &[(&MorphTarget, f32)]) -> Result<(), GeometryError> {
    let active = |offsets_of: fn(&MorphTarget) -> &[Point3]| {
        let mut active = Vec::new();
        for &(target, weight) in targets {
            let offsets = offsets_of(target);
            if !offsets.is_empty() {
                check_count(mesh, offsets.len())?;
                active.extend((weight != 0.0).then_some((offsets, weight)));
            }
        }
        Ok::<_, MeshError>(active)
    };
    let (moves, turns) = (
        active(MorphTarget::positions)?,
        active(MorphTarget::normals)?,
    );
    let normals = if turns.is_empty() {
        None
    } else {
        explicit_normals::changed(mesh, |vertex, normal| {
            let add = |sum, &(offsets, weight): &(&[Point3], f32)| sum + offsets[vertex] * weight;
            turns.iter().fold(normal, add)
        })?
    };
    if !moves.is_empty() {
        let mut positions = mesh.positions().to_vec();
        for (offsets, weight) in moves {
            for (position, &offset) in positions.iter_mut().zip(offsets) {
                *position += offset * weight;
            }
        }
        mesh.set_positions(positions)?;
    }
    if let Some(normals) = normals {
        mesh.set_explicit_normals(normals)?;
    }
    Ok(())
}

fn check_count(mesh: &Mesh, found: usize) -> Result<(), MeshError> {
    let (what, expected) = ("vertices of a morph target", mesh.vertex_count());
    (found == expected)
        .then_some(())
        .ok_or(MeshError::WrongLength {
            what,
            expected,
            found,
        })
}

impl fmt::Debug for MorphTarget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MorphTarget")
            .field("positions", &self.positions().len())
            .field("normals", &self.normals().len())
            .field("tangents", &self.tangents().len())
            .finish()
    }
}

/// The offsets of positions, normals and tangents.
impl TryFrom<[Vec<Point3>; 3]> for MorphTarget {
    type Error = GeometryError;

    fn try_from([positions, normals, tangents]: [Vec<Point3>; 3]) -> Result<Self, GeometryError> {
        Self::new(positions)?
            .with_normals(normals)?
            .with_tangents(tangents)
    }
}

/// The offsets of positions, normals and tangents.
impl From<MorphTarget> for [Vec<Point3>; 3] {
    fn from(target: MorphTarget) -> Self {
        [target.positions(), target.normals(), target.tangents()].map(<[_]>::to_vec)
    }
}
