use core::ops::RangeBounds;

use super::Array;
use crate::bounds::check_range;
use crate::error::{Error, or_panic};

/// # Searching and replacing
///
/// The needle may be of any type that `T` compares with, such as `str` for `String`.
impl<T> Array<T> {
    /// Whether any element equals `needle`.
    #[must_use]
    pub fn contains<Q: ?Sized>(&self, needle: &Q) -> bool
    where
        T: PartialEq<Q>,
    {
        self.find(needle).is_some()
    }

    /// The index of the first element equal to `needle`.
    #[must_use]
    pub fn find<Q: ?Sized>(&self, needle: &Q) -> Option<usize>
    where
        T: PartialEq<Q>,
    {
        self.find_from(0, needle)
    }

    /// The index of the first element equal to `needle` at `start` or after. A `start` past the
    /// end finds nothing.
    #[must_use]
    #[doc(alias = "findFrom")]
    pub fn find_from<Q: ?Sized>(&self, start: usize, needle: &Q) -> Option<usize>
    where
        T: PartialEq<Q>,
    {
        let offset = self
            .items
            .get(start..)?
            .iter()
            .position(|item| item == needle)?;
        Some(start + offset)
    }

    /// Sets every element equal to `needle` to `value`, and returns how many there were.
    pub fn replace<Q: ?Sized>(&mut self, needle: &Q, value: T) -> usize
    where
        T: Clone + PartialEq<Q>,
    {
        replace_all(&mut self.items, needle, &value)
    }

    /// As [`replace`](Self::replace), but only within `range`.
    ///
    /// ```
    /// # use maxkit_containers::array;
    /// let mut materials = array![1, 2, 1, 1];
    /// assert_eq!(materials.replace_in(1.., &1, 9), 2);
    /// assert_eq!(materials, [1, 2, 9, 9]);
    /// ```
    ///
    /// # Panics
    /// If `range` ends outside the array or starts after its end.
    #[track_caller]
    pub fn replace_in<Q: ?Sized>(
        &mut self,
        range: impl RangeBounds<usize>,
        needle: &Q,
        value: T,
    ) -> usize
    where
        T: Clone + PartialEq<Q>,
    {
        or_panic(self.try_replace_in(range, needle, value))
    }

    /// The checked twin of [`replace_in`](Self::replace_in).
    ///
    /// # Errors
    /// If `range` ends outside the array or starts after its end.
    pub fn try_replace_in<Q: ?Sized>(
        &mut self,
        range: impl RangeBounds<usize>,
        needle: &Q,
        value: T,
    ) -> Result<usize, Error>
    where
        T: Clone + PartialEq<Q>,
    {
        let range = check_range(range, self.items.len())?;
        Ok(replace_all(&mut self.items[range], needle, &value))
    }
}

fn replace_all<T: Clone + PartialEq<Q>, Q: ?Sized>(
    items: &mut [T],
    needle: &Q,
    value: &T,
) -> usize {
    let mut replaced = 0;
    for item in items.iter_mut().filter(|item| **item == *needle) {
        item.clone_from(value);
        replaced += 1;
    }
    replaced
}
