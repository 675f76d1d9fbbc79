//! The document and its one buffer, as they grow.

use std::collections::{BTreeSet, HashSet, VecDeque};

use maxkit_io::{Error, Warning, WriteContext};

use super::buffer::{Buffer, Elements, Timing};
use crate::schema::{Accessor, Component, Document, Shape, Target, Uint, View};

/// The two forms of a glTF file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    /// JSON, which names the files of its textures.
    Gltf,
    /// Binary, with its textures inside.
    Glb,
}

pub(crate) struct Output<'a, 'c> {
    pub(crate) container: Container,
    pub(crate) context: &'a mut WriteContext<'c>,
    pub(crate) document: Document,
    /// Places that are filled before the lists grow, because later ones have to stay where they are.
    pub(crate) free_accessors: VecDeque<Uint>,
    pub(crate) free_views: VecDeque<Uint>,
    /// The paths of the textures whose files could not be read.
    pub(crate) unreadable: HashSet<String>,
    used: BTreeSet<String>,
    required: BTreeSet<String>,
    buffer: Buffer,
    warned: HashSet<Warning>,
}

impl<'a, 'c> Output<'a, 'c> {
    pub(crate) fn new(container: Container, context: &'a mut WriteContext<'c>) -> Self {
        let mut document = Document::default();
        document.asset.version = "2.0".into();
        Self {
            container,
            context,
            document,
            free_accessors: VecDeque::new(),
            free_views: VecDeque::new(),
            unreadable: HashSet::new(),
            used: BTreeSet::new(),
            required: BTreeSet::new(),
            buffer: Buffer::default(),
            warned: HashSet::new(),
        }
    }

    pub(crate) fn finish(mut self) -> (Document, Buffer, &'a mut WriteContext<'c>) {
        self.document.extensions_used = self.used.into_iter().collect();
        self.document.extensions_required = self.required.into_iter().collect();
        (self.document, self.buffer, self.context)
    }

    /// Says each thing once.
    pub(crate) fn warn(&mut self, warning: Warning) {
        if self.warned.insert(warning.clone()) {
            self.context.warn(warning);
        }
    }

    pub(crate) fn uses(&mut self, extension: &str) {
        self.used.insert(extension.to_owned());
    }

    pub(crate) fn requires(&mut self, extension: &str) {
        self.uses(extension);
        self.required.insert(extension.to_owned());
    }

    /// For an extension that has data only for the whole document.
    pub(crate) fn remove_extension(&mut self, extension: &str) {
        self.document.extensions.remove(extension);
        self.used.remove(extension);
        self.required.remove(extension);
    }

    /// Adds `length` bytes to the buffer, and returns their offset and the bytes to be filled.
    pub(crate) fn bytes(&mut self, length: usize) -> Result<(Uint, &mut [u8]), Error> {
        self.buffer.add(length)
    }

    /// Adds a buffer view of `length` bytes, and returns them to be filled.
    pub(crate) fn view(
        &mut self,
        length: usize,
        target: Option<Target>,
    ) -> Result<(Uint, &mut [u8]), Error> {
        let (offset, bytes) = self.buffer.add(length)?;
        let view = view(offset, length, target);
        let index = place(&mut self.document.buffer_views, &mut self.free_views, view);
        Ok((index, bytes))
    }

    /// Adds a buffer view of these elements.
    pub(crate) fn view_of(
        &mut self,
        elements: Elements,
        target: Target,
        timing: Timing,
    ) -> Result<Uint, Error> {
        let length = elements.len();
        let offset = self.buffer.add_elements(elements, timing)?;
        let view = view(offset, length, Some(target));
        Ok(place(
            &mut self.document.buffer_views,
            &mut self.free_views,
            view,
        ))
    }

    pub(crate) fn add_accessor(&mut self, accessor: Accessor) -> Uint {
        place(
            &mut self.document.accessors,
            &mut self.free_accessors,
            accessor,
        )
    }

    /// Adds floats in a view of their own. Values may have more components than `shape`.
    pub(crate) fn floats<const N: usize>(
        &mut self,
        shape: Shape,
        target: Option<Target>,
        count: usize,
        values: impl Iterator<Item = [f32; N]>,
    ) -> Result<Uint, Error> {
        let size = shape.width() * size_of::<f32>();
        let (view, bytes) = self.view(count * size, target)?;
        let mut elements = bytes.chunks_exact_mut(size);
        values.for_each(|value| {
            let element = elements.next().unwrap_or_default();
            for (bytes, number) in element.as_chunks_mut().0.iter_mut().zip(value) {
                *bytes = number.to_le_bytes();
            }
        });
        Ok(self.add_accessor(accessor(Some(view), Component::F32, shape, count)))
    }

    /// Puts the elements of `accessor` in a view of their own, and returns it ready to be added.
    pub(crate) fn store<'e>(
        &mut self,
        mut accessor: Accessor,
        target: Option<Target>,
        elements: impl Iterator<Item = &'e [u8]>,
    ) -> Result<Accessor, Error> {
        let size = accessor.element_bytes();
        // Each vertex's element must start on a multiple of four.
        let stride = if target == Some(Target::Vertices) {
            size.next_multiple_of(4)
        } else {
            size
        };
        let (view, bytes) = self.view(accessor.count.0 * stride, target)?;
        for (place, element) in bytes.chunks_exact_mut(stride).zip(elements) {
            place[..size].copy_from_slice(element);
        }
        self.document.buffer_views[view.0].byte_stride = (stride != size).then_some(Uint(stride));
        accessor.buffer_view = Some(view);
        Ok(accessor)
    }

    pub(crate) fn set_bounds(&mut self, accessor: Uint, min: &[f32], max: &[f32]) {
        let accessor = &mut self.document.accessors[accessor.0];
        let wide = |end: &[f32]| end.iter().copied().map(f64::from).collect();
        (accessor.min, accessor.max) = (wide(min), wide(max));
    }
}

fn view(byte_offset: Uint, length: usize, target: Option<Target>) -> View {
    View {
        byte_length: Uint(length),
        byte_offset,
        target,
        ..View::default()
    }
}

fn place<T>(list: &mut Vec<T>, free: &mut VecDeque<Uint>, item: T) -> Uint {
    let Some(index) = free.pop_front() else {
        return Uint::push(list, item);
    };
    list[index.0] = item;
    index
}

pub(crate) fn accessor(
    buffer_view: Option<Uint>,
    component_type: Component,
    shape: Shape,
    count: usize,
) -> Accessor {
    Accessor {
        component_type,
        count: Uint(count),
        shape,
        buffer_view,
        ..Accessor::default()
    }
}

/// glTF leaves an empty name out.
pub(crate) fn name_of(name: &str) -> Option<String> {
    (!name.is_empty()).then(|| name.to_owned())
}
