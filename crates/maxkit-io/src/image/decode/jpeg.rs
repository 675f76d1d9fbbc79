use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let open = |options| JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    let mut headers = open(options);
    headers.decode_headers().map_err(refusal)?;
    let (space, channels) = match headers.input_colorspace() {
        Some(ColorSpace::Luma) => (ColorSpace::Luma, Channels::Grey),
        _ => (ColorSpace::RGB, Channels::Rgb),
    };
    let info = headers.info().unwrap_or_default();
    let size = Size::new(info.width, info.height);
    let mut raster = Raster::new(size, channels, Depth::Eight, limits)?;
    let mut decoder = open(options.jpeg_set_out_colorspace(space));
    decoder.decode_into(&mut raster.bytes).map_err(refusal)?;
    Ok(raster)
}

fn refusal(cause: DecodeErrors) -> Error {
    match cause {
        DecodeErrors::Unsupported(_) => unreadable(ErrorKind::Unsupported, &cause),
        DecodeErrors::LargeDimensions(_) => unreadable(ErrorKind::Limit, &cause),
        _ => unreadable(ErrorKind::Invalid, &cause),
    }
}
