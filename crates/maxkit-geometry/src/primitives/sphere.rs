use std::f32::consts::PI;
use std::f64::consts::{FRAC_PI_2, TAU};

use maxkit_math::{Point2, Point3};
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, around, fraction, turn};

const SHELL: Surface = Surface::new(1, 1);
const FLOOR: Surface = Surface::new(2, 0);
const CUTS: [Surface; 2] = [Surface::new(4, 2), Surface::new(8, 3)];
const LEAST_HEMISPHERE: f32 = 1e-5;
const MOST_HEMISPHERE: f32 = 0.9999;

/// A sphere with its poles on Z and its seam at +Y, from where a slice is also measured.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sphere {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The number of faces around the equator, and twice that from pole to pole.
    pub segments: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// How much of the way from pole to pole is cut off below, from 0 to 1. A half leaves a dome.
    pub hemisphere: f32,
    /// Whether a hemisphere has all the rings of the whole sphere, closer together.
    pub squash: bool,
    /// Whether it stands on the origin, and is not centred there.
    pub base_to_pivot: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

/// The rings between the top and the last point on the axis.
struct Rings {
    count: u32,
    step: f64,
    /// The polar angle of the floor, if there is one.
    floor: Option<f64>,
}

impl Sphere {
    /// A whole, smooth and centred sphere of 32 segments.
    pub const fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 32,
            smooth: true,
            hemisphere: 0.0,
            squash: false,
            base_to_pivot: false,
            slice: None,
        }
    }

    fn sector(&self) -> Sector {
        Sector::new(FRAC_PI_2, self.segments.max(4), self.slice)
    }

    fn rings(&self) -> Rings {
        let sides = self.sector().sides;
        let (count, step) = (sides / 2 - 1, turn(1, sides));
        if self.hemisphere < LEAST_HEMISPHERE {
            let floor = None;
            return Rings { count, step, floor };
        }
        // Single precision decides whether a ring that falls on the floor is there twice.
        let end = (1.0 - self.hemisphere.min(MOST_HEMISPHERE)) * PI;
        let floor = Some(f64::from(end));
        if self.squash {
            let step = 2.0 * f64::from(end) / f64::from(sides - 2);
            return Rings { count, step, floor };
        }
        let count = (end / (2.0 * PI / sides as f32)) as u32 + 1;
        Rings { count, step, floor }
    }

    fn add_vertices(&self, builder: &mut Builder, rings: &Rings) {
        let (sector, radius) = (self.sector(), self.radius.abs());
        let lowest = radius * rings.floor.map_or(-1.0, |floor| libm::cos(floor) as f32);
        let lift = if self.base_to_pivot { -lowest } else { 0.0 };
        builder.vertex(Point3::new(0.0, 0.0, radius + lift));
        let circle = Vec::from_iter(sector.angles().map(|angle| around(1.0, angle, 0.0)));
        for ring in 1..=rings.count {
            let floor = rings.floor.filter(|_| ring == rings.count);
            let (sin, cos) = libm::sincos(floor.unwrap_or(rings.step * f64::from(ring)));
            let z = radius * cos as f32 + lift;
            for &direction in &circle {
                builder.vertex(Point3 {
                    z,
                    ..direction * (radius * sin as f32)
                });
            }
            if sector.is_sliced && floor.is_none() {
                builder.vertex(Point3::new(0.0, 0.0, z));
            }
        }
        builder.vertex(Point3::new(0.0, 0.0, lowest + lift));

        let size = builder.map_size(2.0 * PI * radius, PI * radius);
        let around = (sector.sweep / TAU) as f32;
        let cuts: &[f32] = if sector.is_sliced {
            &[1.0, 0.0, 1.0]
        } else {
            &[]
        };
        for row in 0..rings.count + 2 {
            let v = 1.0 - fraction(2 * row, sector.sides);
            let us = (0..=sector.sides).map(|column| around * fraction(column, sector.sides));
            for u in us.chain(cuts.iter().copied()) {
                builder.uv(size.x * u, size.y * v);
            }
        }
    }

    fn add_faces(&self, builder: &mut Builder, rings: &Rings) {
        let sector = self.sector();
        let (sides, columns) = (sector.sides, sector.column_count() as u32);
        let row_length = sides + if sector.is_sliced { 4 } else { 1 };
        let bottom = builder.next_vertex() - 1;
        // The corner on the near or the far side of a column.
        let at = |ring: u32, column: u32, far: u32| {
            let vertex = match ring {
                0 => 0,
                _ if ring > rings.count => bottom,
                _ => 1 + (ring - 1) * columns + (column + far) % columns,
            };
            let uv_column = column + far + u32::from(column >= sides);
            Corner::new(vertex, ring * row_length + uv_column)
        };
        let surface = |column: u32| match column.checked_sub(sides) {
            Some(cut) => CUTS[cut as usize].smooth_if(self.smooth),
            None => SHELL.smooth_if(self.smooth),
        };
        for column in 0..columns {
            let corners = [at(0, column, 0), at(1, column, 0), at(1, column, 1)];
            builder.polygon(surface(column), &corners);
        }
        for ring in 1..rings.count {
            for column in 0..columns {
                let quad = [(0, 0), (1, 0), (1, 1), (0, 1)];
                let quad = quad.map(|(down, far)| at(ring + down, column, far));
                builder.quad(surface(column), quad, Split::ABC_ACD);
            }
        }
        let (last, start) = (rings.count, builder.next_corner());
        for column in 0..rings.floor.map_or(columns, |_| sides) {
            let corners = [(1, 0), (0, 1), (0, 0)].map(|(down, far)| at(last + down, column, far));
            let surface = match rings.floor {
                Some(_) => FLOOR.smooth_if(self.smooth),
                None => surface(column),
            };
            builder.polygon(surface, &corners);
        }
        if rings.floor.is_some() && builder.is_real_world() {
            let floor = start..builder.next_corner();
            builder.map_flat(&[floor], |point| Point2::new(point.x, -point.y));
        }
    }
}

impl Primitive for Sphere {
    fn face_count(&self) -> u64 {
        let bands = u64::from(self.rings().count) + 1;
        self.sector().column_count().saturating_mul(bands)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        let rings = self.rings();
        self.add_vertices(&mut builder, &rings);
        self.add_faces(&mut builder, &rings);
        builder.finish()
    }
}
