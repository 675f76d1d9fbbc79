//! Operations on slices of matrices, beside loops over glam's padded types.

use std::hint::black_box;

use glam::{Affine3A, Vec3A};
use maxkit_math::{Matrix3, Point3};

use super::input::{matrix, point};
use super::single::Twin;
use crate::harness::{Row, Suite, Target, job_in_place, rng};

const COUNT: usize = 1_000;

pub(super) fn rows(suite: &mut Suite) {
    let row = |work| {
        Row::new(format!("{work}, 1,000 matrices"), "glam loop").target(Target::TimesAsFast(1.5))
    };
    let mut rng = rng();
    let [firsts, thens] = [(); 2].map(|()| Vec::from_iter((0..COUNT).map(|_| matrix(&mut rng))));
    let points = Vec::from_iter((0..COUNT).map(|_| point(&mut rng)));
    let [glam_firsts, glam_thens] = [&firsts, &thens].map(|ours| twins::<_, Affine3A>(ours));
    let glam_points = twins::<_, Vec3A>(&points);

    suite.compare(row("multiply_each"), |race| {
        let ours = job_in_place(vec![Matrix3::IDENTITY; COUNT], |out| {
            Matrix3::multiply_each(black_box(&firsts), &thens, out);
        });
        let peer = job_in_place(vec![Affine3A::IDENTITY; COUNT], |out| {
            for ((first, then), out) in black_box(&glam_firsts).iter().zip(&glam_thens).zip(out) {
                *out = *then * *first;
            }
        });
        race.run(ours, peer, |ours, peer| agree(ours.iter().copied(), peer))
    });
    suite.compare(row("invert_each"), |race| {
        let ours = job_in_place(vec![None; COUNT], |out| {
            Matrix3::invert_each(black_box(&firsts), out);
        });
        let peer = job_in_place(vec![Affine3A::IDENTITY; COUNT], |out| {
            for (matrix, out) in black_box(&glam_firsts).iter().zip(out) {
                *out = matrix.inverse();
            }
        });
        race.run(ours, peer, |ours, peer| {
            agree(ours.iter().flatten().copied(), peer)
        })
    });
    suite.compare(row("transform_each"), |race| {
        let ours = job_in_place(vec![Point3::ZERO; COUNT], |out| {
            Matrix3::transform_each(black_box(&firsts), &points, out);
        });
        let peer = job_in_place(vec![Vec3A::ZERO; COUNT], |out| {
            for ((matrix, point), out) in black_box(&glam_firsts).iter().zip(&glam_points).zip(out)
            {
                *out = matrix.transform_point3a(*point);
            }
        });
        race.run(ours, peer, |ours, peer| agree(ours.iter().copied(), peer))
    });
}

fn twins<T: Copy, P: Twin<T>>(ours: &[T]) -> Vec<P> {
    ours.iter().map(|&ours| P::of(ours)).collect()
}

fn agree<T, P: Twin<T>>(ours: impl Iterator<Item = T>, peer: &[P]) -> bool {
    let near = ours.zip(peer).map(|(ours, peer)| peer.is_near(ours));
    near.filter(|&is_near| is_near).count() == COUNT
}
