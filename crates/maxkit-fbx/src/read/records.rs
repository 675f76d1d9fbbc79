//! A look at the file's own records, for the little that ufbx does not tell.

use maxkit_io::Error;

use super::import::invalid;
use crate::binary::{MAGIC, Version};

/// A record of a binary file.
pub(super) struct Record<'a> {
    pub(super) name: &'a [u8],
    pub(super) values: &'a [u8],
    pub(super) children: Records<'a>,
}

/// The records of one level. They end at a null record, or at one that does not fit.
#[derive(Clone)]
pub(super) struct Records<'a> {
    /// The file, up to the end of the level.
    bytes: &'a [u8],
    position: usize,
    version: Version,
}

impl<'a> Records<'a> {
    /// The top level, if the file is binary and little-endian.
    pub(super) fn of(bytes: &'a [u8]) -> Option<Self> {
        let version = u32::from_le_bytes(*bytes.strip_prefix(MAGIC)?.first_chunk()?);
        let is_wide = version >= Version::Wide as u32;
        Some(Self {
            bytes,
            position: MAGIC.len() + size_of::<u32>(),
            version: if is_wide {
                Version::Wide
            } else {
                Version::Narrow
            },
        })
    }

    pub(super) fn named(self, name: &'static str) -> impl Iterator<Item = Record<'a>> {
        self.filter(move |record| record.name == name.as_bytes())
    }

    /// The offset of the next record's end, the number of its values, and their length.
    fn header(&self) -> Option<[usize; 3]> {
        let width = self.version.offset_bytes();
        let header = self.bytes.get(self.position..)?.get(..3 * width)?;
        Some(std::array::from_fn(|field| {
            let mut number = [0; 8];
            number[..width].copy_from_slice(&header[field * width..][..width]);
            usize::try_from(u64::from_le_bytes(number)).unwrap_or(usize::MAX)
        }))
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Record<'a>;

    fn next(&mut self) -> Option<Record<'a>> {
        let [end, _, value_bytes] = self.header()?;
        let bytes = self.bytes.get(..end)?;
        let after_header = bytes.get(self.position + 3 * self.version.offset_bytes()..)?;
        let (&name_bytes, rest) = after_header.split_first()?;
        let (name, rest) = rest.split_at_checked(name_bytes.into())?;
        let (values, rest) = rest.split_at_checked(value_bytes)?;
        self.position = end;
        let children = Self {
            bytes,
            position: end - rest.len(),
            version: self.version,
        };
        Some(Record {
            name,
            values,
            children,
        })
    }
}

/// Refuses a file that lacks its end. ufbx would take some of those for smaller scenes.
pub(super) fn check_whole(bytes: &[u8]) -> Result<(), Error> {
    if bytes.is_empty() {
        return Err(invalid("the file is empty"));
    }
    match Records::of(bytes) {
        Some(records) => check_binary(records),
        None if MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) => {
            Err(invalid("the file is cut short"))
        }
        // A big-endian file differs in the last byte of the signature.
        None if bytes.starts_with(&MAGIC[..MAGIC.len() - 1]) => Ok(()),
        None => check_text(bytes),
    }
}

fn check_binary(mut records: Records<'_>) -> Result<(), Error> {
    records.by_ref().for_each(drop);
    let (position, size) = (records.position, records.bytes.len());
    match records.header() {
        Some([0, 0, 0]) => Ok(()),
        Some([end, ..]) if end <= size => Err(invalid(format_args!(
            "the file is damaged: the record at byte {position} is not valid"
        ))),
        _ => Err(invalid(format_args!(
            "the file is cut short or damaged: the record at byte {position} runs past its end"
        ))),
    }
}

fn check_text(text: &[u8]) -> Result<(), Error> {
    let has = |word: &str| memchr::memmem::find(text, word.as_bytes()).is_some();
    if !has("FBXHeaderExtension") && !has("; FBX") && !has("Objects:") {
        return Err(invalid("this is not an FBX file"));
    }
    // Files before version 6000 have their models at the top level, and no connections.
    let has_content = if has("Objects:") {
        has("Connections:")
    } else {
        has("Model:")
    };
    let mut lines = text.rsplit(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let last_line = lines.find(|line| !line.is_empty() && !line.starts_with(b";"));
    if has_content && last_line.is_some_and(|line| line.ends_with(b"}")) && is_balanced(text) {
        return Ok(());
    }
    Err(invalid("the file is cut short"))
}

/// Whether each block is closed. Braces in comments and strings do not count.
fn is_balanced(text: &[u8]) -> bool {
    let (mut depth, mut rest) = (0_isize, text);
    loop {
        let skipped = memchr::memchr2(b'"', b';', rest).unwrap_or(rest.len());
        for at in memchr::memchr2_iter(b'{', b'}', &rest[..skipped]) {
            depth += if rest[at] == b'{' { 1 } else { -1 };
        }
        let Some((&opening, inside)) = rest[skipped..].split_first() else {
            return depth <= 0;
        };
        let closing = if opening == b'"' { b'"' } else { b'\n' };
        rest = memchr::memchr(closing, inside).map_or(&[], |at| &inside[at + 1..]);
    }
}
