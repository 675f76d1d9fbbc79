//! The mesh of a torus or a tube: a closed section, carried clockwise round Z.

use maxkit_math::Point2;
use maxkit_mesh::Mesh;

use super::slice::Sector;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, Split, Surface, around, fraction};

pub(super) trait Ring {
    /// Runs clockwise.
    fn sector(&self) -> Sector;
    fn section_size(&self) -> u32;
    /// A point of a section, as its radius and its Z.
    fn point(&self, section: u32, point: u32) -> Point2;
    /// The middle of a section, as its radius and its Z.
    fn middle(&self) -> Point2;
    fn surface(&self, section: u32, point: u32) -> Surface;
    /// The two ends of a slice.
    fn cuts(&self) -> [Surface; 2];
    /// The radius at which real-world mapping measures the way round.
    fn mapped_radius(&self) -> f32;
    /// How far along a section a point is.
    fn distance(&self, point: u32) -> f32;
}

pub(super) fn mesh(ring: &impl Ring, mut builder: Builder) -> Result<Mesh, GeometryError> {
    let (sector, size) = (ring.sector(), ring.section_size());
    let (bands, sections) = (sector.sides, sector.point_count());
    for (section, angle) in (0..).zip(sector.angles()) {
        for point in 0..size {
            let place = ring.point(section, point);
            builder.vertex(around(place.x, angle, place.y));
        }
    }
    let length = sector.sweep.abs() as f32 * ring.mapped_radius();
    for section in 0..=bands {
        for point in 0..=size {
            if builder.is_real_world() {
                let u = length * (1.0 - fraction(section, bands));
                builder.uv(u, ring.distance(point));
            } else {
                builder.uv(fraction(point, size), fraction(section, sections));
            }
        }
    }
    let at = |section: u32, point: u32| {
        let vertex = section % sections * size + point % size;
        Corner::new(vertex, section * (size + 1) + point)
    };
    for section in 0..bands {
        for point in 0..size {
            let quad = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(i, j)| at(section + i, point + j));
            builder.quad(ring.surface(section, point), quad, Split::ACD_ABC);
        }
    }
    if sector.is_sliced {
        let middle = ring.middle();
        let [first, last] = [(0, [0.5, 1.0]), (bands, [1.0, 0.5])].map(|(section, [u, v])| {
            let vertex = builder.vertex(around(middle.x, sector.angle(section), middle.y));
            Corner::new(vertex, builder.uv(u, v))
        });
        let [start, end] = ring.cuts();
        for point in 0..size {
            builder.fan_triangle(start, [first, at(0, point + 1), at(0, point)]);
        }
        for point in 0..size {
            builder.fan_triangle(end, [last, at(bands, point), at(bands, point + 1)]);
        }
    }
    builder.finish()
}
