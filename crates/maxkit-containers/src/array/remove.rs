use alloc::vec::Drain;
use core::ops::RangeBounds;

use super::Array;
use crate::bounds::{check_element, check_range};
use crate::error::{Error, or_panic};

/// # Removing
///
/// None of these methods changes the capacity.
impl<T> Array<T> {
    /// Removes and returns the element at `index`, moving the later elements down.
    ///
    /// # Panics
    /// If `index` is out of bounds.
    #[inline]
    #[doc(alias("removeAt", "erase"))]
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        or_panic(self.try_remove(index))
    }

    /// The checked twin of [`remove`](Self::remove).
    ///
    /// # Errors
    /// If `index` is out of bounds.
    #[inline]
    pub fn try_remove(&mut self, index: usize) -> Result<T, Error> {
        check_element(index, self.items.len())?;
        Ok(self.items.remove(index))
    }

    /// Removes and returns the element at `index`, putting the last element in its place.
    ///
    /// # Panics
    /// If `index` is out of bounds.
    #[inline]
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        or_panic(self.try_swap_remove(index))
    }

    /// The checked twin of [`swap_remove`](Self::swap_remove).
    ///
    /// # Errors
    /// If `index` is out of bounds.
    #[inline]
    pub fn try_swap_remove(&mut self, index: usize) -> Result<T, Error> {
        check_element(index, self.items.len())?;
        Ok(self.items.swap_remove(index))
    }

    /// Removes and returns the last element, if there is one.
    #[inline]
    #[doc(alias("removeLast", "pop_back"))]
    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    /// Removes and returns the first element, if there is one, moving all the others down.
    #[doc(alias = "removeFirst")]
    pub fn pop_front(&mut self) -> Option<T> {
        self.try_remove(0).ok()
    }

    /// Removes the elements in `range`. The iterator yields them; dropping it removes them too.
    ///
    /// ```
    /// # use maxkit_containers::array;
    /// let mut ids = array![0, 1, 2, 3, 4];
    /// ids.drain(1..=3);
    /// assert_eq!(ids, [0, 4]);
    /// ```
    ///
    /// # Panics
    /// If `range` ends outside the array or starts after its end.
    #[doc(alias("removeSubArray", "erase", "remove_range"))]
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> Drain<'_, T> {
        or_panic(self.try_drain(range))
    }

    /// The checked twin of [`drain`](Self::drain).
    ///
    /// # Errors
    /// If `range` ends outside the array or starts after its end.
    pub fn try_drain(&mut self, range: impl RangeBounds<usize>) -> Result<Drain<'_, T>, Error> {
        Ok(self.items.drain(check_range(range, self.items.len())?))
    }

    /// Removes the first element equal to `needle`, and says whether there was one.
    #[doc(alias("remove", "erase"))]
    pub fn remove_value<Q: ?Sized>(&mut self, needle: &Q) -> bool
    where
        T: PartialEq<Q>,
    {
        self.remove_value_from(0, needle)
    }

    /// As [`remove_value`](Self::remove_value), but looks only at `start` and after.
    pub fn remove_value_from<Q: ?Sized>(&mut self, start: usize, needle: &Q) -> bool
    where
        T: PartialEq<Q>,
    {
        self.find_from(start, needle)
            .map(|index| self.items.remove(index))
            .is_some()
    }

    /// Removes the elements for which `keep` is false. The others stay in order.
    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.items.retain(keep);
    }

    /// Removes all but the first `len` elements. A shorter array stays as it is.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    /// Removes all elements.
    #[inline]
    #[doc(alias = "removeAll")]
    pub fn clear(&mut self) {
        self.items.clear();
    }
}
