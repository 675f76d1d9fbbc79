/// Why an operation on a container failed. The container is as it was before the call.
///
/// ```
/// use maxkit_containers::{Error, array};
///
/// let error = array![1, 2].try_insert(5, 3).unwrap_err();
/// assert!(matches!(error, Error::IndexOutOfBounds { index: 5, len: 2, .. }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The capacity needed is more than `isize::MAX` bytes or `usize::MAX` elements.
    #[error("the capacity needed is more than an array can address")]
    CapacityOverflow,
    /// The allocator refused a buffer.
    #[error("out of memory: could not allocate {bytes} bytes")]
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the buffer that was asked for.
        bytes: usize,
    },
    /// An index lies outside the array.
    #[error("index {index} is out of bounds for an array of length {len}")]
    #[non_exhaustive]
    IndexOutOfBounds {
        /// The index that was given.
        index: usize,
        /// The length of the array.
        len: usize,
    },
    /// A range ends outside the array, or starts after its end.
    #[error("range {start}..{end} is not valid for an array of length {len}")]
    #[non_exhaustive]
    InvalidRange {
        /// The first index of the range.
        start: usize,
        /// The index after the last, or `usize::MAX` if that is less.
        end: usize,
        /// The length of the array.
        len: usize,
    },
    /// Bytes do not divide into whole elements.
    #[error("{bytes} bytes are not a whole number of {element_size}-byte elements")]
    #[non_exhaustive]
    ByteLength {
        /// The number of bytes.
        bytes: usize,
        /// The size of one element in bytes.
        element_size: usize,
    },
    /// The buffer is not aligned for the type it was to be viewed as.
    #[error("the buffer is not aligned to the {alignment} bytes that the target type needs")]
    #[non_exhaustive]
    Misaligned {
        /// The alignment of the target type in bytes.
        alignment: usize,
    },
}

impl Error {
    /// Names the reason why a buffer for `capacity` elements could not be had.
    #[cold]
    pub(crate) fn allocation<T>(capacity: usize) -> Self {
        match core::alloc::Layout::array::<T>(capacity) {
            Ok(layout) => Self::OutOfMemory {
                bytes: layout.size(),
            },
            Err(_) => Self::CapacityOverflow,
        }
    }
}

/// Turns the result of a `try_` method into that of its panicking twin.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

#[cold]
#[track_caller]
fn fail(error: Error) -> ! {
    panic!("{error}")
}
