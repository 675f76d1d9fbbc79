mod append;
mod capacity;
mod compare;
mod convert;
mod insert;
mod remove;
mod search;
#[cfg(feature = "serde")]
mod serde;

use alloc::vec::Vec;

use crate::error::{Error, or_panic};
use crate::growth::GrowthRule;

/// A growable array with fallible allocation and a choice of [`Growth`](crate::Growth).
///
/// It derefs to a slice, which supplies `len`, `is_empty`, `get`, `first`, `last`, `iter`, `fill`,
/// `reverse`, `swap`, `sort`, `sort_by` and `as_ptr`. Set one element with `array[index] = value`.
/// Comparison and hashing look at the elements only. Arrays of plain data have
/// [more methods](crate::Tab).
///
/// ```
/// use maxkit_containers::array;
///
/// let mut ids = array![30, 10];
/// ids.insert_slice(1, &[20, 20]);
/// ids.replace(&20, 25);
/// ids.sort();
/// assert_eq!(ids, [10, 25, 25, 30]);
/// assert_eq!(ids.find_from(2, &25), Some(2));
/// ```
#[doc(alias("vector", "fm::vector", "setAt", "setAll", "at", "isValidIndex"))]
#[doc(alias("length", "lengthUsed", "size", "isEmpty", "empty"))]
#[doc(alias(
    "first", "front", "last", "back", "begin", "end", "reverse", "swap", "sort"
))]
pub struct Array<T> {
    pub(crate) items: Vec<T>,
    pub(crate) rule: GrowthRule,
}

/// Makes an [`Array`] from a list of elements, or from a value and a length, as `vec!` does.
///
/// ```
/// use maxkit_containers::array;
///
/// assert_eq!(array![7; 3], array![7, 7, 7]);
/// ```
#[macro_export]
macro_rules! array {
    ($value:expr; $len:expr) => {
        $crate::Array::filled($len, $value)
    };
    ($($element:expr),* $(,)?) => {
        $crate::Array::from([$($element),*])
    };
}

/// # Construction
impl<T> Array<T> {
    /// Makes an empty array without allocating.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            items: Vec::new(),
            rule: GrowthRule::DEFAULT,
        }
    }

    /// Makes an empty array with room for exactly `capacity` elements.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        or_panic(Self::try_with_capacity(capacity))
    }

    /// The fallible twin of [`with_capacity`](Self::with_capacity).
    ///
    /// # Errors
    /// If the memory cannot be had.
    #[doc(alias("nothrow", "MaxHeapOperators"))]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        let mut array = Self::new();
        array.try_reserve_exact(capacity)?;
        Ok(array)
    }

    /// Makes an array of `len` copies of `value`, with no spare capacity.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[must_use]
    #[track_caller]
    pub fn filled(len: usize, value: T) -> Self
    where
        T: Clone,
    {
        or_panic(Self::try_filled(len, value))
    }

    /// The fallible twin of [`filled`](Self::filled).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_filled(len: usize, value: T) -> Result<Self, Error>
    where
        T: Clone,
    {
        let mut array = Self::try_with_capacity(len)?;
        array.items.resize(len, value);
        Ok(array)
    }

    /// The fallible twin of [`clone`](Clone::clone).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        let mut copy = Self::try_with_capacity(self.items.len())?;
        copy.items.extend_from_slice(&self.items);
        copy.rule = self.rule;
        Ok(copy)
    }

    /// Views the elements as a slice.
    #[must_use]
    #[doc(alias("asArrayPtr", "GetDataPtr"))]
    pub const fn as_slice(&self) -> &[T] {
        self.items.as_slice()
    }

    /// Views the elements as a mutable slice.
    #[must_use]
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        self.items.as_mut_slice()
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for Array<T> {
    /// Copies the elements, the grow length and the policy, but not the spare capacity.
    #[inline]
    fn clone(&self) -> Self {
        Self {
            items: self.items.clone(),
            rule: self.rule,
        }
    }

    /// As `clone`, but keeps this array's buffer if it is large enough.
    fn clone_from(&mut self, source: &Self) {
        self.items
            .reserve_exact(source.items.len().saturating_sub(self.items.len()));
        self.items.clone_from(&source.items);
        self.rule = source.rule;
    }
}
