//! A table whose copy is made a page at a time, by whichever side first uses the page.
//!
//! Objects fill caches through shared references, so even reading one must not reach both sides.
//! No item is therefore ever lent out while two tables hold it. The original table always ends up
//! with the original items, and a copy with their clones, just as if it had been made at once.

use std::ops::{Index, IndexMut};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

const PAGE_LEN: usize = 128;

type Items<T> = Box<[T; PAGE_LEN]>;

#[derive(Default)]
pub(crate) struct Pages<T>(Vec<Page<T>>);

/// Exactly one of the two fields is set.
struct Page<T> {
    own: OnceLock<Items<T>>,
    share: Mutex<Option<Share<T>>>,
}

/// A claim on items that no table has used since a copy was made.
struct Share<T> {
    items: Arc<Mutex<Items<T>>>,
    is_original: bool,
}

impl<T: Clone + Default> Pages<T> {
    /// Makes room for that many items in all. New ones have the default value.
    #[inline]
    pub(crate) fn cover(&mut self, len: usize) {
        while self.0.len() * PAGE_LEN < len {
            self.grow();
        }
    }

    /// A copy of the table, in a time that follows the number of pages.
    pub(crate) fn lazy_copy(&mut self) -> Self {
        Self(self.0.iter_mut().map(Page::lazy_copy).collect())
    }

    #[cold]
    fn grow(&mut self) {
        self.0.push(Page {
            own: OnceLock::from(blank()),
            share: Mutex::new(None),
        });
    }
}

impl<T: Clone + Default> Page<T> {
    fn lazy_copy(&mut self) -> Self {
        let mut share = lock(&self.share);
        if let Some(items) = self.own.take() {
            *share = Some(Share {
                items: Arc::new(Mutex::new(items)),
                is_original: true,
            });
        }
        let copy = share.as_ref().map(|share| Share {
            items: share.items.clone(),
            is_original: false,
        });
        Self {
            own: OnceLock::new(),
            share: Mutex::new(copy),
        }
    }

    #[inline(always)]
    fn items(&self) -> &Items<T> {
        self.own.get_or_init(|| self.claim())
    }

    #[cold]
    fn claim(&self) -> Items<T> {
        let mut share = lock(&self.share);
        // The share is given up last, so that a `clone` that panics loses nothing.
        let items = share.as_ref().map_or_else(blank, Share::claim);
        *share = None;
        items
    }
}

impl<T: Clone + Default> Share<T> {
    fn claim(&self) -> Items<T> {
        let mut items = lock(&self.items);
        let left_behind = match Arc::strong_count(&self.items) {
            1 => blank(),
            _ if self.is_original => items.clone(),
            _ => return items.clone(),
        };
        std::mem::replace(&mut items, left_behind)
    }
}

fn blank<T: Default>() -> Items<T> {
    Box::new(std::array::from_fn(|_| T::default()))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Clone + Default> Index<usize> for Pages<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        &self.0[index / PAGE_LEN].items()[index % PAGE_LEN]
    }
}

impl<T: Clone + Default> IndexMut<usize> for Pages<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let page = &mut self.0[index / PAGE_LEN];
        if page.own.get_mut().is_none() {
            page.items();
        }
        &mut page.own.get_mut().expect("the page was just claimed")[index % PAGE_LEN]
    }
}
