//! Parsers for the values of flags. Their errors are usage errors.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use maxkit::formats::Format;
use maxkit::math::{Flip, GizmoSize, Matrix3, Point3};
use maxkit::mesh::ChannelId;
use maxkit::refgraph::Release;

pub(super) fn point(text: &str) -> Result<Point3, String> {
    exactly(text).map(Point3::from)
}

pub(super) fn tile(text: &str) -> Result<Point3, String> {
    uvw(text, 1.0)
}

pub(super) fn offset(text: &str) -> Result<Point3, String> {
    uvw(text, 0.0)
}

fn uvw(text: &str, left_out: f32) -> Result<Point3, String> {
    match numbers(text)?[..] {
        [u] => Ok(Point3::new(u, left_out, left_out)),
        [u, v] => Ok(Point3::new(u, v, left_out)),
        [u, v, w] => Ok(Point3::new(u, v, w)),
        ref all => Err(format!("expected 1 to 3 numbers, found {}", all.len())),
    }
}

pub(super) fn size(text: &str) -> Result<GizmoSize, String> {
    let [length, width, height] = exactly(text)?;
    Ok(GizmoSize::Fixed {
        length,
        width,
        height,
    })
}

pub(super) fn matrix(text: &str) -> Result<Matrix3, String> {
    let all: [f32; 12] = exactly(text)?;
    let row = |row: usize| Point3::new(all[3 * row], all[3 * row + 1], all[3 * row + 2]);
    Ok(Matrix3::from_rows(std::array::from_fn(row)))
}

pub(super) fn flip(text: &str) -> Result<Flip, String> {
    let mut flip = Flip::NONE;
    for name in text.split(',') {
        match name.trim() {
            "u" | "U" => flip.u = true,
            "v" | "V" => flip.v = true,
            "w" | "W" => flip.w = true,
            other => return Err(format!("{other:?} is not u, v or w")),
        }
    }
    Ok(flip)
}

pub(super) fn channel(text: &str) -> Result<ChannelId, String> {
    let (least, most) = (ChannelId::ALPHA.get(), ChannelId::MAX.get());
    let channel = text.parse().ok().and_then(ChannelId::new);
    channel.ok_or_else(|| format!("a channel is a whole number from {least} to {most}"))
}

pub(super) fn format(must_write: bool) -> impl TypedValueParser<Value = Format> {
    let all = [
        Format::Obj,
        Format::Gltf,
        Format::Glb,
        Format::Fbx,
        Format::Max,
        Format::Mkit,
    ];
    let usable = all
        .into_iter()
        .filter(|format| !must_write || format.is_writable());
    PossibleValuesParser::new(usable.map(Format::extension))
        .try_map(|name| Format::from_extension(&name).ok_or("this is no format"))
}

/// Releases 1 and 2 both call themselves 0.1.0, and both open what is written for the first.
pub(super) fn release(text: &str) -> Result<Release, &'static str> {
    let number = match text {
        "0.1" | "0.1.0" => "1",
        _ => text.strip_prefix("0.1.").unwrap_or(text),
    };
    let number = number.parse().ok().filter(|&number| number > 0);
    number
        .map(Release)
        .ok_or("a release is a number from 1, or its version, such as 0.1.2")
}

/// `WIDTHxHEIGHT`, or one number for a square.
pub(super) fn picture_size(text: &str) -> Result<[u32; 2], &'static str> {
    let (width, height) = text.split_once(['x', 'X', ',']).unwrap_or((text, text));
    let side = |word: &str| {
        word.trim()
            .parse()
            .ok()
            .filter(|side| (2..=8192).contains(side))
    };
    let size = side(width).zip(side(height));
    size.map(Into::into)
        .ok_or("a size is written as 640x480, with sides from 2 to 8192")
}

pub(super) fn folder(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    path.is_dir()
        .then_some(path)
        .ok_or("there is no such folder")
}

pub(super) fn finite(text: &str) -> Result<f64, String> {
    let value = text
        .trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("{text:?} is not a finite number"))
}

fn exactly<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let miscounted = |all: Vec<f32>| {
        format!(
            "expected {N} numbers with commas between, found {}",
            all.len()
        )
    };
    numbers(text)?.try_into().map_err(miscounted)
}

fn numbers(text: &str) -> Result<Vec<f32>, String> {
    let number = |word: &str| {
        let value = word
            .trim()
            .parse()
            .ok()
            .filter(|value: &f32| value.is_finite());
        value.ok_or_else(|| format!("{word:?} is not a finite number"))
    };
    text.split(',').map(number).collect()
}
