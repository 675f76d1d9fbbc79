//! The text that OBJ and MTL share: encodings, lines, words, numbers and names.

mod decode;
mod lines;
mod name;
mod words;

pub(super) use lines::Lines;
pub(super) use name::{checked_name, decode_name};
pub(super) use words::{Words, parse_float, quoted, shortest};
