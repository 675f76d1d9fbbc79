//! Chunks, and the values in them.

#[derive(Clone)]
pub(crate) enum Chunk {
    Leaf(u16, Vec<u8>),
    Container(u16, Vec<Chunk>),
    /// A container whose payload is given as bytes, valid or not.
    RawContainer(u16, Vec<u8>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Headers {
    Short,
    Long,
    /// Long for containers alone.
    Mixed,
}

impl Chunk {
    pub(crate) fn id(&self) -> u16 {
        match self {
            Self::Leaf(id, _) | Self::Container(id, _) | Self::RawContainer(id, _) => *id,
        }
    }
}

pub(crate) fn leaf(id: u16, bytes: impl Into<Vec<u8>>) -> Chunk {
    Chunk::Leaf(id, bytes.into())
}

pub(crate) fn container(id: u16, children: Vec<Chunk>) -> Chunk {
    Chunk::Container(id, children)
}

pub(crate) fn encode(chunks: &[Chunk], headers: Headers) -> Vec<u8> {
    let mut bytes = Vec::new();
    for chunk in chunks {
        let (payload, may_nest) = match chunk {
            Chunk::Leaf(_, payload) => (payload.clone(), false),
            Chunk::Container(_, children) => (encode(children, headers), true),
            Chunk::RawContainer(_, payload) => (payload.clone(), true),
        };
        let is_container = may_nest && !payload.is_empty();
        bytes.extend(chunk.id().to_le_bytes());
        if headers == Headers::Long || (headers == Headers::Mixed && is_container) {
            bytes.extend([0; 4]);
            bytes.extend(
                ((payload.len() as u64 + 14) | u64::from(is_container) << 63).to_le_bytes(),
            );
        } else {
            bytes
                .extend(((payload.len() as u32 + 6) | u32::from(is_container) << 31).to_le_bytes());
        }
        bytes.extend(payload);
    }
    bytes
}

pub(crate) fn ints(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

pub(crate) fn floats(values: &[f32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

pub(crate) fn text(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// A count, then each item's record.
pub(crate) fn array<T>(items: &[T], record: impl Fn(&T) -> Vec<u8>) -> Vec<u8> {
    ints(&[items.len() as i32])
        .into_iter()
        .chain(items.iter().flat_map(record))
        .collect()
}
