//! From JSON in any encoding to a document that we can read.

use std::borrow::Cow;
use std::collections::HashSet;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use maxkit_io::{Error, ErrorKind, Limits, ReadContext, Warning};

use crate::error::invalid;
use crate::extensions::{is_transparent, leaves_geometry_alone};
use crate::order::sorted_names;
use crate::schema::{Asset, Document, Header};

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
            check_version(&document.asset)?;
            check_required(&document, text, context)?;
            Ok(document)
        }
        Err(cause) => {
            // Another version explains the fault better.
            if let Ok(header) = serde_json::from_str::<Header>(text) {
                check_version(&header.asset)?;
            }
            Err(invalid(format_args!("the JSON is not valid glTF: {cause}")))
        }
    }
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

fn check_version(asset: &Asset) -> Result<(), Error> {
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
    Ok(())
}

/// An unknown extension can be carried along, unless the geometry cannot be read without it.
fn check_required(
    document: &Document,
    text: &str,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let primitives = document.meshes.iter().flat_map(|mesh| &mesh.primitives);
    let on_geometry: HashSet<&str> = (primitives.map(|it| &it.extensions))
        .chain(document.accessors.iter().map(|it| &it.extensions))
        .chain(document.buffer_views.iter().map(|it| &it.extensions))
        .chain(document.buffers.iter().map(|it| &it.extensions))
        .flat_map(|extensions| extensions.keys().map(String::as_str))
        .collect();
    // One that has no data of its own can only change what the core's data means.
    let key_ends = memchr::memchr_iter(b':', text.as_bytes());
    let key_before = |end: usize| text[..end].trim_end().strip_suffix('"')?.rsplit('"').next();
    let required = document.extensions_required.iter();
    let unknown = sorted_names(&mut required.filter(|name| !is_transparent(name)));
    let keys: HashSet<&str> = key_ends
        .take_while(|_| !unknown.is_empty())
        .filter_map(key_before)
        .collect();
    let mut lacking = Vec::new();
    for name in unknown.iter().filter(|name| !leaves_geometry_alone(name)) {
        if on_geometry.contains(name.as_str()) || !keys.contains(name.as_str()) {
            lacking.push(name.as_str());
        } else {
            let note =
                format!("the file requires the extension {name}, which is kept but not understood");
            context.warn(Warning::note(note).with_class(name));
        }
    }
    match lacking.join(", ") {
        names if names.is_empty() => Ok(()),
        names => unsupported(format!(
            "the file requires extensions that are not supported: {names}"
        )),
    }
}

fn unsupported(cause: String) -> Result<(), Error> {
    Err(Error::new(ErrorKind::Unsupported, cause))
}
