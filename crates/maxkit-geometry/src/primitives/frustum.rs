//! The mesh of a cylinder or a cone: rings from the first cap's centre out, along the wall, and in
//! to the second cap's centre.

use std::f64::consts::TAU;
use std::ops::Range;

use maxkit_math::{Point2, Point3};
use maxkit_mesh::{EdgeVisibility, Mesh};

use super::slice::Sector;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, around, fraction};

pub(super) const BOTTOM: Surface = Surface::new(1, 1);
pub(super) const TOP: Surface = Surface::new(1, 0);
pub(super) const WALL: Surface = Surface::new(8, 2);
const CUTS: [Surface; 2] = [Surface::new(2, 3), Surface::new(4, 4)];
const AXIS_U: f32 = 0.5;

pub(super) struct Frustum {
    pub(super) radii: [f32; 2],
    pub(super) height: f32,
    pub(super) levels: u32,
    pub(super) cap_bands: u32,
    pub(super) sector: Sector,
    pub(super) smooth: bool,
}

/// The u of a cylindrical projection, whose seam is at +Y.
pub(super) fn wrapped_u(angle: f64) -> f32 {
    (0.75 + angle / TAU).rem_euclid(1.0) as f32
}

impl Frustum {
    pub(super) fn face_count(&self) -> u64 {
        let bands = 2 * u64::from(self.cap_bands) + u64::from(self.levels);
        self.sector.column_count().saturating_mul(bands)
    }

    /// The size of the wall, unrolled.
    pub(super) fn wall_size(&self, builder: &Builder) -> Point2 {
        let radius = self.radii[0].max(self.radii[1]);
        builder.map_size(TAU as f32 * radius, self.height)
    }

    pub(super) fn mesh(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        self.add_vertices(&mut builder);
        let [bottom, top] = self.add_faces(&mut builder);
        builder.close_seams();
        if builder.is_real_world() {
            builder.scale_uvs(self.wall_size(&builder));
            builder.map_flat(&bottom, |point| Point2::new(point.x, -point.y));
            builder.map_flat(&top, |point| Point2::new(point.x, point.y));
        }
        builder.finish()
    }

    fn ring_count(&self) -> u32 {
        2 * self.cap_bands + self.levels - 1
    }

    fn add_vertices(&self, builder: &mut Builder) {
        let on_axis = |builder: &mut Builder, v: f32| {
            builder.vertex(Point3::new(0.0, 0.0, self.height * v + 0.0));
            builder.uv(AXIS_U, v);
        };
        let rings = self.ring_count();
        for ring in 0..rings {
            if self.sector.is_sliced || ring == 0 {
                on_axis(builder, fraction(ring, rings - 1));
            }
            let level = (ring + 1).saturating_sub(self.cap_bands).min(self.levels);
            let v = fraction(level, self.levels);
            let reach = (ring + 1).min(rings - ring).min(self.cap_bands);
            let [base, top] = self.radii;
            let radius = (base + (top - base) * v) * fraction(reach, self.cap_bands);
            for angle in self.sector.angles() {
                builder.vertex(around(radius, angle, self.height * v + 0.0));
                let u = if radius > 0.0 {
                    wrapped_u(angle)
                } else {
                    AXIS_U
                };
                builder.uv(u, v);
            }
        }
        if !self.sector.is_sliced {
            on_axis(builder, 1.0);
        }
    }

    /// Returns the corners of the bottom and of the top.
    fn add_faces(&self, builder: &mut Builder) -> [Vec<Range<usize>>; 2] {
        let (sides, is_sliced) = (self.sector.sides, self.sector.is_sliced);
        let columns = self.sector.column_count() as u32;
        // A sliced ring begins with its point on the axis. A whole one follows the first centre.
        let (offset, rim) = if is_sliced { (0, 1) } else { (1, 0) };
        let at =
            |ring: u32, column: u32| Corner::same_index(offset + ring * columns + column % columns);
        let last = self.ring_count() - 1;
        // A cap of one band shows no spokes, except where a slice ends.
        let spoke = |side: u32| {
            u8::from(self.cap_bands > 1 || is_sliced && (side == rim || side == rim + sides))
        };
        let fan = |builder: &mut Builder, surface, centre, ring, [from, to]: [u32; 2]| {
            let edges = EdgeVisibility::from_bits(spoke(from) | 0b010 | spoke(to) << 2);
            builder.face(surface, &[centre, at(ring, from), at(ring, to)], edges);
        };

        let mut caps = [Vec::new(), Vec::new()];
        for side in rim..rim + sides {
            fan(builder, BOTTOM, Corner::same_index(0), 0, [side + 1, side]);
        }
        caps[0].push(0..builder.next_corner());
        for ring in 0..last {
            // 3ds Max gives the bands of each cap the material of the other cap's fan.
            let (surface, cap) = match ring + 1 {
                next if next < self.cap_bands => (TOP, Some(0)),
                next if next >= self.cap_bands + self.levels => (BOTTOM, Some(1)),
                _ => (WALL.smooth_if(self.smooth), None),
            };
            for column in 0..columns {
                let quad = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(k, i)| at(ring + k, column + i));
                if is_sliced && (column == 0 || column == columns - 1) {
                    let cut = CUTS[usize::from(column != 0)];
                    builder.quad(cut, quad, Split::ACD_ABC.hiding_ends());
                    continue;
                }
                let start = builder.next_corner();
                builder.quad(surface, quad, Split::ACD_ABC);
                if let Some(cap) = cap {
                    caps[cap].push(start..builder.next_corner());
                }
            }
        }
        let centre = if is_sliced {
            at(last, 0)
        } else {
            Corner::same_index(builder.next_vertex() - 1)
        };
        let start = builder.next_corner();
        for side in rim..rim + sides {
            fan(builder, TOP, centre, last, [side, side + 1]);
        }
        caps[1].push(start..builder.next_corner());
        caps
    }
}
