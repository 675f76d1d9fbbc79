//! The text that OBJ and MTL share: encodings, lines, words, numbers and names.

mod blocks;
mod code_page;
mod decode;
mod lines;
mod name;
mod words;

pub(super) use blocks::Blocks;
pub(super) use code_page::CodePage;
pub(super) use lines::Lines;
pub(super) use name::{
    LONGEST_NAME, checked_name, drop_comments, file_name, name, safe_text, without_comment,
};
pub(super) use words::{Words, parse_float, quoted, rounds_once, shortest};
