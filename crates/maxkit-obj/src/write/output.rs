//! Writing statements to a stream, a block at a time.

use std::io::{self, Write};
use std::ops::Range;

use super::text::Text;
use crate::parallel::in_order;

const BLOCK: usize = 128 << 10;
/// About as many faces as fill a block.
const LINES_IN_A_BLOCK: usize = 2000;

pub(super) struct Output<'a> {
    stream: &'a mut dyn Write,
    pub(super) text: Text,
}

impl<'a> Output<'a> {
    pub(super) fn new(stream: &'a mut dyn Write) -> Self {
        let text = Text::default();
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
            let mut text = Text::with_room(BLOCK);
            for index in start..indices.end.min(start + LINES_IN_A_BLOCK) {
                line(index, &mut text);
                text.text("\n");
            }
            text
        };
        let starts = indices.clone().step_by(LINES_IN_A_BLOCK);
        in_order(starts, compose, |text| self.stream.write_all(text.bytes()))
    }

    #[inline]
    pub(super) fn end_line(&mut self) -> io::Result<()> {
        self.text.text("\n");
        if self.text.bytes().len() >= BLOCK {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.stream.write_all(self.text.bytes())?;
        self.text.clear();
        Ok(())
    }
}
