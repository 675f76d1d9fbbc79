//! Reading image files. The `image` crate would add a tenth to the command's build time, so this
//! calls the same decoders without it, and reads the two plain formats, BMP and TGA, itself.

mod bmp;
mod gif;
mod jpeg;
mod png;
mod tga;
mod tiff;
mod unpack;

use super::raster::Raster;
use crate::error::{Error, ErrorKind};
use crate::limits::Limits;

pub(super) fn decode(bytes: &[u8], limits: &Limits) -> Result<Raster, Error> {
    match bytes {
        // TGA has no signature, so the types of its palette and its image stand in for one.
        [_, 0 | 1, 1..=3 | 9..=11, ..] => tga::decode(bytes, limits),
        [0x89, b'P', b'N', b'G', b'\r', b'\n', 0x1a, b'\n', ..] => png::decode(bytes, limits),
        [0xff, 0xd8, 0xff, ..] => jpeg::decode(bytes, limits),
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => gif::decode(bytes, limits),
        [b'I', b'I', b'*' | b'+', 0, ..] | [b'M', b'M', 0, b'*' | b'+', ..] => {
            tiff::decode(bytes, limits)
        }
        [b'B', b'M', ..] => bmp::decode(bytes, limits),
        _ => {
            let cause = "it is not a PNG, JPEG, TGA, BMP, TIFF or GIF image";
            Err(Error::new(ErrorKind::Unsupported, cause))
        }
    }
}
