//! Writing back the accessors and views that a scene has only kept.

use std::collections::HashMap;

use maxkit_io::Error;

use super::files::{SourceFile, SourceRef};
use crate::attribute::{COLOR, NORMAL, POSITION, TANGENT, uv_set};
use crate::error::invalid;
use crate::extensions::QUANTIZATION;
use crate::remainder::FileId;
use crate::schema::{Accessor, Component, Shape, Target, Uint, View};
use crate::write::output::{Output, accessor};

#[derive(Default)]
pub(crate) struct CarriedAccessors {
    written: HashMap<((FileId, Uint), Option<Target>), Uint>,
}

impl CarriedAccessors {
    pub(crate) fn accessor(
        &mut self,
        place: SourceRef<'_>,
        target: Option<Target>,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        if let Some(&known) = self.written.get(&(place.key(), target)) {
            return Ok(known);
        }
        let stored = store(place, target, output)?;
        let index = output.add_accessor(stored);
        copy_label(place, index, output);
        self.written.insert((place.key(), target), index);
        Ok(index)
    }
}

fn store(
    place: SourceRef<'_>,
    target: Option<Target>,
    output: &mut Output<'_, '_>,
) -> Result<Accessor, Error> {
    let missing = || {
        invalid(format_args!(
            "the data of accessor {} is missing",
            place.index
        ))
    };
    let stored = place
        .file
        .kept
        .accessors
        .get(place.index)
        .ok_or_else(missing)?;
    let (bytes, size) = (place.file.part(stored.part)?, stored.object.element_bytes());
    if bytes.is_empty() || bytes.len() / size != stored.object.count.0 {
        return Err(missing());
    }
    output.store(stored.object.clone(), target, bytes.chunks_exact(size))
}

/// Gives what only an extension can point at the very indices that it had. It must come first.
pub(crate) fn add_unreferenced(
    file: &SourceFile,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let kept = &file.kept;
    let accessors = kept
        .unreferenced_accessors
        .iter()
        .filter(|it| kept.accessors.contains(**it));
    let last_view = kept.unreferenced_views.iter().last().map(|it| it.0);
    let view_count = last_view.map_or(0, |last| last.saturating_add(1));
    let accessor_count = accessors
        .clone()
        .max()
        .map_or(0, |last| last.0.saturating_add(1));
    let most = output.context.limits().expanded_bytes / size_of::<Accessor>() as u64;
    if view_count.max(accessor_count) as u64 > most {
        let cause = "keeping the numbers of a file's accessors would pass the expansion limit";
        return Err(Error::new(maxkit_io::ErrorKind::Limit, cause));
    }
    // A place that nothing takes must still hold something valid.
    let spare = View {
        byte_length: Uint(1),
        ..View::default()
    };
    output.document.buffer_views = vec![spare; view_count];
    output.document.accessors =
        vec![accessor(None, Component::U8, Shape::Scalar, 1); accessor_count];
    output.free_views = (0..view_count)
        .filter(|it| !kept.unreferenced_views.contains(Uint(*it)))
        .map(Uint)
        .collect();
    let is_free = |index: &Uint| kept.unreferenced_accessors.binary_search(index).is_err();
    output.free_accessors = (0..accessor_count).map(Uint).filter(is_free).collect();
    for (index, stored) in kept.unreferenced_views.iter() {
        let data = file.part(stored.part)?;
        let (byte_offset, bytes) = output.bytes(data.len())?;
        bytes.copy_from_slice(data);
        let (buffer, byte_length) = (Uint(0), Uint(data.len()));
        output.document.buffer_views[index] = View {
            buffer,
            byte_offset,
            byte_length,
            ..stored.object.clone()
        };
    }
    for &index in accessors {
        output.document.accessors[index.0] = store(file.at(index), None, output)?;
    }
    Ok(())
}

/// Gives a new accessor, and its view, the name and extras of the one whose data it holds.
pub(crate) fn copy_label(old: SourceRef<'_>, new: Uint, output: &mut Output<'_, '_>) {
    let Some((label, old_view)) = old.file.kept.accessor_labels.get(old.index) else {
        return;
    };
    let accessor = &mut output.document.accessors[new.0];
    accessor.set_label(label.clone());
    if let Some((old_view, new_view)) = old_view.zip(accessor.buffer_view) {
        copy_view_label(old.file.at(old_view), new_view, output);
    }
}

pub(crate) fn copy_view_label(old: SourceRef<'_>, new: Uint, output: &mut Output<'_, '_>) {
    if let Some(label) = old.file.kept.view_labels.get(old.index) {
        output.document.buffer_views[new.0].set_label(label.clone());
    }
}

/// Whether an attribute belongs to a primitive itself or to one of its morph targets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    Primitive,
    Target,
}

/// Declares the extension that an attribute's type needs, if the core does not allow it.
pub(crate) fn declare_type(name: &str, owner: Owner, index: Uint, output: &mut Output<'_, '_>) {
    let accessor = &output.document.accessors[index.0];
    let is_unsigned = matches!(accessor.component_type, Component::U8 | Component::U16);
    let is_quantized = match name {
        _ if accessor.component_type == Component::F32 => false,
        POSITION | NORMAL | TANGENT => true,
        COLOR => false,
        _ => {
            uv_set(name).is_some()
                && !(accessor.normalized && (is_unsigned || owner == Owner::Target))
        }
    };
    if is_quantized {
        output.requires(QUANTIZATION);
    }
}
