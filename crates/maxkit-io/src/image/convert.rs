//! The conversions themselves: repacking planes, and heights into normals.

use maxkit_scene::TextureComponent;

use super::decode::decode;
use super::pixels::Pixels;
use super::plane::Plane;
use super::raster::{Channels, Depth, Raster, Size};
use crate::error::Error;
use crate::limits::Limits;

const ALPHA: usize = 3;
/// How far white stands above black, in widths of the image.
const BUMP_HEIGHT: f32 = 0.01;

pub(super) fn to_pixels(bytes: &[u8], limits: &Limits) -> Result<Pixels, Error> {
    let image = decode(bytes, limits)?;
    let (Size { width, height }, rgba) = (image.size, image.to_rgba8());
    Ok(Pixels {
        width,
        height,
        rgba,
    })
}

pub(super) fn to_png(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
    decode(bytes, limits)?.to_png()
}

pub(super) fn pack(planes: [Option<Plane<'_>>; 4], limits: &Limits) -> Result<Vec<u8>, Error> {
    let mut greys: Vec<(usize, Size, Vec<u8>)> = Vec::new();
    let mut largest = Size::new(1_u32, 1_u32);
    let (mut decoded, mut size, mut pixels) = (None, largest, Vec::new());
    for (channel, plane) in planes.into_iter().enumerate() {
        let Some(plane) = plane else { continue };
        if decoded.replace(plane.bytes) != Some(plane.bytes) {
            let image = decode(plane.bytes, limits)?;
            (size, pixels) = (image.size, image.to_rgba8());
        }
        greys.push((channel, size, extract(&pixels, plane, channel)));
        largest.width = largest.width.max(size.width);
        largest.height = largest.height.max(size.height);
    }
    drop(pixels);
    let mut packed = Raster::new(largest, Channels::Rgba, Depth::Eight, limits)?;
    packed.bytes.fill(u8::MAX);
    for (channel, size, mut grey) in greys {
        if size != largest {
            grey = stretch(&grey, size, largest);
        }
        for (pixel, value) in packed.bytes.as_chunks_mut::<4>().0.iter_mut().zip(grey) {
            pixel[channel] = value;
        }
    }
    packed.to_png()
}

pub(super) fn to_normal_map(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<u8>>, Error> {
    let image = decode(bytes, limits)?;
    let pixels = image.to_rgba8();
    if pixels.iter().filter(|pixel| is_normal(pixel)).count() * 2 > pixels.len() {
        return Ok(None);
    }
    // Eight bits would turn smooth heights of sixteen into terraces.
    let mean = |[red, green, blue, _]: [f32; 4]| (red + green + blue) / (3.0 * 257.0);
    let heights: Vec<f32> = match image.depth {
        Depth::Eight => extract(&pixels, Plane::new(bytes, None), 0)
            .into_iter()
            .map(f32::from)
            .collect(),
        Depth::Sixteen => image
            .pixels()
            .map(|pixel| mean(pixel.map(f32::from)))
            .collect(),
    };
    let (width, height) = (image.size.width as usize, image.size.height as usize);
    // Textures repeat, so an edge's neighbour is on the other side.
    let at = |x: usize, y: usize| heights[y % height * width + x % width];
    let steepness = BUMP_HEIGHT * width as f32 / (2.0 * 255.0);
    let mut normals = Raster::new(image.size, Channels::Rgb, Depth::Eight, limits)?;
    for (index, normal) in normals.bytes.as_chunks_mut().0.iter_mut().enumerate() {
        let (x, y) = (index % width, index / width);
        let right = (at(x + width - 1, y) - at(x + 1, y)) * steepness;
        let up = (at(x, y + 1) - at(x, y + height - 1)) * steepness;
        let length = (right * right + up * up + 1.0).sqrt();
        *normal = [right, up, 1.0].map(|part| (part / length * 127.5 + 128.0) as u8);
    }
    normals.to_png().map(Some)
}

/// Whether the pixel is a vector of about unit length that points out of the surface.
fn is_normal(pixel: &[u8; 4]) -> bool {
    let [x, y, z] = [0, 1, 2].map(|part| f32::from(pixel[part]) / 127.5 - 1.0);
    z > 0.5
        && pixel[2] > pixel[0].min(pixel[1]).saturating_add(32)
        && (0.7..1.4).contains(&(x * x + y * y + z * z))
}

fn extract(pixels: &[[u8; 4]], plane: Plane<'_>, channel: usize) -> Vec<u8> {
    let is_clear = |pixel: &[u8; 4]| pixel[ALPHA] < u8::MAX;
    let source = match plane.component {
        Some(TextureComponent::Red) => Some(0),
        Some(TextureComponent::Green) => Some(1),
        Some(TextureComponent::Blue) => Some(2),
        Some(TextureComponent::Alpha) => Some(ALPHA),
        None if channel == ALPHA && pixels.iter().any(is_clear) => Some(ALPHA),
        _ => None,
    };
    let value = |pixel: &[u8; 4]| {
        let [red, green, blue, _] = pixel.map(u16::from);
        let plain = source.map_or(((red + green + blue + 1) / 3) as u8, |source| pixel[source]);
        if plane.inverted { !plain } else { plain }
    };
    pixels.iter().map(value).collect()
}

/// Enlarges one plane, blending the four nearest pixels.
fn stretch(grey: &[u8], from: Size, to: Size) -> Vec<u8> {
    let columns = Vec::from_iter((0..to.width).map(|x| neighbours(x, from.width, to.width)));
    let mut stretched = Vec::with_capacity(columns.len() * to.height as usize);
    for y in 0..to.height {
        let [(above, upper), (below, lower)] = neighbours(y, from.height, to.height);
        let at = |x: usize, y: usize| f32::from(grey[y * from.width as usize + x]);
        let column =
            |(x, weight): (usize, f32)| (at(x, above) * upper + at(x, below) * lower) * weight;
        let blend = |&[left, right]: &[_; 2]| (column(left) + column(right)).round() as u8;
        stretched.extend(columns.iter().map(blend));
    }
    stretched
}

/// The two of `old` pixels in a line that lie around one of `new` pixels, with their weights.
fn neighbours(index: u32, old: u32, new: u32) -> [(usize, f32); 2] {
    let place = (index as f32 + 0.5) * (old as f32 / new as f32) - 0.5;
    let first = place as usize;
    if place <= 0.0 || first + 1 >= old as usize {
        return [1.0, 0.0].map(|weight| (first.min(old as usize - 1), weight));
    }
    let [a, b] = [first, first + 1].map(|at| 1.0 - (at as f32 - place).abs());
    [(first, a / (a + b)), (first + 1, b / (a + b))]
}
