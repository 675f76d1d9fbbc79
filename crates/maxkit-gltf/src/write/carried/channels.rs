//! Animation channels that no controller stands for.

use maxkit_io::{Error, Warning};

use super::references::{JOINED_LISTS, Renumbering};
use crate::extensions::POINTER;
use crate::json_path::split_index;
use crate::list::List;
use crate::schema::{AnimationSampler, ChannelTarget, Uint};
use crate::write::export::Export;
use crate::write::output::Output;
use crate::write::source::files::SourceFile;

/// The target as the output has it: once for each copy of its object, so perhaps not at all.
pub(crate) fn targets(
    old: &ChannelTarget,
    renumbering: &Renumbering<'_>,
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) -> Vec<ChannelTarget> {
    let Some(pointer) = old.pointer() else {
        let Some(node) = old.node else {
            return vec![old.clone()];
        };
        return Vec::from_iter(
            export
                .node_at(renumbering.file.at(node))
                .map(|new| old.at_node(new)),
        );
    };
    let pointers = follow(pointer, renumbering);
    if pointers.is_none() {
        let loss =
            "channels are left out whose pointers cannot be followed to their objects' new numbers";
        output.warn(Warning::lost(loss).with_class(POINTER));
    }
    (pointers.into_iter().flatten())
        .map(|new| old.with_pointer(new))
        .collect()
}

/// `None` if it is not known what the pointer names.
fn follow(pointer: &str, renumbering: &Renumbering<'_>) -> Option<Vec<String>> {
    let renumbered = |start: &str, copies: &dyn Fn(Uint) -> Vec<Uint>| {
        let (old, rest) = split_index(pointer.strip_prefix(start)?)?;
        Some(Vec::from_iter(
            copies(old)
                .into_iter()
                .map(|new| format!("{start}{new}{rest}")),
        ))
    };
    // Scenes and animations do not have their numbers yet.
    let lists = List::ALL
        .into_iter()
        .filter(|it| !matches!(it.0, List::Scenes | List::Animations));
    let objects =
        lists.map(|(list, start)| renumbered(start, &|old| renumbering.copies(list, old)));
    let items = JOINED_LISTS.into_iter().map(|(name, key)| {
        let start = format!("/extensions/{name}/{key}/");
        renumbered(&start, &|old| Vec::from_iter(renumbering.item(name, old)))
    });
    objects.chain(items).flatten().next().or_else(|| {
        let extension = pointer
            .strip_prefix("/extensions/")
            .and_then(|rest| rest.split('/').next());
        let is_kept = |name| renumbering.item(name, Uint(0)).is_some();
        (extension.map_or(renumbering.keeps_its_numbers(), is_kept))
            .then(|| vec![pointer.to_owned()])
    })
}

/// The sampler with the output's accessors, unless its data was lost.
pub(crate) fn sampler(
    old: &AnimationSampler,
    file: &SourceFile,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Option<AnimationSampler>, Error> {
    if ![old.input, old.output]
        .iter()
        .all(|index| file.kept.accessors.contains(*index))
    {
        return Ok(None);
    }
    let mut sampler = old.clone();
    for index in [&mut sampler.input, &mut sampler.output] {
        *index = export.carried.accessor(file.at(*index), None, output)?;
    }
    Ok(Some(sampler))
}
