use std::io::Cursor;

use image::imageops::{self, FilterType};
use image::{
    ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Rgb,
    RgbImage, Rgba, RgbaImage,
};
use maxkit_scene::TextureComponent;

use super::plane::Plane;
use crate::error::{Error, ErrorKind};
use crate::limits::Limits;

const ALPHA: usize = 3;
/// How far white stands above black, in widths of the image.
const BUMP_HEIGHT: f32 = 0.01;
/// Stretching goes through four `f32` for each pixel.
const STRETCHED_PIXEL_BYTES: u64 = 16;

pub(super) fn to_png(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
    let image = decode(bytes, limits)?;
    encode(&match image.color() {
        ColorType::Rgb32F | ColorType::Rgba32F => image.into_rgba16().into(),
        _ => image,
    })
}

pub(super) fn pack(planes: [Option<Plane<'_>>; 4], limits: &Limits) -> Result<Vec<u8>, Error> {
    let mut greys: Vec<(usize, GrayImage)> = Vec::new();
    let mut last: Option<(&[u8], RgbaImage)> = None;
    for (channel, plane) in planes.into_iter().enumerate() {
        let Some(plane) = plane else { continue };
        let image = match last.take() {
            Some((bytes, image)) if bytes == plane.bytes => image,
            _ => decode(plane.bytes, limits)?.into_rgba8(),
        };
        greys.push((channel, extract(&image, plane, channel)));
        last = Some((plane.bytes, image));
    }
    drop(last);
    let sizes = greys.iter().map(|(_, grey)| grey.dimensions());
    let size = sizes.fold((1, 1), |(w, h), (width, height)| {
        (w.max(width), h.max(height))
    });
    check_size(size, 4, limits)?;
    let mut packed = RgbaImage::from_pixel(size.0, size.1, Rgba([u8::MAX; 4]));
    for (channel, mut grey) in greys {
        if grey.dimensions() != size {
            check_size((grey.width(), size.1), STRETCHED_PIXEL_BYTES, limits)?;
            grey = imageops::resize(&grey, size.0, size.1, FilterType::Triangle);
        }
        for (pixel, &value) in packed.as_chunks_mut::<4>().0.iter_mut().zip(grey.iter()) {
            pixel[channel] = value;
        }
    }
    encode(&packed.into())
}

pub(super) fn to_normal_map(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<u8>>, Error> {
    let image = decode(bytes, limits)?.into_rgba8();
    let pixels = image.as_chunks::<4>().0;
    if pixels.iter().filter(|pixel| is_normal(pixel)).count() * 2 > pixels.len() {
        return Ok(None);
    }
    let plane = Plane {
        bytes,
        component: None,
        inverted: false,
    };
    let heights = extract(&image, plane, 0);
    let (width, height) = heights.dimensions();
    // Textures repeat, so an edge's neighbour is on the other side.
    let at = |x: u32, y: u32| f32::from(heights[(x % width, y % height)][0]);
    let steepness = BUMP_HEIGHT * width as f32 / (2.0 * 255.0);
    let normals = RgbImage::from_fn(width, height, |x, y| {
        let right = (at(x + width - 1, y) - at(x + 1, y)) * steepness;
        let up = (at(x, y + 1) - at(x, y + height - 1)) * steepness;
        let length = (right * right + up * up + 1.0).sqrt();
        Rgb([right, up, 1.0].map(|part| (part / length * 127.5 + 128.0) as u8))
    });
    encode(&normals.into()).map(Some)
}

/// Whether the pixel is a vector of about unit length that points out of the surface.
fn is_normal(pixel: &[u8; 4]) -> bool {
    let [x, y, z] = [0, 1, 2].map(|part| f32::from(pixel[part]) / 127.5 - 1.0);
    z > 0.5
        && pixel[2] > pixel[0].min(pixel[1]).saturating_add(32)
        && (0.7..1.4).contains(&(x * x + y * y + z * z))
}

fn extract(image: &RgbaImage, plane: Plane<'_>, channel: usize) -> GrayImage {
    let pixels = image.as_chunks::<4>().0;
    let is_clear = |pixel: &[u8; 4]| pixel[ALPHA] < u8::MAX;
    let source = match plane.component {
        Some(TextureComponent::Red) => Some(0),
        Some(TextureComponent::Green) => Some(1),
        Some(TextureComponent::Blue) => Some(2),
        Some(TextureComponent::Alpha) => Some(ALPHA),
        None if channel == ALPHA && pixels.iter().any(is_clear) => Some(ALPHA),
        _ => None,
    };
    let mut grey = GrayImage::new(image.width(), image.height());
    for (value, pixel) in grey.iter_mut().zip(pixels) {
        let mean = || {
            (pixel[..ALPHA]
                .iter()
                .map(|&part| u16::from(part))
                .sum::<u16>()
                + 1)
                / 3
        };
        let plain = source.map_or_else(|| mean() as u8, |source| pixel[source]);
        *value = if plane.inverted { !plain } else { plain };
    }
    grey
}

fn decode(bytes: &[u8], limits: &Limits) -> Result<DynamicImage, Error> {
    // TGA has no signature, and its usual start is that of a Windows icon or cursor.
    let is_tga = matches!(bytes, [_, 0 | 1, 1..=3 | 9..=11, ..]);
    let format = is_tga.then_some(ImageFormat::Tga);
    let format = format.or_else(|| image::guess_format(bytes).ok());
    let Some(format) = format.filter(ImageFormat::reading_enabled) else {
        let cause = "it is not a PNG, JPEG, TGA, BMP, TIFF or GIF image";
        return Err(Error::new(ErrorKind::Unsupported, cause));
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut allowed = image::Limits::no_limits();
    allowed.max_alloc = Some(limits.expanded_bytes);
    reader.limits(allowed);
    let decoder = reader.into_decoder().map_err(refusal)?;
    let pixel_bytes = decoder.color_type().bytes_per_pixel().max(4);
    check_size(decoder.dimensions(), pixel_bytes.into(), limits)?;
    DynamicImage::from_decoder(decoder).map_err(refusal)
}

fn check_size((width, height): (u32, u32), pixel_bytes: u64, limits: &Limits) -> Result<(), Error> {
    let limit = limits.expanded_bytes;
    if (u64::from(width) * u64::from(height)).saturating_mul(pixel_bytes) > limit {
        let cause =
            format!("an image of {width} by {height} is past the limit of {limit} expanded bytes");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}

fn encode(image: &DynamicImage) -> Result<Vec<u8>, Error> {
    let mut png = Cursor::new(Vec::new());
    image
        .write_to(&mut png, ImageFormat::Png)
        .map_err(refusal)?;
    Ok(png.into_inner())
}

fn refusal(cause: ImageError) -> Error {
    let kind = match cause {
        ImageError::Limits(_) => ErrorKind::Limit,
        ImageError::Unsupported(_) => ErrorKind::Unsupported,
        _ => ErrorKind::Invalid,
    };
    Error::new(kind, format!("the image cannot be read: {cause}"))
}
