use std::io::Cursor;

use maxkit_mesh::buffer;
use tiff::decoder::Decoder;
use tiff::tags::SampleFormat;
use tiff::{ColorType, TiffError};

use super::unpack::packed;
use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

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

/// The first image of the file.
pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let mut file = open(bytes, limits)?;
    let (width, height) = file.dimensions().map_err(refusal)?;
    let (size, color) = (Size::new(width, height), file.colortype().map_err(refusal)?);
    let format = file.image_buffer_layout().map_err(refusal)?.sample_format;
    let channels = match (color, format) {
        (ColorType::Gray(1 | 8 | 16), SampleFormat::Uint) => Channels::Grey,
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
    let samples = Samples::read(&mut file, color, size, limits)?;
    let pixel_bytes = raster.pixel_bytes();
    for (index, pixel) in raster.bytes.chunks_exact_mut(pixel_bytes).enumerate() {
        let sample = |n| samples.get(index % width as usize, index / width as usize, n);
        for (n, place) in pixel.chunks_exact_mut(depth as usize).enumerate() {
            let value = match color {
                ColorType::CMYK(_) => {
                    let light = 1.0 - f32::from(sample(3)) / f32::from(full);
                    (f32::from(full - sample(n)) * light) as u16
                }
                ColorType::Gray(1) => sample(0) * full,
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
