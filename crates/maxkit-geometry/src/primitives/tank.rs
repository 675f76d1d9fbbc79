//! Cylinders with a cone or a dome at each end.

use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::revolved::{Circle, Revolved};
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Surface, fraction};

/// A cylinder with a cone or a dome at each end, around Z and standing on the origin: 3ds Max's
/// Spindle and OilTank.
#[doc(alias = "Spindle", alias = "OilTank")]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tank {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The size along Z. At least that of the two caps is used.
    pub height: f32,
    /// The height of each cap. A dome is at most a half sphere.
    pub cap_height: f32,
    /// Whether the caps are parts of a sphere, and not cones.
    pub is_domed: bool,
    /// Whether the height is that of the cylinder alone.
    pub between_centers: bool,
    /// How far a bevel cuts back the edge between the cylinder and a cap, if above 0.
    pub blend: f32,
    /// The number of faces along the cylinder.
    pub height_segments: u32,
    /// The number of faces from a cap's tip to its rim.
    pub cap_segments: u32,
    /// The number of faces around.
    pub sides: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

impl Tank {
    /// A smooth spindle of 12 sides, whose height includes its cones.
    pub const fn new(radius: f32, height: f32, cap_height: f32) -> Self {
        Self {
            radius,
            height,
            cap_height,
            is_domed: false,
            between_centers: false,
            blend: 0.0,
            height_segments: 1,
            cap_segments: 5,
            sides: 12,
            smooth: true,
            slice: None,
        }
    }

    fn sector(&self) -> Sector {
        Sector::new(0.0, self.sides.max(3), self.slice)
    }

    /// The rings of a cap from its tip outwards, with their depth below the tip.
    fn cap(&self, cap_height: f32) -> Vec<Circle> {
        let [radius, height] = [self.radius.abs(), cap_height].map(f64::from);
        let is_curved = self.is_domed && height > 0.0;
        let sphere = (radius * radius + height * height) / (2.0 * height);
        let angle = 2.0 * libm::atan2(height, radius);
        let length = match is_curved {
            true => sphere * angle,
            false => libm::hypot(radius, height),
        };
        let reach = 1.0 - (f64::from(self.blend.max(0.0)) / length).min(0.5);
        let segments = self.cap_segments.max(1);
        let ring = |step: u32| {
            let part = reach * f64::from(fraction(step, segments));
            let (sin, cos) = libm::sincos(angle * part);
            let [radius, z] = match is_curved {
                true => [sphere * sin, sphere * (1.0 - cos)],
                false => [radius * part, height * part],
            }
            .map(|size| size as f32);
            Circle { radius, z }
        };
        (1..=segments).map(ring).collect()
    }
}

impl Primitive for Tank {
    fn face_count(&self) -> u64 {
        let bands = 2 * u64::from(self.cap_segments) + u64::from(self.height_segments) + 5;
        self.sector().column_count().saturating_mul(bands)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let builder = Builder::new(self.face_count(), options)?;
        let radius = self.radius.abs();
        let tallest = if self.is_domed { radius } else { f32::MAX };
        let cap_height = self.cap_height.min(tallest).max(0.0);
        let wall = match self.between_centers {
            true => self.height.abs(),
            false => (self.height.abs() - 2.0 * cap_height).max(0.0),
        };
        let height = wall + 2.0 * cap_height;
        let ends @ [bottom, top] = match self.height < 0.0 {
            true => [-height, 0.0],
            false => [0.0, height],
        };
        let (blend, levels) = (self.blend.min(wall / 2.0), self.height_segments.max(1));
        let mut cap = self.cap(cap_height);
        if self.blend <= 0.0 {
            // Its rim is the wall's.
            cap.pop();
        }
        let at = |ring: &Circle, z: f32| Circle { z, ..*ring };
        let mut rings = Vec::from_iter(cap.iter().map(|ring| at(ring, top - ring.z)));
        let inset = blend.max(0.0);
        rings.extend((0..=levels).map(|level| Circle {
            radius,
            z: top - cap_height - inset - (wall - 2.0 * inset) * fraction(level, levels),
        }));
        rings.extend(cap.iter().rev().map(|ring| at(ring, bottom + ring.z)));
        let first = cap.len() as u32 + 1;
        let wall = first..first + levels;
        let revolved = Revolved {
            sector: self.sector(),
            ends,
            rings,
            wall: wall.clone(),
        };
        revolved.mesh(builder, |band| {
            let is_apart = self.blend <= 0.0 && wall.contains(&band);
            Surface::new(if is_apart { 8 } else { 4 }, 0).smooth_if(self.smooth)
        })
    }
}
