//! Animation channels that no controller stands for.

use maxkit_io::{Error, Warning};

use crate::extensions::POINTER;
use crate::schema::{AnimationSampler, Channel};
use crate::write::export::Export;
use crate::write::output::Output;
use crate::write::source::files::SourceFile;

/// The channel's sampler with the output's accessors, unless the channel cannot be kept.
pub(crate) fn carry(
    channel: &Channel,
    old: &AnimationSampler,
    file: &SourceFile,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Option<AnimationSampler>, Error> {
    if channel.target.extensions.contains_key(POINTER) && file.is_renumbered() {
        let loss = "channels that name their targets by pointers are left out, since those have new numbers";
        output.warn(Warning::lost(loss).with_class(POINTER));
        return Ok(None);
    }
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
