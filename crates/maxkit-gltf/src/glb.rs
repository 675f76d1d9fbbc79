//! The binary container: a header, a chunk of JSON, and perhaps a chunk of data.

use std::io::{self, Write};

use maxkit_io::{Error, ErrorKind};

const MAGIC: [u8; 4] = *b"glTF";
const VERSION: u32 = 2;
const JSON: [u8; 4] = *b"JSON";
const BINARY: [u8; 4] = *b"BIN\0";
const HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;

/// What a file holds. A `.gltf` is all JSON.
pub(super) struct Chunks<'a> {
    pub(super) json: &'a [u8],
    pub(super) binary: Option<&'a [u8]>,
}

pub(super) fn split(file: &[u8]) -> Result<Chunks<'_>, Error> {
    if !file.starts_with(&MAGIC) {
        return Ok(Chunks {
            json: file,
            binary: None,
        });
    }
    let invalid = |cause: String| Error::new(ErrorKind::Invalid, cause);
    let (Some(version), Some(length)) = (word(file, 4), word(file, 8)) else {
        return Err(invalid("the file ends inside its header".into()));
    };
    if version != VERSION {
        let cause = format!("this is GLB version {version}, and only version 2 is supported");
        return Err(Error::new(ErrorKind::Unsupported, cause));
    }
    let file = file.get(..length as usize).ok_or_else(|| {
        invalid(format!(
            "the file is cut short: it has {} of {length} bytes",
            file.len()
        ))
    })?;
    let chunk_at = |offset| {
        chunk(file, offset).ok_or_else(|| {
            invalid(format!(
                "the chunk at offset {offset} runs past the end of the file"
            ))
        })
    };
    let (kind, json) = chunk_at(HEADER_BYTES)?;
    if kind != JSON {
        return Err(invalid(format!(
            "the chunk at offset {HEADER_BYTES} is not JSON"
        )));
    }
    let next = HEADER_BYTES + CHUNK_HEADER_BYTES + json.len();
    let second = (next < file.len()).then(|| chunk_at(next)).transpose()?;
    let binary = second
        .filter(|&(kind, _)| kind == BINARY)
        .map(|(_, data)| data);
    Ok(Chunks { json, binary })
}

/// `write_binary` writes `binary_bytes` bytes. If that is 0, the file has no chunk for them.
pub(super) fn write(
    json: &[u8],
    binary_bytes: usize,
    write_binary: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let padded = |bytes: usize| bytes.next_multiple_of(4);
    let chunks = [json.len(), binary_bytes].into_iter().filter(|&it| it > 0);
    let sizes = chunks.map(|bytes| CHUNK_HEADER_BYTES + padded(bytes));
    let length = HEADER_BYTES + sizes.sum::<usize>();
    let length = u32::try_from(length).map_err(|_| {
        let cause = format!("the scene takes {length} bytes, and a GLB holds less than 4 GiB");
        Error::new(ErrorKind::Limit, cause)
    })?;
    out.write_all([MAGIC, VERSION.to_le_bytes(), length.to_le_bytes()].as_flattened())?;
    let header = |bytes, kind| [(padded(bytes) as u32).to_le_bytes(), kind];
    out.write_all(header(json.len(), JSON).as_flattened())?;
    out.write_all(json)?;
    out.write_all(&[b' '; 3][..padded(json.len()) - json.len()])?;
    if binary_bytes > 0 {
        out.write_all(header(binary_bytes, BINARY).as_flattened())?;
        write_binary(out)?;
        out.write_all(&[0; 3][..padded(binary_bytes) - binary_bytes])?;
    }
    Ok(())
}

fn chunk(file: &[u8], offset: usize) -> Option<([u8; 4], &[u8])> {
    let (length, kind) = (word(file, offset)?, word(file, offset + 4)?);
    let data = file[offset + CHUNK_HEADER_BYTES..].get(..length as usize)?;
    Some((kind.to_le_bytes(), data))
}

fn word(file: &[u8], offset: usize) -> Option<u32> {
    file.get(offset..)?
        .first_chunk()
        .copied()
        .map(u32::from_le_bytes)
}
