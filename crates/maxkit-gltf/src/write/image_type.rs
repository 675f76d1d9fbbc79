//! Telling PNG and JPEG by their content. Only the structure before the pixels is looked at.

/// `None` for any other format, and for a file whose header is cut short or damaged.
pub(super) fn media_type(file: &[u8]) -> Option<&'static str> {
    match file {
        [
            0x89,
            b'P',
            b'N',
            b'G',
            b'\r',
            b'\n',
            0x1a,
            b'\n',
            chunks @ ..,
        ] => check_png(chunks).map(|()| "image/png"),
        [0xff, 0xd8, segments @ ..] => check_jpeg(segments).map(|()| "image/jpeg"),
        _ => None,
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
                    return (length >= SMALLEST_FRAME).then_some(());
                }
                rest
            }
            _ => return None,
        };
    }
}
