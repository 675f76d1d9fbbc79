//! A Biped's chunks are runs of four-byte words, which are found by their numbers.

use maxkit_math::{Point3, Quat};

use crate::storage::{Cursor, Damage};

#[derive(Clone, Copy, Default)]
pub(super) struct Words<'a>(&'a [u8]);

impl<'a> Words<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub(super) fn len(self) -> usize {
        self.0.len() / 4
    }

    pub(super) fn cursor_at(self, word: usize) -> Cursor<'a> {
        Cursor::new(self.0.get(word.saturating_mul(4)..).unwrap_or_default())
    }

    pub(super) fn part(self, start: usize, len: usize) -> Result<Self, Damage> {
        self.cursor_at(start).take(len.saturating_mul(4)).map(Self)
    }

    pub(super) fn last(self, len: usize) -> Result<Self, Damage> {
        self.part(self.len().saturating_sub(len), len)
    }

    pub(super) fn count(self, word: usize) -> Result<usize, Damage> {
        Ok(self.cursor_at(word).u32()? as usize)
    }

    pub(super) fn number(self, word: usize) -> Result<f32, Damage> {
        self.cursor_at(word).f32()
    }

    pub(super) fn point(self, word: usize) -> Result<Point3, Damage> {
        self.cursor_at(word).floats().map(Point3::from)
    }

    pub(super) fn rotation(self, word: usize) -> Result<Quat, Damage> {
        Ok(Quat::from(self.cursor_at(word).floats()?).normalize())
    }
}
