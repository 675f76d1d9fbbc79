//! Windows and OS/2 bitmaps.

use super::unpack::{Bytes, little_endian, masked, packed, usual_masks};
use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

// The sizes of the headers.
const FILE_HEADER: usize = 14;
const CORE_HEADER: usize = 12;
const INFO_HEADER: usize = 40;
const HEADER_WITH_ALPHA: usize = 56;
// The kinds of compression.
const PLAIN: u32 = 0;
const RUNS_OF_8: u32 = 1;
const RUNS_OF_4: u32 = 2;
const BIT_FIELDS: u32 = 3;

type Palette = [[u8; 3]; 256];

struct Header {
    pixels_start: usize,
    length: usize,
    size: Size,
    is_top_down: bool,
    bits: usize,
    compression: u32,
    /// Zero stands for as many as the bits can tell apart.
    palette_length: usize,
    masks: [u32; 4],
}

pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let header = Header::read(Bytes(bytes))?;
    let channels = match header.masks[3] {
        0 => Channels::Rgb,
        _ => Channels::Rgba,
    };
    let mut raster = Raster::new(header.size, channels, Depth::Eight, limits)?;
    let palette = header.palette(Bytes(bytes))?;
    let mut file = Bytes(bytes);
    file.take(header.pixels_start)?;
    match header.compression {
        RUNS_OF_8 | RUNS_OF_4 => read_runs(file, header.bits, &palette, &mut raster)?,
        _ => read_rows(file, &header, &palette, &mut raster)?,
    }
    // Some programs name an alpha mask, and leave its bits empty.
    let pixels = raster.bytes.as_chunks_mut::<4>().0;
    if channels == Channels::Rgba && pixels.iter().all(|pixel| pixel[3] == 0) {
        pixels.iter_mut().for_each(|pixel| pixel[3] = u8::MAX);
    }
    if !header.is_top_down {
        raster.flip_rows();
    }
    Ok(raster)
}

impl Header {
    fn read(mut file: Bytes<'_>) -> Result<Self, Error> {
        file.take(FILE_HEADER - 4)?;
        let (pixels_start, length) = (file.number(4)? as usize, file.number(4)? as usize);
        let field = if length == CORE_HEADER { 2 } else { 4 };
        let (width, height) = (file.number(field)?, file.number(field)?.cast_signed());
        let (_planes, bits) = (file.number(2)?, file.number(2)?);
        let (mut compression, mut palette_length) = (PLAIN, 0);
        if length >= INFO_HEADER {
            compression = file.number(4)?;
            let _length_and_resolution = file.take(12)?;
            palette_length = file.number(4)? as usize;
            let _important_colors = file.take(4)?;
        }
        let is_known = matches!(
            (compression, bits),
            (PLAIN, 1 | 2 | 4 | 8 | 16 | 24 | 32)
                | (RUNS_OF_8, 8)
                | (RUNS_OF_4, 4)
                | (BIT_FIELDS, 16 | 32)
        );
        if !is_known || !matches!(length, CORE_HEADER | INFO_HEADER | 52 | 56 | 108 | 124) {
            let cause = format_args!(
                "a BMP with {bits} bits, compression {compression} and a header of {length} bytes is not supported"
            );
            return Err(unreadable(ErrorKind::Unsupported, &cause));
        }
        let mut masks = usual_masks(bits);
        if compression == BIT_FIELDS {
            let count = if length < HEADER_WITH_ALPHA { 3 } else { 4 };
            for mask in &mut masks[..count] {
                *mask = file.number(4)?;
            }
            if masks[..3].contains(&0) {
                return Err(unreadable(ErrorKind::Invalid, &"a colour has no bits"));
            }
        }
        Ok(Self {
            pixels_start,
            length,
            size: Size::new(width, height.unsigned_abs()),
            is_top_down: height < 0,
            bits: bits as usize,
            compression,
            palette_length,
            masks,
        })
    }

    /// The colours that the file leaves out are black.
    fn palette(&self, mut file: Bytes<'_>) -> Result<Palette, Error> {
        let mut palette = [[0; 3]; 256];
        let count = match self.palette_length {
            _ if self.bits > 8 => return Ok(palette),
            0 => 1 << self.bits,
            count => count.min(1 << self.bits),
        };
        file.take(FILE_HEADER + self.length)?;
        for color in &mut palette[..count] {
            let entry = file.take(if self.length == CORE_HEADER { 3 } else { 4 })?;
            *color = [entry[2], entry[1], entry[0]];
        }
        Ok(palette)
    }
}

fn read_rows(
    mut file: Bytes<'_>,
    header: &Header,
    palette: &Palette,
    raster: &mut Raster,
) -> Result<(), Error> {
    let (bits, row_bytes, count) = (header.bits, raster.row_bytes(), raster.pixel_bytes());
    let stored_bytes = (u64::from(raster.size.width) * bits as u64).div_ceil(32) as usize * 4;
    for row in raster.bytes.chunks_exact_mut(row_bytes) {
        let stored = file.take(stored_bytes)?;
        for (x, pixel) in row.chunks_exact_mut(count).enumerate() {
            if bits <= 8 {
                pixel.copy_from_slice(&palette[usize::from(packed(stored, x, bits))]);
                continue;
            }
            let color = &stored[x * (bits / 8)..][..bits / 8];
            if bits > 16 && header.compression == PLAIN {
                pixel.copy_from_slice(&[color[2], color[1], color[0]]);
            } else {
                let parts = header.masks.map(|mask| masked(little_endian(color), mask));
                pixel.copy_from_slice(&parts[..count]);
            }
        }
    }
    Ok(())
}

/// Pixels that the runs pass over stay black, and those beyond the end of a row are dropped.
fn read_runs(
    mut file: Bytes<'_>,
    bits: usize,
    palette: &Palette,
    raster: &mut Raster,
) -> Result<(), Error> {
    let width = raster.size.width as usize;
    let (mut x, mut y) = (0_usize, 0);
    while y < raster.size.height as usize {
        let command = file.take(2)?;
        let (count, indices) = match *command {
            [0, 0] => {
                (x, y) = (0, y + 1);
                continue;
            }
            [0, 1] => break,
            [0, 2] => {
                x = x.saturating_add(file.number(1)? as usize);
                y += file.number(1)? as usize;
                continue;
            }
            [0, count] => (
                count,
                file.take((usize::from(count) * bits).div_ceil(16) * 2)?,
            ),
            _ => (command[0], &command[1..]),
        };
        let row = &mut raster.bytes.as_chunks_mut::<3>().0[y * width..][..width];
        for (step, pixel) in row.iter_mut().skip(x).take(count.into()).enumerate() {
            let index = packed(indices, step % (indices.len() * 8 / bits), bits);
            *pixel = palette[usize::from(index)];
        }
        x = x.saturating_add(count.into());
    }
    Ok(())
}
