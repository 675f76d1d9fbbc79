//! A Biped's motion as ordinary keys for each bone, in the space of its parent.

use maxkit_anim::{FrameRate, Time, Track};
use maxkit_math::{Matrix3, Point3, Quat};

use super::figure::{Bone, Figure};
use super::motion::Motion;
use super::pose::{Pose, pose};
use crate::storage::{Budget, Damage};

/// What one bone at one frame takes, until its keys are thinned.
const SAMPLE_BYTES: u64 = 48;
/// Keys are left out within this error: in a quaternion's numbers, and as a share of the figure.
const ROTATION_TOLERANCE: f32 = 4e-5;
const POSITION_TOLERANCE: f32 = 2e-5;

pub(in crate::controllers) struct BoneMotion {
    pub(in crate::controllers) position: Track<Point3>,
    pub(in crate::controllers) rotation: Track<Quat>,
    /// Some nubs are mirrored.
    pub(in crate::controllers) scale: Point3,
}

/// The space that a bone's keys are in.
#[derive(Clone, Copy)]
pub(super) enum Parent {
    Bone(Bone),
    /// A node that is no part of the Biped, or none. The matrix leads from the Biped's world there.
    Outside(Matrix3),
}

/// `None` for a bone that the figure does not have, or whose parent it does not have.
pub(super) fn sample(
    figure: &Figure,
    motion: &Motion,
    bones: &[(Bone, Parent)],
    rate: FrameRate,
    budget: &Budget,
) -> Result<Vec<Option<BoneMotion>>, Damage> {
    let first = pose(figure, motion, Time::ZERO);
    let times = sample_times(motion, rate, first.len().max(bones.len()), budget)?;
    let mut samples = Vec::from_iter(
        bones
            .iter()
            .map(|&bone| Some(Samples::new(local(&first, bone)?))),
    );
    for time in times {
        let pose = pose(figure, motion, time);
        for (&bone, samples) in bones.iter().zip(&mut samples) {
            if let Some((samples, local)) = samples.as_mut().zip(local(&pose, bone)) {
                samples.push(time, local);
            }
        }
    }
    let thinned =
        |samples: Option<Samples>| samples.map(|it| it.thinned(figure.size())).transpose();
    samples.into_iter().map(thinned).collect()
}

fn local(pose: &Pose, (bone, parent): (Bone, Parent)) -> Option<Matrix3> {
    let into_parent = match parent {
        Parent::Bone(parent) => pose.get(&parent)?.inverse()?,
        Parent::Outside(matrix) => matrix,
    };
    Some(*pose.get(&bone)? * into_parent)
}

/// Each frame from the first key to the last, and each key that lies between frames.
fn sample_times(
    motion: &Motion,
    rate: FrameRate,
    bones: usize,
    budget: &Budget,
) -> Result<Vec<Time>, Damage> {
    let keys = || motion.key_times.iter().copied();
    let Some((first, last)) = keys().min().zip(keys().max()) else {
        return Ok(vec![Time::ZERO]);
    };
    let frames = first.frame(rate).ceil() as i64..=last.frame(rate).floor() as i64;
    let count = frames.end().abs_diff(*frames.start()) + motion.key_times.len() as u64;
    let bytes = count.saturating_mul(bones as u64 * SAMPLE_BYTES);
    if bytes > budget.remaining() / 2 {
        return Err(Damage::new(format!(
            "{count} frames of {bones} bones pass the expansion limit"
        )));
    }
    budget.owe(bytes as usize);
    let on_tick = |frame| Time::from_ticks(Time::from_frame(frame as f64, rate).ticks());
    let mut times = Vec::from_iter(frames.map(on_tick).chain(keys()));
    times.sort_unstable();
    times.dedup();
    Ok(times)
}

struct Samples {
    scale: Point3,
    positions: Vec<(Time, Point3)>,
    rotations: Vec<(Time, Quat)>,
}

impl Samples {
    fn new(first: Matrix3) -> Self {
        let is_unit = |length: f32| (length - 1.0).abs() < 1e-3;
        let lengths = [0, 1, 2].map(|axis| first.rows()[axis].length());
        let mut scale =
            Point3::from(lengths.map(|length| if is_unit(length) { 1.0 } else { length }));
        if first.parity() {
            scale.z = -scale.z;
        }
        Self {
            scale,
            positions: Vec::new(),
            rotations: Vec::new(),
        }
    }

    fn push(&mut self, time: Time, local: Matrix3) {
        let unscaled = local.pre_scale(Point3::ONE / self.scale);
        let previous = self.rotations.last().map_or(Quat::IDENTITY, |key| key.1);
        self.rotations
            .push((time, unscaled.to_quat().make_closest(previous)));
        self.positions.push((time, local.translation()));
    }

    fn thinned(self, size: f32) -> Result<BoneMotion, Damage> {
        let tolerance = size * POSITION_TOLERANCE;
        let [(_, position), ..] = self.positions[..] else {
            return Err(Damage::new("a bone's matrix overflows"));
        };
        let rotation = self.rotations[0].1;
        let stays = self
            .positions
            .iter()
            .all(|key| key.1.abs_diff_eq(position, tolerance));
        let holds = self
            .rotations
            .iter()
            .all(|key| key.1.abs_diff_eq(rotation, ROTATION_TOLERANCE));
        let positions = if stays {
            Track::constant(position)
        } else {
            Track::linear(self.positions)
        };
        let rotations = if holds {
            Track::constant(rotation)
        } else {
            Track::linear(self.rotations)
        };
        Ok(BoneMotion {
            position: positions.map_err(Damage::new)?.simplified(tolerance),
            rotation: rotations
                .map_err(Damage::new)?
                .simplified(ROTATION_TOLERANCE),
            scale: self.scale,
        })
    }
}
