use core::mem;

use super::Array;
use crate::error::{Error, or_panic};

/// # Appending
impl<T> Array<T> {
    /// Appends `value` and returns its index.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[inline]
    #[doc(alias("append", "push_back"))]
    #[track_caller]
    pub fn push(&mut self, value: T) -> usize {
        or_panic(self.try_push(value))
    }

    /// The fallible twin of [`push`](Self::push).
    ///
    /// # Errors
    /// If the memory cannot be had.
    #[inline]
    #[expect(
        clippy::missing_panics_doc,
        reason = "the assertion holds once the array has grown"
    )]
    pub fn try_push(&mut self, value: T) -> Result<usize, Error> {
        let index = self.items.len();
        if index == self.capacity() {
            // Growing a moved-out copy keeps the address of `self` from escaping, and the assertion
            // removes `Vec::push`'s own growth. A local array can then stay in registers.
            let mut moved = Self {
                items: mem::take(&mut self.items),
                rule: self.rule,
            };
            let grown = moved.grow(1);
            self.items = moved.items;
            grown?;
            assert!(self.items.len() != self.capacity());
        }
        self.items.push(value);
        Ok(index)
    }

    /// Appends a copy of each of `values`, which may be another array.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, values: &[T])
    where
        T: Clone,
    {
        or_panic(self.try_extend_from_slice(values));
    }

    /// The fallible twin of [`extend_from_slice`](Self::extend_from_slice).
    ///
    /// # Errors
    /// If the memory cannot be had.
    #[inline]
    pub fn try_extend_from_slice(&mut self, values: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        self.try_reserve(values.len())?;
        self.items.extend_from_slice(values);
        Ok(())
    }

    /// Moves all elements of `other` to the end of this array, leaving `other` empty.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        or_panic(self.try_append(other));
    }

    /// The fallible twin of [`append`](Self::append).
    ///
    /// # Errors
    /// If the memory cannot be had. Both arrays are then unchanged.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.try_reserve(other.items.len())?;
        self.items.append(&mut other.items);
        Ok(())
    }

    /// The fallible twin of [`extend`](Extend::extend) and, on an empty array, of `collect`.
    ///
    /// # Errors
    /// If the memory cannot be had. The values taken so far are then dropped.
    pub fn try_extend(&mut self, values: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let mut values = values.into_iter();
        self.append_or_restore(|array| {
            array.try_reserve(values.size_hint().0)?;
            values.try_for_each(|value| array.try_push(value).map(drop))
        })
    }
}

impl<T> Extend<T> for Array<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        let values = values.into_iter();
        match values.size_hint() {
            (least, Some(most)) if least == most => {
                self.reserve(least);
                self.items.extend(values);
            }
            _ => or_panic(self.try_extend(values)),
        }
    }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for Array<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, values: I) {
        self.extend(values.into_iter().copied());
    }
}
