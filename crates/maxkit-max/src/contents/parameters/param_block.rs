//! `ParamBlock`: a container for each parameter.

use super::value::{Parameter, ParameterId};
use crate::contents::object::Object;
use crate::storage::{ChunkId, Damage};

const PARAMETER: ChunkId = 0x0002;
const INDEX: ChunkId = 0x0003;
const FLOAT: ChunkId = 0x0100;
const INTEGER: ChunkId = 0x0101;
const COLOR: ChunkId = 0x0102;
const POINT: ChunkId = 0x0103;
const BOOLEAN: ChunkId = 0x0104;
const ANIMATED_FLOAT: ChunkId = 0x0200;
const ANIMATED_BOOLEAN: ChunkId = 0x0204;

pub(super) fn find(block: Object<'_>, id: ParameterId) -> Result<Option<Parameter<'_>>, Damage> {
    let mut slots = block.slots();
    for parameter in block
        .chunk()
        .children()
        .filter(|chunk| chunk.id == PARAMETER)
    {
        let is_wanted = parameter.field(INDEX)?.u32()? == u32::from(id);
        for chunk in parameter.children() {
            let value = match chunk.id {
                ANIMATED_FLOAT..=ANIMATED_BOOLEAN => Parameter::Animated(slots.next().flatten()),
                _ if !is_wanted => continue,
                FLOAT => Parameter::Float(chunk.cursor().f32()?),
                INTEGER | BOOLEAN => Parameter::Integer(chunk.cursor().i32()?),
                COLOR | POINT => Parameter::Triple(chunk.cursor().floats()?.into()),
                _ => continue,
            };
            if is_wanted {
                return Ok(Some(value));
            }
        }
    }
    Ok(None)
}
