use std::borrow::Cow;
use std::collections::HashMap;
use std::path::PathBuf;

use maxkit_io::{Error, ReadContext};

use crate::error::{invalid, item, within};
use crate::extensions::MESHOPT;
use crate::schema::{Buffer, Document, Uint, View};
use crate::uri::{self, Target};

/// A document's buffer views, with their data.
pub(super) struct Buffers<'a> {
    pub(super) views: Vec<View>,
    /// A file is here once, however many buffers name it. The GLB's own chunk is first.
    sources: Vec<Cow<'a, [u8]>>,
    /// The source and the length of each buffer.
    buffers: Vec<(Uint, usize)>,
    source_of_file: HashMap<PathBuf, Uint>,
}

impl<'a> Buffers<'a> {
    /// Takes the views and the buffers' URIs out of the document.
    pub(super) fn load(
        document: &mut Document,
        chunk: Option<&'a [u8]>,
        context: &ReadContext<'_>,
    ) -> Result<Self, Error> {
        let mut buffers = Self {
            views: std::mem::take(&mut document.buffer_views),
            sources: vec![chunk.unwrap_or_default().into()],
            buffers: Vec::new(),
            source_of_file: HashMap::new(),
        };
        for (index, buffer) in document.buffers.iter_mut().enumerate() {
            buffers
                .add(buffer, context)
                .map_err(within("buffer", index))?;
        }
        Ok(buffers)
    }

    pub(super) fn stored_bytes(&self) -> u64 {
        self.sources.iter().map(|source| source.len() as u64).sum()
    }

    pub(super) fn view(&self, index: Uint) -> Result<(&View, &[u8]), Error> {
        let view = item(&self.views, "buffer view", index)?;
        Ok((view, self.data(view, index)?))
    }

    /// The bytes that `view`, which stands for the view of this index, names.
    pub(super) fn data(&self, view: &View, index: Uint) -> Result<&[u8], Error> {
        let &(source, length) = item(&self.buffers, "buffer", view.buffer)?;
        let rest = self.sources[source.0][..length].get(view.byte_offset.0..);
        rest.and_then(|rest| rest.get(..view.byte_length.0))
            .ok_or_else(|| {
                let buffer = view.buffer;
                invalid(format_args!(
                    "buffer view {index} runs past the end of buffer {buffer}"
                ))
            })
    }

    /// Makes a buffer of decoded bytes, and gives a view of all of it.
    #[cfg(feature = "compression")]
    pub(super) fn add_decoded(&mut self, bytes: Vec<u8>) -> View {
        let length = bytes.len();
        let source = Uint::push(&mut self.sources, bytes.into());
        View {
            buffer: Uint::push(&mut self.buffers, (source, length)),
            byte_length: Uint(length),
            ..View::default()
        }
    }

    fn add(&mut self, buffer: &mut Buffer, context: &ReadContext<'_>) -> Result<(), Error> {
        let meshopt = MESHOPT
            .iter()
            .find_map(|&name| buffer.extensions.remove(name));
        let is_fallback = meshopt.is_some_and(|it| it["fallback"] == true);
        let uri = buffer.uri.take();
        let is_first = self.buffers.is_empty();
        // Such a buffer only stands for what decoding gives, and need not exist.
        let is_stand_in = match &uri {
            Some(_) => is_fallback && cfg!(feature = "compression"),
            None => is_fallback || (!is_first && self.has_compressed_views()),
        };
        if is_stand_in {
            self.buffers.push((Uint(0), 0));
            return Ok(());
        }
        let source = match uri
            .as_deref()
            .map(uri::parse)
            .transpose()
            .map_err(invalid)?
        {
            Some(Target::Data(data)) => Uint::push(&mut self.sources, data.into()),
            Some(Target::File(name)) => self.add_file(&name, context)?,
            None if is_first => Uint(0),
            None => return Err(invalid("it has no URI")),
        };
        let (found, declared) = (self.sources[source.0].len(), buffer.byte_length.0);
        if found < declared {
            return Err(invalid(format_args!(
                "it has only {found} of its {declared} bytes"
            )));
        }
        self.buffers.push((source, declared));
        Ok(())
    }

    fn has_compressed_views(&self) -> bool {
        let is_compressed = |view: &View| {
            MESHOPT
                .iter()
                .any(|&name| view.extensions.contains_key(name))
        };
        self.views.iter().any(is_compressed)
    }

    fn add_file(&mut self, name: &str, context: &ReadContext<'_>) -> Result<Uint, Error> {
        let real_path = context.files().locate(name);
        if let Some(&source) = real_path
            .as_ref()
            .and_then(|path| self.source_of_file.get(path))
        {
            return Ok(source);
        }
        let source = Uint::push(&mut self.sources, context.files().read(name)?.into());
        self.source_of_file
            .extend(real_path.map(|path| (path, source)));
        Ok(source)
    }
}
