//! URIs, which hold data or name a file.

use base64::Engine;
use base64::alphabet::STANDARD as ALPHABET;
use base64::engine::DecodePaddingMode;
use base64::engine::general_purpose::{GeneralPurpose, GeneralPurposeConfig, STANDARD};
use maxkit_io::Error;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;

use crate::extensions::XMP;
use crate::schema::Extensions;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');
const ANY_PADDING: GeneralPurpose = GeneralPurpose::new(
    &ALPHABET,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

pub(super) enum Target {
    Data(Vec<u8>),
    File(String),
}

pub(super) fn parse(uri: &str) -> Result<Target, String> {
    let Some(rest) = after_scheme(uri) else {
        return Ok(Target::File(file_name(uri)));
    };
    let (media_type, text) = rest.split_once(',').ok_or("its data URI has no comma")?;
    let bytes = std::borrow::Cow::from(percent_decode_str(text));
    if !media_type.to_ascii_lowercase().ends_with(";base64") {
        return Ok(Target::Data(bytes.into_owned()));
    }
    let data = ANY_PADDING.decode(bytes);
    data.map(Target::Data)
        .map_err(|cause| format!("its data URI is not base64: {cause}"))
}

/// A percent sign that starts no UTF-8 is part of a name that nobody encoded.
pub(super) fn file_name(uri: &str) -> String {
    let name = percent_decode_str(uri).decode_utf8();
    name.unwrap_or(uri.into()).into_owned()
}

/// The URIs in extensions that depend on the document's folder. By convention, their keys are "uri"
/// or end in "Uri". Metadata packets have vocabularies of their own.
pub(super) fn relative_in(extensions: &mut Extensions) -> Vec<&mut String> {
    let named = extensions
        .iter_mut()
        .filter(|(name, _)| !XMP.contains(&name.as_str()));
    let mut pending = Vec::from_iter(named.map(|(name, json)| (name.as_str(), json)));
    let mut found = Vec::new();
    while let Some((key, value)) = pending.pop() {
        match value {
            _ if key == "extras" => {}
            Value::Object(fields) => {
                pending.extend(fields.iter_mut().map(|(key, value)| (&key[..], value)))
            }
            Value::Array(items) => pending.extend(items.iter_mut().map(|item| (key, item))),
            Value::String(uri) if key == "uri" || key.ends_with("Uri") => {
                let is_relative =
                    !(uri.is_empty() || uri.contains(':') || uri.starts_with(['/', '#']));
                found.extend(is_relative.then_some(uri));
            }
            _ => {}
        }
    }
    found
}

/// `None` unless the URI holds data.
pub(super) fn media_type(uri: &str) -> Option<&str> {
    after_scheme(uri)?.split([';', ',']).next()
}

fn after_scheme(uri: &str) -> Option<&str> {
    let (scheme, rest) = uri.split_at_checked("data:".len())?;
    scheme.eq_ignore_ascii_case("data:").then_some(rest)
}

pub(super) fn of_path(path: &str) -> String {
    utf8_percent_encode(path, ESCAPED).to_string()
}

pub(super) fn of_buffer(bytes: &[u8]) -> Result<String, Error> {
    const PREFIX: &str = "data:application/octet-stream;base64,";
    let mut uri = String::new();
    uri.try_reserve_exact(PREFIX.len() + bytes.len().div_ceil(3) * 4)?;
    uri.push_str(PREFIX);
    STANDARD.encode_string(bytes, &mut uri);
    Ok(uri)
}
