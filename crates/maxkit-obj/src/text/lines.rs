//! The statements of a block of text.

use memchr::memchr2;

use super::name::without_comment;
use super::words::Words;

/// Lines, ended by LF, CRLF or CR, and joined where one ends in a backslash.
pub(crate) struct Lines<'a> {
    pub(crate) rest: &'a [u8],
    /// The number of the last line that was read.
    pub(crate) number: u64,
    joined: Vec<u8>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a [u8], lines_before: u64) -> Self {
        Self {
            rest: text,
            number: lines_before,
            joined: Vec::new(),
        }
    }

    /// The next statement, and the number of its first line.
    #[inline]
    pub(crate) fn next(&mut self) -> Option<(u64, &[u8])> {
        let line = self.next_line()?;
        let number = self.number;
        if !line.trim_ascii_end().ends_with(b"\\") {
            return Some((number, line));
        }
        self.join(line);
        Some((number, &self.joined))
    }

    #[cold]
    fn join(&mut self, first: &'a [u8]) {
        self.joined.clear();
        let keyword = Words::new(first).keyword();
        let mut next = Some(first);
        while let Some(line) = next {
            let continued = before_backslash(line, keyword);
            (self.joined).extend_from_slice(continued.unwrap_or(line).trim_ascii());
            self.joined.push(b' ');
            next = continued.and_then(|_| self.next_line());
        }
    }

    #[inline]
    fn next_line(&mut self) -> Option<&'a [u8]> {
        if self.rest.is_empty() {
            return None;
        }
        let length = memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(length);
        let ([b'\r', b'\n', rest @ ..] | [_, rest @ ..] | rest) = rest;
        self.rest = rest;
        self.number += 1;
        Some(line)
    }
}

/// The line without its last backslash, if it goes on. A comment does not, and nor does a name that
/// the backslash touches: it may be a folder, or end in a Shift-JIS letter with that byte.
fn before_backslash<'a>(line: &'a [u8], keyword: &[u8]) -> Option<&'a [u8]> {
    let text = line.trim_ascii_end().strip_suffix(b"\\")?;
    let is_comment = keyword.starts_with(b"#") || without_comment(text) != text.trim_ascii();
    let has_numbers = matches!(keyword, [b'v' | b'f' | b'l' | b'p' | b'V' | b'F', ..]);
    let is_apart = text.last().is_none_or(u8::is_ascii_whitespace);
    (!is_comment && (has_numbers || is_apart)).then_some(text)
}
