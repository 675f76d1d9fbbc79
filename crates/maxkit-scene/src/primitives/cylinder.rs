use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use serde::{Deserialize, Serialize};

use super::builder::{Builder, Surface, fraction, level, turn};
use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, GEOMETRY, Object};

const TOP: Surface = Surface::new(1, 0);
const BOTTOM: Surface = Surface::new(1, 1);

/// A capped cylinder around Z, standing on the origin. A segment count of 0 counts as 1.
///
/// ```
/// let mut nut = maxkit_scene::CylinderObject::new(5.0, 4.0);
/// (nut.sides, nut.smooth) = (6, false);
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CylinderObject {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The size along Z. A negative one hangs down.
    pub height: f32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// The number of faces from a cap's centre to its rim.
    pub cap_segments: u32,
    /// The number of faces around. At least 3 are used.
    pub sides: u32,
    /// Whether the sides are in one smoothing group.
    pub smooth: bool,
    /// Whether it has texture coordinates in channel 1.
    pub generate_mapping: bool,
}

impl CylinderObject {
    /// A smooth cylinder of 18 sides with texture coordinates.
    pub fn new(radius: f32, height: f32) -> Self {
        let (height_segments, cap_segments, sides) = (1, 1, 18);
        Self {
            radius,
            height,
            height_segments,
            cap_segments,
            sides,
            smooth: true,
            generate_mapping: true,
        }
    }

    /// The faces around, across a cap's radius, and up.
    fn grid(&self) -> [u32; 3] {
        [
            self.sides.max(3),
            self.cap_segments.max(1),
            self.height_segments.max(1),
        ]
    }
}

impl Object for CylinderObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let [sides, cap_bands, levels] = self.grid();
        let mut builder = Builder::new(self.face_count())?;
        // Rings run from the bottom's centre out, up, and in to the top's centre. Each vertex
        // has a map vertex of the same index, which the caps use.
        let bands = 2 * cap_bands + levels;
        for ring in 0..=bands {
            let reach = fraction(ring.min(bands - ring).min(cap_bands), cap_bands);
            let z = level(
                self.height,
                ring.saturating_sub(cap_bands).min(levels),
                levels,
            );
            for side in 0..if ring % bands == 0 { 1 } else { sides } {
                let (cos, sin) = turn(side, sides);
                let across = Point3::new(cos, sin, 0.0) * reach;
                builder
                    .positions
                    .push(across * self.radius.abs() + Point3::Z * z);
                builder.uv((1.0 - across.y) / 2.0, (1.0 + across.x) / 2.0);
            }
        }
        let vertex = |side: u32, ring: u32| match ring {
            0 => 0,
            _ if ring == bands => 1 + (bands - 1) * sides,
            _ => 1 + (ring - 1) * sides + side % sides,
        };
        let wall = Surface::new(if self.smooth { 8 } else { 0 }, 2);
        for band in 0..bands {
            for side in 0..sides {
                let steps = [(0, 0), (1, 0), (1, 1), (0, 1)];
                let mut quad = steps
                    .map(|(x, y)| vertex(side + x, band + y))
                    .map(|index| (index, index));
                match band {
                    0 => builder.face(BOTTOM, &[quad[0], quad[2], quad[3]]),
                    _ if band < cap_bands => builder.face(BOTTOM, &quad),
                    _ if band == bands - 1 => builder.face(TOP, &[quad[2], quad[0], quad[1]]),
                    _ if band >= cap_bands + levels => builder.face(TOP, &quad),
                    _ => {
                        // Rings start at +X, a quarter turn before the seam.
                        let left = (0.75 + fraction(side, sides)).fract();
                        for (corner, (x, y)) in quad.iter_mut().zip(steps) {
                            let v = fraction(band - cap_bands + y, levels);
                            corner.1 = builder.uv(left + fraction(x, sides), v);
                        }
                        builder.face(wall, &quad);
                    }
                }
            }
        }
        builder.finish(self.generate_mapping.then_some(ChannelId::TEXTURE))
    }

    fn face_count(&self) -> u64 {
        let [sides, cap_bands, levels] = self.grid().map(u64::from);
        sides.saturating_mul(2 * cap_bands + levels)
    }
}

serde_class!(CylinderObject: Object, 0x0014, "Cylinder", GEOMETRY);
