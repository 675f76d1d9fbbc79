//! Single operations, each on its own operands, which sit in the first-level cache.

use std::hint::black_box;

use glam::{Affine3A, Vec3A};
use maxkit_math::{Matrix3, Point3, Quat};

use super::input::{matrix, point, quat};
use crate::harness::{Job, Rng, Row, Suite, Target, job_in_place, rng};

const OPERATIONS: usize = 100;

/// A peer's type for one of ours.
pub(super) trait Twin<Ours>: Copy {
    fn of(ours: Ours) -> Self;
    fn is_near(self, ours: Ours) -> bool;
}

/// Another library's version of each operation, with its arguments in our order.
pub(super) trait Peer {
    const NAME: &str;
    type Point: Twin<Point3>;
    type Matrix: Twin<Matrix3>;
    type Quat: Twin<Quat>;

    fn product(first: &Self::Matrix, then: &Self::Matrix) -> Self::Matrix;
    fn inverse(matrix: &Self::Matrix) -> Self::Matrix;
    fn transform(matrix: &Self::Matrix, point: &Self::Point) -> Self::Point;
    fn quat_product(first: &Self::Quat, then: &Self::Quat) -> Self::Quat;
    fn slerp(start: &Self::Quat, end: &Self::Quat, t: f32) -> Self::Quat;
}

pub(super) fn rows<P: Peer>(suite: &mut Suite) {
    let row =
        |work| Row::new(format!("{OPERATIONS} × {work}"), P::NAME).target(Target::AtMost(1.1));
    let nothing = |_: &mut Rng| ();
    let leg = |rng: &mut Rng| (quat(rng), rng.f32());
    compare(
        suite,
        row("Matrix3 product"),
        (matrix, matrix),
        |a, b| *a * *b,
        P::product,
    );
    compare(
        suite,
        row("Matrix3 inverse"),
        (matrix, nothing),
        |a, ()| a.inverse().expect("no scale is zero"),
        |a, (): &()| P::inverse(a),
    );
    compare(
        suite,
        row("Matrix3 point transform"),
        (matrix, point),
        |a, b| a.transform_point(*b),
        P::transform,
    );
    compare(
        suite,
        row("Quat product"),
        (quat, quat),
        |a, b| *a * *b,
        P::quat_product,
    );
    compare(
        suite,
        row("Quat slerp"),
        (quat, leg),
        |a, (b, t)| a.slerp(*b, *t),
        |a, (b, t): &(P::Quat, f32)| P::slerp(a, b, *t),
    );
}

/// Beside glam's 12-byte point, which is laid out as ours is.
pub(super) fn packed_point_row(suite: &mut Suite) {
    let row = Row::new(
        format!("{OPERATIONS} × Matrix3 point transform"),
        "glam, with Vec3",
    );
    compare(
        suite,
        row,
        (matrix, point),
        |a, b| a.transform_point(*b),
        |a: &Affine3A, b| a.transform_point3(*b),
    );
}

fn compare<A: Copy, B: Copy, C: Copy, PA: Twin<A>, PB: Twin<B>, PC: Twin<C>>(
    suite: &mut Suite,
    row: Row,
    (left, right): (impl Fn(&mut Rng) -> A, impl Fn(&mut Rng) -> B),
    ours: impl Fn(&A, &B) -> C,
    peer: impl Fn(&PA, &PB) -> PC,
) {
    suite.compare(row, |race| {
        let mut rng = rng();
        let operands = Vec::from_iter((0..OPERATIONS).map(|_| (left(&mut rng), right(&mut rng))));
        let twins = operands
            .iter()
            .map(|&(a, b)| (PA::of(a), PB::of(b)))
            .collect();
        race.run(
            one_by_one(operands, ours),
            one_by_one(twins, peer),
            |ours, peer| {
                ours.iter()
                    .zip(peer)
                    .all(|(ours, peer)| peer.is_near(*ours))
            },
        )
    });
}

/// `black_box` keeps the compiler from vectorising across operations.
fn one_by_one<A, B, C: Copy>(
    operands: Vec<(A, B)>,
    operation: impl Fn(&A, &B) -> C,
) -> impl Job<Output = Vec<C>> {
    let first = operation(&operands[0].0, &operands[0].1);
    job_in_place(vec![first; operands.len()], move |out| {
        for (operands, out) in operands.iter().zip(out) {
            let (a, b) = black_box(operands);
            *out = operation(a, b);
        }
    })
}

impl Twin<()> for () {
    fn of((): ()) {}

    fn is_near(self, (): ()) -> bool {
        true
    }
}

impl<Q: Twin<Quat>> Twin<(Quat, f32)> for (Q, f32) {
    fn of((quat, t): (Quat, f32)) -> Self {
        (Q::of(quat), t)
    }

    fn is_near(self, (quat, t): (Quat, f32)) -> bool {
        self.0.is_near(quat) && self.1 == t
    }
}

macro_rules! glam_twins {
    ($($theirs:ty = $ours:ty),+) => {$(
        impl Twin<$ours> for $theirs {
            fn of(ours: $ours) -> Self {
                ours.into()
            }

            fn is_near(self, ours: $ours) -> bool {
                ours.abs_diff_eq(self.into(), 1e-5)
            }
        }
    )+};
}

glam_twins!(
    glam::Vec3 = Point3,
    Vec3A = Point3,
    Affine3A = Matrix3,
    glam::Quat = Quat
);

/// glam's padded SIMD types. Its inverse does not check for a singular matrix.
pub(super) struct Glam;

impl Peer for Glam {
    const NAME: &str = "glam";
    type Point = Vec3A;
    type Matrix = Affine3A;
    type Quat = glam::Quat;

    #[inline]
    fn product(first: &Affine3A, then: &Affine3A) -> Affine3A {
        *then * *first
    }

    #[inline]
    fn inverse(matrix: &Affine3A) -> Affine3A {
        matrix.inverse()
    }

    #[inline]
    fn transform(matrix: &Affine3A, point: &Vec3A) -> Vec3A {
        matrix.transform_point3a(*point)
    }

    #[inline]
    fn quat_product(first: &glam::Quat, then: &glam::Quat) -> glam::Quat {
        *then * *first
    }

    #[inline]
    fn slerp(start: &glam::Quat, end: &glam::Quat, t: f32) -> glam::Quat {
        start.slerp(*end, t)
    }
}
