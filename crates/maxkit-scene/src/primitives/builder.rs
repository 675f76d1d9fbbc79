use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, SmoothingGroups};

use crate::traits::EvaluationError;

const MOST_FACES: u64 = 100_000_000;

/// The smoothing groups and material id of a part of a primitive.
#[derive(Clone, Copy)]
pub(super) struct Surface(SmoothingGroups, MaterialId);

impl Surface {
    pub(super) const fn new(smoothing_bits: u32, material: u32) -> Self {
        Self(
            SmoothingGroups::from_bits(smoothing_bits),
            MaterialId(material),
        )
    }
}

/// Gathers a primitive's arrays.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) positions: Vec<Point3>,
    uvs: Vec<Point3>,
    degrees: Vec<u32>,
    corners: Vec<u32>,
    uv_corners: Vec<u32>,
    smoothing: Vec<SmoothingGroups>,
    materials: Vec<MaterialId>,
}

impl Builder {
    /// Once this has succeeded, the primitive's indices fit in 32 bits.
    pub(super) fn new(faces: u64) -> Result<Self, EvaluationError> {
        if faces > MOST_FACES {
            return Err(
                format!("{faces} faces are past a primitive's limit of {MOST_FACES}").into(),
            );
        }
        let mut builder = Self::default();
        builder.corners.try_reserve_exact(4 * faces as usize)?;
        builder.uv_corners.try_reserve_exact(4 * faces as usize)?;
        Ok(builder)
    }

    /// Adds a map vertex, and returns its index.
    pub(super) fn uv(&mut self, u: f32, v: f32) -> u32 {
        self.uvs.push(Point3::new(u, v, 0.0));
        self.uvs.len() as u32 - 1
    }

    /// Adds map vertices over the unit square, and returns the index of each column and row.
    pub(super) fn uv_grid(&mut self, columns: u32, rows: u32) -> impl Fn(u32, u32) -> u32 + use<> {
        let first = self.uvs.len() as u32;
        for row in 0..=rows {
            for column in 0..=columns {
                self.uv(fraction(column, columns), fraction(row, rows));
            }
        }
        move |column, row| first + row * (columns + 1) + column
    }

    /// Adds a face, each corner a vertex and a map vertex.
    pub(super) fn face(&mut self, surface: Surface, corners: &[(u32, u32)]) {
        self.degrees.push(corners.len() as u32);
        self.corners.extend(corners.iter().map(|corner| corner.0));
        self.uv_corners
            .extend(corners.iter().map(|corner| corner.1));
        self.smoothing.push(surface.0);
        self.materials.push(surface.1);
    }

    pub(super) fn finish(
        self,
        channel: Option<ChannelId>,
    ) -> Result<Option<Mesh>, EvaluationError> {
        let mut mesh = Mesh::from_polygons(self.positions, &self.degrees, self.corners)?;
        mesh.set_smoothing_groups(self.smoothing)?;
        mesh.set_material_ids(self.materials)?;
        if let Some(channel) = channel {
            mesh.set_channel(channel, CornerValues::new(self.uvs, self.uv_corners)?)?;
        }
        Ok(Some(mesh))
    }
}

pub(super) fn fraction(step: u32, steps: u32) -> f32 {
    (f64::from(step) / f64::from(steps)) as f32
}

/// A step along a length that is centred on zero.
pub(super) fn centred(size: f32, step: u32, steps: u32) -> f32 {
    size.abs() * (fraction(step, steps) - 0.5)
}

/// A step up a height, from the bottom even when the height is negative.
pub(super) fn level(height: f32, step: u32, steps: u32) -> f32 {
    height.min(0.0) + height.abs() * fraction(step, steps)
}

/// The cosine and sine of a part of a full turn, the same on every system.
pub(super) fn turn(step: u32, steps: u32) -> (f32, f32) {
    let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(step) / f64::from(steps));
    (cos as f32, sin as f32)
}
