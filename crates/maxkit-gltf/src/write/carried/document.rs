//! What source files say of themselves as a whole.

use std::collections::{HashMap, HashSet};

use maxkit_io::{Error, Warning};
use serde_json::Value;

use super::references::{JOINED_LISTS, Losses, Renumbering, is_followed};
use crate::extensions::{CENTRE, LIGHTS, XMP, is_storage, may_name_data};
use crate::json_path;
use crate::list::List;
use crate::schema::{Document, Extensions, Uint};
use crate::write::export::Export;
use crate::write::output::Output;
use crate::write::source::files::SourceRef;

/// The first file gives the asset's data and the extras. Others add what it lacks.
pub(crate) fn add_header<'a>(
    export: &mut Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<Vec<Renumbering<'a>>, Error> {
    let mut renumberings = Vec::new();
    let (mut losses, mut has_unreferenced_data) = (Losses::default(), false);
    for (at, file) in export.files.iter().enumerate() {
        let old = file.document();
        let kept = |name: &&String| !is_storage(name);
        (old.extensions_used.iter().filter(kept)).for_each(|name| output.uses(name));
        (old.extensions_required.iter().filter(kept)).for_each(|name| output.requires(name));

        let mut renumbering = Renumbering::new(file, export, output)?;
        // Only one file's data can keep the numbers by which its extensions know it.
        if file.has_unreferenced_data() && std::mem::replace(&mut has_unreferenced_data, true) {
            for name in file.opaque_extensions().filter(|name| may_name_data(name)) {
                leave_out(name, &mut renumbering, output);
            }
        }
        let mut extensions = old.extensions.clone();
        export.carry(&mut extensions, file, output)?;
        // The writer of the lights makes their list anew, and their extensions have their turn then.
        let lights = extensions.remove(LIGHTS);
        let before = Vec::from_iter(extensions.keys().cloned());
        renumbering.apply(&mut extensions, None, export, &mut losses);
        (renumbering.left_out).extend(
            before
                .into_iter()
                .filter(|name| !extensions.contains_key(name)),
        );
        if at == 0 {
            let new = &mut output.document;
            new.extensions
                .extend(lights.map(|json| (LIGHTS.to_owned(), json)));
            (new.asset, new.name) = (old.asset.clone(), old.name.clone());
            (new.extras, new.other) = (old.extras.clone(), old.other.clone());
        } else {
            add_asset(old, output);
        }
        add_extensions(extensions, &mut renumbering, output);
        renumberings.push(renumbering);
    }
    losses.warn(output);
    Ok(renumberings)
}

fn add_asset(old: &Document, output: &mut Output<'_, '_>) {
    let new = &mut output.document;
    let notices = [new.asset.copyright.take(), old.asset.copyright.clone()];
    let join = |all: String, more: String| match all.contains(&more) {
        true => all,
        false => format!("{all}; {more}"),
    };
    new.asset.copyright = notices.into_iter().flatten().reduce(join);
    let mut lost = Vec::new();
    for (new, old) in [
        (&mut new.extras, &old.extras),
        (&mut new.asset.extras, &old.asset.extras),
    ] {
        if let Some(old) = old
            .as_ref()
            .filter(|&old| new.get_or_insert_with(|| old.clone()).get() != old.get())
        {
            lost.push(format!("extras of {} bytes", old.get().len()));
        }
    }
    lost.extend(names_lost_with(
        &old.asset.extensions,
        &new.asset.extensions,
    ));
    (lost.iter()).for_each(|what| output.warn(only_the_first_keeps(what)));
}

/// The extensions of an asset or a default scene that gives way to the first file's. Their
/// metadata packets are not lost, but go to the file's nodes.
pub(crate) fn names_lost_with(own: &Extensions, first: &Extensions) -> Vec<String> {
    let is_lost = |&(name, json): &(&String, &Value)| {
        !XMP.contains(&name.as_str()) && (is_followed(name) || first.get(name) != Some(json))
    };
    own.iter()
        .filter(is_lost)
        .map(|(name, _)| name.clone())
        .collect()
}

