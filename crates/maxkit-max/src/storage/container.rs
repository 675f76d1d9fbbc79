use std::io::{self, BufRead, Read};

use cfb::CompoundFile;
use maxkit_io::{Error, ErrorKind};

use super::budget::Budget;
use super::chunk::Chunks;
use super::compression;
use super::damage::Damage;

const COMPOUND_FILE_MARK: [u8; 8] = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
/// Ends the name of a stream that is compressed with Zstandard.
const COMPRESSED: &str = "_Compressed";
/// Every byte passes through cfb's buffer, which at this size stays in the processor's cache.
const BUFFER_BYTES: usize = 16 << 10;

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
        let options = cfb::OpenOptions::new().max_buffer_size(BUFFER_BYTES);
        let file = options.open_with(io::Cursor::new(bytes)).map_err(|cause| {
            let cause = format!("the compound file is damaged or cut short: {cause}");
            Error::new(ErrorKind::Invalid, cause)
        })?;
        Ok(Self {
            file,
            size: bytes.len() as u64,
        })
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.stored_name(name).is_some()
    }

    fn stored_name(&self, name: &str) -> Option<String> {
        let names = [name.to_owned(), format!("{name}{COMPRESSED}")];
        names.into_iter().find(|name| self.file.is_stream(name))
    }

    /// A stream's bytes, inflated if need be.
    pub(crate) fn stream(&mut self, name: &str, budget: &Budget) -> Result<Option<Vec<u8>>, Error> {
        let Some(stored_name) = self.stored_name(name) else {
            return Ok(None);
        };
        let label = name.trim_start_matches(char::is_control);
        let damaged = |cause: io::Error| Damage::new(cause).in_stream(label);
        let mut stream = self.file.open_stream(stored_name).map_err(damaged)?;
        let length = stream.len();
        if length > self.size {
            let cause = format!("it claims {length} bytes, in a file of {}", self.size);
            return Err(Damage::new(cause).in_stream(label));
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length as usize)?;
        while bytes.len() < length as usize {
            let block = stream.fill_buf().map_err(damaged)?;
            if block.is_empty() {
                return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
            }
            bytes.extend_from_slice(block);
            let count = block.len();
            stream.consume(count);
        }
        compression::expand(bytes, label, budget).map(Some)
    }

    /// The first bytes of a stream as it is stored, or as many as can be read.
    pub(crate) fn start_of_stream(&mut self, name: &str, most: u64) -> Vec<u8> {
        let mut bytes = Vec::new();
        if let Ok(stream) = self.file.open_stream(name) {
            let _ = stream.take(most).read_to_end(&mut bytes);
        }
        bytes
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
