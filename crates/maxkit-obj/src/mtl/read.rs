//! Reading the libraries that a model names.

use std::collections::HashSet;
use std::path::Path;

use maxkit_io::{Error, ErrorKind, FileSearch, ReadContext, Warning};

use super::paths::{real, resolve};
use super::records::{Definition, Dialect, Libraries};
use super::statement::{Statement, unquoted};
use crate::text::{Blocks, CodePage, Lines, Words, file_name, quoted, without_comment};

/// Reads what each `mtllib` names. A library that cannot be read is a warning.
pub(crate) fn read_libraries(
    statements: &[String],
    has_materials: bool,
    code_page: &mut CodePage,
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
    let mut names: Vec<_> = statements
        .iter()
        .flat_map(|text| file_names(text, files))
        .collect();
    let namesake = has_materials.then(|| namesake(&names, context)).flatten();
    if let Some(namesake) = &namesake {
        names = vec![namesake];
    }
    for name in names {
        let (named, found) = (resolve(&folder, name), files.locate(name));
        if !seen.insert(found.clone().unwrap_or_else(|| named.clone())) {
            continue;
        }
        // A library that is a symbolic link names its textures from the link's folder.
        let is_as_named = !name.starts_with(['/', '\\']) && named.is_absolute() && named.is_file();
        let path = found.filter(|_| !is_as_named).unwrap_or(named);
        let start = definitions.len();
        match (files.read(name))
            .and_then(|text| parse(&text, &path, &mut definitions, code_page, context))
        {
            Ok(()) => libraries.read.push(name.to_owned()),
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error.in_file(&path)),
            Err(error) => {
                let error = error.in_file(resolve(files.folder().unwrap_or(Path::new("")), name));
                context.warn(Warning::lost(format_args!(
                    "a material library is not read, and its materials keep only their names: {error}"
                )).with_needs_access(error.needs_access()));
                definitions.truncate(start);
                libraries.unread.push(name.to_owned());
            }
        }
    }
    Ok((libraries, definitions))
}

/// The library that has the model's own name, if the model names only one that is not there, or
/// none. Renaming both files, and not the `mtllib`, leaves them so.
fn namesake(names: &[&str], context: &mut ReadContext<'_>) -> Option<String> {
    let files = context.files();
    let own = format!("{}.mtl", context.name()?.file_stem()?.to_str()?);
    let is_missing = |name: &&str| {
        files.locate(name).is_none()
            && files
                .read(name)
                .is_err_and(|error| error.kind() == ErrorKind::Io)
    };
    (names.len() <= 1 && names.iter().all(is_missing) && files.locate(&own).is_some()).then(|| {
        context.warn(Warning::repaired(format_args!(
            "the model names no material library that exists, so {own:?} is used"
        )));
        own
    })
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
    code_page: &mut CodePage,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let (statements, dialect) = statements(text)?;
    if let Some(warning) = code_page.learn(statements.iter().map(|(_, text)| &text[..])) {
        context.warn(warning);
    }
    let (library, first) = (path.to_string_lossy(), definitions.len());
    let (mut orphan, mut foreign) = (None, None);
    for (line, text) in &statements {
        let text = code_page.decode(text).replace('\t', " ");
        let (keyword, rest) = text.split_once(' ').unwrap_or((&text, ""));
        let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte);
        if !keyword.bytes().all(is_letter) {
            foreign.get_or_insert_with(|| {
                format!(
                    "line {line}: {} is not an MTL statement",
                    quoted(keyword.as_bytes())
                )
            });
        } else if keyword.eq_ignore_ascii_case("newmtl") {
            let limit = context.limits().objects;
            if definitions.len() as u64 >= limit {
                let cause = format!("line {line}: the materials are past the limit of {limit}");
                return Err(Error::new(ErrorKind::Limit, cause));
            }
            definitions.push(Definition {
                library: Some(library.clone().into_owned()),
                dialect,
                ..Definition::undefined(rest)
            });
        } else if let Some(definition) = definitions[first..].last_mut() {
            let cut = if Statement(&text).names_file() {
                file_name
            } else {
                without_comment
            };
            definition.statements.try_reserve(1)?;
            definition
                .statements
                .push(text[..cut(text.as_bytes()).len()].to_owned());
        } else {
            orphan.get_or_insert(line);
        }
    }
    match foreign {
        Some(cause) if definitions.len() == first => {
            return Err(Error::new(ErrorKind::Invalid, cause));
        }
        Some(cause) => context.warn(Warning::repaired(format_args!(
            "{library}: {cause}; such lines are skipped"
        ))),
        None => {}
    }
    if let Some(line) = orphan {
        context.warn(Warning::lost(format_args!(
            "{library}: line {line}: statements before the first `newmtl` are left out"
        )));
    }
    if let Some(Definition { name, .. }) = definitions[first..]
        .iter()
        .find(|definition| definition.has_reversed_tr())
    {
        context.warn(Warning::repaired(format_args!(
            "{library}: `Tr 1` without `d`, as in material {name:?}, is taken as opaque and not as invisible"
        )));
    }
    Ok(())
}

/// A statement's line, and its keyword and arguments with one space between.
type RawStatement = (u64, Vec<u8>);

/// All but the comments, of which those at the top tell the dialect.
fn statements(text: &[u8]) -> Result<(Vec<RawStatement>, Dialect), Error> {
    let (mut statements, mut dialect, mut lines_before) = (Vec::new(), Dialect::Usual, 0);
    for block in Blocks::new(text)? {
        let block = block?;
        let mut lines = Lines::new(&block, lines_before);
        while let Some((line, text)) = lines.next() {
            let mut words = Words::new(text);
            match words.keyword() {
                [b'#', ..]
                    if statements.is_empty()
                        && memchr::memmem::find(text, b"Blender").is_some() =>
                {
                    dialect = Dialect::Blender
                }
                [] | [b'#', ..] => {}
                keyword => {
                    statements.try_reserve(1)?;
                    statements.push((line, [keyword, words.rest.trim_ascii()].join(&b' ')));
                }
            }
        }
        lines_before = lines.number;
    }
    Ok((statements, dialect))
}
