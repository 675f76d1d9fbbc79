//! What a glam user would write: one loop for each projection, with std's trigonometry.

use std::f32::consts::{FRAC_1_PI, TAU};

use glam::{Affine3A, Vec3, vec3};
use maxkit_math::{MapType, UvwMapper};

const PER_TURN: f32 = 1.0 / TAU;

pub(super) fn transform(matrix: Affine3A, points: &[Vec3], out: &mut [Vec3]) {
    for (point, out) in points.iter().zip(out) {
        *out = matrix.transform_point3(*point);
    }
}

/// Tiles, but neither flips nor guards against overflow.
pub(super) fn map(mapper: &UvwMapper, points: &[Vec3], normals: &[Vec3], out: &mut [Vec3]) {
    let batch = Batch {
        matrix: mapper.matrix().into(),
        tile: mapper.tile().into(),
        points,
        normals,
        out,
    };
    match mapper.map_type() {
        MapType::Planar => batch.each(|p, _| p * vec3(0.5, 0.5, 1.0) + 0.5),
        MapType::Cylindrical if mapper.cap() => batch.each(capped),
        MapType::Cylindrical => batch.each(|p, _| cylinder(p)),
        MapType::Spherical => batch.each(|p, _| {
            vec3(
                longitude(p),
                p.z.atan2(p.truncate().length()) * FRAC_1_PI + 0.5,
                p.length(),
            )
        }),
        MapType::Ball => batch.each(|p, _| {
            let radius = p.truncate().length();
            let reach = radius.atan2(p.z) * PER_TURN / radius;
            (p.truncate() * reach + 0.5).extend(p.length())
        }),
        MapType::Box => batch.each(cube),
        other => unreachable!("no row maps {other:?}"),
    }
}

struct Batch<'a> {
    matrix: Affine3A,
    tile: Vec3,
    points: &'a [Vec3],
    normals: &'a [Vec3],
    out: &'a mut [Vec3],
}

impl Batch<'_> {
    fn each(self, project: impl Fn(Vec3, Vec3) -> Vec3) {
        for ((point, normal), out) in self.points.iter().zip(self.normals).zip(self.out) {
            let normal = self.matrix.transform_vector3(*normal);
            *out = project(self.matrix.transform_point3(*point), normal) * self.tile;
        }
    }
}

fn longitude(p: Vec3) -> f32 {
    p.y.atan2(p.x) * PER_TURN + 0.5
}

fn cylinder(p: Vec3) -> Vec3 {
    vec3(longitude(p), p.z + 0.5, p.truncate().length())
}

fn capped(p: Vec3, normal: Vec3) -> Vec3 {
    if normal.z.abs() > normal.x.abs().max(normal.y.abs()) {
        p * 0.5 + vec3(0.5, 0.5, 0.0)
    } else {
        cylinder(p)
    }
}

fn cube(p: Vec3, normal: Vec3) -> Vec3 {
    let size = normal.abs();
    let triple = if size.x >= size.y && size.x >= size.z {
        vec3(p.y * normal.x.signum(), p.z, p.x)
    } else if size.y >= size.z {
        vec3(-p.x * normal.y.signum(), p.z, p.y)
    } else {
        vec3(p.x * normal.z.signum(), p.y, p.z)
    };
    triple * 0.5 + 0.5
}
