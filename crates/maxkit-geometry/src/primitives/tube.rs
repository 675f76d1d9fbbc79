use std::f64::consts::FRAC_PI_2;

use maxkit_math::Point2;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::ring::{self, Ring};
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Surface, fraction};

/// The first wall, the end at the height, the second wall, and the end at Z = 0.
const RUNS: [Surface; 4] = [
    Surface::new(2, 2),
    Surface::new(4, 0),
    Surface::new(2, 3),
    Surface::new(4, 1),
];

/// A hollow cylinder around Z, standing on the origin. It begins at +Y, from where a slice is also
/// measured. Either radius may be the larger.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tube {
    /// The radius of one wall. Its sign is ignored.
    pub outer_radius: f32,
    /// The radius of the other wall. Its sign is ignored.
    pub inner_radius: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// The number of faces from one wall to the other.
    pub cap_segments: u32,
    /// The number of faces around.
    pub sides: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

impl Tube {
    /// A smooth tube of 18 sides.
    pub const fn new(outer_radius: f32, inner_radius: f32, height: f32) -> Self {
        Self {
            outer_radius,
            inner_radius,
            height,
            height_segments: 1,
            cap_segments: 1,
            sides: 18,
            smooth: true,
            slice: None,
        }
    }

    fn segments(&self) -> [u32; 2] {
        [self.height_segments.max(1), self.cap_segments.max(1)]
    }

    /// The corners of the section, in the order that makes it face outwards.
    fn corners(&self) -> [Point2; 4] {
        let (mut first, mut second) = (self.outer_radius.abs(), self.inner_radius.abs());
        if (first < second) != (self.height < 0.0) {
            (first, second) = (second, first);
        }
        let height = self.height;
        [
            (first, 0.0),
            (first, height),
            (second, height),
            (second, 0.0),
        ]
        .map(|(radius, z)| Point2::new(radius, z))
    }

    /// The run of the section that a point is in, and how far along it.
    fn run(&self, mut point: u32) -> (usize, f32) {
        for run in 0..3 {
            let steps = self.segments()[run % 2];
            if point < steps {
                return (run, fraction(point, steps));
            }
            point -= steps;
        }
        (3, fraction(point, self.segments()[1]))
    }
}

impl Ring for Tube {
    fn sector(&self) -> Sector {
        Sector::new(FRAC_PI_2, self.sides.max(3), self.slice).reversed()
    }

    fn section_size(&self) -> u32 {
        2 * self.segments().iter().sum::<u32>()
    }

    fn point(&self, _: u32, point: u32) -> Point2 {
        let ((run, along), corners) = (self.run(point), self.corners());
        corners[run] + (corners[(run + 1) % 4] - corners[run]) * along
    }

    fn middle(&self) -> Point2 {
        let corners = self.corners();
        (corners[0] + corners[2]) / 2.0
    }

    fn surface(&self, _: u32, point: u32) -> Surface {
        RUNS[self.run(point).0].smooth_if(self.smooth)
    }

    fn cuts(&self) -> [Surface; 2] {
        [Surface::new(1, 4), Surface::new(1, 5)]
    }

    fn mapped_radius(&self) -> f32 {
        self.outer_radius.abs().max(self.inner_radius.abs())
    }

    fn distance(&self, point: u32) -> f32 {
        let ((run, along), corners) = (self.run(point), self.corners());
        let length = |run: usize| corners[run].distance(corners[(run + 1) % 4]);
        (0..run).map(length).sum::<f32>() + along * length(run)
    }
}

impl Primitive for Tube {
    fn face_count(&self) -> u64 {
        let section = 2 * self.segments().map(u64::from).iter().sum::<u64>();
        self.sector().column_count().saturating_mul(section)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        ring::mesh(self, Builder::new(self.face_count(), options)?)
    }
}
