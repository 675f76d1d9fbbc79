//! The records of a binary file. Each starts with the offset of its end, so all are built before
//! any is written. Arrays are only counted then, and are encoded on their way out.

use std::io::{self, Write};

use maxkit_io::{Error, ErrorKind};

pub(crate) const MAGIC: &[u8] = b"Kaydara FBX Binary  \0\x1a\0";

// Autodesk's SDK reads an empty scene unless these three belong together. The codes derive from the time.
pub(crate) const CREATION_TIME: &str = "1970-01-01 10:00:00:000";
pub(crate) const FILE_ID: [u8; 16] = 0x28b32aeb_b624ccc2_bfc8b02a_a92bfcf1_u128.to_be_bytes();
const FOOTER_CODE: [u8; 16] = 0xfabcab09_d0c8d466_b176fb83_1cf7267e_u128.to_be_bytes();

const LAST_BYTES: [u8; 16] = 0xf85a8c6a_def5d97e_ece90ce3_758f290b_u128.to_be_bytes();
const FILE_HEADER_BYTES: u64 = MAGIC.len() as u64 + 4;

/// So many numbers of an array are encoded at a time.
const BATCH: usize = 8192;

/// The two versions differ only in the width of the numbers that a record starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    Narrow = 7400,
    Wide = 7500,
}

impl Version {
    pub(crate) fn offset_bytes(self) -> usize {
        match self {
            Self::Narrow => 4,
            Self::Wide => 8,
        }
    }

    /// Three numbers and the length of the name. A null record is just that, in zeros.
    fn header_bytes(self) -> u64 {
        3 * self.offset_bytes() as u64 + 1
    }
}

/// A type that arrays can hold.
pub(crate) trait Number: bytemuck::Pod {
    const LETTER: u8;
}

impl Number for i32 {
    const LETTER: u8 = b'i';
}

impl Number for i64 {
    const LETTER: u8 = b'l';
}

impl Number for f32 {
    const LETTER: u8 = b'f';
}

impl Number for f64 {
    const LETTER: u8 = b'd';
}

/// Writes an array's numbers.
type Encoder = Box<dyn Fn(&mut dyn Write) -> io::Result<()>>;

pub(crate) struct Record {
    name: &'static str,
    value_count: u32,
    values: Vec<u8>,
    /// The rest of the last value, and its length in bytes.
    array: Option<(Encoder, u64)>,
    children: Vec<Record>,
    /// Whether it ends with a null record even without children.
    is_block: bool,
    /// Whether a length has overflowed its 32 bits.
    is_too_long: bool,
}

impl Record {
    pub(crate) fn new(name: &'static str) -> Self {
        Self {
            name,
            value_count: 0,
            values: Vec::new(),
            array: None,
            children: Vec::new(),
            is_block: false,
            is_too_long: false,
        }
    }

    /// A record of `count` numbers. `fill` is asked for one batch after another, with the position
    /// of its first number, and each batch is a whole number of groups of `N`.
    pub(crate) fn array_with<T: Number, const N: usize>(
        name: &'static str,
        count: usize,
        fill: impl Fn(usize, &mut [[T; N]]) + 'static,
    ) -> Self {
        let encode = move |out: &mut dyn Write| {
            let mut batch = vec![[T::zeroed(); N]; count.min(BATCH)];
            for start in (0..count).step_by(BATCH) {
                let batch = &mut batch[..BATCH.min(count - start)];
                fill(start, batch);
                let bytes: &mut [u8] = bytemuck::cast_slice_mut(batch.as_flattened_mut());
                if cfg!(target_endian = "big") {
                    bytes.chunks_mut(size_of::<T>()).for_each(<[u8]>::reverse);
                }
                out.write_all(bytes)?;
            }
            Ok(())
        };
        let numbers = count as u64 * N as u64;
        Self::new(name).with_array(T::LETTER, numbers, size_of::<T>(), Box::new(encode))
    }

    pub(crate) fn array<T: Number>(name: &'static str, numbers: Vec<T>) -> Self {
        Self::array_with(name, numbers.len(), move |start, batch: &mut [[T; 1]]| {
            let batch = batch.as_flattened_mut();
            batch.copy_from_slice(&numbers[start..start + batch.len()]);
        })
    }

