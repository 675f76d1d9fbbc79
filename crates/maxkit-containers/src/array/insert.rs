use core::iter;

use super::Array;
use crate::bounds::check_gap;
use crate::error::{Error, or_panic};

/// # Inserting
impl<T> Array<T> {
    /// Inserts `value` at `index`, moving the later elements up.
    ///
    /// # Panics
    /// If `index` is greater than the length, or the memory cannot be had.
    #[inline]
    #[doc(alias = "insertAt")]
    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        or_panic(self.try_insert(index, value));
    }

    /// The fallible twin of [`insert`](Self::insert).
    ///
    /// # Errors
    /// If `index` is greater than the length, or the memory cannot be had.
    #[inline]
    pub fn try_insert(&mut self, index: usize, value: T) -> Result<(), Error> {
        self.make_room(index, 1)?;
        self.items.insert(index, value);
        Ok(())
    }

    /// Inserts `value` before the first element, moving all the others up.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[track_caller]
    pub fn push_front(&mut self, value: T) {
        or_panic(self.try_push_front(value));
    }

    /// The fallible twin of [`push_front`](Self::push_front).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_push_front(&mut self, value: T) -> Result<(), Error> {
        self.try_insert(0, value)
    }

    /// Inserts a copy of each of `values` at `index`.
    ///
    /// # Panics
    /// If `index` is greater than the length, or the memory cannot be had.
    #[track_caller]
    pub fn insert_slice(&mut self, index: usize, values: &[T])
    where
        T: Clone,
    {
        or_panic(self.try_insert_slice(index, values));
    }

    /// The fallible twin of [`insert_slice`](Self::insert_slice).
    ///
    /// # Errors
    /// If `index` is greater than the length, or the memory cannot be had.
    pub fn try_insert_slice(&mut self, index: usize, values: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        self.insert_exact(index, values.iter().cloned())
    }

    /// Inserts `count` copies of `value` at `index`.
    ///
    /// ```
    /// # use maxkit_containers::array;
    /// let mut row = array!['[', ']'];
    /// row.insert_copies(1, 3, '.');
    /// assert_eq!(row, ['[', '.', '.', '.', ']']);
    /// ```
    ///
    /// # Panics
    /// If `index` is greater than the length, or the memory cannot be had.
    #[track_caller]
    pub fn insert_copies(&mut self, index: usize, count: usize, value: T)
    where
        T: Clone,
    {
        or_panic(self.try_insert_copies(index, count, value));
    }

    /// The fallible twin of [`insert_copies`](Self::insert_copies).
    ///
    /// # Errors
    /// If `index` is greater than the length, or the memory cannot be had.
    pub fn try_insert_copies(&mut self, index: usize, count: usize, value: T) -> Result<(), Error>
    where
        T: Clone,
    {
        self.insert_exact(index, iter::repeat_n(value, count))
    }

    /// Inserts what `values` yields at `index`, gathering it in a temporary buffer first.
    ///
    /// # Panics
    /// If `index` is greater than the length, or the memory cannot be had.
    #[track_caller]
    pub fn insert_iter(&mut self, index: usize, values: impl IntoIterator<Item = T>) {
        or_panic(self.try_insert_iter(index, values));
    }

    /// The fallible twin of [`insert_iter`](Self::insert_iter).
    ///
    /// # Errors
    /// If `index` is greater than the length, or the memory cannot be had.
    pub fn try_insert_iter(
        &mut self,
        index: usize,
        values: impl IntoIterator<Item = T>,
    ) -> Result<(), Error> {
        check_gap(index, self.items.len())?;
        let mut gathered = Self::new();
        gathered.try_extend(values)?;
        self.insert_exact(index, gathered.into_iter())
    }

    /// Checks that `count` elements can go in at `index`, and reserves for them.
    #[inline]
    pub(crate) fn make_room(&mut self, index: usize, count: usize) -> Result<(), Error> {
        check_gap(index, self.items.len())?;
        self.try_reserve(count)
    }

    fn insert_exact(
        &mut self,
        index: usize,
        values: impl ExactSizeIterator<Item = T>,
    ) -> Result<(), Error> {
        self.make_room(index, values.len())?;
        self.items.splice(index..index, values);
        Ok(())
    }
}
