use std::f64::consts::{FRAC_PI_2, TAU};

use maxkit_math::Point2;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::ring::{self, Ring};
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Surface, around, fraction, turn};

/// A ring with a round section, centred on the origin and lying flat. It begins at +Y, from where
/// a slice is also measured.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Torus {
    /// The distance from the axis to the middle of the section. Its sign is ignored.
    pub radius: f32,
    /// The radius of the section. Its sign is ignored.
    pub section_radius: f32,
    /// How far every section is turned about its middle, in radians.
    pub rotation: f32,
    /// How much further the last section is turned, in radians.
    pub twist: f32,
    /// The number of faces around the axis.
    pub segments: u32,
    /// The number of faces around the section.
    pub sides: u32,
    /// Which edges are shaded smoothly.
    pub smoothing: TorusSmoothing,
    /// The part that is kept, if not all is.
    pub slice: Option<Slice>,
}

/// Which edges of a [`Torus`] are shaded smoothly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TorusSmoothing {
    /// Every face is flat.
    None,
    /// Each side is a smooth band around the axis.
    Sides,
    /// The whole surface is smooth.
    #[default]
    All,
    /// Each segment is a smooth band around the section.
    Segments,
}

impl Torus {
    /// A smooth torus of 24 segments and 12 sides.
    pub const fn new(radius: f32, section_radius: f32) -> Self {
        Self {
            radius,
            section_radius,
            rotation: 0.0,
            twist: 0.0,
            segments: 24,
            sides: 12,
            smoothing: TorusSmoothing::All,
            slice: None,
        }
    }
}

/// Smoothing groups that differ between neighbours, all the way round.
fn alternating(band: u32, bands: u32) -> u32 {
    match band % 2 {
        0 if band + 1 == bands => 4,
        0 => 2,
        _ => 1,
    }
}

impl Ring for Torus {
    fn sector(&self) -> Sector {
        let kept = self.slice.map(|slice| Slice::new(slice.to, slice.from));
        Sector::new(FRAC_PI_2, self.segments.max(3), kept).reversed()
    }

    fn section_size(&self) -> u32 {
        self.sides.max(3)
    }

    fn point(&self, section: u32, point: u32) -> Point2 {
        let twist = self.twist * fraction(section + 1, self.sector().point_count());
        let angle = turn(point, self.section_size()) + f64::from(self.rotation + twist);
        let offset = around(self.section_radius.abs(), angle, 0.0);
        self.middle() + Point2::new(offset.x, offset.y)
    }

    fn middle(&self) -> Point2 {
        Point2::new(self.radius.abs(), 0.0)
    }

    fn surface(&self, section: u32, point: u32) -> Surface {
        let groups = match self.smoothing {
            TorusSmoothing::None => 0,
            TorusSmoothing::Sides => alternating(point, self.section_size()),
            TorusSmoothing::All => 1,
            TorusSmoothing::Segments => alternating(section, self.segments.max(3)),
        };
        Surface::new(groups, 0)
    }

    fn cuts(&self) -> [Surface; 2] {
        [Surface::new(8, 1), Surface::new(8, 2)]
    }

    fn mapped_radius(&self) -> f32 {
        self.radius.abs()
    }

    fn distance(&self, point: u32) -> f32 {
        TAU as f32 * self.section_radius.abs() * fraction(point, self.section_size())
    }
}

impl Primitive for Torus {
    fn face_count(&self) -> u64 {
        let sections = self.sector().column_count();
        sections.saturating_mul(self.section_size().into())
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        ring::mesh(self, Builder::new(self.face_count(), options)?)
    }
}
