//! The numbers and byte strings that an archive is made of.

use std::io::{self, Write};

/// A buffered, checksummed output. It keeps the first write error, and writes nothing after it.
pub(crate) struct Sink<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    checksum: crc32fast::Hasher,
    failure: Option<io::Error>,
    /// The number of bytes that have left the buffer.
    emitted: u64,
    mark: u64,
    most_buffered: usize,
}

/// Small enough to be still in the cache when it is written after being checksummed.
const BLOCK: usize = 64 << 10;
/// The buffer grows to this size to keep an object in one piece, for reading it back.
const MOST_BUFFERED: usize = 16 * BLOCK;

impl<'a> Sink<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self {
            buffer: Vec::with_capacity(2 * BLOCK),
            most_buffered: MOST_BUFFERED,
            ..Self::keeping_all(out)
        }
    }

    /// A sink whose buffer grows until it is [checked](Self::check).
    pub(crate) fn keeping_all(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            buffer: Vec::new(),
            checksum: crc32fast::Hasher::new(),
            failure: None,
            emitted: 0,
            mark: 0,
            most_buffered: usize::MAX,
        }
    }

    pub(crate) fn into_buffer(self) -> Vec<u8> {
        self.buffer
    }

    #[inline(always)]
    pub(crate) fn number(&mut self, number: u64) {
        push_number(&mut self.buffer, number);
    }

    /// Writes a number, then what `append` adds to the buffer as a counted string, and returns the
    /// string's length. If that fails, nothing is written.
    #[inline(always)]
    pub(crate) fn labelled<E>(
        &mut self,
        label: u64,
        append: impl FnOnce(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<usize, E> {
        let before = self.buffer.len();
        self.number(label);
        self.buffer.push(0);
        let start = self.buffer.len();
        append(&mut self.buffer).inspect_err(|_| self.buffer.truncate(before))?;
        let len = self.buffer.len() - start;
        if len < 0x80 {
            self.buffer[start - 1] = len as u8;
        } else {
            self.widen_count(start, len);
        }
        Ok(len)
    }

    fn widen_count(&mut self, start: usize, len: usize) {
        let mut count = Vec::new();
        push_number(&mut count, len as u64);
        self.buffer.splice(start - 1..start, count);
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    #[inline]
    pub(crate) fn raw(&mut self, bytes: &[u8]) {
        if self.buffer.len() + bytes.len() <= self.most_buffered {
            self.buffer.extend_from_slice(bytes);
        } else {
            self.flush();
            bytes.chunks(BLOCK).for_each(|block| self.emit(block));
        }
    }

    #[inline]
    pub(crate) fn counted(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.raw(bytes);
    }

    #[inline]
    pub(crate) fn set_mark(&mut self) {
        self.mark = self.emitted + self.buffer.len() as u64;
    }

    #[inline]
    pub(crate) fn len_since_mark(&self) -> u64 {
        self.emitted + self.buffer.len() as u64 - self.mark
    }

    /// The bytes since the mark, unless some have been written out.
    #[inline]
    pub(crate) fn since_mark(&self) -> Option<&[u8]> {
        self.buffer
            .get(self.mark.checked_sub(self.emitted)? as usize..)
    }

    /// Writes the buffer out if it is full, and reports any failure so far.
    #[inline]
    pub(crate) fn check(&mut self) -> io::Result<()> {
        if self.buffer.len() >= BLOCK {
            self.flush();
        }
        if self.failure.is_some() {
            self.failure.take().map_or(Ok(()), Err)
        } else {
            Ok(())
        }
    }

    /// Writes the rest, and the checksum.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.flush();
        self.check()?;
        self.out
            .write_all(&self.checksum.finalize().to_le_bytes())?;
        self.out.flush()
    }

    fn flush(&mut self) {
        let mut buffer = std::mem::take(&mut self.buffer);
        self.emit(&buffer);
        buffer.clear();
        self.buffer = buffer;
    }

    fn emit(&mut self, bytes: &[u8]) {
        self.emitted += bytes.len() as u64;
        if self.failure.is_none() {
            self.checksum.update(bytes);
            self.failure = self.out.write_all(bytes).err();
        }
    }
}

#[inline(always)]
fn push_number(buffer: &mut Vec<u8>, number: u64) {
    let group = |position: u32| (number >> (7 * position)) as u8;
    match number {
        ..0x80 => buffer.push(group(0)),
        0x80..0x4000 => buffer.extend_from_slice(&[group(0) | 0x80, group(1)]),
        0x4000..0x20_0000 => {
            buffer.extend_from_slice(&[group(0) | 0x80, group(1) | 0x80, group(2)])
        }
        _ => push_long_number(buffer, number),
    }
}

fn push_long_number(buffer: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        buffer.push(number as u8 | 0x80);
        number >>= 7;
    }
    buffer.push(number as u8);
}

/// The bytes of an archive that are still to be read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) rest: &'a [u8],
}

/// What is wrong with an archive's bytes.
#[derive(Debug)]
pub(crate) struct Malformed(pub(crate) &'static str);

impl<'a> Source<'a> {
    #[inline(always)]
    pub(crate) fn number(&mut self) -> Result<u64, Malformed> {
        let (number, len) = match self
            .rest
            .first_chunk()
            .map(|&bytes| u32::from_le_bytes(bytes))
        {
            Some(word) if word & 0x80 == 0 => ((word & 0x7f).into(), 1),
            Some(word) if word & 0x8000 == 0 => ((word & 0x7f | word >> 1 & 0x3f80).into(), 2),
            Some(word) if word & 0x80_0000 == 0 => (
                (word & 0x7f | word >> 1 & 0x3f80 | word >> 2 & 0x1f_c000).into(),
                3,
            ),
            _ => {
                let number;
                (number, self.rest) = split_long_number(self.rest)?;
                return Ok(number);
            }
        };
        self.rest = &self.rest[len..];
        Ok(number)
    }

    #[inline(always)]
    pub(crate) fn number_u32(&mut self) -> Result<u32, Malformed> {
        u32::try_from(self.number()?).map_err(|_| Malformed("a number does not fit 32 bits"))
    }

    /// Reads 0 as `None`, and any other number as one less.
    #[inline(always)]
    pub(crate) fn optional_u32(&mut self) -> Result<Option<u32>, Malformed> {
        let number = self.number()?.checked_sub(1).map(u32::try_from);
        number
            .transpose()
            .map_err(|_| Malformed("a number does not fit 32 bits"))
    }

    /// Reads a count of items that take at least `item_bytes` each.
    #[inline(always)]
    pub(crate) fn count(&mut self, item_bytes: usize) -> Result<usize, Malformed> {
        match usize::try_from(self.number()?) {
            Ok(count) if count <= self.rest.len() / item_bytes => Ok(count),
            _ => Err(Malformed(
                "a count is larger than the rest of the file can hold",
            )),
        }
    }

    #[inline(always)]
    pub(crate) fn counted(&mut self) -> Result<&'a [u8], Malformed> {
        let len = self.count(1)?;
        let (bytes, rest) = self.rest.split_at(len);
        self.rest = rest;
        Ok(bytes)
    }
}

#[inline(never)]
fn split_long_number(bytes: &[u8]) -> Result<(u64, &[u8]), Malformed> {
    let mut number = 0;
    // Nine bytes hold 63 bits, which no number of the format exceeds.
    for (position, &byte) in bytes.iter().take(9).enumerate() {
        number |= u64::from(byte & 0x7f) << (7 * position);
        if byte < 0x80 {
            return Ok((number, &bytes[position + 1..]));
        }
    }
    Err(Malformed("a number is too long or cut short"))
}
