//! Keeping a file's text from being obeyed by a terminal.

use std::fmt::{self, Display, Write};
use std::io;

use serde::Serialize;

/// Shows text with escapes for the characters that a terminal would obey.
#[derive(Clone, Copy, Debug)]
pub struct Escaped<T>(pub T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |character: char| match needs_escape(character) {
            true => character.escape_default().fmt(f),
            false => f.write_char(character),
        };
        self.0.to_string().chars().try_for_each(show)
    }
}

/// A value as indented JSON that is safe to print, with a line break at its end.
///
/// # Errors
/// If the value refuses to be serialised, which those of this crate never do.
pub fn to_json(value: &impl Serialize) -> io::Result<String> {
    let mut json = String::new();
    // JSON allows some characters raw that a terminal obeys. They can only be inside strings.
    for character in serde_json::to_string_pretty(value)?.chars() {
        match character != '\n' && needs_escape(character) {
            true => json += &format!("\\u{:04x}", u32::from(character)),
            false => json.push(character),
        }
    }
    Ok(json + "\n")
}

/// Control characters, line separators, and the marks that reorder text.
fn needs_escape(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
