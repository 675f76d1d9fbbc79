//! Taking numbers out of a file's bytes.

use crate::error::{Error, ErrorKind};
use crate::image::raster::unreadable;

/// What has not been read of a file.
pub(super) struct Bytes<'a>(pub(super) &'a [u8]);

impl<'a> Bytes<'a> {
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8], Error> {
        let taken = self.0.split_off(..count);
        taken.ok_or_else(|| unreadable(ErrorKind::Invalid, &"the file is cut short"))
    }

    /// A number of up to four bytes, with the low byte first.
    pub(super) fn number(&mut self, bytes: usize) -> Result<u32, Error> {
        self.take(bytes).map(little_endian)
    }
}

pub(super) fn little_endian(bytes: &[u8]) -> u32 {
    (bytes.iter().rev()).fold(0, |number, &byte| number << 8 | u32::from(byte))
}

/// One of the numbers of 1, 2, 4 or 8 bits that are packed into a row, high bits first.
pub(super) fn packed(row: &[u8], index: usize, bits: usize) -> u8 {
    row[index * bits / 8] << (index * bits % 8) >> (8 - bits)
}

/// The bits of a pixel that a mask chooses, scaled to a byte. An empty mask gives 255.
pub(super) fn masked(pixel: u32, mask: u32) -> u8 {
    if mask == 0 {
        return u8::MAX;
    }
    let shift = mask.trailing_zeros().max(mask.ilog2().saturating_sub(7));
    let (value, most) = ((pixel & mask) >> shift, mask >> shift);
    ((value * 255 + most / 2) / most) as u8
}

/// The masks of red, green, blue and alpha where a file names none: five bits each, or eight.
pub(super) fn usual_masks(bits: u32) -> [u32; 4] {
    match bits {
        ..=16 => [0x7c00, 0x3e0, 0x1f, 0],
        _ => [0xff_0000, 0xff00, 0xff, 0],
    }
}
