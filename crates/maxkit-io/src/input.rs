//! The bytes of one file, wherever they come from.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use maxkit_mesh::buffer;
use maxkit_mesh::huge_pages::HugePages;

use crate::error::{Error, ErrorKind};
use crate::limits::Limits;
use crate::monitor::{BYTES_BETWEEN_REPORTS, Monitor, Phase};

/// The bytes of one file. Read them as a stream, or take them all with
/// [`into_bytes`](Self::into_bytes).
pub struct Input<'a> {
    data: Data<'a>,
    /// Known beforehand, or else zero.
    size: u64,
    /// What may yet be read.
    allowance: u64,
    consumed: u64,
    monitor: Option<Monitor>,
}

enum Data<'a> {
    Bytes(Cursor<Cow<'a, [u8]>>),
    Stream(Box<dyn Read + 'a>),
}

impl<'a> Input<'a> {
    /// Bytes in memory, borrowed or owned.
    pub fn bytes(bytes: impl Into<Cow<'a, [u8]>>) -> Self {
        let bytes = bytes.into();
        Self {
            size: bytes.len() as u64,
            data: Data::Bytes(Cursor::new(bytes)),
            allowance: u64::MAX,
            consumed: 0,
            monitor: None,
        }
    }

    /// A stream of unknown length.
    pub fn stream(stream: impl Read + 'a) -> Self {
        Self {
            data: Data::Stream(Box::new(stream)),
            size: 0,
            allowance: u64::MAX,
            consumed: 0,
            monitor: None,
        }
    }

    /// A file on disk, or a pipe.
    ///
    /// # Errors
    /// If it cannot be opened, or is a folder.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        if path.is_dir() {
            return Err(io::Error::other("this is a folder, not a file"));
        }
        let file = File::open(path)?;
        Ok(Self {
            size: file.metadata()?.len(),
            ..Self::stream(file)
        })
    }

    /// Holds the input to [`Limits::file_bytes`]. A stream fails when it runs past that. What a
    /// [`Reader`](crate::Reader) is given is held to it already.
    ///
    /// # Errors
    /// If the size is known to be past the limit.
    pub fn within(mut self, limits: &Limits) -> Result<Self, Error> {
        let (bytes, limit) = (self.size, limits.file_bytes);
        if bytes > limit {
            let cause = format!("the file has {bytes} bytes, past the file size limit of {limit}");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        self.allowance = limit;
        Ok(self)
    }

    /// All that has not been read yet. Bytes that are in memory already are not copied.
    ///
    /// # Errors
    /// If reading fails, or runs past the limit or the memory.
    pub fn into_bytes(mut self) -> Result<Cow<'a, [u8]>, Error> {
        match self.data {
            Data::Bytes(bytes) if bytes.position() == 0 => Ok(bytes.into_inner()),
            _ => {
                let mut bytes =
                    buffer::with_capacity(usize::try_from(self.size).unwrap_or(usize::MAX))?;
                loop {
                    let most = (self.allowance.saturating_add(1)).min(BYTES_BETWEEN_REPORTS as u64);
                    // Going through our own `read` would have the memory zeroed first.
                    let count = self.data.as_reader().take(most).read_to_end(&mut bytes)?;
                    self.spend(count)?;
                    if (count as u64) < most {
                        break;
                    }
                }
                Ok(bytes.into())
            }
        }
    }

    /// Lends all that has not been read yet to `read`. For a large file this is quicker than
    /// [`into_bytes`](Self::into_bytes), since the memory can be of a kind that a `Vec` cannot own.
    ///
    /// # Errors
    /// As [`into_bytes`](Self::into_bytes), or the error of `read`.
    pub fn with_bytes<T>(
        mut self,
        read: impl FnOnce(&[u8]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let is_file = matches!(self.data, Data::Stream(_));
        // One byte more shows whether the file has grown.
        let memory = is_file.then(|| HugePages::zeroed(self.size.saturating_add(1)));
        let Some(mut memory) = memory.flatten() else {
            return read(&self.into_bytes()?);
        };
        let mut count = 0;
        while count < memory.len() {
            match self.read(&mut memory[count..]) {
                Ok(0) => return read(&memory[..count]),
                Ok(more) => count += more,
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause.into()),
            }
        }
        read(&Input::stream(memory.as_ref().chain(self)).into_bytes()?)
    }

    fn spend(&mut self, bytes: usize) -> io::Result<()> {
        let past_limit = || {
            let cause = "the input runs past the file size limit";
            io::Error::other(Error::new(ErrorKind::Limit, cause))
        };
        self.allowance = (self.allowance.checked_sub(bytes as u64)).ok_or_else(past_limit)?;
        self.consumed += bytes as u64;
        self.report().map_err(io::Error::other)
    }

    /// Zero if it is not known.
    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    pub(crate) fn monitored(mut self, monitor: &Monitor) -> Result<Self, Error> {
        self.monitor = Some(monitor.clone());
        self.report().map(|()| self)
    }

    fn report(&self) -> Result<(), Error> {
        let total = (self.size > 0).then_some(self.size);
        (self.monitor.as_ref()).map_or(Ok(()), |it| it.report(Phase::Reading, self.consumed, total))
    }
}

impl Data<'_> {
    fn as_reader(&mut self) -> &mut dyn Read {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Stream(stream) => stream,
        }
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(BYTES_BETWEEN_REPORTS);
        let count = self.data.as_reader().read(&mut buffer[..most])?;
        self.spend(count)?;
        Ok(count)
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}
