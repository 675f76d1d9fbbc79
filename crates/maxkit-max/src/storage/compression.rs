//! Streams that are compressed: with gzip in older releases, and with Zstandard in recent ones.

use std::fmt::Display;
use std::io::Read;

use flate2::bufread::GzDecoder;
use maxkit_io::Error;
use ruzstd::decoding::StreamingDecoder;

use super::budget::Budget;
use super::damage::Damage;

const GZIP_MARK: [u8; 3] = [0x1F, 0x8B, 0x08];
const ZSTANDARD_PREFIX: [u8; 2] = [0xFF; 2];
const ZSTANDARD_MARK: [u8; 4] = [0x28, 0xB5, 0x2F, 0xFD];
/// The decoder holds a frame's window in memory beside the result. 3ds Max's is 512 KiB.
const LARGEST_WINDOW: u64 = 64 << 20;
const FIRST_STEP: u64 = 1 << 16;
/// What starting a decoder is charged, so that a run of empty members ends soon.
const START_BYTES: usize = 1 << 10;

/// A stream's bytes as they were before it was compressed, if it was.
pub(super) fn expand(stored: Vec<u8>, stream: &str, budget: &Budget) -> Result<Vec<u8>, Error> {
    let mut output = Output {
        bytes: Vec::new(),
        stream,
        budget,
    };
    let frames = stored.strip_prefix(&ZSTANDARD_PREFIX);
    if let Some(frames) = frames.filter(|frames| frames.starts_with(&ZSTANDARD_MARK)) {
        output.add_frames(frames)?;
        close_header(&mut output.bytes);
    } else if stored.starts_with(&GZIP_MARK) {
        output.add_members(&stored)?;
    } else {
        return Ok(stored);
    }
    output.bytes.shrink_to_fit();
    Ok(output.bytes)
}

struct Output<'a> {
    bytes: Vec<u8>,
    stream: &'a str,
    budget: &'a Budget,
}

impl Output<'_> {
    /// Whatever follows the last member is padding.
    fn add_members(&mut self, mut rest: &[u8]) -> Result<(), Error> {
        while rest.starts_with(&GZIP_MARK) {
            self.add(&mut GzDecoder::new(&mut rest))?;
        }
        Ok(())
    }

    fn add_frames(&mut self, mut rest: &[u8]) -> Result<(), Error> {
        while rest.starts_with(&ZSTANDARD_MARK) {
            let mut frame = StreamingDecoder::new_with_max_window_size(&mut rest, LARGEST_WINDOW)
                .map_err(|cause| self.damaged(cause))?;
            self.add(&mut frame)?;
            let stated = frame.decoder.get_checksum_from_data();
            if stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
                return Err(self.damaged("its checksum is wrong"));
            }
        }
        Ok(())
    }

    /// Grows in steps of its own, so that a bomb is never given more memory than the budget.
    fn add(&mut self, decoder: &mut dyn Read) -> Result<(), Error> {
        self.budget.owe(START_BYTES);
        loop {
            let length = self.bytes.len();
            if length == self.bytes.capacity() {
                let step = FIRST_STEP.max(length as u64);
                let step = step.min(self.budget.remaining().saturating_add(1));
                self.bytes.try_reserve_exact(step as usize)?;
            }
            let room = self.bytes.capacity() - length;
            let added = Read::take(&mut *decoder, room as u64).read_to_end(&mut self.bytes);
            let added = added.map_err(|cause| self.damaged(cause))?;
            let what = || format!("inflating the {} stream", self.stream);
            self.budget.spend(added, what)?;
            if added < room {
                return Ok(());
            }
        }
    }

    fn damaged(&self, cause: impl Display) -> Error {
        Damage::new(format!("it cannot be inflated: {cause}")).in_stream(self.stream)
    }
}

/// A Zstandard stream is written before its length is known, so it begins with the header of a
/// chunk that runs "to the end". This gives it the form that other streams have.
fn close_header(bytes: &mut Vec<u8>) {
    const SHORT_TO_THE_END: [u8; 4] = [0xFF; 4];
    const LONG_TO_THE_END: [u8; 12] = [1, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];
    const CONTAINER: u64 = 1 << 63;
    if bytes.get(2..6) == Some(&SHORT_TO_THE_END) {
        // It only wraps the stream's own chunks.
        bytes.drain(..6);
    } else if bytes.get(2..14) == Some(&LONG_TO_THE_END) {
        // It is the scene's top chunk, whose id tells the release.
        let length = bytes.len() as u64 | CONTAINER;
        bytes[2..6].fill(0);
        bytes[6..14].copy_from_slice(&length.to_le_bytes());
    }
}
