use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use serde::{Deserialize, Serialize};

use super::builder::{Builder, Surface, centred, level};
use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, GEOMETRY, Object};

const BOTTOM: Surface = Surface::new(2, 1);
const TOP: Surface = Surface::new(4, 0);
/// Front, right, back and left.
const WALLS: [Surface; 4] = [
    Surface::new(8, 4),
    Surface::new(16, 3),
    Surface::new(32, 5),
    Surface::new(64, 2),
];

/// A box centred in X and Y, standing on the origin. Each side has its own smoothing group and
/// material id. A segment count of 0 counts as 1.
///
/// ```
/// let mut beam = maxkit_scene::BoxObject::new(1.0, 1.0, 20.0);
/// beam.height_segments = 10;
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BoxObject {
    /// The size along Y.
    pub length: f32,
    /// The size along X.
    pub width: f32,
    /// The size along Z. A negative one hangs down.
    pub height: f32,
    /// The number of faces along Y.
    pub length_segments: u32,
    /// The number of faces along X.
    pub width_segments: u32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// Whether it has texture coordinates in channel 1.
    pub generate_mapping: bool,
}

impl BoxObject {
    /// A box of six quads with texture coordinates.
    pub fn new(length: f32, width: f32, height: f32) -> Self {
        let (length_segments, width_segments, height_segments) = (1, 1, 1);
        Self {
            length,
            width,
            height,
            length_segments,
            width_segments,
            height_segments,
            generate_mapping: true,
        }
    }

    fn grid(&self) -> [u32; 3] {
        [
            self.width_segments,
            self.length_segments,
            self.height_segments,
        ]
        .map(|count| count.max(1))
    }
}

impl Object for BoxObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let [nx, ny, nz] = self.grid();
        let mut builder = Builder::new(self.face_count())?;
        let cells = |extra| (0..ny + extra).flat_map(move |y| (0..nx + extra).map(move |x| (x, y)));
        let front = (0..nx).map(|x| (x, 0)).chain((0..ny).map(|y| (nx, y)));
        let rim: Vec<_> = front
            .clone()
            .chain(front.map(|(x, y)| (nx - x, ny - y)))
            .collect();

        // The bottom's grid, the top's, then a ring for each level between them.
        let lids = [0, nz]
            .into_iter()
            .flat_map(|z| cells(1).map(move |cell| (cell, z)));
        let rings = (1..nz).flat_map(|z| rim.iter().map(move |&cell| (cell, z)));
        builder
            .positions
            .extend(lids.chain(rings).map(|((x, y), z)| {
                Point3::new(
                    centred(self.width, x, nx),
                    centred(self.length, y, ny),
                    level(self.height, z, nz),
                )
            }));
        let lid_size = (nx + 1) * (ny + 1);
        let on_bottom = |(x, y): (u32, u32)| y * (nx + 1) + x;
        let on_wall = |step: u32, z: u32| {
            let step = step as usize % rim.len();
            match z {
                0 => on_bottom(rim[step]),
                _ if z == nz => lid_size + on_bottom(rim[step]),
                _ => 2 * lid_size + (z - 1) * rim.len() as u32 + step as u32,
            }
        };

        let uv = builder.uv_grid(nx, ny);
        for (x, y) in cells(0) {
            let quad = [(x, y), (x, y + 1), (x + 1, y + 1), (x + 1, y)];
            builder.face(
                BOTTOM,
                &quad.map(|(x, y)| (on_bottom((x, y)), uv(nx - x, y))),
            );
        }
        let quad_at = |x, y| [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        for (x, y) in cells(0) {
            builder.face(
                TOP,
                &quad_at(x, y).map(|(x, y)| (lid_size + on_bottom((x, y)), uv(x, y))),
            );
        }
        let mut start = 0;
        for (surface, columns) in WALLS.into_iter().zip([nx, ny, nx, ny]) {
            let uv = builder.uv_grid(columns, nz);
            for (x, z) in (0..nz).flat_map(|z| (0..columns).map(move |x| (x, z))) {
                builder.face(
                    surface,
                    &quad_at(x, z).map(|(x, z)| (on_wall(start + x, z), uv(x, z))),
                );
            }
            start += columns;
        }
        builder.finish(self.generate_mapping.then_some(ChannelId::TEXTURE))
    }

    fn face_count(&self) -> u64 {
        let [nx, ny, nz] = self.grid().map(u128::from);
        u64::try_from(2 * (nx * ny + ny * nz + nz * nx)).unwrap_or(u64::MAX)
    }
}

serde_class!(BoxObject: Object, 0x0012, "Box", GEOMETRY);
