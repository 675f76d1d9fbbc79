use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use serde::{Deserialize, Serialize};

use super::builder::{Builder, Surface, centred};
use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, GEOMETRY, Object};

/// A grid of quads at Z = 0, centred and facing up. A segment count of 0 counts as 1.
///
/// ```
/// let mut ground = maxkit_scene::PlaneObject::new(100.0, 100.0);
/// ground.width_segments = 10;
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlaneObject {
    /// The size along Y.
    pub length: f32,
    /// The size along X.
    pub width: f32,
    /// The number of faces along Y.
    pub length_segments: u32,
    /// The number of faces along X.
    pub width_segments: u32,
    /// Whether it has texture coordinates in channel 1.
    pub generate_mapping: bool,
}

impl PlaneObject {
    /// One quad with texture coordinates.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            length_segments: 1,
            width_segments: 1,
            generate_mapping: true,
        }
    }
}

impl Object for PlaneObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let (columns, rows) = (self.width_segments.max(1), self.length_segments.max(1));
        let mut builder = Builder::new(self.face_count())?;
        let index = builder.uv_grid(columns, rows);
        for row in 0..=rows {
            let y = centred(self.length, row, rows);
            let points =
                (0..=columns).map(|x| Point3::new(centred(self.width, x, columns), y, 0.0));
            builder.positions.extend(points);
        }
        for y in 0..rows {
            for x in 0..columns {
                let quad = [
                    index(x, y + 1),
                    index(x, y),
                    index(x + 1, y),
                    index(x + 1, y + 1),
                ];
                builder.face(Surface::new(1, 0), &quad.map(|vertex| (vertex, vertex)));
            }
        }
        builder.finish(self.generate_mapping.then_some(ChannelId::TEXTURE))
    }

    fn face_count(&self) -> u64 {
        u64::from(self.width_segments.max(1)) * u64::from(self.length_segments.max(1))
    }
}

serde_class!(PlaneObject: Object, 0x0015, "Plane", GEOMETRY);
