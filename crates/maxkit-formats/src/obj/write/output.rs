//! Writing statements to a stream, a block at a time.

use std::io::{self, Write};

use maxkit_math::Point3;

use crate::obj::text::shortest;

const BLOCK: usize = 128 << 10;

pub(super) struct Output<'a> {
    stream: &'a mut dyn Write,
    block: Vec<u8>,
}

impl<'a> Output<'a> {
    pub(super) fn new(stream: &'a mut dyn Write) -> Self {
        Self {
            stream,
            block: Vec::with_capacity(BLOCK + 1024),
        }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) {
        self.block.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub(super) fn index(&mut self, separator: &str, index: Option<u64>) {
        self.text(separator);
        if let Some(index) = index {
            self.text(itoa::Buffer::new().format(index));
        }
    }

    /// Three numbers, each after a space.
    #[inline]
    pub(super) fn point(&mut self, point: Point3) {
        for number in point.to_array() {
            self.text(" ");
            self.text(shortest(number, &mut zmij::Buffer::new()));
        }
    }

    /// A whole line. The name must be safe already.
    pub(super) fn statement(&mut self, keyword: &str, name: &str) -> io::Result<()> {
        self.text(keyword);
        if !name.is_empty() {
            self.text(" ");
            self.text(name);
        }
        self.end_line()
    }

    #[inline]
    pub(super) fn end_line(&mut self) -> io::Result<()> {
        self.text("\n");
        if self.block.len() >= BLOCK {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.stream.write_all(&self.block)?;
        self.block.clear();
        Ok(())
    }
}
