//! The bytes of the one buffer. A GLB has its JSON first, so the buffer must wait for that. Large
//! arrays wait as the means to make them, which spares a second copy of the model in memory.

use std::io::{self, Write};

use maxkit_io::Error;
use maxkit_mesh::buffer;

use crate::schema::Uint;

/// Stays in the second-level cache between being made and being written.
const BLOCK: usize = 128 << 10;

#[derive(Default)]
pub(crate) struct Buffer {
    stored: Vec<u8>,
    /// Each with its place among the stored bytes.
    pending: Vec<(usize, Elements)>,
    len: usize,
}

/// An array that is made a block at a time.
pub(crate) struct Elements {
    pub(crate) count: usize,
    pub(crate) bytes_each: usize,
    pub(crate) fill: Fill,
}

/// Fills the bytes with the elements from this one on.
type Fill = Box<dyn Fn(usize, &mut [u8])>;

/// When an array is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    Now,
    /// When the buffer is written, if the array is large.
    Late,
}

impl Buffer {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Adds `length` bytes, and returns their offset and the bytes to be filled.
    pub(crate) fn add(&mut self, length: usize) -> Result<(Uint, &mut [u8]), Error> {
        let offset = self.len.next_multiple_of(4);
        let growth = offset + length - self.len;
        self.stored
            .try_reserve(growth)
            .or_else(|_| self.stored.try_reserve_exact(growth))?;
        let end = self.stored.len() + growth;
        self.stored.resize(end, 0);
        self.len += growth;
        Ok((Uint(offset), &mut self.stored[end - length..]))
    }

    /// Returns their offset.
    pub(crate) fn add_elements(
        &mut self,
        elements: Elements,
        timing: Timing,
    ) -> Result<Uint, Error> {
        if timing == Timing::Now || elements.len() <= BLOCK {
            let (offset, bytes) = self.add(elements.len())?;
            let blocks = bytes.chunks_mut(elements.in_a_block() * elements.bytes_each);
            for (first, block) in elements.firsts().zip(blocks) {
                (elements.fill)(first, block);
            }
            return Ok(offset);
        }
        let (offset, _) = self.add(0)?;
        self.len += elements.len();
        self.pending.push((self.stored.len(), elements));
        Ok(offset)
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut done, mut block) = (0, Vec::new());
        for (place, elements) in &self.pending {
            out.write_all(&self.stored[done..*place])?;
            done = *place;
            for first in elements.firsts() {
                let count = elements.in_a_block().min(elements.count - first);
                block.resize(count * elements.bytes_each, 0);
                (elements.fill)(first, &mut block);
                out.write_all(&block)?;
            }
        }
        out.write_all(&self.stored[done..])
    }

    pub(crate) fn into_bytes(self) -> Result<Vec<u8>, Error> {
        if self.pending.is_empty() {
            return Ok(self.stored);
        }
        let mut bytes = buffer::with_capacity(self.len)?;
        self.write(&mut bytes)?;
        Ok(bytes)
    }
}

impl Elements {
    pub(crate) fn len(&self) -> usize {
        self.count * self.bytes_each
    }

    fn in_a_block(&self) -> usize {
        BLOCK / self.bytes_each
    }

    /// The first element of each block.
    fn firsts(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.count).step_by(self.in_a_block())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triple(index: usize) -> [u8; 3] {
        [index as u8, (index >> 8) as u8, (index >> 16) as u8]
    }

    #[test]
    fn arrays_have_their_places_and_padding_whenever_they_are_made() {
        let counts = [5, BLOCK + 1, BLOCK / 3 + 1, 0, 2 * (BLOCK / 3)];
        for timing in [Timing::Now, Timing::Late] {
            let (mut buffer, mut expected) = (Buffer::default(), Vec::new());
            for (turn, count) in counts.into_iter().enumerate() {
                let fill = Box::new(|first: usize, bytes: &mut [u8]| {
                    let places = bytes.as_chunks_mut().0.iter_mut();
                    (places.zip(first..)).for_each(|(place, index)| *place = triple(index));
                });
                let elements = Elements {
                    count,
                    bytes_each: 3,
                    fill,
                };
                expected.resize(expected.len().next_multiple_of(4), 0);
                let offset = buffer.add_elements(elements, timing).unwrap();
                assert_eq!(offset.0, expected.len());
                expected.extend((0..count).flat_map(triple));
                if turn % 2 == 0 {
                    buffer.add(1).unwrap().1[0] = 9;
                    expected.resize(expected.len().next_multiple_of(4), 0);
                    expected.push(9);
                }
            }
            assert_eq!(buffer.len(), expected.len());
            assert!(buffer.into_bytes().unwrap() == expected);
        }
    }
}
