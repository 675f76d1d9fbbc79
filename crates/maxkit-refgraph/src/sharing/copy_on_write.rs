//! A value that is copied when it is written to while it is shared.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// Unlike `Arc::make_mut`, writing costs no atomic operation once the value is unshared.
pub(crate) enum CopyOnWrite<T> {
    Own(T),
    Shared(Arc<T>),
}

impl<T: Clone + Default> CopyOnWrite<T> {
    /// A second holder of the same value.
    pub(crate) fn share(&mut self) -> Self {
        let shared = match self {
            Self::Own(value) => Arc::new(std::mem::take(value)),
            Self::Shared(shared) => shared.clone(),
        };
        *self = Self::Shared(shared.clone());
        Self::Shared(shared)
    }

    #[cold]
    #[inline(never)]
    fn unshare(&mut self) -> &mut T {
        if let Self::Shared(shared) = std::mem::take(self) {
            *self = Self::Own(Arc::unwrap_or_clone(shared));
        }
        self
    }
}

impl<T: Default> Default for CopyOnWrite<T> {
    fn default() -> Self {
        Self::Own(T::default())
    }
}

impl<T> Deref for CopyOnWrite<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::Own(value) => value,
            Self::Shared(shared) => shared,
        }
    }
}

impl<T: Clone + Default> DerefMut for CopyOnWrite<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        match self {
            Self::Own(value) => value,
            Self::Shared(_) => self.unshare(),
        }
    }
}
