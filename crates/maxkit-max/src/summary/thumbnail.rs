use std::fmt;

use super::property_set::PropertySet;
use crate::storage::{Cursor, Damage};

const THUMBNAIL: u32 = 17;
/// A size, two clipboard tags, the picture's extent, and the header of a Windows metafile.
const BYTES_BEFORE_RECORDS: usize = 12 + 8 + 18;
const STRETCH_BITMAP_RECORD: u16 = 0x0F43;
const RECORD_HEADER_BYTES: usize = 6;
const BYTES_BEFORE_BITMAP: usize = 22;

/// The picture of the viewport that 3ds Max saved with the scene.
#[derive(Clone, PartialEq, Eq)]
pub struct Thumbnail {
    width: u32,
    height: u32,
    rgb: Vec<u8>,
}

impl Thumbnail {
    /// The width in pixels, at least 1.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels, at least 1.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Three bytes a pixel, in rows from the top, without padding.
    pub fn rgb(&self) -> &[u8] {
        &self.rgb
    }

    pub(crate) fn read(stream: &[u8]) -> Result<Option<Self>, Damage> {
        Bitmap::find(stream)?.map(Bitmap::decode).transpose()
    }

    /// Width over height, for which the stream need not go on to the pixels.
    pub(crate) fn aspect_ratio(stream: &[u8]) -> Option<f32> {
        let bitmap = Bitmap::find(stream).ok()??;
        Some(bitmap.width as f32 / bitmap.signed_height.unsigned_abs() as f32)
    }
}

/// A thumbnail as it is stored.
struct Bitmap<'a> {
    width: u32,
    /// Positive if the rows run from the bottom up.
    signed_height: i32,
    pixel_bytes: usize,
    pixels: Cursor<'a>,
}

impl<'a> Bitmap<'a> {
    fn find(stream: &'a [u8]) -> Result<Option<Self>, Damage> {
        let Some(mut metafile) = PropertySet::new(stream)?.value(THUMBNAIL)? else {
            return Ok(None);
        };
        metafile.take(BYTES_BEFORE_RECORDS)?;
        loop {
            let record_bytes = (metafile.u32()? as usize).saturating_mul(2);
            if metafile.u16()? == STRETCH_BITMAP_RECORD {
                metafile.take(BYTES_BEFORE_BITMAP)?;
                return Self::read(metafile).map(Some);
            }
            metafile.take(record_bytes.saturating_sub(RECORD_HEADER_BYTES))?;
        }
    }

    fn read(mut bitmap: Cursor<'a>) -> Result<Self, Damage> {
        let header_bytes = bitmap.u32()? as usize;
        let mut header = Cursor::new(bitmap.take(header_bytes.saturating_sub(4))?);
        let (width, signed_height) = (header.u32()?, header.i32()?);
        let (_planes, bits, compression) = (header.u16()?, header.u16()?, header.u32()?);
        let height = signed_height.unsigned_abs();
        if !matches!(bits, 24 | 32) || compression != 0 || width == 0 || height == 0 {
            return Err(Damage::new(format!(
                "it is a bitmap of {width} by {height} pixels, {bits} bits and compression {compression}"
            )));
        }
        Ok(Self {
            width,
            signed_height,
            pixel_bytes: usize::from(bits / 8),
            pixels: bitmap,
        })
    }

    fn decode(mut self) -> Result<Thumbnail, Damage> {
        let (width, height, mut rgb) = (self.width, self.signed_height.unsigned_abs(), Vec::new());
        let stride = (u64::from(width) * self.pixel_bytes as u64).next_multiple_of(4);
        let stride = usize::try_from(stride).unwrap_or(usize::MAX);
        let pixels = self.pixels.take(stride.saturating_mul(height as usize))?;
        let mut rows: Vec<_> = pixels.chunks_exact(stride).collect();
        if self.signed_height > 0 {
            rows.reverse();
        }
        for row in rows {
            for bgr in row.chunks_exact(self.pixel_bytes).take(width as usize) {
                rgb.extend_from_slice(&[bgr[2], bgr[1], bgr[0]]);
            }
        }
        Ok(Thumbnail { width, height, rgb })
    }
}

impl fmt::Debug for Thumbnail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Thumbnail");
        fields
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}
