use maxkit_io::{Error, ErrorKind, Limits};

use super::cursor::{Cursor, utf16};
use super::damage::Damage;

/// Means something only within its parent chunk and its owner's class.
pub(crate) type ChunkId = u16;

/// A tagged run of bytes, or of further chunks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunk<'a> {
    pub(crate) id: ChunkId,
    pub(crate) is_container: bool,
    pub(crate) payload: &'a [u8],
}

impl<'a> Chunk<'a> {
    /// A leaf has none. That also covers empty containers, which are stored as empty leaves.
    pub(crate) fn children(self) -> Chunks<'a> {
        Chunks(if self.is_container { self.payload } else { &[] })
    }

    pub(crate) fn child(self, id: ChunkId) -> Option<Self> {
        self.children().find(|child| child.id == id)
    }

    /// The chunk that these ids lead to, which must be there.
    pub(crate) fn descendant(self, path: &[ChunkId]) -> Result<Self, Damage> {
        path.iter().try_fold(self, |chunk, &id| {
            let missing = || Damage::new(format!("chunk {id:#06X} is missing"));
            chunk.child(id).ok_or_else(missing)
        })
    }

    /// The bytes of a child that must be there.
    pub(crate) fn field(self, id: ChunkId) -> Result<Cursor<'a>, Damage> {
        self.descendant(&[id]).map(Self::cursor)
    }

    pub(crate) fn cursor(self) -> Cursor<'a> {
        Cursor::new(self.payload)
    }

    pub(crate) fn text(self) -> String {
        utf16(self.payload)
    }
}

/// A run of chunks. Iteration ends early at a bad header, which [`inspect`](Self::inspect) reports.
#[derive(Clone, Debug)]
pub(crate) struct Chunks<'a>(&'a [u8]);

/// What a walk through a run of chunks and all their descendants found.
pub(crate) struct Inspection {
    pub(crate) chunk_count: usize,
    pub(crate) damage: Option<Damage>,
}

impl<'a> Chunks<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The bytes that have not been read as chunks.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.0
    }

    /// Checks every header below this run, whose chunks lie at nesting level `depth`. `ancestors`
    /// is an empty buffer.
    pub(crate) fn inspect(
        mut self,
        depth: usize,
        limits: &Limits,
        ancestors: &mut Vec<Self>,
    ) -> Result<Inspection, Error> {
        let (mut chunk_count, mut damage) = (0, None);
        let limit = limits.nesting_depth;
        loop {
            while let Some(chunk) = self.next() {
                chunk_count += 1;
                if depth + ancestors.len() > limit as usize {
                    let cause = format!("chunks nest deeper than the nesting limit of {limit}");
                    return Err(Error::new(ErrorKind::Limit, cause));
                }
                if chunk.is_container {
                    ancestors.push(std::mem::replace(&mut self, chunk.children()));
                }
            }
            if !self.0.is_empty() && damage.is_none() {
                damage = self.finish().err();
            }
            match ancestors.pop() {
                Some(parent) => self = parent,
                None => {
                    return Ok(Inspection {
                        chunk_count,
                        damage,
                    });
                }
            }
        }
    }

    /// After iteration: whether the chunks filled their bytes exactly.
    pub(crate) fn finish(&self) -> Result<(), Damage> {
        let remaining = self.0.len();
        match self.0.first_chunk() {
            _ if remaining == 0 => Ok(()),
            Some(&id) => Err(Damage::new(format!(
                "the length of chunk {:#06X} does not fit the {remaining} bytes that remain",
                ChunkId::from_le_bytes(id)
            ))),
            None => Err(Damage::new("a stray byte follows the last chunk")),
        }
    }
}

impl<'a> Iterator for Chunks<'a> {
    type Item = Chunk<'a>;

    #[inline]
    fn next(&mut self) -> Option<Chunk<'a>> {
        let (id, after_id) = self.0.split_first_chunk()?;
        let (short, after_short) = after_id.split_first_chunk()?;
        let (header, length, is_container) = match u32::from_le_bytes(*short) {
            0 => {
                let long = u64::from_le_bytes(*after_short.first_chunk()?);
                (
                    14,
                    usize::try_from(long & (u64::MAX >> 1)).ok()?,
                    long >> 63 == 1,
                )
            }
            short => (6, (short & (u32::MAX >> 1)) as usize, short >> 31 == 1),
        };
        let payload = self.0.get(header..length)?;
        self.0 = &self.0[length..];
        Some(Chunk {
            id: ChunkId::from_le_bytes(*id),
            is_container,
            payload,
        })
    }
}
