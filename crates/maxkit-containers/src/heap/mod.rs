mod sift;

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::mem;

use crate::array::Array;
use crate::error::{Error, or_panic};

/// A priority queue that gives its least element first.
///
/// It is a binary heap in an [`Array`], with the children of index *k* at 2*k* + 1 and 2*k* + 2.
/// Equal elements come out in no set order, though in the same one on every run; pair each with a
/// serial number to keep them first in, first out. An `Ord` that panics or contradicts itself
/// leaves the order unspecified, but loses no element.
///
/// ```
/// use maxkit_containers::MinHeap;
///
/// let mut jobs: MinHeap<_> = [(2, "shade"), (0, "load")].into_iter().collect();
/// jobs.push((1, "map"));
///
/// assert_eq!(jobs.pop(), Some((0, "load")));
/// assert!(jobs.drain_sorted().eq([(1, "map"), (2, "shade")]));
/// assert_eq!(jobs.peek(), None);
/// ```
#[derive(Clone, Debug)]
pub struct MinHeap<T> {
    items: Array<T>,
}

impl<T> MinHeap<T> {
    /// Makes an empty heap without allocating.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            items: Array::new(),
        }
    }

    /// Makes an empty heap with room for `capacity` elements.
    ///
    /// # Panics
    /// If the memory cannot be had. To get an error, convert from [`Array::try_with_capacity`].
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            items: Array::with_capacity(capacity),
        }
    }

    /// The number of elements.
    #[must_use]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no elements.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The least element, if there is one.
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.items.first()
    }

    /// The elements in heap order: none is less than its parent.
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }

    /// Removes all elements. The capacity stays.
    pub fn clear(&mut self) {
        self.items.clear();
    }
}

impl<T: Ord> MinHeap<T> {
    /// Adds `value`.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        or_panic(self.try_push(value));
    }

    /// The fallible twin of [`push`](Self::push).
    ///
    /// # Errors
    /// If the memory cannot be had.
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Error> {
        let index = self.items.try_push(value)?;
        sift::raise_last(&mut self.items[..=index]);
        Ok(())
    }

    /// Removes and returns the least element, if there is one.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let (last, rest) = self.items.split_last_mut()?;
        if let Some(root) = rest.first_mut() {
            mem::swap(root, last);
            sift::settle_root(rest);
        }
        self.items.pop()
    }

    /// Removes the elements from least to greatest. Dropping the iterator removes the rest.
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, T> {
        DrainSorted { heap: self }
    }
}

impl<T> Default for MinHeap<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Ord> From<Array<T>> for MinHeap<T> {
    /// Orders the elements in place, in linear time. The heap grows as the array would have.
    fn from(mut items: Array<T>) -> Self {
        sift::heapify(&mut items);
        Self { items }
    }
}

impl<T: Ord> From<Vec<T>> for MinHeap<T> {
    /// Orders the elements in place, in linear time.
    fn from(items: Vec<T>) -> Self {
        Array::from(items).into()
    }
}

impl<T> From<MinHeap<T>> for Array<T> {
    /// Takes over the buffer, with the elements in heap order.
    fn from(heap: MinHeap<T>) -> Self {
        heap.items
    }
}

impl<T: Ord> FromIterator<T> for MinHeap<T> {
    /// Takes linear time.
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Array::from_iter(values).into()
    }
}

impl<T: Ord> Extend<T> for MinHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        let values = values.into_iter();
        self.items.reserve(values.size_hint().0);
        values.for_each(|value| self.push(value));
    }
}

/// The iterator of [`MinHeap::drain_sorted`].
#[derive(Debug)]
pub struct DrainSorted<'a, T> {
    heap: &'a mut MinHeap<T>,
}

impl<T: Ord> Iterator for DrainSorted<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.heap.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.heap.len(), Some(self.heap.len()))
    }
}

impl<T: Ord> ExactSizeIterator for DrainSorted<'_, T> {}

impl<T: Ord> FusedIterator for DrainSorted<'_, T> {}

impl<T> Drop for DrainSorted<'_, T> {
    fn drop(&mut self) {
        self.heap.clear();
    }
}
