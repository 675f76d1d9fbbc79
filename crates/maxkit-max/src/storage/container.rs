use std::io::{self, Read};

use cfb::CompoundFile;
use flate2::bufread::GzDecoder;
use maxkit_io::{Error, ErrorKind};

use super::budget::Budget;
use super::chunk::Chunks;
use super::damage::Damage;

const COMPOUND_FILE_MARK: [u8; 8] = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
const GZIP_MARK: [u8; 3] = [0x1F, 0x8B, 0x08];
const FIRST_INFLATION_STEP: u64 = 1 << 16;

/// The compound file that holds a scene's streams.
pub(crate) struct Container<'a> {
    file: CompoundFile<io::Cursor<&'a [u8]>>,
    size: u64,
}

impl<'a> Container<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        if !bytes.starts_with(&COMPOUND_FILE_MARK) {
            let cause = "this is not a 3ds Max scene: it does not begin as a compound file does";
            return Err(Error::new(ErrorKind::Invalid, cause));
        }
        let file = CompoundFile::open(io::Cursor::new(bytes)).map_err(|cause| {
            let cause = format!("the compound file is damaged or cut short: {cause}");
            Error::new(ErrorKind::Invalid, cause)
        })?;
        Ok(Self {
            file,
            size: bytes.len() as u64,
        })
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.file.is_stream(name)
    }

    /// A stream's bytes, inflated if need be.
    pub(crate) fn stream(&mut self, name: &str, budget: &Budget) -> Result<Option<Vec<u8>>, Error> {
        if !self.has(name) {
            return Ok(None);
        }
        let label = name.trim_start_matches(char::is_control);
        let damaged = |cause: io::Error| Damage::new(cause).in_stream(label);
        let mut stream = self.file.open_stream(name).map_err(damaged)?;
        let length = stream.len();
        if length > self.size {
            let cause = format!("it claims {length} bytes, in a file of {}", self.size);
            return Err(Damage::new(cause).in_stream(label));
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length as usize)?;
        bytes.resize(length as usize, 0);
        stream.read_exact(&mut bytes).map_err(damaged)?;
        if bytes.starts_with(&GZIP_MARK) {
            bytes = inflate(&bytes, label, budget)?;
        }
        Ok(Some(bytes))
    }

    /// A stream that every scene has, and that a run of chunks fills exactly.
    pub(crate) fn chunked_stream(&mut self, name: &str, budget: &Budget) -> Result<Vec<u8>, Error> {
        let bytes = self.stream(name, budget)?.ok_or_else(|| {
            let cause = format!("this is not a 3ds Max scene: it has no {name} stream");
            Error::new(ErrorKind::Invalid, cause)
        })?;
        let mut chunks = Chunks::new(&bytes);
        let chunk_count = chunks.by_ref().count();
        match chunks.finish() {
            Ok(()) => Ok(bytes),
            Err(damage) if chunk_count > 0 => Err(damage.in_stream(name)),
            Err(damage) => {
                let start = &bytes[..bytes.len().min(4)];
                let cause = format!(
                    "the {name} stream has an unknown compression or is damaged: \
                     it begins {start:02X?}, and {damage}"
                );
                Err(Error::new(ErrorKind::Invalid, cause))
            }
        }
    }
}

/// Grows in steps of its own, so that a bomb is never given more memory than the budget.
fn inflate(packed: &[u8], stream: &str, budget: &Budget) -> Result<Vec<u8>, Error> {
    let mut decoder = GzDecoder::new(packed);
    let mut bytes = Vec::new();
    loop {
        let doubling = FIRST_INFLATION_STEP.max(bytes.len() as u64);
        let step = doubling.min(budget.remaining().saturating_add(1));
        bytes.try_reserve_exact(step as usize)?;
        let added = decoder
            .by_ref()
            .take(step)
            .read_to_end(&mut bytes)
            .map_err(|cause| {
                Damage::new(format!("it cannot be inflated: {cause}")).in_stream(stream)
            })?;
        budget.spend(added, || format!("inflating the {stream} stream"))?;
        if (added as u64) < step {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }
    }
}
