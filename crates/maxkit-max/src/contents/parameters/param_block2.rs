//! `ParamBlock2`: a packed leaf for each parameter.

use super::value::{Parameter, ParameterId, ParameterType, Text, TypedValue};
use crate::contents::object::Object;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const SHORT_ENTRY: ChunkId = 0x000A;
const ENTRY: ChunkId = 0x000E;
const UNICODE_ENTRY: ChunkId = 0x100E;
const TABLE_TYPE: u32 = 0x800;
/// The block keeps an object's index, and has no slot for it.
const UNOWNED_FLAGS: u32 = 0x300;
const CONSTANT_TAG: u8 = 0x40;

pub(super) fn find<'a>(
    block: Object<'a>,
    id: ParameterId,
    visit: &mut dyn FnMut(Parameter<'a>),
) -> Result<(), Damage> {
    // Slots are handed out in entry order, so the earlier entries must be walked too.
    let mut reader = Reader::new(block);
    for entry in entries(block) {
        if entry.cursor().u16()? == id {
            return reader.entry(entry, &mut |element| element.map(&mut *visit));
        }
        if let Err(damage) = reader.entry(entry, &mut |_| Ok(())) {
            reader.next_slot = Err(damage);
        }
    }
    Ok(())
}

/// Visits every value of a block, up to the first entry that cannot be walked.
pub(crate) fn for_each_value<'a>(
    block: Object<'a>,
    visit: &mut dyn FnMut(TypedValue<'a>),
) -> Result<(), Damage> {
    let mut reader = Reader::new(block);
    for entry in entries(block) {
        let mut header = entry.cursor();
        let (id, code) = (header.u16()?, header.u32()?);
        let (kind, mut positions) = (type_of(code & !TABLE_TYPE), 0..);
        reader.entry(entry, &mut |value| {
            let position = positions.next().filter(|_| code & TABLE_TYPE != 0);
            visit(TypedValue {
                id,
                kind,
                position,
                value,
            });
            Ok(())
        })?;
    }
    block.check()
}

fn entries(block: Object<'_>) -> impl Iterator<Item = Chunk<'_>> {
    let is_entry = |chunk: &Chunk<'_>| matches!(chunk.id, SHORT_ENTRY | ENTRY | UNICODE_ENTRY);
    block.chunk().children().filter(is_entry)
}

/// From the SDK's `ParamType2`. A file name may be in the table of external files, so it is no text.
fn type_of(code: u32) -> ParameterType {
    match code {
        0 | 6 | 11 => ParameterType::Number,
        5 => ParameterType::Angle,
        7 => ParameterType::Length,
        1 | 12 | 13 | 19 => ParameterType::Integer,
        4 => ParameterType::Flag,
        2 | 23 => ParameterType::Color,
        3 | 10 => ParameterType::Point,
        8 => ParameterType::Text,
        _ => ParameterType::Other,
    }
}

/// A value that was stepped over, whether or not it makes sense.
type Element<'a> = Result<Parameter<'a>, Damage>;

struct Reader<'a> {
    block: Object<'a>,
    /// Unknown after an entry that could not be walked.
    next_slot: Result<usize, Damage>,
    /// Whether the texts of the current entry are.
    is_utf16: bool,
}

impl<'a> Reader<'a> {
    fn new(block: Object<'a>) -> Self {
        Self {
            block,
            next_slot: Ok(0),
            is_utf16: false,
        }
    }

    fn entry(
        &mut self,
        entry: Chunk<'a>,
        visit: &mut dyn FnMut(Element<'a>) -> Result<(), Damage>,
    ) -> Result<(), Damage> {
        self.is_utf16 = entry.id == UNICODE_ENTRY;
        let mut bytes = entry.cursor();
        let (_id, kind, flags) = (bytes.u16()?, bytes.u32()?, bytes.u32()?);
        if entry.id != SHORT_ENTRY {
            bytes.u32()?;
        }
        if kind & TABLE_TYPE == 0 {
            return visit(self.element(&mut bytes, kind, flags)?);
        }
        bytes.u8()?;
        // A table of file names ends early, and goes on in chunks of its own.
        for _ in 0..bytes.u32()? {
            if bytes.is_empty() {
                break;
            }
            visit(self.element(&mut bytes, kind & !TABLE_TYPE, flags)?)?;
        }
        Ok(())
    }

    fn element(
        &mut self,
        bytes: &mut Cursor<'a>,
        kind: u32,
        flags: u32,
    ) -> Result<Element<'a>, Damage> {
        let is_constant = bytes.u8()? & CONSTANT_TAG != 0;
        let triple = |mut value: Cursor<'_>| Ok(Parameter::Triple(value.floats()?.into()));
        Ok(match Layout::of(kind)? {
            Layout::Reference if flags & UNOWNED_FLAGS == 0 => {
                self.take_slot().map(Parameter::Reference)
            }
            Layout::Reference => self.block.resolve(bytes.i32()?).map(Parameter::Reference),
            _ if !is_constant => self.take_slot().map(Parameter::Animated),
            Layout::Float => Cursor::new(bytes.take(4)?).f32().map(Parameter::Float),
            Layout::Integer => Ok(Parameter::Integer(bytes.i32()?)),
            Layout::Floats(count) => triple(Cursor::new(bytes.take(4 * count)?)),
            Layout::Text => {
                let length = usize::try_from(bytes.i32()?).unwrap_or(0);
                let (bytes, is_utf16) = (bytes.take(length)?, self.is_utf16);
                Ok(Parameter::Text(Text { bytes, is_utf16 }))
            }
            Layout::Opaque(length) => bytes.take(length).map(|_| Ok(Parameter::Other))?,
        })
    }

    fn take_slot(&mut self) -> Result<Option<Object<'a>>, Damage> {
        let slot = self.next_slot.clone()?;
        self.next_slot = Ok(slot + 1);
        Ok(self.block.slot(slot))
    }
}

/// How the values of a type are stored.
enum Layout {
    Float,
    Integer,
    Floats(usize),
    Text,
    Reference,
    Opaque(usize),
}

impl Layout {
    /// From the SDK's `ParamType2`.
    fn of(kind: u32) -> Result<Self, Damage> {
        Ok(match kind {
            0 | 5..=7 | 11 => Self::Float,
            1 | 4 | 12 | 13 | 19 => Self::Integer,
            2 | 3 | 10 => Self::Floats(3),
            22 | 23 => Self::Floats(4),
            8 | 9 => Self::Text,
            14 | 15 | 17 | 18 | 21 => Self::Reference,
            16 => Self::Opaque(1),
            20 => Self::Opaque(52),
            25 => Self::Opaque(0),
            _ => return Err(Damage::new(format!("the type {kind} is unknown"))),
        })
    }
}
