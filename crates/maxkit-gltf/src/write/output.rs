//! The document and its one buffer, as they grow.

use std::collections::HashSet;
use std::fmt::Display;

use maxkit_io::{Error, ErrorKind, Warning, WriteContext};

use crate::schema::{Accessor, Component, Document, Shape, Target, View, Whole};

/// The two forms of a glTF file. Both hold all their geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    /// JSON, which names the files of its textures.
    Gltf,
    /// Binary, with its textures inside.
    Glb,
}

pub(super) struct Output<'a, 'c> {
    pub(super) container: Container,
    pub(super) context: &'a mut WriteContext<'c>,
    pub(super) document: Document,
    data: Vec<u8>,
    warned: HashSet<Warning>,
}

impl<'a, 'c> Output<'a, 'c> {
    pub(super) fn new(container: Container, context: &'a mut WriteContext<'c>) -> Self {
        let mut document = Document::default();
        document.asset.version = "2.0".into();
        document.asset.generator = "maxkit".into();
        Self {
            container,
            context,
            document,
            data: Vec::new(),
            warned: HashSet::new(),
        }
    }

    pub(super) fn finish(self) -> (Document, Vec<u8>) {
        (self.document, self.data)
    }

    /// Says each thing once.
    pub(super) fn warn(&mut self, warning: Warning) {
        if self.warned.insert(warning.clone()) {
            self.context.warn(warning);
        }
    }

    /// Adds a buffer view of `length` bytes, and returns them to be filled.
    pub(super) fn view(
        &mut self,
        length: usize,
        target: Option<Target>,
    ) -> Result<(Whole, &mut [u8]), Error> {
        let start = self.data.len().next_multiple_of(4);
        let growth = start + length - self.data.len();
        self.data
            .try_reserve(growth)
            .or_else(|_| self.data.try_reserve_exact(growth))?;
        self.data.resize(start + length, 0);
        let view = View {
            buffer: Whole(0),
            byte_length: Whole(length),
            byte_offset: Whole(start),
            byte_stride: None,
            target,
        };
        Ok((
            Whole::push(&mut self.document.buffer_views, view),
            &mut self.data[start..],
        ))
    }

    /// Adds a vertex attribute in a view of its own. Values may have more components than `shape`.
    pub(super) fn attribute<const N: usize>(
        &mut self,
        shape: Shape,
        values: impl ExactSizeIterator<Item = [f32; N]>,
    ) -> Result<Whole, Error> {
        let (count, size) = (values.len(), shape as usize * size_of::<f32>());
        let (view, bytes) = self.view(count * size, Some(Target::Vertices))?;
        for (element, value) in bytes.chunks_exact_mut(size).zip(values) {
            for (bytes, number) in element.as_chunks_mut().0.iter_mut().zip(value) {
                *bytes = number.to_le_bytes();
            }
        }
        Ok(self.accessor(view, Component::F32, shape, 0..count))
    }

    /// Adds an accessor for some of a view's elements.
    pub(super) fn accessor(
        &mut self,
        view: Whole,
        component_type: Component,
        shape: Shape,
        elements: std::ops::Range<usize>,
    ) -> Whole {
        let accessor = Accessor {
            component_type,
            count: Whole(elements.len()),
            shape,
            name: None,
            buffer_view: Some(view),
            byte_offset: Whole(elements.start * component_type.bytes() * shape as usize),
            normalized: false,
            sparse: None,
            min: None,
            max: None,
        };
        Whole::push(&mut self.document.accessors, accessor)
    }
}

/// The error for a number that JSON or a 32-bit float cannot hold.
pub(super) fn not_finite(what: impl Display) -> Error {
    Error::new(
        ErrorKind::Scene,
        format!("{what} is not finite, or is too large for glTF"),
    )
}

/// glTF leaves an empty name out.
pub(super) fn name_of(name: &str) -> Option<String> {
    (!name.is_empty()).then(|| name.to_owned())
}
