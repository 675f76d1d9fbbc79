//! The positions of a million vertices, each on four of 64 bones, into a buffer that is reused.

use std::hint::black_box;

use glam::{Affine3A, Vec3, Vec3A};
use maxkit_geometry::skinning::{Influence, SkinWeights, skin_points};
use maxkit_math::{Matrix3, Point3};

use super::sized;
use crate::{Row, Suite, Target, job_in_place, rng};

const BONES: u16 = 64;

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new("skin 1,000,000 vertices with 4 weights", "a glam loop");
    suite.compare(row.target(Target::TimesAsFast(1.5)), |race| {
        let (mut rng, count) = (rng(), sized(1_000_000));
        let mut point = || Point3::new(rng.f32(), rng.f32(), rng.f32());
        let points: Vec<_> = (0..count).map(|_| point()).collect();
        let bone = |_| Matrix3::from_axis_angle(point(), 1.0).translate(point());
        let pose: Vec<_> = (0..BONES).map(bone).collect();
        let bones: Vec<[u16; 4]> = (0..count)
            .map(|_| [(); 4].map(|()| rng.u16(..BONES)))
            .collect();
        let shares: Vec<[f32; 4]> = (0..count)
            .map(|_| [(); 4].map(|()| rng.f32() / 2.0))
            .collect();

        let pairs = bones.as_flattened().iter().zip(shares.as_flattened());
        let influences = pairs.map(|(&bone, &share)| Influence::new(bone, share));
        let weights = SkinWeights::uniform(4, influences).unwrap();
        let glam_points: Vec<_> = points.iter().copied().map(Vec3::from).collect();
        let glam_pose: Vec<_> = pose.iter().copied().map(Affine3A::from).collect();
        race.run(
            job_in_place(vec![Point3::ZERO; count], |out| {
                skin_points(black_box(&points), &weights, &pose, Matrix3::IDENTITY, out).unwrap();
            }),
            job_in_place(vec![Vec3::ZERO; count], |out| {
                let vertices = black_box(&glam_points).iter().zip(&bones).zip(&shares);
                for (out, ((&point, bones), shares)) in out.iter_mut().zip(vertices) {
                    let moved = |slot: usize| {
                        let bone = &glam_pose[usize::from(bones[slot])];
                        bone.transform_point3a(Vec3A::from(point)) * shares[slot]
                    };
                    *out = (moved(0) + moved(1) + moved(2) + moved(3)).into();
                }
            }),
            |ours, peer| {
                ours.iter()
                    .zip(peer)
                    .all(|(a, &b)| a.abs_diff_eq(b.into(), 1e-4))
            },
        )
    });
    suite.scale("skin vertices with 4 weights", 1_000_000, |size, gauge| {
        let mut rng = rng();
        let influences = (0..4 * size).map(|_| Influence::new(rng.u16(..BONES), 0.25));
        let weights = SkinWeights::uniform(4, influences).unwrap();
        let (points, pose) = (vec![Point3::ONE; size], [Matrix3::IDENTITY; BONES as usize]);
        gauge.run(job_in_place(vec![Point3::ZERO; size], |out| {
            skin_points(black_box(&points), &weights, &pose, Matrix3::IDENTITY, out).unwrap();
        }))
    });
}
