//! The angles of a Biped through time. A still pose is a motion with one key on each track.

use std::f32::consts::{PI, TAU};

use maxkit_anim::{Key, KeyError, KeyValue, Tcb, Time, Track};
use maxkit_math::{Matrix3, Point3, Quat};

use super::figure::Pair;

pub(super) struct Motion {
    /// The centre of mass, in the Biped's own axes.
    pub(super) position: [Track<f32>; 3],
    pub(super) turn: Track<Quat>,
    pub(super) pelvis: Joint,
    pub(super) spine: Vec<Track<Quat>>,
    pub(super) neck: Vec<Track<Quat>>,
    pub(super) head: Track<Quat>,
    pub(super) tail: Vec<Track<Quat>>,
    pub(super) ponytails: [Vec<Track<Quat>>; 2],
    pub(super) xtras: Vec<Vec<Track<Quat>>>,
    pub(super) legs: Pair<LimbMotion>,
    pub(super) arms: Option<Pair<LimbMotion>>,
    /// The time of every key, in no order.
    pub(super) key_times: Vec<Time>,
}

pub(super) struct LimbMotion {
    /// The inner angle of the knee or the elbow.
    pub(super) hinge: Track<f32>,
    /// The angle of a leg's fourth link.
    pub(super) cannon: Track<f32>,
    pub(super) upper: Track<Quat>,
    pub(super) clavicle: [Track<f32>; 2],
    /// The foot or the hand.
    pub(super) end: Track<Quat>,
    /// The links of each toe or finger.
    pub(super) digits: Vec<Vec<Joint>>,
    pub(super) keys: Vec<(Timing, Option<Plant>)>,
}

/// A key at which a foot stands on the ground.
#[derive(Clone, Copy)]
pub(super) struct Plant {
    /// The point that the foot turns about, in the Biped's own axes.
    pub(super) pivot: Point3,
    /// Whether the pivot of the key before has stayed where it was.
    pub(super) joins_previous: bool,
}

pub(super) enum Joint {
    Hinge(Track<f32>),
    Ball(Track<Quat>),
}

impl Joint {
    /// A hinge turns about Z.
    pub(super) fn at(&self, time: Time) -> Matrix3 {
        match self {
            Self::Hinge(angle) => Matrix3::from_rotation_z(angle.value(time)),
            Self::Ball(turn) => Matrix3::from_quat(turn.value(time)),
        }
    }
}

/// When a key is, and how the curve passes through it.
#[derive(Clone, Copy, Default)]
pub(super) struct Timing {
    pub(super) time: Time,
    pub(super) ease_in: f32,
    pub(super) ease_out: f32,
    pub(super) tension: f32,
    pub(super) bias: f32,
    pub(super) continuity: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Interpolation {
    Tcb,
    Straight,
}

/// Each angle is taken within half a turn of the one before.
pub(super) fn angle_track(
    mut keys: Vec<(Timing, f32)>,
    interpolation: Interpolation,
) -> Result<Track<f32>, KeyError> {
    for at in 1..keys.len() {
        keys[at].1 -= TAU * ((keys[at].1 - keys[at - 1].1) / TAU).round();
    }
    match interpolation {
        Interpolation::Tcb => flat_track(&keys),
        Interpolation::Straight => straight(&keys),
    }
}

/// A track of numbers or points. Unlike a TCB controller's, it leaves an end along the one step.
pub(super) fn flat_track<T: KeyValue>(keys: &[(Timing, T)]) -> Result<Track<T>, KeyError> {
    tcb(keys, |timing, _, from, to| {
        [(to - from) * (1.0 - timing.tension); 2]
    })
}

pub(super) fn rotation_track(
    mut keys: Vec<(Timing, Quat)>,
    interpolation: Interpolation,
) -> Result<Track<Quat>, KeyError> {
    let mut previous = Quat::IDENTITY;
    for (_, rotation) in &mut keys {
        previous = rotation.normalize().make_closest(previous);
        *rotation = previous;
    }
    if interpolation == Interpolation::Straight {
        return straight(&keys);
    }
    // At an end, the missing step is taken to equal the other.
    tcb(&keys, |timing, own, from, to| {
        let step = (from.conjugate() * to).ln();
        let excess = (1.0 - timing.tension) * (1.0 + timing.continuity * timing.bias) - 1.0;
        let shortfall = 1.0 - (1.0 - timing.tension) * (1.0 - timing.continuity * timing.bias);
        [shortfall, excess].map(|share| own * (step * (0.5 * share)).exp())
    })
}

fn straight<T: KeyValue>(keys: &[(Timing, T)]) -> Result<Track<T>, KeyError> {
    Track::linear(keys.iter().map(|&(timing, value)| (timing.time, value)))
}

/// `end_tangents` gets an end key's timing and value, and the two values of its segment.
fn tcb<T: KeyValue>(
    keys: &[(Timing, T)],
    end_tangents: fn(Timing, T, T, T) -> [T; 2],
) -> Result<Track<T>, KeyError> {
    let key = |(at, &(timing, value)): (usize, &(Timing, T))| {
        let mut shape = Tcb::default();
        (shape.tension, shape.continuity, shape.bias) =
            (timing.tension, timing.continuity, timing.bias);
        (shape.ease_in, shape.ease_out) = (timing.ease_in, timing.ease_out);
        if keys.len() > 1 && (at == 0 || at == keys.len() - 1) {
            let from = at.saturating_sub(1);
            shape.tangents = Some(end_tangents(timing, value, keys[from].1, keys[from + 1].1));
        }
        Key::from((timing.time, value, shape))
    };
    Track::tcb(keys.iter().enumerate().map(key))
}

impl LimbMotion {
    /// The key before a time that lies strictly between two keys.
    pub(super) fn segment(&self, time: Time) -> Option<usize> {
        let after = self.keys.partition_point(|key| key.0.time <= time);
        let before = after.checked_sub(1).filter(|_| after < self.keys.len())?;
        (self.keys[before].0.time < time).then_some(before)
    }

    /// Toes go straight from key to key, but start and stop gently.
    pub(super) fn toe_time(&self, time: Time) -> Time {
        let Some(segment) = self.segment(time) else {
            return time;
        };
        let [start, end] = [segment, segment + 1].map(|key| self.keys[key].0.time.seconds());
        let share = (time.seconds() - start) / (end - start);
        let eased = 0.5 - 0.5 * f64::from(libm::cosf(PI * share as f32));
        Time::from_seconds(start + (end - start) * eased)
    }
}
