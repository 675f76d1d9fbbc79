use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface};

const FLAT: Surface = Surface::new(0, 0);
/// The part of a bone's side that a fin covers across, and leaves free at each end.
const FIN_MARGIN: f32 = 0.1;

/// The figure that stands for a joint of a skeleton: a short point at the origin, and a body that
/// tapers along +X. It has as many vertices as 3ds Max's, but only about its proportions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bone {
    /// The size along X.
    pub length: f32,
    /// The size along Z, where it is widest.
    pub width: f32,
    /// The size along Y, where it is widest.
    pub height: f32,
    /// How much narrower the far end is, from 0 to 1.
    pub taper: f32,
    /// How far the two fins along Z stand out, or 0 for none.
    pub side_fins: f32,
    /// How far the fin along +Y stands out, or 0 for none.
    pub front_fin: f32,
    /// How far the fin along -Y stands out, or 0 for none.
    pub back_fin: f32,
}

impl Bone {
    /// A square bone without fins.
    pub const fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            height: width,
            taper: 0.9,
            side_fins: 0.0,
            front_fin: 0.0,
            back_fin: 0.0,
        }
    }

    /// The fins that it has, each with the side of the body that it stands on.
    fn fins(&self) -> impl Iterator<Item = (usize, Point3)> {
        let fins = [
            (self.side_fins, Point3::Z),
            (self.back_fin, -Point3::Y),
            (self.side_fins, -Point3::Z),
            (self.front_fin, Point3::Y),
        ];
        let fins = fins.into_iter().enumerate();
        fins.filter(|(_, (size, _))| *size > 0.0)
            .map(|(side, (size, outward))| (side, outward * size))
    }
}

fn add_ring(builder: &mut Builder, points: [Point3; 4]) -> [Corner; 4] {
    points.map(|point| {
        Corner::new(
            builder.vertex(point),
            builder.uv(point.x, point.y + point.z),
        )
    })
}

/// The walls from one ring to the next, and a lid on the second. Both run anticlockwise from there.
fn add_block(builder: &mut Builder, from: [Corner; 4], to: [Corner; 4]) {
    for (this, next) in (0..4).zip([1, 2, 3, 0]) {
        builder.quad(
            FLAT,
            [from[this], from[next], to[next], to[this]],
            Split::ABC_CDA,
        );
    }
    builder.quad(FLAT, to, Split::ABC_CDA);
}

impl Primitive for Bone {
    fn face_count(&self) -> u64 {
        9 + 6 * self.fins().count() as u64
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        let (y, z) = (self.height.abs() / 2.0, self.width.abs() / 2.0);
        let section = |x: f32, scale: f32| {
            [(y, z), (-y, z), (-y, -z), (y, -z)].map(|(y, z)| Point3::new(x, y * scale, z * scale))
        };
        let length = self.length.abs();
        let (near, far) = (
            section(y.max(z).min(length), 1.0),
            section(length, 1.0 - self.taper),
        );
        let tip = Corner::new(builder.vertex(Point3::ZERO), builder.uv(0.0, 0.0));
        let (shoulder, end) = (add_ring(&mut builder, near), add_ring(&mut builder, far));
        for (this, next) in (0..4).zip([1, 2, 3, 0]) {
            builder.polygon(FLAT, &[tip, shoulder[next], shoulder[this]]);
        }
        add_block(&mut builder, shoulder, end);
        for (side, outward) in self.fins() {
            let on_side = |(across, along): (f32, f32)| {
                let [from, to] =
                    [near, far].map(|ring| ring[side].lerp(ring[(side + 1) % 4], across));
                from.lerp(to, along)
            };
            let (left, right) = (0.5 - FIN_MARGIN / 2.0, 0.5 + FIN_MARGIN / 2.0);
            let strip = |margin: f32| {
                [
                    (left, margin),
                    (right, margin),
                    (right, 1.0 - margin),
                    (left, 1.0 - margin),
                ]
                .map(on_side)
            };
            let foot = add_ring(&mut builder, strip(0.0));
            let edge = add_ring(&mut builder, strip(FIN_MARGIN).map(|point| point + outward));
            add_block(&mut builder, foot, edge);
            builder.quad(
                FLAT,
                [3, 2, 1, 0].map(|corner| foot[corner]),
                Split::ABC_CDA,
            );
        }
        builder.finish()
    }
}
