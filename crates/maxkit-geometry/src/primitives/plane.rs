use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, fraction};

/// A grid at Z = 0, centred and facing up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plane {
    /// The size along Y.
    pub length: f32,
    /// The size along X.
    pub width: f32,
    /// The number of faces along Y.
    pub length_segments: u32,
    /// The number of faces along X.
    pub width_segments: u32,
}

impl Plane {
    /// One quad.
    pub const fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            length_segments: 1,
            width_segments: 1,
        }
    }

    fn grid(&self) -> [u32; 2] {
        [self.width_segments.max(1), self.length_segments.max(1)]
    }
}

impl Primitive for Plane {
    fn face_count(&self) -> u64 {
        self.grid().map(u64::from).iter().product()
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let [columns, rows] = self.grid();
        let (width, length) = (self.width.abs(), self.length.abs());
        let mut builder = Builder::new(self.face_count(), options)?;
        let index = builder.uv_grid([columns, rows], builder.map_size(width, length));
        for y in 0..=rows {
            for x in 0..=columns {
                builder.vertex(Point3::new(
                    width * (fraction(x, columns) - 0.5),
                    length * (fraction(y, rows) - 0.5),
                    0.0,
                ));
            }
        }
        for y in 0..rows {
            for x in 0..columns {
                let quad = [(x, y + 1), (x, y), (x + 1, y), (x + 1, y + 1)];
                let quad = quad.map(|(x, y)| Corner::same_index(index(x, y)));
                builder.quad(Surface::new(1, 0), quad, Split::ABD_CDB);
            }
        }
        builder.finish()
    }
}
