use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use serde::{Deserialize, Serialize};

use super::builder::{Builder, Surface, turn};
use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, GEOMETRY, Object};

/// A sphere with its poles on Z and its seam at +Y.
///
/// ```
/// let mut ball = maxkit_scene::SphereObject::new(0.11);
/// ball.base_to_pivot = true;
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SphereObject {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The number of faces around the equator, and twice that from pole to pole. At least 4 are used.
    pub segments: u32,
    /// Whether all faces are in one smoothing group.
    pub smooth: bool,
    /// Whether it stands on the origin, and is not centred there.
    pub base_to_pivot: bool,
    /// Whether it has texture coordinates in channel 1.
    pub generate_mapping: bool,
}

impl SphereObject {
    /// A smooth, centred sphere of 32 segments with texture coordinates.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 32,
            smooth: true,
            base_to_pivot: false,
            generate_mapping: true,
        }
    }

    /// The faces around, and from pole to pole.
    fn grid(&self) -> (u32, u32) {
        let columns = self.segments.max(4);
        (columns, columns / 2)
    }
}

impl Object for SphereObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let (columns, bands) = self.grid();
        let mut builder = Builder::new(self.face_count())?;
        let radius = self.radius.abs();
        let centre = Point3::Z * if self.base_to_pivot { radius } else { 0.0 };
        builder.positions.push(centre + Point3::Z * radius);
        for ring in 1..bands {
            let (z, reach) = turn(ring, 2 * bands);
            let around = (0..columns).map(|column| turn(column, columns));
            let points = around.map(|(cos, sin)| Point3::new(-sin * reach, cos * reach, z));
            builder
                .positions
                .extend(points.map(|point| centre + point * radius));
        }
        builder.positions.push(centre - Point3::Z * radius);

        let uv = builder.uv_grid(columns, bands);
        let corner = |column: u32, ring: u32| {
            let vertex = match ring {
                0 => 0,
                _ if ring == bands => 1 + (bands - 1) * columns,
                _ => 1 + (ring - 1) * columns + column % columns,
            };
            (vertex, uv(column, bands - ring))
        };
        let surface = Surface::new(self.smooth.into(), 1);
        for band in 0..bands {
            for column in 0..columns {
                let quad =
                    [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(x, y)| corner(column + x, band + y));
                match band {
                    0 => builder.face(surface, &quad[..3]),
                    _ if band == bands - 1 => builder.face(surface, &[quad[1], quad[3], quad[0]]),
                    _ => builder.face(surface, &quad),
                }
            }
        }
        builder.finish(self.generate_mapping.then_some(ChannelId::TEXTURE))
    }

    fn face_count(&self) -> u64 {
        let (columns, bands) = self.grid();
        u64::from(columns) * u64::from(bands)
    }
}

serde_class!(SphereObject: Object, 0x0013, "Sphere", GEOMETRY);
