//! Names, which run to the end of their line and may hold spaces.

use std::collections::HashMap;

use maxkit_io::{Warning, WriteContext};

/// In bytes. A name is repeated for each run of faces that has it, so its length multiplies the work.
pub(crate) const LONGEST_NAME: usize = 4096;

/// The name that the rest of a line gives. Only a `#` that stands alone starts a comment, so
/// `Material #25` and `Paint #A` are names.
pub(crate) fn name(rest: &[u8]) -> &[u8] {
    before(rest, stands_alone)
}

/// The file that the rest of a line names. A `#` before its extension is no comment.
pub(crate) fn file_name(rest: &[u8]) -> &[u8] {
    let has_extension = |text: &[u8]| {
        let is_extension = |part: &[u8]| {
            let word = part.split(u8::is_ascii_whitespace).next().unwrap_or(part);
            (3..=4).contains(&word.len()) && word[0].is_ascii_alphabetic()
        };
        text.split(|&byte| byte == b'.').skip(1).any(is_extension)
    };
    match without_comment(rest) {
        short if has_extension(short) || !has_extension(name(rest)) => short,
        _ => name(rest),
    }
}

/// Takes what reads as a comment, such as `#note`, off each name that it does not tell from another.
pub(crate) fn drop_comments(names: &mut [String]) {
    let start = |name: &str| {
        let start = without_comment(name.as_bytes()).len();
        let rest = name[start..].trim_ascii_start().as_bytes();
        let is_prose = rest
            .get(1..3)
            .is_some_and(|letters| letters.iter().all(u8::is_ascii_lowercase));
        if is_prose && start > 0 {
            start
        } else {
            name.len()
        }
    };
    if names.iter().all(|name| start(name) == name.len()) {
        return;
    }
    let mut counts = HashMap::<String, usize>::new();
    for name in &*names {
        *counts.entry(name[..start(name)].to_owned()).or_default() += 1;
    }
    for name in names
        .iter_mut()
        .filter(|name| counts[&name[..start(name)]] == 1)
    {
        name.truncate(start(name));
    }
}

/// The text before the first word that starts with `#`, unless a digit follows that.
pub(crate) fn without_comment(text: &[u8]) -> &[u8] {
    before(text, |text, at| {
        starts_word(text, at) && !text.get(at + 1).is_some_and(u8::is_ascii_digit)
    })
}

fn before(text: &[u8], starts_comment: fn(&[u8], usize) -> bool) -> &[u8] {
    let comment = memchr::memchr_iter(b'#', text).find(|&at| starts_comment(text, at));
    text[..comment.unwrap_or(text.len())].trim_ascii()
}

fn starts_word(text: &[u8], at: usize) -> bool {
    text[..at].last().is_none_or(u8::is_ascii_whitespace)
}

fn stands_alone(text: &[u8], at: usize) -> bool {
    let is_gap = |next: &u8| next.is_ascii_whitespace() || *next == b'#';
    starts_word(text, at) && text.get(at + 1).is_none_or(is_gap)
}

/// A name made safe, with a warning if that changed it.
pub(crate) fn checked_name(whole: &str, context: &mut WriteContext<'_>) -> String {
    // Half leaves room for the number that tells it from another name.
    let mut ends = (0..LONGEST_NAME / 2)
        .rev()
        .filter(|_| whole.len() > LONGEST_NAME);
    let name = ends.find_map(|end| whole.get(..end)).unwrap_or(whole);
    let last = name.len().saturating_sub(1);
    let is_unsafe = |at: usize, character: char| match character {
        '#' => stands_alone(name.as_bytes(), at),
        '\\' => at == last,
        ' ' => at == 0 || at == last,
        _ => breaks_line(character),
    };
    let replace = |(at, character)| {
        if is_unsafe(at, character) {
            '_'
        } else {
            character
        }
    };
    let safe: String = name.char_indices().map(replace).collect();
    if safe != whole {
        context.warn(Warning::lost(format_args!(
            "OBJ cannot hold the name {whole:?}, which is written as {safe:?}"
        )));
    }
    safe
}

/// The text of a comment, such that no program reads it as more than one line.
pub(crate) fn safe_text(text: &str) -> String {
    let text = text.replace(breaks_line, " ");
    text.trim_end_matches(['\\', ' ']).to_owned()
}

fn breaks_line(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')
}
