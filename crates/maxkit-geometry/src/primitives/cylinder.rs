use maxkit_mesh::Mesh;

use super::frustum::Frustum;
use super::primitive::Primitive;
use super::prism;
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{FaceForm, MeshOptions};

/// A capped cylinder around Z, standing on the origin.
///
/// As in 3ds Max, fitted texture coordinates wrap round the caps too, which therefore show one
/// line of the image. Real-world ones, and the caps of
/// [`classic_polygons`](Self::classic_polygons), lie flat.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cylinder {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// The number of faces from a cap's centre to its rim.
    pub cap_segments: u32,
    /// The number of faces around.
    pub sides: u32,
    /// Whether the wall is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
    /// Whether [`FaceForm::Polygons`] has the wall first and then the caps, as in older releases
    /// of 3ds Max. Otherwise, and in a slice, the bottom comes first.
    pub classic_polygons: bool,
}

impl Cylinder {
    /// A smooth cylinder of 18 sides.
    pub const fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            height_segments: 1,
            cap_segments: 1,
            sides: 18,
            smooth: true,
            slice: None,
            classic_polygons: false,
        }
    }

    fn frustum(&self) -> Frustum {
        let cone = Cone {
            base_radius: self.radius,
            top_radius: self.radius,
            height: self.height,
            height_segments: self.height_segments,
            cap_segments: self.cap_segments,
            sides: self.sides,
            smooth: self.smooth,
            slice: self.slice,
        };
        cone.frustum()
    }
}

impl Primitive for Cylinder {
    fn face_count(&self) -> u64 {
        self.frustum().face_count()
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        if self.classic_polygons && self.slice.is_none() && options.faces == FaceForm::Polygons {
            return prism::mesh(&self.frustum(), options);
        }
        self.frustum().mesh(options)
    }
}

/// A capped cone around Z, standing on the origin. It is built as a [`Cylinder`] is, so a tip is a
/// ring of vertices in one place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cone {
    /// The radius at Z = 0. Its sign is ignored.
    pub base_radius: f32,
    /// The radius at the height. Its sign is ignored.
    pub top_radius: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// The number of faces from a cap's centre to its rim.
    pub cap_segments: u32,
    /// The number of faces around.
    pub sides: u32,
    /// Whether the wall is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

impl Cone {
    /// A smooth cone of 24 sides.
    pub const fn new(base_radius: f32, top_radius: f32, height: f32) -> Self {
        Self {
            base_radius,
            top_radius,
            height,
            height_segments: 1,
            cap_segments: 1,
            sides: 24,
            smooth: true,
            slice: None,
        }
    }

    fn frustum(&self) -> Frustum {
        let sector = Sector::new(0.0, self.sides.max(3), self.slice);
        Frustum {
            radii: [self.base_radius.abs(), self.top_radius.abs()],
            height: self.height,
            levels: self.height_segments.max(1),
            cap_bands: self.cap_segments.max(1),
            sector: if self.height < 0.0 {
                sector.reversed()
            } else {
                sector
            },
            smooth: self.smooth,
        }
    }
}

impl Primitive for Cone {
    fn face_count(&self) -> u64 {
        self.frustum().face_count()
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        self.frustum().mesh(options)
    }
}
