//! What source files say of themselves as a whole.

use maxkit_io::{Error, Warning};

use crate::extensions::{LIGHTS, is_storage};
use crate::write::export::Export;
use crate::write::output::Output;

/// The first file gives the asset's data and the extras. Others add what it lacks.
pub(crate) fn add_header(
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    for (at, file) in export.files.iter().enumerate() {
        let old = file.document();
        let kept = |name: &&String| !is_storage(name);
        old.extensions_used
            .iter()
            .filter(kept)
            .for_each(|name| output.uses(name));
        old.extensions_required
            .iter()
            .filter(kept)
            .for_each(|name| output.requires(name));
        let mut extensions = old.extensions.clone();
        export.carry(&mut extensions, file, output)?;
        let new = &mut output.document;
        if at == 0 {
            (new.asset, new.extensions) = (old.asset.clone(), extensions);
            (new.name, new.extras, new.other) =
                (old.name.clone(), old.extras.clone(), old.other.clone());
            continue;
        }
        let notices = [new.asset.copyright.take(), old.asset.copyright.clone()];
        let join = |all: String, more: String| {
            if all.contains(&more) {
                all
            } else {
                format!("{all}; {more}")
            }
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
        for (name, json) in extensions.into_iter().filter(|(name, _)| name != LIGHTS) {
            if *new.extensions.entry(&name).or_insert_with(|| json.clone()) != json {
                lost.push(name);
            }
        }
        for what in lost {
            output.warn(Warning::lost(format_args!("several files have data for the whole document, and only the first keeps it: {what}")));
        }
    }
    Ok(())
}

pub(crate) fn warn_of_renumbering(export: &Export<'_>, output: &mut Output<'_, '_>) {
    for name in export
        .files
        .iter()
        .filter(|file| file.is_renumbered())
        .flat_map(|file| file.opaque_extensions())
    {
        let doubt = format_args!(
            "the extension {name} may point at the wrong objects, since they have new numbers"
        );
        output.warn(Warning::lost(doubt).with_class(name));
    }
}
