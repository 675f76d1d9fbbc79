use super::definition::Track;
use super::keys::{SharedKeys, with_keys};
use crate::curve::Curve;
use crate::key::Key;
use crate::value::KeyValue;

/// # Converting
impl<T: KeyValue> Track<T> {
    /// The same curve as a cubic spline with the same key times, which glTF can hold.
    ///
    /// There is none if the value jumps, if a Bezier handle has an unusual length, if a TCB key
    /// eases, or if a rotation follows arcs.
    pub fn to_cubic_spline(&self) -> Option<Self> {
        if let SharedKeys::CubicSpline(_) = self.keys {
            return Some(self.clone());
        }
        let keys = with_keys!(&self.keys, |keys: C| C::cubic_keys(keys))?;
        self.with_keys(SharedKeys::CubicSpline(keys.into())).ok()
    }

    /// A step or linear track without the keys that add nothing: at no key's time does a
    /// component change by more than `tolerance`. The first and last key stay, and so do all keys
    /// of a track of any other kind.
    ///
    /// ```
    /// use maxkit_anim::{Time, Track};
    ///
    /// let frames = (0..=100).map(|frame| (Time::from_ticks(160 * frame), frame.min(40) as f32));
    /// assert_eq!(Track::linear(frames)?.simplified(1e-4).key_count(), 3);
    /// # Ok::<(), maxkit_anim::KeyError>(())
    /// ```
    #[must_use]
    pub fn simplified(&self, tolerance: f32) -> Self {
        let is_near = |a: T, b: T| (a.nearest_to(b) - b).all(|gap| gap.abs() <= tolerance);
        let keys = match &self.keys {
            SharedKeys::Step(keys) => {
                let fits = |from: &Key<T>, _: &Key<T>, key: &Key<T>| is_near(from.value, key.value);
                SharedKeys::Step(needed(keys, fits).into())
            }
            SharedKeys::Linear(keys) => {
                let fits = |from: &Key<T>, to: &Key<T>, key: &Key<T>| {
                    let share = (from.seconds_to(key) / from.seconds_to(to)) as f32;
                    is_near(from.value.blend(to.value, share), key.value.settled())
                };
                SharedKeys::Linear(needed(keys, fits).into())
            }
            _ => return self.clone(),
        };
        self.with_keys(keys).unwrap_or_else(|_| self.clone())
    }
}

/// From each kept key, reaches as far as every key that is skipped `fits` between the two.
/// The reach doubles and then halves, so a long straight run costs n log n and not n².
fn needed<T: Copy>(
    keys: &[Key<T>],
    fits: impl Fn(&Key<T>, &Key<T>, &Key<T>) -> bool,
) -> Vec<Key<T>> {
    let mut kept = vec![keys[0]];
    let mut from = 0;
    while from + 1 < keys.len() {
        let reaches = |to: usize| {
            let fits = |key| fits(&keys[from], &keys[to], key);
            to < keys.len() && keys[from + 1..to].iter().all(fits)
        };
        let (mut to, mut stride) = (from + 1, 1);
        while reaches(to + stride) {
            (to, stride) = (to + stride, stride * 2);
        }
        while stride > 1 {
            stride /= 2;
            if reaches(to + stride) {
                to += stride;
            }
        }
        kept.push(keys[to]);
        from = to;
    }
    kept
}