fn add_extensions(
    extensions: Extensions,
    renumbering: &mut Renumbering<'_>,
    output: &mut Output<'_, '_>,
) {
    for (name, json) in extensions {
        let joined = JOINED_LISTS.iter().find(|list| list.0 == name);
        let items = joined.and_then(|&(name, key)| Some((name, key, json.get(key)?.as_array()?)));
        let all = &mut output.document.extensions;
        if let Some((name, key, items)) = items {
            if !all.contains_key(name) {
                all.insert(name.to_owned(), json.clone());
                renumbering
                    .items
                    .insert(name, (0..items.len()).map(Uint).collect());
                continue;
            }
            if let Some(Value::Array(list)) = json_path::get_mut(all, &[name, key]) {
                renumbering.items.insert(name, join(list, items));
                continue;
            }
        }
        if *all.entry(&name).or_insert_with(|| json.clone()) != json && name != CENTRE {
            leave_out(&name, renumbering, output);
        }
    }
}

/// Returns where each item is. One that an earlier file has too, such as a variant of the same
/// name, becomes one with that.
fn join(list: &mut Vec<Value>, items: &[Value]) -> Vec<Uint> {
    let mut earlier: HashMap<_, _> = list
        .iter()
        .map(Value::to_string)
        .zip((0..).map(Uint))
        .collect();
    let place = |item: &Value| {
        let same = earlier.remove(&item.to_string());
        same.unwrap_or_else(|| Uint::push(list, item.clone()))
    };
    items.iter().map(place).collect()
}

fn leave_out(name: &str, renumbering: &mut Renumbering<'_>, output: &mut Output<'_, '_>) {
    renumbering.left_out.insert(name.to_owned());
    output.warn(only_the_first_keeps(name).with_class(name));
}

pub(crate) fn only_the_first_keeps(what: &str) -> Warning {
    Warning::lost(format_args!(
        "several files have data for the whole document, and only the first keeps it: {what}"
    ))
}

/// A metadata packet of an asset or its default scene speaks of one file only. So among several
/// files it goes to that file's root nodes, unless they have their own. The indices are still the
/// file's, so this comes before the renumbering.
pub(crate) fn hand_packets_to_nodes(export: &Export<'_>, output: &mut Output<'_, '_>) {
    if export.files.iter().count() < 2 {
        return;
    }
    let new = &mut output.document;
    for file in export.files.iter() {
        let old = file.document();
        let default_scene = old.scenes.get(old.scene.unwrap_or_default().0);
        let children: HashSet<_> = old.nodes.iter().flat_map(|node| &node.children).collect();
        let is_top = |place: &SourceRef<'_>| !children.contains(&place.index) || !export.writes_all;
        for name in XMP {
            let of_scene = default_scene.and_then(|scene| scene.extensions.get(name));
            let Some(packet) = of_scene.or(old.asset.extensions.get(name)) else {
                continue;
            };
            let roots = file.places(old.nodes.len()).filter(is_top);
            for node in roots.flat_map(|place| place.copies(List::Nodes)) {
                new.nodes[node.0]
                    .extensions
                    .entry(name)
                    .or_insert_with(|| packet.clone());
            }
        }
    }
    let default_scene = new.scenes.get_mut(new.scene.unwrap_or_default().0);
    for extensions in default_scene
        .map(|it| &mut it.extensions)
        .into_iter()
        .chain([&mut new.asset.extensions])
    {
        extensions.retain(|name, _| !XMP.contains(&name.as_str()));
    }
}

pub(crate) fn warn_of_renumbering(renumberings: &[Renumbering<'_>], output: &mut Output<'_, '_>) {
    for Renumbering { file, left_out, .. } in renumberings {
        let is_in_doubt = |name: &&String| {
            file.is_renumbered() && !is_followed(name) && !left_out.contains(*name)
        };
        for name in file.opaque_extensions().filter(is_in_doubt) {
            let doubt = format_args!(
                "the extension {name} may point at the wrong objects, since they have new numbers"
            );
            output.warn(Warning::lost(doubt).with_class(name));
        }
    }
}
