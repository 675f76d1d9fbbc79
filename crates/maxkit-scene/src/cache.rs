use std::fmt;
use std::sync::OnceLock;

/// A derived value inside an object. It is no part of the object's data: clones start without it.
pub(crate) struct Cache<T>(OnceLock<T>);

impl<T> Cache<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.get()
    }

    pub(crate) fn fill(&self, value: T) -> &T {
        self.0.get_or_init(|| value)
    }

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