    fn with_array(self, letter: u8, count: u64, bytes_each: usize, encoder: Encoder) -> Self {
        const NOT_COMPRESSED: u64 = 0;
        let bytes = count * bytes_each as u64;
        let mut record = self.value(letter, &[]);
        for length in [count, NOT_COMPRESSED, bytes] {
            record.push_length(length);
        }
        record.array = Some((encoder, bytes));
        record
    }

    fn push_length(&mut self, length: u64) {
        self.is_too_long |= length > u32::MAX.into();
        self.values.extend((length as u32).to_le_bytes());
    }

    fn value(mut self, letter: u8, bytes: &[u8]) -> Self {
        self.value_count += 1;
        self.values.push(letter);
        self.values.extend_from_slice(bytes);
        self
    }

    fn counted(self, letter: u8, bytes: &[u8]) -> Self {
        let mut record = self.value(letter, &[]);
        record.push_length(bytes.len() as u64);
        record.values.extend_from_slice(bytes);
        record
    }

    pub(crate) fn int(self, value: i32) -> Self {
        self.value(b'I', &value.to_le_bytes())
    }

    pub(crate) fn long(self, value: i64) -> Self {
        self.value(b'L', &value.to_le_bytes())
    }

    pub(crate) fn double(self, value: f64) -> Self {
        self.value(b'D', &value.to_le_bytes())
    }

    pub(crate) fn text(self, text: &str) -> Self {
        self.counted(b'S', text.as_bytes())
    }

    pub(crate) fn bytes(self, bytes: &[u8]) -> Self {
        self.counted(b'R', bytes)
    }

    /// Adds a child.
    pub(crate) fn with(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    /// Adds children. The record then ends with a null record even if there are none.
    pub(crate) fn with_all(mut self, children: Vec<Self>) -> Self {
        self.children.extend(children);
        self.is_block = true;
        self
    }

    pub(crate) fn with_int(self, name: &'static str, value: i32) -> Self {
        self.with(Self::new(name).int(value))
    }

    pub(crate) fn with_text(self, name: &'static str, text: &str) -> Self {
        self.with(Self::new(name).text(text))
    }

    fn ends_with_null(&self) -> bool {
        self.is_block || !self.children.is_empty() || self.value_count == 0
    }

    fn value_bytes(&self) -> u64 {
        self.values.len() as u64 + self.array.as_ref().map_or(0, |&(_, bytes)| bytes)
    }

    // The format nests records only a few deep, so these three may recurse.
    fn size(&self, version: Version) -> u64 {
        let headers = 1 + u64::from(self.ends_with_null());
        let children: u64 = self.children.iter().map(|child| child.size(version)).sum();
        headers * version.header_bytes() + self.name.len() as u64 + self.value_bytes() + children
    }

    fn too_long(&self) -> Option<&'static str> {
        let own = self.is_too_long.then_some(self.name);
        own.or_else(|| self.children.iter().find_map(Self::too_long))
    }

    /// Returns the offset of its end.
    fn write(&self, start: u64, version: Version, out: &mut dyn Write) -> io::Result<u64> {
        let end = start + self.size(version);
        for number in [end, self.value_count.into(), self.value_bytes()] {
            out.write_all(&number.to_le_bytes()[..version.offset_bytes()])?;
        }
        out.write_all(&[self.name.len() as u8])?;
        out.write_all(self.name.as_bytes())?;
        out.write_all(&self.values)?;
        if let Some((encode, _)) = &self.array {
            encode(out)?;
        }
        if self.ends_with_null() {
            let first =
                start + version.header_bytes() + self.name.len() as u64 + self.value_bytes();
            write_list(&self.children, first, version, out)?;
        }
        Ok(end)
    }
}

/// Writes records and a null record, and returns the offset after that.
fn write_list(
    records: &[Record],
    start: u64,
    version: Version,
    out: &mut dyn Write,
) -> io::Result<u64> {
    let end =
        (records.iter()).try_fold(start, |start, record| record.write(start, version, out))?;
    write_zeros(version.header_bytes(), out)?;
    Ok(end + version.header_bytes())
}

