use std::io::{self, Write};

use serde::Serialize;

use crate::terminal::needs_escape;

pub(crate) fn write_json(report: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let json = serde_json::to_string_pretty(report)?;
    // JSON allows some characters raw that a terminal obeys. They can only be inside strings.
    for character in json.chars() {
        match character != '\n' && needs_escape(character) {
            true => write!(out, "\\u{:04x}", u32::from(character))?,
            false => out.write_all(character.encode_utf8(&mut [0; 4]).as_bytes())?,
        }
    }
    writeln!(out)
}
