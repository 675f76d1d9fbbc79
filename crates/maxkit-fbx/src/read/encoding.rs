//! Text files as editors save them. ufbx takes only UTF-8 without a mark, with line feeds.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use maxkit_io::Error;

use super::import::invalid;
use crate::binary::MAGIC;

/// A binary file is returned as it is.
pub(super) fn plain(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    let mut text = match Encoding::for_bom(bytes) {
        None => Cow::Borrowed(bytes),
        Some((encoding, mark)) if encoding == UTF_8 => Cow::Borrowed(&bytes[mark..]),
        Some((encoding, mark)) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            let text = text.ok_or_else(|| invalid("the file is marked as UTF-16, but is not"))?;
            Cow::Owned(text.into_owned().into_bytes())
        }
    };
    // A big-endian file differs in the last byte of the signature.
    if !text.starts_with(&MAGIC[..MAGIC.len() - 1]) && memchr::memchr(b'\n', &text).is_none() {
        let returns = text.to_mut().iter_mut().filter(|byte| **byte == b'\r');
        returns.for_each(|byte| *byte = b'\n');
    }
    Ok(text)
}
