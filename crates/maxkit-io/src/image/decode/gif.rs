use gif::{ColorOutput, DecodeOptions, DecodingError};

use crate::error::{Error, ErrorKind};
use crate::image::raster::{Channels, Depth, Raster, Size, unreadable};
use crate::limits::Limits;

/// The first frame, on a clear screen.
pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let refusal = |cause: DecodingError| unreadable(ErrorKind::Invalid, &cause);
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(refusal)?;
    let blank = |size| Raster::new(size, Channels::Rgba, Depth::Eight, limits);
    let mut screen = blank(Size::new(decoder.width(), decoder.height()))?;
    let place = decoder.next_frame_info().map_err(refusal)?;
    let place = place.ok_or_else(|| unreadable(ErrorKind::Invalid, &"it has no frames"))?;
    let (left, top) = (usize::from(place.left), usize::from(place.top));
    let mut frame = blank(Size::new(place.width, place.height))?;
    decoder
        .read_into_buffer(&mut frame.bytes)
        .map_err(refusal)?;
    let row_bytes = screen.row_bytes();
    let rows = screen.bytes.chunks_exact_mut(row_bytes).skip(top);
    for (row, drawn) in rows.zip(frame.bytes.chunks_exact(frame.row_bytes())) {
        for (byte, &value) in row.iter_mut().skip(4 * left).zip(drawn) {
            *byte = value;
        }
    }
    Ok(screen)
}
