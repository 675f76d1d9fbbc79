use std::io::Cursor;

use png::{BitDepth, ColorType, Decoder, DecodingError, Transformations};

use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

pub(super) fn decode(file: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let bytes = usize::try_from(limits.expanded_bytes).unwrap_or(usize::MAX);
    let mut decoder = Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes });
    // This leaves no palette, and no sample of less than a byte.
    decoder.set_transformations(Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(refusal)?;
    let (color, bits) = reader.output_color_type();
    let channels = match color {
        ColorType::Grayscale => Channels::Grey,
        ColorType::GrayscaleAlpha => Channels::GreyAlpha,
        ColorType::Rgb | ColorType::Indexed => Channels::Rgb,
        ColorType::Rgba => Channels::Rgba,
    };
    let depth = match bits {
        BitDepth::Sixteen => Depth::Sixteen,
        _ => Depth::Eight,
    };
    let size = Size::new(reader.info().width, reader.info().height);
    let mut raster = Raster::new(size, channels, depth, limits)?;
    reader.next_frame(&mut raster.bytes).map_err(refusal)?;
    Ok(raster)
}

fn refusal(cause: DecodingError) -> Error {
    match cause {
        DecodingError::LimitsExceeded => unreadable(ErrorKind::Limit, &cause),
        _ => unreadable(ErrorKind::Invalid, &cause),
    }
}
