use std::f64::consts::FRAC_PI_2;

use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::profile::{Profile, ProfileRing};
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, around, fraction, turn};

/// What the fillets leave of the smallest size, at the least.
const LEAST_FLAT: f32 = 0.01;

/// A box with bevelled or rounded edges, centred in X and Y and standing on the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChamferBox {
    /// The size along Y.
    pub length: f32,
    /// The size along X.
    pub width: f32,
    /// The size along Z.
    pub height: f32,
    /// The radius of the edges. It is kept below half of the smallest size.
    pub fillet: f32,
    /// The number of faces along Y, between the fillets.
    pub length_segments: u32,
    /// The number of faces along X, between the fillets.
    pub width_segments: u32,
    /// The number of faces along Z, between the fillets.
    pub height_segments: u32,
    /// The number of faces across each fillet. One gives a flat bevel.
    pub fillet_segments: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
}

/// A point of the way round the box.
struct RimPoint {
    /// The point of the top's grid that it belongs to.
    grid: u32,
    outward: Point3,
}

impl ChamferBox {
    /// A smooth box with 3 segments in each fillet.
    pub const fn new(length: f32, width: f32, height: f32, fillet: f32) -> Self {
        Self {
            length,
            width,
            height,
            fillet,
            length_segments: 1,
            width_segments: 1,
            height_segments: 1,
            fillet_segments: 3,
            smooth: true,
        }
    }

    fn cells(&self) -> [u32; 2] {
        [self.width_segments.max(1), self.length_segments.max(1)]
    }

    fn profile(&self) -> Profile {
        let least = self.length.abs().min(self.width.abs());
        let most = (least.min(self.height.abs()) - LEAST_FLAT) / 2.0;
        Profile {
            height: self.height,
            fillet: self.fillet.min(most).max(0.0),
            fillet_steps: self.fillet_segments.max(1),
            levels: self.height_segments.max(1),
        }
    }

    /// The top's flat part, in rows from +Y to -Y.
    fn grid(&self, fillet: f32) -> Vec<Point3> {
        let [nx, ny] = self.cells();
        let [width, length] = [self.width, self.length].map(|size| size.abs() - 2.0 * fillet);
        let point = move |x, y| {
            let (x, y) = (fraction(x, nx) - 0.5, 0.5 - fraction(y, ny));
            Point3::new(width * x, length * y, 0.0)
        };
        (0..=ny)
            .flat_map(|y| (0..=nx).map(move |x| point(x, y)))
            .collect()
    }

    /// Anticlockwise from the corner at -X +Y.
    fn rim(&self, fillet_steps: u32) -> Vec<RimPoint> {
        let [nx, ny] = self.cells();
        let mut rim = Vec::new();
        for side in 0..4 {
            let grid = |step: u32| {
                let (x, y) = match side {
                    0 => (0, step),
                    1 => (step, ny),
                    2 => (nx, ny - step),
                    _ => (nx - step, 0),
                };
                y * (nx + 1) + x
            };
            let outward = |step: u32| {
                let angle = FRAC_PI_2 * f64::from(side + 1) + turn(step, fillet_steps) / 4.0;
                around(1.0, angle, 0.0)
            };
            let corner = (0..=fillet_steps).map(|step| (grid(0), outward(step)));
            let inner = 1..if side % 2 == 0 { ny } else { nx };
            let along = inner.map(|step| (grid(step), outward(fillet_steps)));
            let points = corner.chain(along);
            rim.extend(points.map(|(grid, outward)| RimPoint { grid, outward }));
        }
        rim
    }

    /// Maps vertices as seen from above or, with `flip` of -1, from below.
    fn map_lid(&self, builder: &mut Builder, vertices: std::ops::Range<u32>, flip: f32) {
        let (width, length) = (self.width.abs(), self.length.abs());
        let size = builder.map_size(width, length);
        let across = |offset: f32, size: f32| if size > 0.0 { 0.5 + offset / size } else { 0.5 };
        for vertex in vertices {
            let point = builder.positions[vertex as usize];
            let (u, v) = (across(point.x, width), across(flip * point.y, length));
            builder.uv(size.x * u, size.y * v);
        }
    }

