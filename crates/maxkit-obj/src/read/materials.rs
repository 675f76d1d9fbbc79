//! Matching each `usemtl` with a library's material.

use std::collections::HashMap;

use maxkit_io::{Error, ReadContext, Warning};

use crate::mtl::{Definition, Libraries, read_libraries};
use crate::parse::ObjFile;
use crate::text::{CodePage, name, without_comment};

/// So many undefined materials are named in a warning.
const MOST_NAMED: usize = 5;

/// Returns the materials in use, and renumbers the file's faces to match.
pub(super) fn resolve(
    file: &mut ObjFile,
    code_page: &mut CodePage,
    context: &mut ReadContext<'_>,
) -> Result<(Libraries, Vec<Definition>), Error> {
    let has_materials = file.materials.iter().any(|name| !name.is_empty());
    let (mut libraries, defined) =
        read_libraries(&file.libraries, has_materials, code_page, context)?;
    let matches = find_all(&file.materials, &defined);
    let mut defined: Vec<_> = shorten_names(defined).into_iter().map(Some).collect();

    let (mut used, mut numbers, mut undefined) = (Vec::new(), HashMap::new(), Vec::new());
    let of_faces = file.runs.iter_mut().map(|run| &mut run.state);
    for state in of_faces.chain(file.strands.iter_mut().map(|strand| &mut strand.state)) {
        let Some(number) = state.material else {
            continue;
        };
        let wanted =
            matches[number as usize].ok_or_else(|| short(&file.materials[number as usize], name));
        state.material = (wanted != Err("")).then(|| {
            *numbers.entry(wanted).or_insert_with(|| {
                let found = wanted.ok().and_then(|index| defined[index].take());
                undefined.extend(wanted.err());
                used.push(
                    found
                        .unwrap_or_else(|| Definition::undefined(wanted.err().unwrap_or_default())),
                );
                used.len() as u32 - 1
            })
        });
    }
    libraries.unused = defined.into_iter().flatten().collect();
    // A library that was not read has had its own warning.
    if !undefined.is_empty() && libraries.is_whole() {
        let more = if undefined.len() > MOST_NAMED {
            " and more"
        } else {
            ""
        };
        undefined.truncate(MOST_NAMED);
        context.warn(Warning::lost(format_args!(
            "no library defines the materials {undefined:?}{more}, which keep only their names"
        )));
    }
    Ok((libraries, used))
}

/// Whether what follows a `#` is a comment or part of the name shows only in comparing them. So
/// whole lines are matched first, and then ever shorter starts.
fn find_all(wanted: &[String], defined: &[Definition]) -> Vec<Option<usize>> {
    let mut matches = vec![None; wanted.len()];
    let cuts: [Cut; 3] = [<[u8]>::trim_ascii, name, without_comment];
    for (step, cut) in cuts.into_iter().enumerate() {
        let mut by_name = HashMap::new();
        for (index, definition) in defined.iter().enumerate() {
            by_name.entry(short(&definition.name, cut)).or_insert(index);
        }
        for (found, text) in matches.iter_mut().zip(wanted) {
            // `Paint #A` is not `Paint #B`: on one side there must be nothing to cut.
            let is_fair = |&index: &usize| {
                let is_bare = |text| short(text, name) == short(text, cut);
                step < 2 || is_bare(text) || is_bare(&defined[index].name)
            };
            *found = found.or(by_name.get(short(text, cut)).copied().filter(is_fair));
        }
    }
    matches
}

/// Takes the comments off the names, unless two names would then be one.
fn shorten_names(mut defined: Vec<Definition>) -> Vec<Definition> {
    let (mut first_of, mut is_ambiguous) = (HashMap::new(), HashMap::<String, bool>::new());
    for definition in &defined {
        let start = short(&definition.name, name);
        let differs = *first_of.entry(start).or_insert(&definition.name) != &definition.name;
        *is_ambiguous.entry(start.to_owned()).or_default() |= differs;
    }
    for definition in &mut defined {
        let start = short(&definition.name, name);
        if !is_ambiguous[start] {
            definition.name = start.to_owned();
        }
    }
    defined
}

type Cut = fn(&[u8]) -> &[u8];

/// The text is trimmed already, so a cut leaves a start of it.
fn short(text: &str, cut: Cut) -> &str {
    &text[..cut(text.as_bytes()).len()]
}
