use std::borrow::Cow;
use std::collections::HashMap;
use std::path::PathBuf;

use maxkit_io::{Error, ReadContext};

use super::faults::{invalid, item, within};
use crate::schema::{Buffer, Document, View, Whole};
use crate::uri::{self, Target};

/// The data of a document's buffers.
pub(super) struct Buffers<'a> {
    document: &'a Document,
    /// A file is here once, however many buffers name it. The GLB's own chunk is first.
    sources: Vec<Cow<'a, [u8]>>,
    source_of_buffer: Vec<Whole>,
    source_of_file: HashMap<PathBuf, Whole>,
}

impl<'a> Buffers<'a> {
    pub(super) fn load(
        document: &'a Document,
        chunk: Option<&'a [u8]>,
        context: &ReadContext<'_>,
    ) -> Result<Self, Error> {
        let mut buffers = Self {
            document,
            sources: vec![chunk.unwrap_or_default().into()],
            source_of_buffer: Vec::new(),
            source_of_file: HashMap::new(),
        };
        for (index, buffer) in document.buffers.iter().enumerate() {
            buffers
                .add(buffer, context)
                .map_err(within("buffer", index))?;
        }
        Ok(buffers)
    }

    pub(super) fn stored_bytes(&self) -> u64 {
        self.sources.iter().map(|source| source.len() as u64).sum()
    }

    pub(super) fn view(&self, index: Whole) -> Result<(&View, &[u8]), Error> {
        let view = item(&self.document.buffer_views, "buffer view", index)?;
        let buffer = item(&self.document.buffers, "buffer", view.buffer)?;
        let data = &self.sources[self.source_of_buffer[view.buffer.0].0][..buffer.byte_length.0];
        let data = data
            .get(view.byte_offset.0..)
            .and_then(|rest| rest.get(..view.byte_length.0));
        let overrun = || {
            format!(
                "buffer view {index} runs past the end of buffer {}",
                view.buffer
            )
        };
        Ok((view, data.ok_or_else(|| invalid(overrun()))?))
    }

    fn add(&mut self, buffer: &Buffer, context: &ReadContext<'_>) -> Result<(), Error> {
        let source = match buffer
            .uri
            .as_deref()
            .map(uri::parse)
            .transpose()
            .map_err(invalid)?
        {
            Some(Target::Data(data)) => Whole::push(&mut self.sources, data.into()),
            Some(Target::File(name)) => self.add_file(&name, context)?,
            None if self.source_of_buffer.is_empty() => Whole(0),
            None => return Err(invalid("it has no URI")),
        };
        let (found, declared) = (self.sources[source.0].len(), buffer.byte_length.0);
        if found < declared {
            return Err(invalid(format_args!(
                "it has only {found} of its {declared} bytes"
            )));
        }
        self.source_of_buffer.push(source);
        Ok(())
    }

    fn add_file(&mut self, name: &str, context: &ReadContext<'_>) -> Result<Whole, Error> {
        let real_path = context.files().locate(name);
        if let Some(&source) = real_path
            .as_ref()
            .and_then(|path| self.source_of_file.get(path))
        {
            return Ok(source);
        }
        let source = Whole::push(&mut self.sources, context.files().read(name)?.into());
        self.source_of_file
            .extend(real_path.map(|path| (path, source)));
        Ok(source)
    }
}
