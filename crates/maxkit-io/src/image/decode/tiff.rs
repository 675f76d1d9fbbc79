use std::io::Cursor;

use maxkit_mesh::buffer;
use tiff::decoder::Decoder;
use tiff::tags::{SampleFormat, Tag};
use tiff::{ColorType, TiffError};

use super::unpack::packed;
use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

// The photometric interpretations.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u16 = 3;

type File<'a> = Decoder<Cursor<&'a [u8]>>;

/// A file's samples as the decoder leaves them: interleaved or in planes, and in the machine's
/// byte order.
struct Samples {
    bytes: Vec<u8>,
    bits: usize,
    /// How many a pixel has.
    count: usize,
    row_bytes: usize,
    /// `None` if a pixel's samples lie together.
    plane_bytes: Option<usize>,
}

/// The first image of the file, the right way up.
pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let mut file = open(bytes, limits)?;
    let orientation = number(&mut file, Tag::Orientation).filter(|it| (1..=8).contains(it));
    let mut raster = match number(&mut file, Tag::PhotometricInterpretation) {
        Some(PALETTE) => {
            let palette = file.get_tag_u16_vec(Tag::ColorMap).map_err(refusal)?;
            // The decoder takes no palette, so it is given the indices as shades of grey.
            let grey = relabelled_as_grey(bytes, &mut file).unwrap_or_else(|| bytes.to_vec());
            read(&mut open(&grey, limits)?, Some(&palette), limits)?
        }
        _ => read(&mut file, None, limits)?,
    };
    // The codes count the corners clockwise from the top left, and then again for columns.
    let code = orientation.unwrap_or(1) - 1;
    if code >= 4 {
        raster = raster.transposed(limits)?;
    }
    if matches!(code % 4, 1 | 2) {
        raster.flip_columns();
    }
    if matches!(code % 4, 2 | 3) {
        raster.flip_rows();
    }
    Ok(raster)
}

fn number(file: &mut File<'_>, tag: Tag) -> Option<u16> {
    file.find_tag_unsigned(tag).ok()?
}

fn relabelled_as_grey(bytes: &[u8], file: &mut File<'_>) -> Option<Vec<u8>> {
    let order = if bytes[0] == b'I' {
        u16::to_le_bytes
    } else {
        u16::to_be_bytes
    };
    // An entry is a tag, a type, a count and a value. BigTIFF has wider counts and values.
    let (count_bytes, field) = if bytes[2..4] == order(43) {
        (8, 8)
    } else {
        (2, 4)
    };
    let start = usize::try_from(file.ifd_pointer()?.0).ok()? + count_bytes;
    let mut changed = bytes.to_vec();
    let mut entries = changed.get_mut(start..)?.chunks_exact_mut(4 + 2 * field);
    let tag = order(Tag::PhotometricInterpretation.to_u16());
    let entry = entries.find(|entry| entry.starts_with(&tag))?;
    *entry[4 + field..]
        .iter_mut()
        .find(|byte| u16::from(**byte) == PALETTE)? = BLACK_IS_ZERO as u8;
    Some(changed)
}

