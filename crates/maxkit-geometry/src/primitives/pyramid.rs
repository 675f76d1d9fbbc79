use maxkit_math::{Point2, Point3};
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, fraction};

/// Front, right, back and left.
const SIDES: [Surface; 4] = [
    Surface::new(4, 0),
    Surface::new(2, 0),
    Surface::new(16, 0),
    Surface::new(32, 0),
];
const BASE: Surface = Surface::new(8, 0);

/// A pyramid with a rectangular base, centred in X and Y and standing on the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pyramid {
    /// The size along X.
    pub width: f32,
    /// The size along Y.
    pub depth: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces along X.
    pub width_segments: u32,
    /// The number of faces along Y.
    pub depth_segments: u32,
    /// The number of faces from the base to the apex.
    pub height_segments: u32,
}

/// A step of the way round the base.
#[derive(Clone, Copy)]
struct Step {
    side: usize,
    along: u32,
    /// Where it starts, in a base of size 1.
    place: Point2,
}

impl Pyramid {
    /// A pyramid whose sides are one triangle each.
    pub const fn new(width: f32, depth: f32, height: f32) -> Self {
        Self {
            width,
            depth,
            height,
            width_segments: 1,
            depth_segments: 1,
            height_segments: 1,
        }
    }

    fn segments(&self) -> [u32; 2] {
        [self.width_segments.max(1), self.depth_segments.max(1)]
    }

    fn rim(&self) -> Vec<Step> {
        let steps = |side: usize| {
            let count = self.segments()[side % 2];
            (0..count).map(move |along| {
                let run = fraction(along, count) - 0.5;
                let (x, y) = [(run, -0.5), (0.5, run), (-run, 0.5), (-0.5, -run)][side];
                let place = Point2::new(x, y);
                Step { side, along, place }
            })
        };
        (0..4).flat_map(steps).collect()
    }

    /// Returns the map vertices of the base's first corner and of the apex of the sides along Y.
    fn add_uvs(&self, builder: &mut Builder, rim: &[Step]) -> [u32; 2] {
        let (width, depth) = (self.width.abs(), self.depth.abs());
        let sizes = [width, depth].map(|size| builder.map_size(size, self.height.abs()));
        // 3ds Max shifts the image on the sides along Y, unless the base is square.
        let shift = if depth > 0.0 { width / depth } else { 1.0 };
        let middles = [0.5, 1.0 - shift / 2.0];
        let levels = self.height_segments.max(1);
        builder.uv(sizes[0].x / 2.0, sizes[0].y);
        for level in 1..=levels {
            let down = fraction(level, levels);
            for ((count, middle), size) in self.segments().into_iter().zip(middles).zip(sizes) {
                for along in 0..=count {
                    let u = middle + down * (fraction(along, count) - 0.5);
                    builder.uv(size.x * u, size.y * (1.0 - down));
                }
            }
        }
        let (base, size) = (builder.next_uv(), builder.map_size(width, depth));
        for place in rim.iter().map(|step| step.place).chain([Point2::ZERO]) {
            builder.uv(size.x * (0.5 + place.x), size.y * (0.5 - place.y));
        }
        [base, builder.uv(sizes[1].x / 2.0, sizes[1].y)]
    }
}

impl Primitive for Pyramid {
    fn face_count(&self) -> u64 {
        let rim = 2 * self.segments().map(u64::from).iter().sum::<u64>();
        rim.saturating_mul(u64::from(self.height_segments.max(1)) + 1)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        let (rim, levels) = (self.rim(), self.height_segments.max(1));
        builder.vertex(Point3::new(0.0, 0.0, self.height));
        for level in 1..=levels {
            let down = fraction(level, levels);
            for step in &rim {
                builder.vertex(Point3::new(
                    self.width.abs() * step.place.x * down,
                    self.depth.abs() * step.place.y * down,
                    self.height * (1.0 - down) + 0.0,
                ));
            }
        }
        let centre = builder.vertex(Point3::ZERO);
        let [base_uv, second_apex_uv] = self.add_uvs(&mut builder, &rim);

        let (count, [across, deep]) = (rim.len() as u32, self.segments());
        let vertex = |level: u32, point: u32| 1 + (level - 1) * count + point % count;
        let hangs = self.height < 0.0;
        let triangle = |builder: &mut Builder, surface, [a, b, c]: [Corner; 3]| {
            builder.polygon(surface, &if hangs { [c, b, a] } else { [a, b, c] });
        };
        for level in 1..=levels {
            for (point, step) in (0..).zip(&rim) {
                let run = (step.side % 2) as u32;
                let at = |level: u32, far: u32| match level {
                    0 => Corner::new(0, run * second_apex_uv),
                    _ => Corner::new(
                        vertex(level, point + far),
                        1 + (level - 1) * (across + deep + 2)
                            + run * (across + 1)
                            + (step.along + far),
                    ),
                };
                let [a, b, c, d] =
                    [(1, 0), (0, 0), (0, 1), (1, 1)].map(|(up, far)| at(level - up, far));
                match (level, hangs) {
                    (1, _) => triangle(&mut builder, SIDES[step.side], [a, b, c]),
                    (_, false) => builder.quad(SIDES[step.side], [a, b, c, d], Split::ABC_ACD),
                    (_, true) => builder.quad(SIDES[step.side], [c, b, a, d], Split::ABC_DAC),
                }
            }
        }
        for point in 0..count {
            let at = |point: u32| Corner::new(vertex(levels, point), base_uv + point % count);
            let centre = Corner::new(centre, base_uv + count);
            triangle(&mut builder, BASE, [at(point), centre, at(point + 1)]);
        }
        builder.finish()
    }
}
