//! The mesh of a solid that is turned about Z: rings from the top's centre to the bottom's.

use std::f32::consts::TAU;
use std::ops::Range;

use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::slice::Sector;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, Split, Surface, around, fraction};

const CUTS: [Surface; 2] = [Surface::new(1, 0), Surface::new(2, 0)];

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) radius: f32,
    pub(super) z: f32,
}

pub(super) struct Revolved {
    pub(super) sector: Sector,
    /// The lowest and the highest Z.
    pub(super) ends: [f32; 2],
    pub(super) rings: Vec<Circle>,
    /// The bands that the image is wrapped round. Band 0 is the top's fan.
    pub(super) wall: Range<u32>,
}

impl Revolved {
    pub(super) fn mesh(
        &self,
        mut builder: Builder,
        surface_of_band: impl Fn(u32) -> Surface,
    ) -> Result<Mesh, GeometryError> {
        let (sides, columns) = (self.sector.sides, self.sector.column_count() as u32);
        let widest = self.rings.iter().map(|ring| ring.radius);
        let widest = widest.fold(f32::MIN_POSITIVE, f32::max);
        let [bottom, top] = self.ends;
        let count = self.rings.len() as u32;
        builder.vertex(Point3::Z * top);
        for (index, ring) in (1..).zip(&self.rings) {
            for angle in self.sector.angles() {
                builder.vertex(around(ring.radius, angle, ring.z));
            }
            if self.sector.is_sliced {
                builder.vertex(Point3::Z * (top + (bottom - top) * fraction(index, count + 1)));
            }
        }
        let last = builder.vertex(Point3::Z * bottom);

        let lid = builder.map_size(2.0 * widest, 2.0 * widest);
        for vertex in 0..=last {
            let place = builder.positions[vertex as usize] / widest;
            builder.uv(lid.x * (1.0 + place.x) / 2.0, lid.y * (1.0 + place.y) / 2.0);
        }
        let levels = self.wall.end - self.wall.start;
        let z_of = |ring: u32| self.rings[ring as usize - 1].z;
        let size = builder.map_size(TAU * widest, z_of(self.wall.start) - z_of(self.wall.end));
        let wall_uv = builder.uv_grid([sides, levels], size);

        let vertex = |ring: u32, column: u32| match ring {
            0 => 0,
            _ if ring > count => last,
            _ => 1 + (ring - 1) * columns + column % columns,
        };
        for (band, column) in (0..=count).flat_map(|band| (0..columns).map(move |i| (band, i))) {
            let cut = column.checked_sub(sides).map(|cut| CUTS[cut as usize]);
            let quad = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(down, far)| {
                let (ring, column) = (band + down, column + far);
                if cut.is_none() && self.wall.contains(&band) {
                    Corner::new(vertex(ring, column), wall_uv(column, self.wall.end - ring))
                } else {
                    Corner::same_index(vertex(ring, column))
                }
            });
            let surface = cut.unwrap_or_else(|| surface_of_band(band));
            builder.pinched_quad(surface, quad, Split::ABC_ACD);
        }
        builder.finish()
    }
}
