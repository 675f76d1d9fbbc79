//! Reading a texture's image, and turning it into a PNG for formats that take few kinds of image.
//!
//! With the feature `images` it reads PNG, JPEG, TGA, BMP, TIFF and GIF. Without it every function
//! here fails with [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported), so that a writer
//! needs no feature of its own.

#[cfg(feature = "images")]
mod convert;
#[cfg(feature = "images")]
mod decode;
mod pixels;
mod plane;
#[cfg(feature = "images")]
mod raster;

pub use pixels::Pixels;
pub use plane::Plane;

use crate::error::Error;
use crate::limits::Limits;

/// The pixels of an image file, with eight bits for each sample.
///
/// # Errors
/// As for [`to_png`].
pub fn decode(bytes: &[u8], limits: &Limits) -> Result<Pixels, Error> {
    convert::to_pixels(bytes, limits)
}

/// The same picture as a PNG file.
///
/// # Errors
/// If the image is damaged or of another kind, or its pixels would take more than
/// [`Limits::expanded_bytes`].
pub fn to_png(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
    convert::to_png(bytes, limits)
}

/// A PNG file whose red, green, blue and alpha each come from an image, or are full for `None`.
/// Smaller images are stretched to the size of the largest.
///
/// # Errors
/// As for [`to_png`].
pub fn pack(planes: [Option<Plane<'_>>; 4], limits: &Limits) -> Result<Vec<u8>, Error> {
    convert::pack(planes, limits)
}

/// The normal map for a bump map, as a PNG file. Returns `None` if the image is a normal map
/// already, as many that files call bump maps are.
///
/// White stands above black by a hundredth of the image's width. Green points up the image.
///
/// # Errors
/// As for [`to_png`].
pub fn to_normal_map(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<u8>>, Error> {
    convert::to_normal_map(bytes, limits)
}

#[cfg(not(feature = "images"))]
mod convert {
    use super::{Pixels, Plane};
    use crate::error::{Error, ErrorKind};
    use crate::limits::Limits;

    pub(super) fn to_png(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
        to_pixels(bytes, limits).map(|_| Vec::new())
    }

    pub(super) fn to_pixels(_: &[u8], _: &Limits) -> Result<Pixels, Error> {
        let cause = "converting an image needs the feature `images`";
        Err(Error::new(ErrorKind::Unsupported, cause))
    }

    pub(super) fn pack(_: [Option<Plane<'_>>; 4], limits: &Limits) -> Result<Vec<u8>, Error> {
        to_png(&[], limits)
    }

    pub(super) fn to_normal_map(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<u8>>, Error> {
        to_png(bytes, limits).map(Some)
    }
}