fn write_zeros(count: u64, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&[0; 128][..count as usize])
}

/// Writes a file as version 7400, or as 7500 if its offsets need that. `header` gives the first
/// record, which repeats the version.
pub(crate) fn write_file(
    header: &dyn Fn(Version) -> Record,
    mut records: Vec<Record>,
    out: &mut dyn Write,
) -> Result<(), Error> {
    if let Some(name) = records.iter().find_map(Record::too_long) {
        let cause = format!("FBX cannot hold an array of 4 GiB or more, as its {name} would be");
        return Err(Error::new(ErrorKind::Unsupported, cause));
    }
    records.insert(0, header(Version::Narrow));
    let sizes = records.iter().map(|record| record.size(Version::Narrow));
    // Some readers take the offsets as signed.
    let fits = FILE_HEADER_BYTES + sizes.sum::<u64>() <= i32::MAX as u64;
    let version = if fits { Version::Narrow } else { Version::Wide };
    records[0] = header(version);
    Ok(write_as(version, &records, out)?)
}

fn write_as(version: Version, records: &[Record], out: &mut dyn Write) -> io::Result<()> {
    let version_bytes = (version as u32).to_le_bytes();
    out.write_all(MAGIC)?;
    out.write_all(&version_bytes)?;
    let end = write_list(records, FILE_HEADER_BYTES, version, out)?;
    out.write_all(&FOOTER_CODE)?;
    write_zeros(16 - end % 16 + 4, out)?;
    out.write_all(&version_bytes)?;
    write_zeros(120, out)?;
    out.write_all(&LAST_BYTES)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn header(version: Version) -> Record {
        Record::new("FBXHeaderExtension").with_int("FBXVersion", version as i32)
    }

    /// Keeps the start of a file, and counts the rest.
    #[derive(Default)]
    struct Start(Vec<u8>, u64);

    impl Write for Start {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let room = 256 - self.0.len();
            self.0.extend_from_slice(&bytes[..bytes.len().min(room)]);
            self.1 += bytes.len() as u64;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    fn zeros(bytes: usize) -> Record {
        Record::array_with("Zeros", bytes / 8, |_, _: &mut [[f64; 1]]| {})
    }

    #[test]
    fn ufbx_reads_both_versions() {
        for version in [Version::Narrow, Version::Wide] {
            let mesh = (Record::new("Geometry")
                .long(1)
                .text("Sail\0\x01Geometry")
                .text("Mesh"))
            .with(Record::array(
                "Vertices",
                vec![0.0_f64, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 2.0, 0.0],
            ))
            .with(Record::array("PolygonVertexIndex", vec![0, 1, !2]));
            let mut bytes = Vec::new();
            write_as(
                version,
                &[header(version), Record::new("Objects").with(mesh)],
                &mut bytes,
            )
            .unwrap();
            let file = ufbx::load_memory(&bytes, Default::default()).unwrap();
            assert_eq!(
                (file.metadata.version, bytes.len() % 16),
                (version as u32, 0)
            );
            assert_eq!(
                (file.meshes[0].num_triangles, file.meshes[0].vertices[2].y),
                (1, 2.0)
            );
        }
    }

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn a_file_past_32_bit_offsets_is_version_7500() {
        let (mut start, large) = (Start::default(), vec![zeros(3 << 30), zeros(3 << 30)]);
        write_file(
            &header,
            vec![Record::new("Objects").with_all(large)],
            &mut start,
        )
        .unwrap();
        let number = |at: usize| u64::from_le_bytes(*start.0[at..].first_chunk().unwrap());
        assert_eq!(number(MAGIC.len()) as u32, 7500);
        let objects_end = number(number(MAGIC.len() + 4) as usize);
        // A null record and the footer follow.
        assert!(objects_end > 6 << 30 && (186..=201).contains(&(start.1 - objects_end)));

        let refusal = write_file(&header, vec![zeros(4 << 30)], &mut start).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Unsupported);
    }
}
