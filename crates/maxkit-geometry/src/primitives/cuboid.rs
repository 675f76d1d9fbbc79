use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, FaceForm, MeshOptions, Split, Surface, fraction};

/// Front, right, back and left.
const WALLS: [Surface; 4] = [
    Surface::new(8, 4),
    Surface::new(16, 3),
    Surface::new(32, 5),
    Surface::new(64, 2),
];

/// A box centred in X and Y, standing on the origin. Each side has its own smoothing group and
/// material id.
#[doc(alias = "Box")]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cuboid {
    /// The size along Y.
    pub length: f32,
    /// The size along X.
    pub width: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces along Y.
    pub length_segments: u32,
    /// The number of faces along X.
    pub width_segments: u32,
    /// The number of faces along Z.
    pub height_segments: u32,
}

impl Cuboid {
    /// A box of six quads.
    pub const fn new(length: f32, width: f32, height: f32) -> Self {
        Self {
            length,
            width,
            height,
            length_segments: 1,
            width_segments: 1,
            height_segments: 1,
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

impl Primitive for Cuboid {
    fn face_count(&self) -> u64 {
        let [nx, ny, nz] = self.grid().map(u128::from);
        u64::try_from(2 * (nx * ny + ny * nz + nz * nx)).unwrap_or(u64::MAX)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let [nx, ny, nz] = self.grid();
        let (width, length) = (self.width.abs(), self.length.abs());
        let mut builder = Builder::new(self.face_count(), options)?;
        let cells = |extra| (0..ny + extra).flat_map(move |y| (0..nx + extra).map(move |x| (x, y)));
        let front = (0..nx).map(|x| (x, 0)).chain((0..ny).map(|y| (nx, y)));
        let back = front.clone().map(|(x, y)| (nx - x, ny - y));
        let rim: Vec<_> = front.chain(back).collect();

        // The grid at Z = 0, the one at the height, then a ring for each level between them.
        let lids = [0, nz]
            .into_iter()
            .flat_map(|z| cells(1).map(move |cell| (cell, z)));
        let rings = (1..nz).flat_map(|z| rim.iter().map(move |&cell| (cell, z)));
        for ((x, y), z) in lids.chain(rings) {
            builder.vertex(Point3::new(
                width * (fraction(x, nx) - 0.5),
                length * (fraction(y, ny) - 0.5),
                self.height * fraction(z, nz) + 0.0,
            ));
        }
        let lid_size = (nx + 1) * (ny + 1);
        let on_lid = |(x, y): (u32, u32)| y * (nx + 1) + x;
        let on_wall = |step: u32, z: u32| {
            let step = step as usize % rim.len();
            match z {
                0 => on_lid(rim[step]),
                _ if z == nz => lid_size + on_lid(rim[step]),
                _ => 2 * lid_size + (z - 1) * rim.len() as u32 + step as u32,
            }
        };

        let hangs = self.height < 0.0;
        let add = |builder: &mut Builder, surface, mut quad: [Corner; 4]| {
            if hangs {
                quad.swap(1, 3);
            }
            match options.faces {
                FaceForm::Triangles if hangs => builder.quad(surface, quad, Split::DAC_BCA),
                FaceForm::Triangles => builder.quad(surface, quad, Split::ABC_CDA),
                _ => builder.polygon(surface, &quad),
            }
        };
        let quad_at = |x, y| [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        let uv = builder.uv_grid([nx, ny], builder.map_size(width, length));
        for is_second in [false, true] {
            let faces_down = is_second == hangs;
            let surface = Surface::new(if is_second { 4 } else { 2 }, faces_down.into());
            for (x, y) in cells(0) {
                let mut quad = quad_at(x, y).map(|(x, y)| {
                    let vertex = u32::from(is_second) * lid_size + on_lid((x, y));
                    Corner::new(vertex, uv(if faces_down { nx - x } else { x }, y))
                });
                if !is_second {
                    quad.swap(1, 3);
                }
                add(&mut builder, surface, quad);
            }
        }
        let mut start = 0;
        let sides = [(nx, width), (ny, length), (nx, width), (ny, length)];
        for (surface, (columns, size)) in WALLS.into_iter().zip(sides) {
            let uv = builder.uv_grid([columns, nz], builder.map_size(size, self.height.abs()));
            for (x, z) in (0..nz).flat_map(|z| (0..columns).map(move |x| (x, z))) {
                let quad = quad_at(x, z).map(|(x, z)| Corner::new(on_wall(start + x, z), uv(x, z)));
                add(&mut builder, surface, quad);
            }
            start += columns;
        }
        builder.finish()
    }
}
