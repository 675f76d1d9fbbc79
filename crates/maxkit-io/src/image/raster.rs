//! An image in memory, laid out as a PNG file's rows are.

use maxkit_mesh::buffer;

use crate::error::{Error, ErrorKind};
use crate::limits::Limits;

/// The width and the height of an image, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size {
    pub(super) width: u32,
    pub(super) height: u32,
}

/// The samples of a pixel. Each value is their number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Channels {
    Grey = 1,
    GreyAlpha = 2,
    Rgb = 3,
    Rgba = 4,
}

/// The bits of a sample. Each value is its number of bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Eight = 1,
    Sixteen = 2,
}

pub(super) struct Raster {
    pub(super) size: Size,
    pub(super) channels: Channels,
    pub(super) depth: Depth,
    /// The top row is first, and so is a sample's high byte.
    pub(super) bytes: Vec<u8>,
}

impl Size {
    pub(super) fn new(width: impl Into<u32>, height: impl Into<u32>) -> Self {
        let (width, height) = (width.into(), height.into());
        Self { width, height }
    }

    /// The number of pixels, unless at so many bytes each they are past the limit.
    pub(super) fn within(self, pixel_bytes: usize, limits: &Limits) -> Result<usize, Error> {
        let (Self { width, height }, limit) = (self, limits.expanded_bytes);
        let pixels = u64::from(width) * u64::from(height);
        if pixels.saturating_mul(pixel_bytes as u64) > limit.min(isize::MAX as u64) {
            let cause = format!(
                "an image of {width} by {height} is past the limit of {limit} expanded bytes"
            );
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        Ok(pixels as usize)
    }
}

impl Raster {
    /// An image of zeros. A pixel counts as four bytes at least, since it may be widened to that.
    pub(super) fn new(
        size: Size,
        channels: Channels,
        depth: Depth,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let pixel_bytes = channels as usize * depth as usize;
        let length = size.within(pixel_bytes.max(4), limits)? * pixel_bytes;
        if length == 0 {
            return Err(unreadable(ErrorKind::Invalid, &"it has no pixels"));
        }
        let bytes = buffer::zeroed(length)?;
        Ok(Self {
            size,
            channels,
            depth,
            bytes,
        })
    }

    pub(super) fn pixel_bytes(&self) -> usize {
        self.channels as usize * self.depth as usize
    }

    pub(super) fn row_bytes(&self) -> usize {
        self.size.width as usize * self.pixel_bytes()
    }

    /// Red, green, blue and alpha of each pixel, from 0 to 65535.
    pub(super) fn pixels(&self) -> impl ExactSizeIterator<Item = [u16; 4]> {
        let step = self.depth as usize;
        (self.bytes.chunks_exact(self.pixel_bytes())).map(move |pixel| {
            let at = |n: usize| u16::from_be_bytes([pixel[n * step], pixel[n * step + step - 1]]);
            match self.channels {
                Channels::Grey => [at(0), at(0), at(0), u16::MAX],
                Channels::GreyAlpha => [at(0), at(0), at(0), at(1)],
                Channels::Rgb => [at(0), at(1), at(2), u16::MAX],
                Channels::Rgba => [at(0), at(1), at(2), at(3)],
            }
        })
    }

    pub(super) fn to_rgba8(&self) -> Vec<[u8; 4]> {
        let narrow = |sample: u16| ((u32::from(sample) + 128) / 257) as u8;
        self.pixels().map(|pixel| pixel.map(narrow)).collect()
    }

    pub(super) fn flip_rows(&mut self) {
        let row_bytes = self.row_bytes();
        let mut rows = self.bytes.chunks_exact_mut(row_bytes);
        while let (Some(top), Some(bottom)) = (rows.next(), rows.next_back()) {
            top.swap_with_slice(bottom);
        }
    }

    pub(super) fn flip_columns(&mut self) {
        let (row_bytes, pixel_bytes) = (self.row_bytes(), self.pixel_bytes());
        for row in self.bytes.chunks_exact_mut(row_bytes) {
            row.reverse();
            row.chunks_exact_mut(pixel_bytes).for_each(<[u8]>::reverse);
        }
    }

    /// The image with its rows as columns.
    pub(super) fn transposed(&self, limits: &Limits) -> Result<Self, Error> {
        let Size { width, height } = self.size;
        let mut turned = Self::new(Size::new(height, width), self.channels, self.depth, limits)?;
        let length = self.pixel_bytes();
        for (index, pixel) in self.bytes.chunks_exact(length).enumerate() {
            let place = index % width as usize * height as usize + index / width as usize;
            turned.bytes[place * length..][..length].copy_from_slice(pixel);
        }
        Ok(turned)
    }

    pub(super) fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size.width, self.size.height);
        encoder.set_color(match self.channels {
            Channels::Grey => png::ColorType::Grayscale,
            Channels::GreyAlpha => png::ColorType::GrayscaleAlpha,
            Channels::Rgb => png::ColorType::Rgb,
            Channels::Rgba => png::ColorType::Rgba,
        });
        encoder.set_depth(match self.depth {
            Depth::Eight => png::BitDepth::Eight,
            Depth::Sixteen => png::BitDepth::Sixteen,
        });
        encoder.set_compression(png::Compression::Fast);
        encoder.set_filter(png::Filter::Adaptive);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(&self.bytes)?;
            writer.finish()
        });
        written.map_err(|cause| Error::new(ErrorKind::Invalid, cause))?;
        Ok(file)
    }
}

pub(super) fn unreadable(kind: ErrorKind, cause: &dyn std::fmt::Display) -> Error {
    Error::new(kind, format!("the image cannot be read: {cause}"))
}
