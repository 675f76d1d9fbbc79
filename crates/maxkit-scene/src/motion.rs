//! A transform of which controllers give some parts.

use maxkit_anim::{Time, Track};
use maxkit_math::{AffineParts, Matrix3, Point3, Quat};

use crate::cache::{Timed, Validity};

/// The parts of a transform that are given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pose {
    pub(crate) position: Option<Point3>,
    pub(crate) rotation: Option<Quat>,
    pub(crate) scale: Option<Point3>,
}

/// A node that only plain keys move. It is kept so that a new time looks nothing up in the graph.
#[derive(Debug)]
pub(crate) struct KeyedMotion {
    pub(crate) position: Option<Track<Point3>>,
    pub(crate) rotation: Option<Track<Quat>>,
    pub(crate) scale: Option<Track<Point3>>,
    pub(crate) rest: AffineParts,
    pub(crate) follows_animation: bool,
}

/// The parts of a transform, with a mirror as a negative scale.
pub(crate) fn signed_parts(transform: &Matrix3) -> AffineParts {
    let parts = transform.decompose();
    AffineParts {
        scale: parts.scale * parts.sign,
        sign: 1.0,
        ..parts
    }
}

/// The transform of [signed parts](signed_parts).
#[inline]
pub(crate) fn compose(parts: &AffineParts) -> Matrix3 {
    if parts.stretch_rotation != Quat::IDENTITY {
        return parts.to_matrix();
    }
    let [x, y, z, _] = Matrix3::from_quat(parts.rotation).rows();
    let scale = parts.scale;
    Matrix3::from_rows([x * scale.x, y * scale.y, z * scale.z, parts.translation])
}

impl Pose {
    /// `rest` with the given parts in place of its own. `parts` gives its [`signed_parts`].
    #[inline]
    pub(crate) fn applied(self, rest: &Matrix3, parts: impl FnOnce() -> AffineParts) -> Matrix3 {
        let position = self.position.unwrap_or(rest.translation());
        if self.rotation.is_none() && self.scale.is_none() {
            return rest.with_translation(position);
        }
        let mut parts = parts();
        parts.translation = position;
        parts.scale = self.scale.unwrap_or(parts.scale);
        parts.rotation = self.rotation.unwrap_or(parts.rotation);
        compose(&parts)
    }
}

impl KeyedMotion {
    #[inline(always)]
    pub(crate) fn at(&self, time: Time, rest: &Matrix3) -> Timed<Matrix3> {
        let mut validity = Validity::ALWAYS;
        validity.follows_animation = self.follows_animation;
        let pose = Pose {
            position: sample(&self.position, time, &mut validity),
            rotation: sample(&self.rotation, time, &mut validity),
            scale: sample(&self.scale, time, &mut validity),
        };
        validity.of(pose.applied(rest, || self.rest))
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, time: Time) {
        for track in [&self.position, &self.scale].into_iter().flatten() {
            track.prefetch(time);
        }
        if let Some(track) = &self.rotation {
            track.prefetch(time);
        }
    }
}

impl Timed<Matrix3> {
    /// This local transform in the world.
    #[inline]
    pub(crate) fn under(mut self, parent: &Self) -> Self {
        self.validity &= parent.validity;
        self.validity.of(self.value * parent.value)
    }
}

#[inline]
fn sample<T: maxkit_anim::KeyValue>(
    track: &Option<Track<T>>,
    time: Time,
    validity: &mut Validity,
) -> Option<T> {
    let (value, interval) = track.as_ref()?.sample(time);
    validity.interval &= interval;
    Some(value)
}
