use bytemuck::Pod;

use crate::array::Array;
use crate::error::{Error, or_panic};

/// # Plain data: bytes
impl<T: Pod> Array<T> {
    /// Makes an array of `len` elements whose bytes are all zero. The allocator supplies the
    /// zeros, which for a large array costs nothing until a page is touched.
    ///
    /// # Panics
    /// If the memory cannot be had.
    #[must_use]
    #[track_caller]
    pub fn zeroed(len: usize) -> Self {
        or_panic(Self::try_zeroed(len))
    }

    /// The fallible twin of [`zeroed`](Self::zeroed).
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn try_zeroed(len: usize) -> Result<Self, Error> {
        bytemuck::try_zeroed_vec(len)
            .map(Self::from)
            .map_err(|()| Error::allocation::<T>(len))
    }

    /// Copies `bytes`, at any alignment, into a new array with no spare capacity.
    ///
    /// # Errors
    /// If `bytes` is not a whole number of elements, or the memory cannot be had.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let mut array = Self::try_with_capacity(element_count::<T>(bytes)?)?;
        array.extend_from_bytes(bytes)?;
        Ok(array)
    }

    /// Appends the elements that `bytes`, at any alignment, holds.
    ///
    /// # Errors
    /// If `bytes` is not a whole number of elements, or the memory cannot be had.
    pub fn extend_from_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let count = element_count::<T>(bytes)?;
        if count == 0 {
            return Ok(());
        }
        self.try_reserve(count)?;
        match bytemuck::try_cast_slice(bytes) {
            Ok(aligned) => self.items.extend_from_slice(aligned),
            Err(_) => self.items.extend(
                bytes
                    .chunks_exact(size_of::<T>())
                    .map(bytemuck::pod_read_unaligned::<T>),
            ),
        }
        Ok(())
    }

    /// Inserts the elements that `bytes`, at any alignment, holds at element `index`. The later
    /// elements move in one `memmove`, and the new ones arrive in one `memcpy`.
    ///
    /// # Errors
    /// If `bytes` is not a whole number of elements, `index` is greater than the length, or the
    /// memory cannot be had.
    pub fn insert_bytes(&mut self, index: usize, bytes: &[u8]) -> Result<(), Error> {
        let gap = self.open_gap(index, element_count::<T>(bytes)?)?;
        as_bytes_mut(gap).copy_from_slice(bytes);
        Ok(())
    }

    /// Views the elements as bytes.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.items)
    }

    /// Views the elements as mutable bytes. `as_bytes_mut().fill(0)` is one `memset`.
    #[must_use]
    pub fn as_bytes_mut(&mut self) -> &mut [u8] {
        as_bytes_mut(&mut self.items)
    }

    /// Adds `count` elements at `index`, for the caller to overwrite.
    pub(super) fn open_gap(&mut self, index: usize, count: usize) -> Result<&mut [T], Error> {
        self.make_room(index, count)?;
        let len = self.items.len();
        self.items.resize(len + count, T::zeroed());
        self.items.copy_within(index..len, index + count);
        Ok(&mut self.items[index..index + count])
    }
}

pub(super) fn as_bytes_mut<T: Pod>(items: &mut [T]) -> &mut [u8] {
    bytemuck::cast_slice_mut(items)
}

/// How many elements `bytes` holds. No bytes are no elements, even of a zero-sized type.
pub(super) fn element_count<T>(bytes: &[u8]) -> Result<usize, Error> {
    let element_size = size_of::<T>();
    if bytes.len().is_multiple_of(element_size) {
        Ok(bytes.len() / element_size.max(1))
    } else {
        Err(Error::ByteLength {
            bytes: bytes.len(),
            element_size,
        })
    }
}
