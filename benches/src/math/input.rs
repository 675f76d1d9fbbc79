//! Random operands.

use maxkit_math::{Matrix3, Point3, Quat};

use crate::harness::{Rng, rng};

/// Points in the cube from -1 to 1, and a normal for each.
pub(super) struct Cloud {
    pub(super) points: Vec<Point3>,
    pub(super) normals: Vec<Point3>,
}

impl Cloud {
    pub(super) fn new(count: usize) -> Self {
        let mut rng = rng();
        let points = (0..count).map(|_| point(&mut rng)).collect();
        let normals = (0..count).map(|_| point(&mut rng).normalize()).collect();
        Self { points, normals }
    }
}

pub(super) fn point(rng: &mut Rng) -> Point3 {
    [(); 3].map(|()| rng.f32() * 2.0 - 1.0).into()
}

pub(super) fn quat(rng: &mut Rng) -> Quat {
    Quat::from([(); 4].map(|()| rng.f32() - 0.5)).normalize()
}

pub(super) fn matrix(rng: &mut Rng) -> Matrix3 {
    Matrix3::from_quat(quat(rng))
        .pre_scale(point(rng) * 0.5 + 1.0)
        .translate(point(rng) * 0.1)
}
