mod bytes;
mod cast;
#[cfg(feature = "std")]
mod io;
mod search;

pub use cast::CastError;

use crate::array::Array;

/// An [`Array`] of plain data, under the SDK's name for one.
///
/// Plain data is any type that is [`bytemuck::Pod`]: numbers, arrays of them, and `#[repr(C)]`
/// structs without padding that derive it. Every array of such a type can:
///
/// - start as [zeroed](Array::zeroed) memory straight from the allocator;
/// - be [viewed as bytes](Array::as_bytes), and [built](Array::from_bytes) from bytes at any
///   alignment;
/// - be [viewed](Array::cast_slice) as, or [turned](Array::cast) into, another plain type;
/// - be read from and written to a stream in bulk, with the `std` feature;
/// - be [searched by bit pattern](Array::find_bits).
///
/// ```
/// use maxkit_containers::Tab;
///
/// let mut corners = Tab::<u32>::zeroed(6);
/// corners[4] = 7;
/// assert_eq!(corners.find_bits(&7), Some(4));
///
/// let triangles: Tab<[u32; 3]> = corners.cast()?;
/// assert_eq!(triangles, [[0, 0, 0], [0, 7, 0]]);
/// # Ok::<(), maxkit_containers::Error>(())
/// ```
pub type Tab<T> = Array<T>;
