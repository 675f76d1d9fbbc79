//! Reading a file in blocks of whole statements, each of which can be parsed alone.

use std::io::Read;

use maxkit_io::{Error, ErrorKind};
use memchr::{memchr, memrchr2};

use super::decode::ascii_compatible;

/// Small enough to stay in the second-level cache between being read and being parsed.
const BLOCK: usize = 128 << 10;

pub(crate) struct Blocks<'a> {
    /// `None` once it has ended or failed.
    source: Option<Box<dyn Read + 'a>>,
    /// The start of the next block.
    rest: Vec<u8>,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(source: impl Read + 'a) -> Result<Self, Error> {
        Ok(Self {
            source: Some(ascii_compatible(source)?),
            rest: Vec::new(),
        })
    }

    fn read(&mut self, mut source: Box<dyn Read + 'a>) -> Result<Vec<u8>, Error> {
        let mut block = std::mem::take(&mut self.rest);
        loop {
            let start = block.len();
            block.try_reserve(BLOCK)?;
            let count = source.by_ref().take(BLOCK as u64).read_to_end(&mut block)?;
            // Stops a binary file without line ends before it fills the memory.
            if start >= BLOCK && memchr(0, &block[start..]).is_some() {
                let cause = "this is binary data, not text";
                return Err(Error::new(ErrorKind::Invalid, cause));
            }
            if count < BLOCK {
                return Ok(block);
            }
            if let Some(end) = last_statement_end(&block[start..]) {
                (self.rest, self.source) = (block.split_off(start + end), Some(source));
                return Ok(block);
            }
        }
    }
}

impl Iterator for Blocks<'_> {
    type Item = Result<Vec<u8>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.source.take().map(|source| self.read(source))
    }
}

/// The place after the last line end that no backslash comes before.
fn last_statement_end(text: &[u8]) -> Option<usize> {
    // A CR at the very end may yet be followed by LF.
    let mut rest = text.strip_suffix(b"\r").unwrap_or(text);
    loop {
        let at = memrchr2(b'\n', b'\r', rest)?;
        rest = rest[..at].trim_ascii_end();
        if *rest.last()? != b'\\' {
            return Some(at + 1);
        }
    }
}
