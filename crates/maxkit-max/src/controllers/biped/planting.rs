//! A foot between two planted keys, which keeps to the ground while the leg bends to suit.
//!
//! Each key holds the solved angles, so nothing is needed at a key, or beside a free one.

use std::f32::consts::PI;

use maxkit_anim::Time;
use maxkit_math::{Matrix3, Point3};

use super::figure::Leg;
use super::motion::{Interpolation, LimbMotion, flat_track, rotation_track};

/// The world matrices of a leg's links.
#[derive(Clone, Copy)]
pub(super) struct PosedLeg {
    pub(super) thigh: Matrix3,
    pub(super) calf: Matrix3,
    pub(super) cannon: Option<Matrix3>,
    pub(super) foot: Matrix3,
}

/// The foot's world matrix, if it is planted at this time. `foot_at` gives it at the time of a key.
pub(super) fn planted_foot(
    motion: &LimbMotion,
    time: Time,
    to_world: Matrix3,
    foot_at: &dyn Fn(Time) -> Matrix3,
) -> Option<Matrix3> {
    let (keys, segment) = (&motion.keys, motion.segment(time)?);
    let (from, to) = keys[segment].1.zip(keys[segment + 1].1)?;
    // A segment's curve depends on one more key at each end.
    let near = &keys[segment.saturating_sub(1)..keys.len().min(segment + 3)];
    let feet = Vec::from_iter(
        near.iter()
            .map(|&(timing, plant)| (timing, plant, foot_at(timing.time))),
    );
    let turns = feet
        .iter()
        .map(|(timing, _, foot)| (*timing, foot.to_quat()));
    let turn = Matrix3::from_quat(
        rotation_track(turns.collect(), Interpolation::Tcb)
            .ok()?
            .value(time),
    );

    let mut pivot = from.pivot * to_world;
    let in_foot = pivot * feet[segment.min(1)].2.inverse()?;
    if !to.joins_previous && to.pivot != from.pivot {
        let planted = feet.iter().filter(|(_, plant, _)| plant.is_some());
        let places = Vec::from_iter(planted.map(|&(timing, _, foot)| (timing, in_foot * foot)));
        pivot = flat_track(&places).ok()?.value(time);
    }
    Some(turn.with_translation(pivot - in_foot * turn))
}

/// Bends a leg so that it ends as near to `foot` as it can, with its knee in the plane that it had.
pub(super) fn reach(free: &PosedLeg, leg: &Leg, foot: Matrix3) -> Option<PosedLeg> {
    if free.cannon.is_some() {
        return None;
    }
    let (hip, [_, _, knee_axis, _]) = (free.thigh.translation(), free.thigh.rows());
    let line = (foot.translation() - hip).try_normalize()?;
    let z = (knee_axis - line * knee_axis.dot(line)).try_normalize()?;
    let distance = foot.translation().distance(hip);
    let at_hip = inner_angle(leg.thigh, distance, leg.calf);
    let thigh = Matrix3::from_rows([line, z.cross(line), z, hip]).pre_rotate_z(at_hip);
    let knee = thigh.pre_translate(Point3::X * leg.thigh);
    let calf = knee.pre_rotate_z(inner_angle(leg.thigh, leg.calf, distance) - PI);
    let foot = foot.with_translation(Point3::X * leg.calf * calf);
    foot.is_finite().then_some(PosedLeg {
        thigh,
        calf,
        cannon: None,
        foot,
    })
}

/// The angle between two sides of a triangle, by the law of cosines.
fn inner_angle(side: f32, other: f32, opposite: f32) -> f32 {
    let [side, other, opposite] = [side, other, opposite].map(f64::from);
    let cosine = (side * side + other * other - opposite * opposite) / (2.0 * side * other);
    libm::acos(cosine.clamp(-1.0, 1.0)) as f32
}