    /// Maps the wall, whose first ring is `ring`. Returns the u and the height of a whole image.
    fn map_wall(&self, builder: &mut Builder, ring: &[Point3], profile: &Profile) -> (f32, f32) {
        let pieces = ring.iter().zip(ring.iter().cycle().skip(1));
        let pieces = pieces.map(|(from, &to)| from.distance(to));
        // 3ds Max counts four fillets too many, and stretches the last column over them.
        let whole = pieces.clone().sum::<f32>() + 4.0 * profile.fillet;
        let size = builder.map_size(whole, self.height.abs() - 2.0 * profile.fillet);
        let per_length = if whole > 0.0 { size.x / whole } else { 0.0 };
        for level in 0..=profile.levels {
            let v = size.y * (1.0 - fraction(level, profile.levels));
            let mut distance = 0.0;
            for piece in pieces.clone() {
                builder.uv(distance * per_length, v);
                distance += piece;
            }
        }
        (size.x, size.y)
    }
}

impl Primitive for ChamferBox {
    fn face_count(&self) -> u64 {
        let ([nx, ny], profile) = (self.cells().map(u128::from), self.profile());
        let rim = 4 * u128::from(profile.fillet_steps) + 2 * (nx + ny);
        let bands = u128::from(profile.band_count());
        u64::try_from(2 * nx * ny + rim * bands).unwrap_or(u64::MAX)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        let profile = self.profile();
        let (grid, rim) = (self.grid(profile.fillet), self.rim(profile.fillet_steps));
        let [bottom_z, top_z] = profile.ends();
        for &point in &grid {
            builder.vertex(point + Point3::Z * top_z);
        }
        for ProfileRing { offset, z } in profile.rings() {
            for point in &rim {
                builder.vertex(grid[point.grid as usize] + point.outward * offset + Point3::Z * z);
            }
        }
        let bottom = builder.next_vertex();
        for &point in grid.iter().rev() {
            builder.vertex(point + Point3::Z * bottom_z);
        }

        // Map vertices follow the vertices, but the wall's first and last rings are there twice.
        let (grid_size, count) = (grid.len() as u32, rim.len() as u32);
        let ring_start = |ring: u32| grid_size + ring * count;
        let (first_wall, end) = (profile.fillet_steps - 1, builder.next_vertex());
        let last_wall = first_wall + profile.levels;
        self.map_lid(&mut builder, 0..ring_start(first_wall + 1), 1.0);
        let wall = builder.positions[ring_start(first_wall) as usize..][..rim.len()].to_vec();
        let (whole_u, whole_v) = self.map_wall(&mut builder, &wall, &profile);
        self.map_lid(&mut builder, ring_start(last_wall)..end, -1.0);
        let closing = builder.next_uv();
        for level in 0..=profile.levels {
            builder.uv(whole_u, whole_v * (1.0 - fraction(level, profile.levels)));
        }

        let on_ring = |ring: u32, point: u32| ring_start(ring) + point % count;
        let above = Corner::same_index;
        let below = |vertex: u32| Corner::new(vertex, vertex + 2 * count);
        let on_wall = |ring: u32, point: u32| {
            let vertex = on_ring(ring, point);
            let closes = (point == count).then(|| closing + ring - first_wall);
            Corner::new(vertex, closes.unwrap_or(vertex + count))
        };
        let surface = Surface::new(self.smooth.into(), 0);
        let mut add = |quad| builder.pinched_quad(surface, quad, Split::ABC_ACD);
        let ([nx, ny], row) = (self.cells(), self.cells()[0] + 1);
        let cells = || (0..ny).flat_map(move |y| (0..nx).map(move |x| y * row + x));
        let grid_of = |point: u32| rim[(point % count) as usize].grid;
        let last = profile.ring_count() - 1;
        cells().for_each(|a| add([a, a + row, a + row + 1, a + 1].map(above)));
        for i in 0..count {
            add([grid_of(i), on_ring(0, i), on_ring(0, i + 1), grid_of(i + 1)].map(above));
        }
        for (ring, i) in (0..last).flat_map(|ring| (0..count).map(move |i| (ring, i))) {
            let quad = [(ring, i), (ring + 1, i), (ring + 1, i + 1), (ring, i + 1)];
            add(quad.map(|(k, i)| match ring {
                _ if ring < first_wall => above(on_ring(k, i)),
                _ if ring < last_wall => on_wall(k, i),
                _ => below(on_ring(k, i)),
            }));
        }
        for i in 0..count {
            let [near, far] = [i, i + 1].map(|i| end - 1 - grid_of(i));
            add([on_ring(last, i), near, far, on_ring(last, i + 1)].map(below));
        }
        for a in cells().map(|a| bottom + a) {
            add([a + row, a, a + 1, a + row + 1].map(below));
        }
        builder.finish()
    }
}
