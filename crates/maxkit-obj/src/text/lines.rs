//! Reading a file statement by statement, one block at a time.

use std::io::Read;
use std::ops::Range;

use maxkit_io::{Error, ErrorKind};
use memchr::{memchr, memchr2};

use super::decode::ascii_compatible;
use super::name::without_comment;

/// Small enough to stay in the second-level cache between being read and being parsed.
const BLOCK: usize = 128 << 10;

/// The lines of a file, ended by LF, CRLF or CR, and joined where one ends in a backslash.
pub(crate) struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// Where the bytes of `buffer` start that are not yet handed out.
    start: usize,
    has_ended: bool,
    lines_read: u64,
    joined: Vec<u8>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(source: impl Read + 'a) -> Result<Self, Error> {
        Ok(Self {
            source: ascii_compatible(source)?,
            buffer: Vec::new(),
            start: 0,
            has_ended: false,
            lines_read: 0,
            joined: Vec::new(),
        })
    }

    /// The next statement, and the number of its first line.
    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<(u64, &[u8])>, Error> {
        let Some(line) = self.next_line()? else {
            return Ok(None);
        };
        let number = self.lines_read;
        if before_backslash(&self.buffer[line.clone()]).is_none() {
            return Ok(Some((number, &self.buffer[line])));
        }
        self.join(line)?;
        Ok(Some((number, &self.joined)))
    }

    #[cold]
    fn join(&mut self, first: Range<usize>) -> Result<(), Error> {
        self.joined.clear();
        let mut next = Some(first);
        while let Some(line) = next {
            let line = &self.buffer[line];
            let continued = before_backslash(line);
            self.joined.try_reserve(line.len())?;
            self.joined
                .extend_from_slice(continued.unwrap_or(line).trim_ascii());
            if continued.is_none() {
                break;
            }
            self.joined.push(b' ');
            next = self.next_line()?;
        }
        Ok(())
    }

    #[inline]
    fn next_line(&mut self) -> Result<Option<Range<usize>>, Error> {
        let mut searched = 0;
        loop {
            let rest = &self.buffer[self.start..];
            let found = memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            let (length, ending) = match found.map(|at| (at, &rest[at..])) {
                Some((at, [b'\r', b'\n', ..])) => (at, 2),
                // A CR at the end of a block may yet be followed by LF.
                Some((at, tail)) if tail != b"\r" || self.has_ended => (at, 1),
                None if self.has_ended && rest.is_empty() => return Ok(None),
                None if self.has_ended => (rest.len(), 0),
                _ => {
                    searched = found.unwrap_or(rest.len());
                    self.read_block()?;
                    continue;
                }
            };
            let line = self.start..self.start + length;
            self.start = line.end + ending;
            self.lines_read += 1;
            return Ok(Some(line));
        }
    }

    #[cold]
    fn read_block(&mut self) -> Result<(), Error> {
        self.buffer.drain(..self.start);
        self.start = 0;
        self.buffer.try_reserve(BLOCK)?;
        let old_length = self.buffer.len();
        let count = self
            .source
            .by_ref()
            .take(BLOCK as u64)
            .read_to_end(&mut self.buffer)?;
        self.has_ended = count < BLOCK;
        // Stops a binary file without line ends before it fills the memory.
        if old_length >= BLOCK && memchr(0, &self.buffer[old_length..]).is_some() {
            let line = self.lines_read + 1;
            let cause = format!("line {line}: this is binary data, not text");
            return Err(Error::new(ErrorKind::Invalid, cause));
        }
        Ok(())
    }
}

/// The line without its last backslash, if it goes on. A comment does not: it may end in a path.
#[inline]
fn before_backslash(line: &[u8]) -> Option<&[u8]> {
    let text = line.trim_ascii_end().strip_suffix(b"\\")?;
    let is_comment = super::Words::new(text).keyword().starts_with(b"#");
    (!is_comment && without_comment(text).len() == text.len()).then_some(text)
}
