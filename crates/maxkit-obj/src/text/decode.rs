//! Turning a file into bytes in which ASCII is ASCII.

use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE};

const BLOCK: usize = 64 << 10;

/// Turns UTF-16 into UTF-8, and passes anything else through.
pub(super) fn ascii_compatible<'a>(mut source: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut head = Vec::new();
    source.by_ref().take(2).read_to_end(&mut head)?;
    // Without a mark, UTF-16 shows by the zero half of its first character.
    let encoding: Option<&Encoding> = match head[..] {
        [0xFF, 0xFE] | [1..=0x7F, 0] => Some(UTF_16LE),
        [0xFE, 0xFF] | [0, 1..=0x7F] => Some(UTF_16BE),
        _ => None,
    };
    let source = io::Cursor::new(head).chain(source);
    Ok(match encoding {
        None => Box::new(source),
        Some(encoding) => Box::new(Transcoder {
            source,
            decoder: Some(encoding.new_decoder_with_bom_removal()),
            decoded: io::Cursor::default(),
        }),
    })
}

struct Transcoder<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    decoded: io::Cursor<String>,
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoded.read(out)?;
        let Some(decoder) = self
            .decoder
            .as_mut()
            .filter(|_| count == 0 && !out.is_empty())
        else {
            return Ok(count);
        };
        let mut block = Vec::with_capacity(BLOCK);
        let is_last = self
            .source
            .by_ref()
            .take(BLOCK as u64)
            .read_to_end(&mut block)?
            < BLOCK;
        // Two bytes become three at most, so the whole block fits.
        let mut text = String::with_capacity(2 * BLOCK);
        let _ = decoder.decode_to_string(&block, &mut text, is_last);
        if is_last {
            self.decoder = None;
        }
        self.decoded = io::Cursor::new(text);
        self.decoded.read(out)
    }
}
