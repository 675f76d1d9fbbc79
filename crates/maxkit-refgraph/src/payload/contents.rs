//! Finding an object's chunks again.

use std::borrow::Cow;

use bytemuck::Pod;
use maxkit_containers::Tab;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::decode::decode;
use super::error::PayloadError;
use super::layout::FieldChange;
use super::tag::{Tag, check_layout, chunk_error};
use crate::handle::AnyHandle;
use crate::link::{BatchPosition, RawLink};

/// One object as a file has it.
pub(crate) struct Payload<'a> {
    pub(crate) version: u32,
    bytes: &'a [u8],
    pub(crate) contents: &'a mut Contents,
}

/// The lists of one object. Their buffers serve the next object too.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) slots: [Vec<RawLink<BatchPosition>>; 2],
    pub(crate) chunks: Vec<Chunk>,
    /// The chunks hold indices into this list.
    pub(crate) handles: Vec<AnyHandle>,
    /// What the classes' `load` put right, for all objects so far.
    pub(crate) notices: Vec<(AnyHandle, String)>,
}

pub(crate) struct Chunk {
    tag: Tag,
    is_unread: bool,
    /// Where it ends in the object's bytes.
    end: usize,
    len: usize,
}

impl Chunk {
    #[inline]
    pub(crate) fn new(tag: Tag, end: usize, len: usize) -> Self {
        let is_unread = true;
        Self {
            tag,
            is_unread,
            end,
            len,
        }
    }
}

impl<'a> Payload<'a> {
    #[inline(always)]
    pub(crate) fn new(version: u32, bytes: &'a [u8], contents: &'a mut Contents) -> Self {
        // Chunks of one tag stay in the file's order.
        if contents.chunks.len() > 1 && !contents.chunks.is_sorted_by_key(|chunk| chunk.tag) {
            contents.chunks.sort_by_key(|chunk| chunk.tag);
        }
        Self {
            version,
            bytes,
            contents,
        }
    }

    #[inline]
    pub(crate) fn next_unread(&self, tag: Tag) -> Option<usize> {
        let chunks = &self.contents.chunks[..];
        if chunks
            .first()
            .is_some_and(|first| first.tag == tag && first.is_unread)
        {
            return Some(0);
        }
        let position = chunks.partition_point(|chunk| (chunk.tag, chunk.is_unread) < (tag, true));
        (chunks.get(position)?.tag == tag).then_some(position)
    }

    #[inline]
    pub(crate) fn take(&mut self, tag: Tag) -> Result<&'a [u8], PayloadError> {
        let position = self.next_unread(tag);
        let position = position.ok_or_else(|| chunk_error(tag, "it is missing"))?;
        let chunk = &mut self.contents.chunks[position];
        chunk.is_unread = false;
        Ok(&self.bytes[chunk.end - chunk.len..chunk.end])
    }

    #[inline(always)]
    pub(crate) fn value<T: Deserialize<'a>>(&mut self, tag: Tag) -> Result<T, PayloadError> {
        decode(self.take(tag)?, &self.contents.handles, |why| {
            chunk_error(tag, why)
        })
    }

    /// The chunk of a derived field, converted if it has changed. `None` if it is missing.
    pub(crate) fn field<T: DeserializeOwned>(
        &mut self,
        tag: Tag,
        change: Option<&FieldChange>,
    ) -> Result<Option<T>, String> {
        let Some(bytes) = self.field_bytes(tag, change)? else {
            return Ok(None);
        };
        let explain = |why| change.map_or(why, FieldChange::refusal);
        decode(&bytes, &self.contents.handles, explain).map(Some)
    }

    fn field_bytes(
        &mut self,
        tag: Tag,
        change: Option<&FieldChange>,
    ) -> Result<Option<Cow<'a, [u8]>>, String> {
        let Some(bytes) = self.next_unread(tag).and_then(|_| self.take(tag).ok()) else {
            return Ok(None);
        };
        Ok(Some(match change {
            Some(change) => change
                .convert(bytes)
                .ok_or_else(|| change.refusal())?
                .into(),
            None => bytes.into(),
        }))
    }

    pub(crate) fn array<T: Pod>(&mut self, tag: Tag) -> Result<Tab<T>, PayloadError> {
        check_layout::<T>(tag)?;
        Tab::from_bytes(self.take(tag)?).map_err(|why| chunk_error(tag, why))
    }
}
