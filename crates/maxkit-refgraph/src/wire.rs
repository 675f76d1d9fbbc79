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
}

/// Small enough to be still in the cache when it is written after being checksummed.
const BLOCK: usize = 64 << 10;
/// The buffer grows to this size to keep an object in one piece, for reading it back.
const MOST_BUFFERED: usize = 16 * BLOCK;

impl<'a> Sink<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            buffer: Vec::with_capacity(2 * BLOCK),
            checksum: crc32fast::Hasher::new(),
            failure: None,
            emitted: 0,
            mark: 0,
        }
    }

    #[inline]
    pub(crate) fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.buffer.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.buffer.push(number as u8);
    }

    #[inline]
    pub(crate) fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    #[inline]
    pub(crate) fn raw(&mut self, bytes: &[u8]) {
        if self.buffer.len() + bytes.len() <= MOST_BUFFERED {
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

    /// The bytes since the mark, or only their number if some have been written out.
    #[inline]
    pub(crate) fn since_mark(&self) -> Result<&[u8], u64> {
        match self.mark.checked_sub(self.emitted) {
            Some(start) => Ok(&self.buffer[start as usize..]),
            None => Err(self.emitted - self.mark + self.buffer.len() as u64),
        }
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

    pub(crate) fn flush(&mut self) {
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

/// The bytes of an archive that are still to be read.
pub(crate) struct Source<'a> {
    pub(crate) rest: &'a [u8],
}

/// What is wrong with an archive's bytes.
#[derive(Debug)]
pub(crate) struct Malformed(pub(crate) &'static str);

impl<'a> Source<'a> {
    #[inline]
    pub(crate) fn number(&mut self) -> Result<u64, Malformed> {
        let mut number = 0;
        // Nine bytes hold 63 bits, which no number of the format exceeds.
        for (position, &byte) in self.rest.iter().take(9).enumerate() {
            number |= u64::from(byte & 0x7f) << (7 * position);
            if byte < 0x80 {
                self.rest = &self.rest[position + 1..];
                return Ok(number);
            }
        }
        Err(Malformed("a number is too long or cut short"))
    }

    #[inline]
    pub(crate) fn number_u32(&mut self) -> Result<u32, Malformed> {
        u32::try_from(self.number()?).map_err(|_| Malformed("a number does not fit 32 bits"))
    }

    /// Reads 0 as `None`, and any other number as one less.
    #[inline]
    pub(crate) fn optional_u32(&mut self) -> Result<Option<u32>, Malformed> {
        let number = self.number()?.checked_sub(1).map(u32::try_from);
        number
            .transpose()
            .map_err(|_| Malformed("a number does not fit 32 bits"))
    }

    /// Reads a count of items that take at least `item_bytes` each.
    #[inline]
    pub(crate) fn count(&mut self, item_bytes: usize) -> Result<usize, Malformed> {
        match usize::try_from(self.number()?) {
            Ok(count) if count <= self.rest.len() / item_bytes => Ok(count),
            _ => Err(Malformed(
                "a count is larger than the rest of the file can hold",
            )),
        }
    }

    #[inline]
    pub(crate) fn counted(&mut self) -> Result<&'a [u8], Malformed> {
        let len = self.count(1)?;
        let (bytes, rest) = self.rest.split_at(len);
        self.rest = rest;
        Ok(bytes)
    }
}
