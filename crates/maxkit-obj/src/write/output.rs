//! Writing statements to a stream, a block at a time.

use std::io::{self, Write};
use std::ops::Range;

use crate::parallel::in_order;
use crate::text::shortest;

const BLOCK: usize = 128 << 10;
/// About as many lines as fill a block.
const LINES_IN_A_BLOCK: usize = 4096;

pub(super) struct Output<'a> {
    stream: &'a mut dyn Write,
    pub(super) text: Text,
}

/// Lines that are yet to be written.
pub(super) struct Text {
    block: Vec<u8>,
}

impl Text {
    fn new() -> Self {
        Self {
            block: Vec::with_capacity(2 * BLOCK),
        }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) {
        self.block.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub(super) fn index(&mut self, separator: &str, index: Option<u64>) {
        self.text(separator);
        match index {
            None => {}
            // Copying a few bytes that were just stored one by one stalls the processor.
            Some(index @ 1..100_000_000) => {
                let digits = eight_digits(index);
                let zeros = digits.trailing_zeros() / 8;
                let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
                self.block.extend_from_slice(&text.to_le_bytes());
                self.block.truncate(self.block.len() - zeros as usize);
            }
            Some(index) => self.text(itoa::Buffer::new().format(index)),
        }
    }

    /// A number after a space.
    #[inline]
    pub(super) fn number(&mut self, number: impl zmij::Float) {
        self.text(" ");
        self.text(shortest(number, &mut zmij::Buffer::new()));
    }
}

impl<'a> Output<'a> {
    pub(super) fn new(stream: &'a mut dyn Write) -> Self {
        let text = Text::new();
        Self { stream, text }
    }

    /// A whole line. The name must be safe already.
    pub(super) fn statement(&mut self, keyword: &str, name: &str) -> io::Result<()> {
        self.text.text(keyword);
        if !name.is_empty() {
            self.text.text(" ");
            self.text.text(name);
        }
        self.end_line()
    }

    /// A line for each index. Many are composed on all cores, if that is allowed.
    pub(super) fn lines(
        &mut self,
        indices: Range<usize>,
        line: impl Fn(usize, &mut Text) + Sync,
    ) -> io::Result<()> {
        if indices.len() < 2 * LINES_IN_A_BLOCK {
            return indices.into_iter().try_for_each(|index| {
                line(index, &mut self.text);
                self.end_line()
            });
        }
        self.flush()?;
        let compose = |start: usize| {
            let mut text = Text::new();
            for index in start..indices.end.min(start + LINES_IN_A_BLOCK) {
                line(index, &mut text);
                text.text("\n");
            }
            text.block
        };
        let starts = indices.clone().step_by(LINES_IN_A_BLOCK);
        in_order(starts, compose, |block| self.stream.write_all(&block))
    }

    #[inline]
    pub(super) fn end_line(&mut self) -> io::Result<()> {
        self.text.text("\n");
        if self.text.block.len() >= BLOCK {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.stream.write_all(&self.text.block)?;
        self.text.block.clear();
        Ok(())
    }
}

/// The decimal digits of a number below 10⁸, one to a byte, with the first in the lowest byte.
/// Each step halves every group of digits at once, dividing by a product and a shift.
#[inline]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_of_every_length_are_written_as_std_writes_them() {
        let both_halves = (0..10_000).flat_map(|half| [half, half * 10_001]);
        let near_powers = (0..20).flat_map(|power| 10u64.pow(power) - 1..=10u64.pow(power));
        let (mut written, mut expected) = (Vec::new(), String::new());
        let mut output = Output::new(&mut written);
        for index in both_halves.chain(near_powers) {
            output.text.index("/", Some(index));
            expected += &format!("/{index}");
        }
        output.flush().unwrap();
        assert!(written == expected.as_bytes());
    }
}
