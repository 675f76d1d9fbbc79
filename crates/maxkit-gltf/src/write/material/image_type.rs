//! Telling images apart. Only the structure before the pixels is looked at.

use crate::extensions::{BASIS, WEBP};

#[derive(Clone, Copy)]
pub(crate) struct ImageType {
    pub(crate) media_type: &'static str,
    /// The extension that lets a texture have it, unless the core does.
    pub(crate) extension: Option<&'static str>,
    /// Bytes that it has at an offset.
    signature: (usize, &'static [u8]),
    file_extensions: &'static [&'static str],
}

const fn kind(
    media_type: &'static str,
    extension: Option<&'static str>,
    signature: (usize, &'static [u8]),
    file_extensions: &'static [&'static str],
) -> ImageType {
    ImageType {
        media_type,
        extension,
        signature,
        file_extensions,
    }
}

pub(crate) const PNG: ImageType = kind("image/png", None, (0, b"\x89PNG\r\n\x1a\n"), &["png"]);
const JPEG: ImageType = kind("image/jpeg", None, (0, b"\xff\xd8"), &["jpg", "jpeg"]);
#[rustfmt::skip]
const ALL: [ImageType; 5] = [
    PNG,
    JPEG,
    kind("image/webp", Some(WEBP), (8, b"WEBPVP8"), &["webp"]),
    kind("image/ktx2", Some(BASIS), (0, b"\xabKTX 20\xbb"), &["ktx2"]),
    kind("image/avif", Some("EXT_texture_avif"), (4, b"ftypavif"), &["avif"]),
];

impl ImageType {
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        let (_, ending) = name.rsplit_once('.')?;
        let has_it = |kind: &Self| {
            kind.file_extensions
                .iter()
                .any(|it| it.eq_ignore_ascii_case(ending))
        };
        ALL.into_iter().find(has_it)
    }

    pub(crate) fn of_start(file: &[u8]) -> Option<Self> {
        let fits = |kind: &Self| {
            let (offset, signature) = kind.signature;
            file.get(offset..)
                .is_some_and(|rest| rest.starts_with(signature))
        };
        ALL.into_iter().find(fits)
    }

    /// `None` also for a PNG or a JPEG whose header is cut short or damaged, and for a JPEG
    /// that viewers cannot show, such as one for printing.
    pub(crate) fn of_whole(file: &[u8]) -> Option<Self> {
        let kind = Self::of_start(file)?;
        let rest = &file[kind.signature.1.len()..];
        if kind.media_type == PNG.media_type {
            check_png(rest)?;
        } else if kind.media_type == JPEG.media_type {
            check_jpeg(rest)?;
        }
        Some(kind)
    }
}

fn check_png(mut chunks: &[u8]) -> Option<()> {
    const CHECKSUM_BYTES: usize = 4;
    chunks.starts_with(b"\0\0\0\x0dIHDR").then_some(())?;
    loop {
        let (&length, rest) = chunks.split_first_chunk()?;
        let (kind, rest) = rest.split_first_chunk::<4>()?;
        let length = u32::from_be_bytes(length) as usize;
        chunks = rest.get(length..)?.get(CHECKSUM_BYTES..)?;
        match (kind, length) {
            (b"IDAT", _) => return Some(()),
            (b"IHDR", 13) | (b"cHRM", 32) | (b"gAMA", 4) | (b"pHYs", 9) | (b"sRGB", 1) => {}
            (b"IHDR" | b"cHRM" | b"gAMA" | b"pHYs" | b"sRGB" | b"IEND", _) => return None,
            _ => {}
        }
    }
}

fn check_jpeg(mut segments: &[u8]) -> Option<()> {
    const SMALLEST_FRAME: usize = 11;
    loop {
        segments = match *segments {
            // Padding before a marker.
            [0xff, 0xff, ..] => &segments[1..],
            [0xff, marker @ 0xc0..=0xfe, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([high, low]));
                let rest = segments.get(2 + length..).filter(|_| length >= 2)?;
                // A frame's header. The three markers left out are tables.
                if matches!(marker, 0xc0..=0xcf) && !matches!(marker, 0xc4 | 0xc8 | 0xcc) {
                    // Browsers and the validator take only Huffman codes, eight bits, and grey or colour.
                    let is_usual =
                        matches!(segments[4..], [8, _, _, _, _, 1 | 3, ..]) && marker <= 0xc2;
                    return (is_usual && length >= SMALLEST_FRAME).then_some(());
                }
                rest
            }
            _ => return None,
        };
    }
}
