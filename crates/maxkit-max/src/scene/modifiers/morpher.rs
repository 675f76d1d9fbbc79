//! The Morpher modifier.

use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_scene::modifiers::MorphChannel;

use super::skin;
use super::translation::{Translated, Translation};
use crate::storage::{Chunk, ChunkId, Damage};

const FIRST_CHANNEL: ChunkId = 0x0200;
const CHANNELS: usize = 100;
const FIRST_WEIGHT_SLOT: usize = 1;

const VERTEX_COUNT: ChunkId = 0x0101;
const NAME: ChunkId = 0x0120;
const SWITCHES: ChunkId = 0x0130;
const IS_ON_AT: usize = 24;
/// For one percent.
const OFFSETS: ChunkId = 0x0160;
const IN_BETWEENS: ChunkId = 0x0180;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    skin::or_left_out(from, translate)
}

fn translate(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let modifier = from.modifier.chunk();
    from.evaluator.budget.owe(modifier.payload.len());
    let mesh = from
        .input_mesh()
        .ok_or_else(|| Damage::new("there is no mesh below it"))?;
    let (mut channels, mut driven) = (Vec::new(), Vec::new());
    for stored in modifier.children() {
        let number = usize::from(stored.id.wrapping_sub(FIRST_CHANNEL));
        let count = if number < CHANNELS {
            count(stored, VERTEX_COUNT)
        } else {
            0
        };
        if count == 0 || channels.len() == CHANNELS {
            continue;
        }
        let name = stored.child(NAME).map(Chunk::text).unwrap_or_default();
        // 3ds Max passes over such a channel too.
        let Ok(gaps) = skin::missing_vertices(&mesh, count) else {
            from.warn(
                WarningKind::Lost,
                &format!("whose channel {name:?} is for another mesh; it is left out"),
            );
            continue;
        };
        let mut bytes = stored.field(OFFSETS)?;
        let offsets =
            (0..count as u32).map(|vertex| Ok((vertex, Point3::from(bytes.floats()?) * 100.0)));
        let offsets = offsets.collect::<Result<Vec<_>, Damage>>()?;
        let kept = offsets
            .into_iter()
            .filter(|(vertex, _)| gaps.binary_search(vertex).is_err());
        let target = MorphTarget::new(kept.map(|(_, offset)| offset)).map_err(Damage::new)?;
        if self::count(stored, IN_BETWEENS) > 0 {
            from.warn(
                WarningKind::Lost,
                &format!("whose channel {name:?} has in-between targets; they are left out"),
            );
        }
        let switch = stored
            .child(SWITCHES)
            .and_then(|it| it.payload.get(IS_ON_AT..IS_ON_AT + 4));
        driven.push((switch != Some(&[0; 4])).then_some(FIRST_WEIGHT_SLOT + number));
        channels.push(MorphChannel::new(name, target));
    }
    let morpher = from.scene.add_morpher(channels).map_err(Damage::new)?;
    for (channel, slot) in from
        .scene
        .morph_channels(morpher)
        .map_err(Damage::new)?
        .into_iter()
        .zip(driven)
    {
        let mut weight = 0.0;
        if let Some(Err(damage)) =
            slot.map(|slot| from.settings(slot)?.copy(0, 0.01, ("weight", &mut weight)))
        {
            from.warn(
                WarningKind::Geometry,
                &format!("with a damaged weight ({damage}); it counts as 0"),
            );
        }
        (from
            .scene
            .graph_mut()
            .edit(channel, |channel| channel.weight = weight))
        .map_err(Damage::new)?;
        from.evaluator.bind(from.scene, channel.any());
    }
    Ok(Translated::of(morpher))
}

fn count(channel: Chunk<'_>, id: ChunkId) -> usize {
    channel
        .field(id)
        .and_then(|mut bytes| bytes.u32())
        .unwrap_or(0) as usize
}
