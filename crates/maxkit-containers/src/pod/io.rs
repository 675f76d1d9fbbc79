use std::io::{self, ErrorKind, Read, Write};

use bytemuck::Pod;

use super::bytes::as_bytes_mut;
use crate::array::Array;
use crate::error::Error;

/// How far the length runs ahead of the data that has arrived.
const READ_CHUNK_BYTES: usize = 256 * 1024;

/// # Plain data: streams
impl<T: Pod> Array<T> {
    /// Reads exactly `count` elements from `reader` and appends them.
    ///
    /// The array grows as data arrives, so a false `count` from a damaged file does not claim
    /// memory. If `count` is trusted, [`reserve_exact`](Self::reserve_exact) saves the regrowth.
    ///
    /// ```
    /// use maxkit_containers::{Tab, array};
    ///
    /// let mut file = Vec::new();
    /// array![1.5f32, 2.5].write_to(&mut file)?;
    ///
    /// let mut weights = Tab::<f32>::new();
    /// weights.extend_from_reader(file.as_slice(), 2)?;
    /// assert_eq!(weights, [1.5, 2.5]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// The reader's error, [`ErrorKind::UnexpectedEof`] if it ends early, or
    /// [`ErrorKind::OutOfMemory`]. The array is then as it was, but the reader has moved on.
    pub fn extend_from_reader(&mut self, mut reader: impl Read, count: usize) -> io::Result<()> {
        let chunk = READ_CHUNK_BYTES
            .checked_div(size_of::<T>())
            .unwrap_or(count)
            .max(1);
        self.append_or_restore(|array| {
            for done in (0..count).step_by(chunk) {
                let gap = array.open_gap(array.len(), chunk.min(count - done));
                reader.read_exact(as_bytes_mut(gap.map_err(out_of_memory)?))?;
            }
            Ok(())
        })
    }

    /// Writes the bytes of all elements to `writer`, with no length before them.
    ///
    /// # Errors
    /// The writer's error.
    pub fn write_to(&self, mut writer: impl Write) -> io::Result<()> {
        writer.write_all(self.as_bytes())
    }
}

/// Appends the bytes. A failed allocation is [`ErrorKind::OutOfMemory`].
impl Write for Array<u8> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.try_extend_from_slice(bytes).map_err(out_of_memory)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn out_of_memory(error: Error) -> io::Error {
    io::Error::new(ErrorKind::OutOfMemory, error)
}
