//! From JSON in any encoding to a document that we can read.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use maxkit_io::{Error, ErrorKind, Limits, ReadContext, Warning};
use serde::Deserialize;

use super::faults::invalid;
use crate::schema::{Asset, Document};

/// It only allows more component types, and accessors are read whatever their type.
pub(super) const SUPPORTED_EXTENSION: &str = "KHR_mesh_quantization";

/// The most that one JSON object costs, with what the scene makes of it.
const OBJECT_BYTES: u64 = 1024;
/// An object that takes this much text counts as held by the file, not as expansion.
const OBJECT_TEXT_BYTES: u64 = 64;

pub(super) fn parse(json: &[u8], context: &mut ReadContext<'_>) -> Result<Document, Error> {
    let text = decode(json, context);
    // Some exporters pad the JSON chunk with zeros.
    let text = text.trim_end_matches('\0');
    if !text.trim_start().starts_with('{') {
        return Err(invalid(
            "this is not glTF: it starts with neither a JSON object nor a GLB header",
        ));
    }
    check_object_count(text, context.limits())?;
    match serde_json::from_str::<Document>(text) {
        Ok(document) => {
            check_support(&document.asset, &document.extensions_required)?;
            Ok(document)
        }
        Err(cause) => {
            // Another version, or an extension, explains the fault better.
            if let Ok(header) = serde_json::from_str::<Header>(text) {
                check_support(&header.asset, &header.extensions_required)?;
            }
            Err(invalid(format_args!("the JSON is not valid glTF: {cause}")))
        }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Header {
    asset: Asset,
    #[serde(default)]
    extensions_required: Vec<String>,
}

fn decode<'a>(json: &'a [u8], context: &mut ReadContext<'_>) -> Cow<'a, str> {
    let (encoding, mark_bytes) = Encoding::for_bom(json).unwrap_or(match json {
        [0, 1..=127, ..] => (UTF_16BE, 0),
        [1..=127, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    let json = &json[mark_bytes..];
    encoding
        .decode_without_bom_handling_and_without_replacement(json)
        .unwrap_or_else(|| {
            let fallback = if encoding == UTF_8 {
                WINDOWS_1252
            } else {
                encoding
            };
            let name = encoding.name();
            context.warn(Warning::repaired(format_args!(
                "the JSON is not valid {name}, so names may be misread"
            )));
            fallback.decode_without_bom_handling(json).0
        })
}

/// Three bytes of text can ask for a node, so a small file could fill the memory.
fn check_object_count(text: &str, limits: &Limits) -> Result<(), Error> {
    let bytes = text.as_bytes();
    // Serde also takes a list in a list for an object.
    let is_object =
        |&at: &usize| bytes[at] == b'{' || !bytes[..at].trim_ascii_end().ends_with(b":");
    let count = memchr::memchr2_iter(b'{', b'[', bytes)
        .filter(is_object)
        .count() as u64;
    let limit = limits.expanded_bytes;
    if count.saturating_sub(bytes.len() as u64 / OBJECT_TEXT_BYTES) > limit / OBJECT_BYTES {
        let cause = format!(
            "the JSON has {count} objects, which would pass the expansion limit of {limit} bytes"
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}

fn check_support(asset: &Asset, required: &[String]) -> Result<(), Error> {
    let unsupported = |cause: String| Err(Error::new(ErrorKind::Unsupported, cause));
    let other_major = Some(&asset.version).filter(|version| version.split('.').next() != Some("2"));
    let later_minor = asset
        .min_version
        .as_ref()
        .filter(|&version| version != "2.0");
    if let Some(version) = other_major.or(later_minor) {
        return unsupported(format!(
            "the file needs glTF {version}, and only 2.0 is supported"
        ));
    }
    let required = required.iter().map(String::as_str);
    let lacking: Vec<&str> = required
        .filter(|&name| name != SUPPORTED_EXTENSION)
        .collect();
    if !lacking.is_empty() {
        let names = lacking.join(", ");
        return unsupported(format!(
            "the file requires extensions that are not supported: {names}"
        ));
    }
    Ok(())
}
