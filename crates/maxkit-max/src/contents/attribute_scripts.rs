//! The names of custom attributes, which only the scripts that define them have. A script is
//! searched for its lists of parameters, and is never run.

use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind};

use super::class_key::superclass;
use super::directory::Class;
use crate::storage::{Budget, Chunk, ChunkId, Chunks, Container, Damage, narrow_text, utf16};

/// The second is the name of the compressed stream, for which the first is too long.
const STREAMS: [&str; 2] = ["ScriptedCustAttribDefs", "Scripted_CA_Defs"];
const DEFINITION: ChunkId = 0x0080;
const NARROW_SCRIPT: ChunkId = 0x00A0;
const WIDE_SCRIPT: ChunkId = 0x00A1;
/// The memory that a name or a list takes beside its text.
const NAME_BYTES: usize = 64;

/// For each of a class's parameter blocks, the names of its parameters in order.
type NameLists = Vec<Vec<String>>;

#[derive(Default)]
pub(crate) struct AttributeNames(HashMap<[u32; 2], NameLists>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    Quoted(&'a str),
    Mark(char),
}

impl AttributeNames {
    /// A damaged definition is left out. The objects that need it say so.
    pub(super) fn read(
        container: &mut Container<'_>,
        classes: &[Class],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut names = Self::default();
        if !classes.iter().any(is_scripted_attribute) {
            return Ok(names);
        }
        for name in STREAMS {
            let stream = match container.stream(name, budget) {
                Err(error) if error.kind() == ErrorKind::Invalid => continue,
                stream => stream?.unwrap_or_default(),
            };
            for definition in Chunks::new(&stream).filter(|chunk| chunk.id == DEFINITION) {
                if let Some(Ok((id, script))) = definition.children().find_map(script) {
                    names.0.insert(id, parameter_lists(&script, budget));
                    budget.spend(NAME_BYTES, || "the scripts of custom attributes".into())?;
                }
            }
        }
        Ok(names)
    }

    /// `None` for a class that no script defines, such as a renderer's settings.
    pub(crate) fn of(&self, class: &Class) -> Option<&[Vec<String>]> {
        let lists = self.0.get(&class.key.id);
        is_scripted_attribute(class).then(|| lists.map_or(&[][..], Vec::as_slice))
    }
}

fn is_scripted_attribute(class: &Class) -> bool {
    class.is_scripted && class.key.superclass == superclass::CUSTOM_ATTRIBUTE
}

fn script(chunk: Chunk<'_>) -> Option<Result<([u32; 2], String), Damage>> {
    let read = |decode: fn(&[u8]) -> String| {
        let mut bytes = chunk.cursor();
        let (id, _length) = ([bytes.u32()?, bytes.u32()?], bytes.u32()?);
        Ok((id, decode(bytes.rest())))
    };
    match chunk.id {
        NARROW_SCRIPT => Some(read(narrow_text)),
        WIDE_SCRIPT => Some(read(utf16)),
        _ => None,
    }
}

/// In each `parameters ... ( ... )`, a parameter is the name before `type:`.
fn parameter_lists(script: &str, budget: &Budget) -> NameLists {
    let mut lists = NameLists::new();
    let (mut depth, mut list_depth, mut awaits_list) = (0_usize, None, false);
    let (mut rest, mut last_two) = (script, [None; 2]);
    while let Some(token) = next_token(&mut rest).filter(|_| budget.remaining() > 0) {
        match (token, last_two) {
            (Token::Word(word), _) if depth == 1 && word.eq_ignore_ascii_case("parameters") => {
                awaits_list = true;
            }
            (Token::Mark('('), _) => {
                depth += 1;
                if std::mem::take(&mut awaits_list) {
                    budget.owe(NAME_BYTES);
                    lists.push(Vec::new());
                    list_depth = Some(depth);
                }
            }
            (Token::Mark(')'), _) => {
                list_depth = list_depth.filter(|&own| own != depth);
                depth = depth.saturating_sub(1);
            }
            (
                Token::Mark(':'),
                [
                    Some(Token::Word(name) | Token::Quoted(name)),
                    Some(Token::Word(key)),
                ],
            ) if list_depth == Some(depth) && key.eq_ignore_ascii_case("type") => {
                budget.owe(NAME_BYTES + name.len());
                if let Some(list) = lists.last_mut() {
                    list.push(name.to_owned());
                }
            }
            _ => {}
        }
        last_two = [last_two[1], Some(token)];
    }
    lists
}

/// Passes over spaces and comments. A string is one mark.
fn next_token<'a>(rest: &mut &'a str) -> Option<Token<'a>> {
    let split = |text: &'a str, end: &str| text.split_once(end).unwrap_or((text, ""));
    loop {
        *rest = rest.trim_start();
        if rest.starts_with("--") {
            *rest = rest.trim_start_matches(|letter| !matches!(letter, '\r' | '\n'));
        } else if let Some(comment) = rest.strip_prefix("/*") {
            *rest = split(comment, "*/").1;
        } else {
            break;
        }
    }
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let first = rest.chars().next()?;
    let (token, after_first) = (Token::Mark(first), &rest[first.len_utf8()..]);
    let (token, after) = match first {
        '\'' => {
            let (name, after) = split(after_first, "'");
            (Token::Quoted(name), after)
        }
        '@' if after_first.starts_with('"') => (token, split(&after_first[1..], "\"").1),
        '"' => (token, after_string(after_first)),
        _ if is_in_word(first) => {
            let after = rest.trim_start_matches(is_in_word);
            (Token::Word(&rest[..rest.len() - after.len()]), after)
        }
        _ => (token, after_first),
    };
    *rest = after;
    Some(token)
}

fn after_string(text: &str) -> &str {
    let mut letters = text.chars();
    while let Some(letter) = letters.next().filter(|&letter| letter != '"') {
        if letter == '\\' {
            letters.next();
        }
    }
    letters.as_str()
}
