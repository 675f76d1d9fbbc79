//! Truevision TGA, version 1 or 2.

use std::borrow::Cow;

use maxkit_mesh::buffer;

use super::unpack::{Bytes, little_endian, masked, usual_masks};
use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

// The image types, and the flag that each may have.
const INDEXED: u32 = 1;
const GREY: u32 = 3;
const RUN_LENGTH: u32 = 8;
// The bits of the image descriptor.
const ALPHA_BITS: u32 = 0x0f;
const RIGHT_TO_LEFT: u32 = 0x10;
const TOP_DOWN: u32 = 0x20;

pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let mut file = Bytes(bytes);
    let (id_length, has_palette, kind) = (file.number(1)?, file.number(1)?, file.number(1)?);
    let (first_index, entries, entry_bits) = (file.number(2)?, file.number(2)?, file.number(1)?);
    let _origin = file.take(4)?;
    let size = Size::new(file.number(2)?, file.number(2)?);
    let (pixel_bits, descriptor) = (file.number(1)?, file.number(1)?);

    let (is_indexed, is_grey) = (kind & !RUN_LENGTH == INDEXED, kind & !RUN_LENGTH == GREY);
    let color_bits = if is_indexed { entry_bits } else { pixel_bits };
    let channels = match color_bits {
        _ if is_indexed && !matches!(pixel_bits, 8 | 16) => None,
        8 if is_grey => Some(Channels::Grey),
        16 if is_grey => Some(Channels::GreyAlpha),
        15 | 16 | 24 if !is_grey => Some(Channels::Rgb),
        32 if !is_grey && has_alpha(bytes, descriptor) => Some(Channels::Rgba),
        32 if !is_grey => Some(Channels::Rgb),
        _ => None,
    };
    let channels = channels.ok_or_else(|| {
        let cause = format_args!("a TGA of type {kind} with {pixel_bits} bits is not supported");
        unreadable(ErrorKind::Unsupported, &cause)
    })?;
    let mut raster = Raster::new(size, channels, Depth::Eight, limits)?;

    file.take(id_length as usize)?;
    let [entry_bytes, stored_bytes] = [entry_bits, pixel_bits].map(|n| n.div_ceil(8) as usize);
    let palette = file.take((has_palette * entries) as usize * entry_bytes)?;
    let length = raster.bytes.len() / channels as usize * stored_bytes;
    let stored = match kind & RUN_LENGTH {
        0 => Cow::from(file.take(length)?),
        _ => expand_runs(file, stored_bytes, length)?.into(),
    };
    let entry = |index: u32| {
        let start = index.checked_sub(first_index)? as usize * entry_bytes;
        palette.get(start..start + entry_bytes)
    };
    let no_entry = || {
        unreadable(
            ErrorKind::Invalid,
            &"a pixel's colour is not in the palette",
        )
    };
    let pixels = raster.bytes.chunks_exact_mut(channels as usize);
    for (pixel, mut color) in pixels.zip(stored.chunks_exact(stored_bytes)) {
        if is_indexed {
            color = entry(little_endian(color)).ok_or_else(no_entry)?;
        }
        if is_grey || color_bits > 16 {
            pixel.copy_from_slice(&color[..channels as usize]);
            pixel.swap(0, if is_grey { 0 } else { 2 });
        } else {
            let parts = usual_masks(16).map(|mask| masked(little_endian(color), mask));
            pixel.copy_from_slice(&parts[..3]);
        }
    }
    if descriptor & TOP_DOWN == 0 {
        raster.flip_rows();
    }
    if descriptor & RIGHT_TO_LEFT != 0 {
        raster.flip_columns();
    }
    Ok(raster)
}

/// Whether a pixel's fourth byte is alpha, and not padding. Version 2 can say so in its extension.
fn has_alpha(file: &[u8], descriptor: u32) -> bool {
    const KIND_OF_ALPHA: usize = 494;
    let footer = file
        .strip_suffix(b"TRUEVISION-XFILE.\0")
        .and_then(<[u8]>::last_chunk::<8>);
    let extension = footer
        .map(|footer| little_endian(&footer[..4]) as usize)
        .filter(|&start| start > 0);
    match extension.and_then(|start| file.get(start..)?.get(KIND_OF_ALPHA)) {
        Some(1 | 2) => false,
        Some(3 | 4) => true,
        _ => descriptor & ALPHA_BITS != 0,
    }
}

/// A packet's high bit says whether one pixel is repeated, and the rest is its length less one.
fn expand_runs(mut file: Bytes<'_>, pixel_bytes: usize, length: usize) -> Result<Vec<u8>, Error> {
    let mut stored = buffer::with_capacity(length)?;
    while stored.len() < length {
        let packet = file.number(1)? as usize;
        let run = ((packet % 128 + 1) * pixel_bytes).min(length - stored.len());
        match packet < 128 {
            true => stored.extend_from_slice(file.take(run)?),
            false => stored.extend(file.take(pixel_bytes)?.iter().cycle().take(run)),
        }
    }
    Ok(stored)
}
