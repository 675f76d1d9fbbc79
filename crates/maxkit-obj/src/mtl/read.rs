//! Reading the libraries that a model names.

use std::collections::HashSet;
use std::path::Path;

use maxkit_io::{Error, ErrorKind, FileSearch, ReadContext, Warning};

use super::kept::{Definition, Libraries};
use super::paths::{real, resolve};
use super::statement::unquoted;
use crate::text::{Lines, Words, decode_name, quoted};

/// Reads what each `mtllib` names. A library that cannot be read is a warning.
pub(crate) fn read_libraries(
    statements: &[String],
    context: &mut ReadContext<'_>,
) -> Result<(Libraries, Vec<Definition>), Error> {
    let files = context.files();
    let folder = files.folder().map(real).unwrap_or_default();
    let mut libraries = Libraries {
        folder: folder.to_string_lossy().into_owned(),
        ..Libraries::default()
    };
    let mut definitions = Vec::new();
    let mut seen = HashSet::new();
    for name in statements.iter().flat_map(|text| file_names(text, files)) {
        let (named, found) = (resolve(&folder, name), files.locate(name));
        if !seen.insert(found.clone().unwrap_or_else(|| named.clone())) {
            continue;
        }
        // A library that is a symbolic link names its textures from the link's folder.
        let is_as_named = !name.starts_with(['/', '\\']) && named.is_absolute() && named.is_file();
        let path = found.filter(|_| !is_as_named).unwrap_or(named);
        let start = definitions.len();
        match (files.read(name)).and_then(|text| parse(&text, &path, &mut definitions, context)) {
            Ok(()) => libraries.read.push(name.to_owned()),
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error.in_file(&path)),
            Err(error) => {
                let error = error.in_file(resolve(files.folder().unwrap_or(Path::new("")), name));
                context.warn(Warning::lost(format_args!(
                    "a material library is not read, and its materials keep only their names: {error}"
                )));
                definitions.truncate(start);
                libraries.unread.push(name.to_owned());
            }
        }
    }
    Ok((libraries, definitions))
}

/// One `mtllib` may name several files, or one with spaces in its name.
fn file_names<'a>(text: &'a str, files: &FileSearch<'_>) -> Vec<&'a str> {
    let is_list = |file: &str| {
        text.len() > file.len() && text.to_ascii_lowercase().matches(".mtl").count() > 1
    };
    if !is_list(text.rsplit(['/', '\\']).next().unwrap_or(text)) && files.locate(text).is_some() {
        return vec![text];
    }
    let lower_case = text.to_ascii_lowercase();
    let ends = lower_case
        .match_indices(".mtl")
        .filter_map(|(at, extension)| {
            let end = at + extension.len();
            let end = end + usize::from(text[end..].starts_with('"'));
            text[end..].starts_with([' ', '\t']).then_some(end)
        });
    let mut start = 0;
    let name = |end: usize| unquoted(text[std::mem::replace(&mut start, end)..end].trim_ascii());
    ends.chain([text.len()]).map(name).collect()
}

fn parse(
    text: &[u8],
    path: &Path,
    definitions: &mut Vec<Definition>,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let library = path.to_string_lossy();
    let first = definitions.len();
    let mut lines = Lines::new(text)?;
    let mut has_warned = false;
    while let Some((line, text)) = lines.next()? {
        let mut words = Words::new(text);
        let keyword = words.keyword();
        if keyword.is_empty() || keyword.starts_with(b"#") {
            continue;
        }
        if !keyword
            .iter()
            .all(|&byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte))
        {
            let cause = format!("line {line}: {} is not an MTL statement", quoted(keyword));
            return Err(Error::new(ErrorKind::Invalid, cause));
        }
        let arguments = decode_name(words.rest);
        if keyword.eq_ignore_ascii_case(b"newmtl") {
            let limit = context.limits().objects;
            if definitions.len() as u64 >= limit {
                let cause = format!("line {line}: the materials are past the limit of {limit}");
                return Err(Error::new(ErrorKind::Limit, cause));
            }
            let library = Some(library.clone().into_owned());
            definitions.push(Definition {
                library,
                ..Definition::undefined(&arguments)
            });
        } else if let Some(definition) = definitions[first..].last_mut() {
            let statement = format!(
                "{} {}",
                keyword.escape_ascii(),
                arguments.replace('\t', " ")
            );
            definition.statements.try_reserve(1)?;
            definition
                .statements
                .push(statement.trim_ascii_end().to_owned());
        } else if !std::mem::replace(&mut has_warned, true) {
            context.warn(Warning::lost(format_args!(
                "{library}: line {line}: statements before the first `newmtl` are left out"
            )));
        }
    }
    Ok(())
}
