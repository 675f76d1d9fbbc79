use maxkit_mesh::Mesh;

use super::shape::Shape;
use crate::error::GeometryError;
use crate::surface::MeshOptions;

/// A way to make a surface by moving a shape.
pub trait Sweep {
    /// About how many faces [`mesh`](Self::mesh) gives, without making them.
    fn face_count(&self, shape: &Shape) -> u64;

    /// Makes the mesh.
    ///
    /// # Errors
    ///
    /// As [`Shape::to_mesh`].
    fn mesh_with(&self, shape: &Shape, options: MeshOptions) -> Result<Mesh, GeometryError>;

    /// Makes the mesh with walls of quads, and texture coordinates.
    ///
    /// # Errors
    ///
    /// As [`Shape::to_mesh`].
    fn mesh(&self, shape: &Shape) -> Result<Mesh, GeometryError> {
        self.mesh_with(shape, MeshOptions::default())
    }
}

/// The caps, shading and material ids of a [`Sweep`]. By default it has both caps and is smooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finish {
    /// Whether the closed splines are filled where the sweep starts.
    pub cap_start: bool,
    /// Whether they are filled where it ends.
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    pub smooth: bool,
    /// Which material ids the faces get.
    pub material_ids: MaterialIds,
}

impl Default for Finish {
    fn default() -> Self {
        Self {
            cap_start: true,
            cap_end: true,
            smooth: true,
            material_ids: MaterialIds::ByPart,
        }
    }
}

/// Which material ids the faces of a [`Sweep`] get.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MaterialIds {
    /// All have id 0.
    Same,
    /// The end has 0, the start 1 and the walls 2.
    #[default]
    ByPart,
    /// The end has 0, the start 1, and each wall the id of its segment of the shape.
    FromShape,
}
