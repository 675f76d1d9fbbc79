//! Names that are not UTF-8. A file does not say what they are, so it is guessed from them all.

use std::borrow::Cow;

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1252};
use maxkit_io::Warning;

/// So many names are evidence enough.
const MOST_NAMES: usize = 2000;

/// The encoding of a model's names that are not UTF-8. A model and its libraries share it.
#[derive(Default)]
pub(crate) struct CodePage {
    /// `None` while all such names look Western, as Windows-1252 then nearly always is.
    guess: Option<&'static Encoding>,
}

impl CodePage {
    /// Guesses from these names, unless it has guessed already. A guess is a warning.
    pub(crate) fn learn<'a>(&mut self, names: impl Iterator<Item = &'a [u8]>) -> Option<Warning> {
        let names = names.filter(|name| str::from_utf8(name).is_err());
        let names: Vec<_> = names.take(MOST_NAMES).collect();
        let odd = names.iter().find(|name| !looks_western(name));
        let odd = odd.filter(|_| self.guess.is_none())?;
        let mut detector = EncodingDetector::new();
        detector.feed(&[names.join(&b'\n'), vec![b'\n']].concat(), true);
        // Windows-1252 is also the detector's answer when it has too little to go by.
        let detected = Some(detector.guess(None, false)).filter(|&guess| guess != WINDOWS_1252);
        let guess = detected.or_else(|| two_byte_encoding(&names));
        let encoding = self.guess.insert(guess.unwrap_or(WINDOWS_1252)).name();
        let example: String = self.decode(odd).chars().take(60).collect();
        Some(Warning::repaired(format_args!(
            "names are not UTF-8, and are read as {encoding}, which may be wrong; one is {example:?}"
        )))
    }

    pub(crate) fn decode<'a>(&self, name: &'a [u8]) -> Cow<'a, str> {
        let encoding = self.guess.unwrap_or(WINDOWS_1252);
        str::from_utf8(name)
            .map_or_else(|_| encoding.decode_without_bom_handling(name).0, Cow::from)
    }
}

/// Shift-JIS or GBK, if the names have that form. Only the first starts letters below 0xA0.
fn two_byte_encoding(names: &[&[u8]]) -> Option<&'static Encoding> {
    let mut runs = names.iter().flat_map(|name| name.split(u8::is_ascii));
    let is_low = |run: &[u8]| run.first().is_some_and(|&byte| byte < 0xA0);
    let encoding = match runs.clone().any(is_low) {
        true => SHIFT_JIS,
        false => runs.all(|run| run.len() % 2 == 0).then_some(GBK)?,
    };
    let is_valid = |name: &&[u8]| !encoding.decode_without_bom_handling(name).1;
    names.iter().all(is_valid).then_some(encoding)
}

/// Western words have an accented letter here and there. Other scripts come in runs.
fn looks_western(name: &[u8]) -> bool {
    let is_separator = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphabetic();
    let is_lower_case = |&byte: &u8| byte >= 0xDF;
    let is_in_use =
        |byte: &u8| *byte >= 0xA0 || b"\x80\x8A\x8C\x8E\x92\x96\x9A\x9C\x9E".contains(byte);
    name.split(is_separator).all(|word| {
        word.split(u8::is_ascii).all(|run| match run {
            [] => true,
            [only] => is_in_use(only),
            [_, _] => word.len() > 3 && (run.iter().all(is_lower_case) || run[0] == 0xC7),
            _ => false,
        })
    })
}
