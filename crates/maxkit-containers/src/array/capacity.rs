use super::Array;
use crate::error::{Error, or_panic};
use crate::growth::Growth;

/// # Length and capacity
impl<T> Array<T> {
    /// The number of elements that fit without reallocating: `usize::MAX` for a zero-sized `T`.
    #[must_use]
    #[doc(alias = "lengthReserved")]
    pub const fn capacity(&self) -> usize {
        self.items.capacity()
    }

    /// Makes room for at least `additional` more elements, growing by the [`Growth`] policy.
    ///
    /// The SDK's `reserve` is [`set_length_reserved`](Self::set_length_reserved), not this.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        or_panic(self.try_reserve(additional));
    }

    /// The fallible twin of [`reserve`](Self::reserve).
    ///
    /// # Errors
    /// If the memory cannot be had.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        if additional > self.capacity() - self.items.len() {
            self.grow(additional)
        } else {
            Ok(())
        }
    }

    /// Makes room for `additional` more elements, and no more than that if it has to grow.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        or_panic(self.try_reserve_exact(additional));
    }

    /// The fallible twin of [`reserve_exact`](Self::reserve_exact).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.raise_capacity(self.len_with(additional)?)
    }

    /// Sets the capacity exactly, **dropping the elements that do not fit**. 0 frees the buffer.
    ///
    /// ```
    /// # use maxkit_containers::array;
    /// let mut ids = array![1, 2, 3];
    /// ids.set_length_reserved(2);
    /// assert_eq!((ids.as_slice(), ids.capacity()), (&[1, 2][..], 2));
    /// ```
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[doc(alias("setLengthReserved", "reserve"))]
    #[track_caller]
    pub fn set_length_reserved(&mut self, capacity: usize) {
        or_panic(self.try_set_length_reserved(capacity));
    }

    /// The fallible twin of [`set_length_reserved`](Self::set_length_reserved).
    ///
    /// # Errors
    /// If the capacity rises and the memory cannot be had. Lowering it fails only as
    /// `Vec::shrink_to` does.
    pub fn try_set_length_reserved(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.capacity() {
            return self.raise_capacity(capacity);
        }
        self.items.truncate(capacity);
        self.items.shrink_to(capacity);
        Ok(())
    }

    /// Frees the spare capacity.
    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
    }

    /// Sets the length, by dropping elements from the end or appending copies of `value`.
    ///
    /// A length beyond the capacity reserves a [`Growth`] step more than it needs. Call
    /// [`reserve_exact`](Self::reserve_exact) first to avoid that.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[doc(alias = "setLengthUsed")]
    #[track_caller]
    pub fn resize(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        or_panic(self.try_resize(len, value));
    }

    /// The fallible twin of [`resize`](Self::resize).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_resize(&mut self, len: usize, value: T) -> Result<(), Error>
    where
        T: Clone,
    {
        if len > self.capacity() {
            self.raise_capacity(self.rule.step_beyond::<T>(len))?;
        }
        self.items.resize(len, value);
        Ok(())
    }

    /// The least number of elements by which the capacity grows. It starts as 8.
    #[must_use]
    #[doc(alias = "growLength")]
    pub const fn grow_length(&self) -> usize {
        self.rule.grow_length
    }

    /// Sets the [grow length](Self::grow_length). 0 counts as 1.
    #[doc(alias = "setGrowLength")]
    pub const fn set_grow_length(&mut self, grow_length: usize) {
        self.rule.grow_length = if grow_length == 0 { 1 } else { grow_length };
    }

    /// Gives a new array its [grow length](Self::grow_length), after any constructor.
    ///
    /// ```
    /// # use maxkit_containers::Array;
    /// let mut flags = Array::filled(4, false).with_grow_length(100);
    /// flags.push(true);
    /// assert_eq!(flags.capacity(), 104);
    /// ```
    #[must_use]
    pub const fn with_grow_length(mut self, grow_length: usize) -> Self {
        self.set_grow_length(grow_length);
        self
    }

    /// The growth policy. It starts as [`Growth::Geometric`].
    #[must_use]
    pub const fn growth(&self) -> Growth {
        self.rule.policy
    }

    /// Sets the growth policy. The present capacity stays.
    pub const fn set_growth(&mut self, growth: Growth) {
        self.rule.policy = growth;
    }

    /// Runs an `append` that may grow the array several times, and undoes all of it on failure.
    pub(crate) fn append_or_restore<E>(
        &mut self,
        append: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let (len, capacity) = (self.items.len(), self.capacity());
        append(self).inspect_err(|_| {
            self.items.truncate(len);
            self.items.shrink_to(capacity);
        })
    }

    #[cold]
    #[inline(never)]
    pub(super) fn grow(&mut self, additional: usize) -> Result<(), Error> {
        let needed = self.len_with(additional)?;
        self.raise_capacity(needed.max(self.rule.step_beyond::<T>(self.capacity())))
    }

    fn len_with(&self, additional: usize) -> Result<usize, Error> {
        self.items
            .len()
            .checked_add(additional)
            .ok_or(Error::CapacityOverflow)
    }

    /// `capacity` must be at least the length.
    fn raise_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        self.items
            .try_reserve_exact(capacity - self.items.len())
            .map_err(|_| Error::allocation::<T>(capacity))
    }
}