/// A palette has all the reds, then all the greens and then all the blues.
fn read(file: &mut File<'_>, palette: Option<&[u16]>, limits: &Limits) -> Result<Raster, Error> {
    let is_inverted = number(file, Tag::PhotometricInterpretation) == Some(WHITE_IS_ZERO);
    let (width, height) = file.dimensions().map_err(refusal)?;
    let (size, color) = (Size::new(width, height), file.colortype().map_err(refusal)?);
    let format = file.image_buffer_layout().map_err(refusal)?.sample_format;
    let channels = match (color, format) {
        (ColorType::Gray(bits @ (1 | 2 | 4 | 8)), SampleFormat::Uint)
            if palette.is_some_and(|palette| palette.len() == 3 << bits) =>
        {
            Channels::Rgb
        }
        _ if palette.is_some() => {
            return Err(unreadable(
                ErrorKind::Unsupported,
                &"its palette does not fit its pixels",
            ));
        }
        (ColorType::Gray(1 | 2 | 4 | 8 | 16), SampleFormat::Uint)
        | (ColorType::Gray(32), SampleFormat::IEEEFP) => Channels::Grey,
        (
            ColorType::Multiband {
                bit_depth: 8 | 16,
                num_samples: 2,
            },
            SampleFormat::Uint,
        ) if !is_inverted => Channels::GreyAlpha,
        (ColorType::CMYKA(8 | 16), SampleFormat::Uint) => Channels::Rgba,
        (ColorType::RGB(8 | 16) | ColorType::CMYK(8 | 16), SampleFormat::Uint) => Channels::Rgb,
        (ColorType::RGBA(8 | 16), SampleFormat::Uint)
        | (ColorType::RGB(32) | ColorType::RGBA(32), SampleFormat::IEEEFP) => Channels::Rgba,
        _ => {
            let cause = format_args!("a TIFF of {color:?} as {format:?} is not supported");
            return Err(unreadable(ErrorKind::Unsupported, &cause));
        }
    };
    let (depth, full) = match color.bit_depth() {
        ..=8 => (Depth::Eight, u16::from(u8::MAX)),
        _ => (Depth::Sixteen, u16::MAX),
    };
    let mut raster = Raster::new(size, channels, depth, limits)?;
    let samples = Samples::read(file, color, size, limits)?;
    let pixel_bytes = raster.pixel_bytes();
    for (index, pixel) in raster.bytes.chunks_exact_mut(pixel_bytes).enumerate() {
        let sample = |n| samples.get(index % width as usize, index / width as usize, n);
        for (n, place) in pixel.chunks_exact_mut(depth as usize).enumerate() {
            let value = match (color, palette) {
                (_, Some(palette)) => palette[n * palette.len() / 3 + usize::from(sample(0))] >> 8,
                (ColorType::CMYKA(_), _) if n == 3 => sample(4),
                (ColorType::CMYK(_) | ColorType::CMYKA(_), _) => {
                    let light = 1.0 - f32::from(sample(3)) / f32::from(full);
                    (f32::from(full - sample(n)) * light) as u16
                }
                (ColorType::Gray(bits @ ..8), _) => sample(0) * (full / ((1 << bits) - 1)),
                _ if n < samples.count => sample(n),
                _ => full,
            };
            place.copy_from_slice(&value.to_be_bytes()[2 - depth as usize..]);
        }
    }
    Ok(raster)
}

fn open<'a>(bytes: &'a [u8], limits: &Limits) -> Result<File<'a>, Error> {
    let most = usize::try_from(limits.expanded_bytes).unwrap_or(usize::MAX);
    let mut allowed = tiff::decoder::Limits::default();
    allowed.decoding_buffer_size = most;
    allowed.intermediate_buffer_size = most;
    allowed.ifd_value_size = most;
    let file = Decoder::new(Cursor::new(bytes)).map_err(refusal)?;
    Ok(file.with_limits(allowed))
}

impl Samples {
    fn read(
        file: &mut File<'_>,
        color: ColorType,
        size: Size,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let (bits, count) = (
            usize::from(color.bit_depth()),
            usize::from(color.num_samples()),
        );
        size.within((bits * count).div_ceil(8), limits)?;
        let layout = file.image_buffer_layout().map_err(refusal)?;
        let row_bytes = layout.row_stride.map_or(0, usize::from);
        let plane_bytes = layout.plane_stride.filter(|_| layout.planes > 1);
        let plane_bytes = plane_bytes.map(usize::from);
        // Planes beyond the colour's own are not read.
        let (planes, in_row) = if plane_bytes.is_some() {
            (count, 1)
        } else {
            (1, count)
        };
        let rows_bytes = row_bytes.saturating_mul(size.height as usize);
        let length = plane_bytes.unwrap_or(rows_bytes).saturating_mul(planes);
        if length > layout.complete_len
            || length < rows_bytes.saturating_mul(planes)
            || row_bytes != (size.width as usize * in_row * bits).div_ceil(8)
        {
            return Err(unreadable(
                ErrorKind::Invalid,
                &"its samples do not fit its size",
            ));
        }
        let mut bytes = buffer::zeroed(length)?;
        file.read_image_bytes(&mut bytes).map_err(refusal)?;
        Ok(Self {
            bytes,
            bits,
            count,
            row_bytes,
            plane_bytes,
        })
    }

    /// The sample `n` of a pixel. One that is a float runs from 0 to 65535 here.
    fn get(&self, x: usize, y: usize, n: usize) -> u16 {
        let (start, index) = match self.plane_bytes {
            Some(plane_bytes) => (n * plane_bytes, x),
            None => (0, x * self.count + n),
        };
        let row = &self.bytes[start + y * self.row_bytes..];
        match self.bits {
            ..=8 => packed(row, index, self.bits).into(),
            16 => u16::from_ne_bytes(row.as_chunks().0[index]),
            _ => (f32::from_ne_bytes(row.as_chunks().0[index]).min(1.0) * 65535.0).round() as u16,
        }
    }
}

fn refusal(cause: TiffError) -> Error {
    match cause {
        TiffError::LimitsExceeded => unreadable(ErrorKind::Limit, &cause),
        TiffError::UnsupportedError(_) => unreadable(ErrorKind::Unsupported, &cause),
        _ => unreadable(ErrorKind::Invalid, &cause),
    }
}
