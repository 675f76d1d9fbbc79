use core::fmt;

use bytemuck::Pod;

use super::bytes::element_count;
use crate::array::Array;
use crate::error::Error;

/// # Plain data: casts
impl<T: Pod> Array<T> {
    /// Views the elements as another plain type.
    ///
    /// # Errors
    /// If the bytes are not a whole number of `U`, or the buffer is not aligned for `U`. It is
    /// always aligned for a type whose alignment is at most that of `T`.
    pub fn cast_slice<U: Pod>(&self) -> Result<&[U], Error> {
        if element_count::<U>(self.as_bytes())? == 0 {
            return Ok(&[]);
        }
        bytemuck::try_cast_slice(&self.items).map_err(|_| misaligned::<U>())
    }

    /// The mutable twin of [`cast_slice`](Self::cast_slice).
    ///
    /// # Errors
    /// If the bytes are not a whole number of `U`, or the buffer is not aligned for `U`.
    pub fn cast_slice_mut<U: Pod>(&mut self) -> Result<&mut [U], Error> {
        if element_count::<U>(self.as_bytes())? == 0 {
            return Ok(&mut []);
        }
        bytemuck::try_cast_slice_mut(&mut self.items).map_err(|_| misaligned::<U>())
    }

    /// Turns this into an array of another plain type with the same bytes, grow length and policy.
    ///
    /// The allocation is kept if the two types have the same alignment and the capacity is a whole
    /// number of `U`. Otherwise the bytes are copied.
    ///
    /// # Errors
    /// If the bytes are not a whole number of `U`, or the memory for a copy cannot be had. The
    /// error holds the array.
    pub fn cast<U: Pod>(mut self) -> Result<Array<U>, CastError<T>> {
        let rule = self.rule;
        // A buffer of zero-sized elements is no allocation, so there is nothing to keep.
        if size_of::<T>() != 0 && size_of::<U>() != 0 {
            match bytemuck::allocation::try_cast_vec(self.items) {
                Ok(items) => return Ok(Array { items, rule }),
                Err((_, items)) => self.items = items,
            }
        }
        match Array::from_bytes(self.as_bytes()) {
            Ok(Array { items, .. }) => Ok(Array { items, rule }),
            Err(error) => Err(CastError { error, array: self }),
        }
    }
}

fn misaligned<U>() -> Error {
    Error::Misaligned {
        alignment: align_of::<U>(),
    }
}

/// A failed [`Array::cast`], which hands the array back. `?` turns it into an [`Error`].
///
/// ```
/// use maxkit_containers::array;
///
/// let failure = array![1u8, 2, 3].cast::<u16>().unwrap_err();
/// assert_eq!(failure.into_array(), [1, 2, 3]);
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{error}")]
pub struct CastError<T> {
    error: Error,
    array: Array<T>,
}

impl<T> CastError<T> {
    /// Why the cast failed.
    #[must_use]
    pub fn error(&self) -> Error {
        self.error
    }

    /// The array, as it was before the cast.
    #[must_use]
    pub fn into_array(self) -> Array<T> {
        self.array
    }
}

/// Leaves out the elements, of which there may be millions.
impl<T> fmt::Debug for CastError<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("CastError")
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}

impl<T> From<CastError<T>> for Error {
    fn from(failure: CastError<T>) -> Self {
        failure.error
    }
}
