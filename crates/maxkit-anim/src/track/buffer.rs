use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// Keys that clones share, with room to append to them.
///
/// An `Arc<Vec<K>>` would do the same, but would cost each sample a second cache miss.
#[derive(Clone)]
pub(super) struct KeyBuffer<K> {
    storage: Arc<[K]>,
    len: usize,
}

impl<K: Copy> KeyBuffer<K> {
    pub(super) fn make_mut(&mut self) -> &mut [K] {
        &mut Arc::make_mut(&mut self.storage)[..self.len]
    }

    pub(super) fn insert(&mut self, index: usize, key: K) {
        let is_shared = Arc::get_mut(&mut self.storage).is_none();
        if is_shared || self.len == self.storage.len() {
            // Undo shares the keys anew at each step, so room would be wasted then.
            let room = if is_shared { 1 } else { self.len / 2 + 1 };
            let spare = std::iter::repeat_n(key, room);
            self.storage = self.iter().copied().chain(spare).collect();
        }
        self.len += 1;
        let keys = self.make_mut();
        keys.copy_within(index..keys.len() - 1, index + 1);
        keys[index] = key;
    }

    pub(super) fn remove(&mut self, index: usize) -> K {
        let key = self[index];
        self.make_mut().copy_within(index + 1.., index);
        self.len -= 1;
        key
    }
}

impl<K> FromIterator<K> for KeyBuffer<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let storage: Arc<[K]> = keys.into_iter().collect();
        let len = storage.len();
        Self { storage, len }
    }
}

impl<K> From<Vec<K>> for KeyBuffer<K> {
    fn from(keys: Vec<K>) -> Self {
        let len = keys.len();
        let storage = keys.into();
        Self { storage, len }
    }
}

impl<K> Deref for KeyBuffer<K> {
    type Target = [K];

    #[inline]
    fn deref(&self) -> &[K] {
        &self.storage[..self.len]
    }
}

impl<K: PartialEq> PartialEq for KeyBuffer<K> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<K: fmt::Debug> fmt::Debug for KeyBuffer<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
