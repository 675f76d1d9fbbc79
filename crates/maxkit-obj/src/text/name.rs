//! Names, which run to the end of their line and may hold spaces.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;
use maxkit_io::{Warning, WriteContext};

/// The name that the rest of a line gives. What is not UTF-8 is taken as Windows-1252.
pub(crate) fn decode_name(rest: &[u8]) -> Cow<'_, str> {
    let name = without_comment(rest).trim_ascii();
    match str::from_utf8(name) {
        Ok(name) => name.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(name).0,
    }
}

pub(super) fn without_comment(text: &[u8]) -> &[u8] {
    let comment = memchr::memchr_iter(b'#', text).find(|&at| starts_comment(text, at));
    &text[..comment.unwrap_or(text.len())]
}

/// A `#` inside a word or before a digit is part of a name, as in 3ds Max's `Material #25`.
fn starts_comment(text: &[u8], at: usize) -> bool {
    text[..at].last().is_none_or(u8::is_ascii_whitespace)
        && !text.get(at + 1).is_some_and(u8::is_ascii_digit)
}

/// A name made safe, with a warning if that changed it.
pub(crate) fn checked_name(name: &str, context: &mut WriteContext<'_>) -> String {
    let safe = safe_name(name);
    if safe != name {
        context.warn(Warning::lost(format_args!(
            "OBJ cannot hold the name {name:?}, which is written as {safe:?}"
        )));
    }
    safe
}

/// The text with `_` for each character that would not read back as part of it.
pub(crate) fn safe_name(name: &str) -> String {
    let last = name.len().saturating_sub(1);
    let is_unsafe = |at: usize, character: char| match character {
        '#' => starts_comment(name.as_bytes(), at),
        '\\' => at == last,
        ' ' => at == 0 || at == last,
        '\u{2028}' | '\u{2029}' => true,
        _ => character.is_control(),
    };
    let replace = |(at, character)| {
        if is_unsafe(at, character) {
            '_'
        } else {
            character
        }
    };
    name.char_indices().map(replace).collect()
}
