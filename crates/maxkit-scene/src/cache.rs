//! Results that objects keep, and how long they hold.

use std::fmt;
use std::ops::BitAndAssign;
use std::sync::OnceLock;

use maxkit_anim::{Interval, Time};

/// A derived value inside an object. It is no part of the object's data: clones start without it.
pub(crate) struct Cache<T>(OnceLock<T>);

/// What a result depends on, besides the objects whose notices reach it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Validity {
    pub(crate) interval: Interval,
    /// Whether it may differ while another animation plays.
    pub(crate) follows_animation: bool,
}

/// A result with its validity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timed<T> {
    pub(crate) value: T,
    pub(crate) validity: Validity,
}

impl Validity {
    pub(crate) const ALWAYS: Self = Self::during(Interval::FOREVER);

    pub(crate) const fn during(interval: Interval) -> Self {
        Self {
            interval,
            follows_animation: false,
        }
    }

    /// A failure tells nothing of other times or animations.
    pub(crate) fn of_failure(time: Time) -> Self {
        Self {
            interval: Interval::instant(time),
            follows_animation: true,
        }
    }

    /// Takes an input's value, and so comes to hold no longer than that does.
    #[inline]
    pub(crate) fn using<T>(&mut self, input: Timed<T>) -> T {
        *self &= input.validity;
        input.value
    }

    #[inline]
    pub(crate) fn of<T>(self, value: T) -> Timed<T> {
        Timed {
            value,
            validity: self,
        }
    }
}

impl BitAndAssign for Validity {
    #[inline]
    fn bitand_assign(&mut self, other: Self) {
        self.interval &= other.interval;
        self.follows_animation |= other.follows_animation;
    }
}

impl<T> Cache<T> {
    #[inline]
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline]
    pub(crate) fn fill(&self, value: T) -> &T {
        self.0.get_or_init(|| value)
    }

    /// What the cache holds afterwards, and `value` again if it was already full.
    #[inline]
    pub(crate) fn offer(&self, value: T) -> (&T, Option<T>) {
        let mut value = Some(value);
        let kept = self
            .0
            .get_or_init(|| value.take().expect("this runs at most once"));
        (kept, value)
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut()
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.0.take();
    }
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Clone for Cache<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl<T> PartialEq for Cache<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> fmt::Debug for Cache<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
