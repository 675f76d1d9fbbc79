//! How a picture lies on the map coordinates.

use maxkit_math::Point2;
use maxkit_mesh::ChannelId;
use maxkit_scene::{TextureTransform, TextureUse, Wrap};

use crate::contents::{Object, ParameterId};
use crate::controllers::{Evaluator, Settings};
use crate::storage::{ChunkId, Damage};

const FLAGS: ChunkId = 0x9002;
const PLANE: ChunkId = 0x9003;
const ENVIRONMENT: ChunkId = 0x9005;
const SOURCE: ChunkId = 0x9006;
const CHANNEL: ChunkId = 0x900B;
/// For U. The bit for V is the next one.
const REPEATS: u32 = 1;
const MIRRORS: u32 = 4;
const REAL_WORLD_SIZE: u32 = 0x0800_0000;

const OFFSET: [ParameterId; 2] = [0, 1];
const TILING: [ParameterId; 2] = [2, 3];
const TILTS: [ParameterId; 2] = [4, 5];
const ANGLE: ParameterId = 6;

/// Which coordinates place the picture in 3ds Max.
pub(super) enum Source {
    Uv,
    /// Those of a channel, with W among them.
    OtherPlane,
    /// None of the mesh's.
    Projection,
}

/// Sets the texture's channel, wrapping and transform.
pub(super) fn read<'a, T>(
    placement: Object<'a>,
    texture: &mut TextureUse<T>,
    evaluator: &mut Evaluator<'a>,
) -> Result<Source, Damage> {
    evaluator.budget.owe(placement.chunk_count());
    let number = |id, absent| {
        placement
            .chunk()
            .child(id)
            .map_or(Ok(absent), |it| it.cursor().u32())
    };
    let (channel, flags) = (number(CHANNEL, 1)? as i32, number(FLAGS, 3 * REPEATS)?);
    texture.channel = ChannelId::new(channel)
        .ok_or_else(|| Damage::new(format!("there is no map channel {channel}")))?;
    texture.wrap = [flags, flags >> 1].map(|bits| match bits {
        _ if bits & MIRRORS != 0 => Wrap::Mirror,
        _ if bits & REPEATS != 0 => Wrap::Repeat,
        _ => Wrap::Clamp,
    });

    let mut settings = Settings::of(placement, 0, evaluator)?;
    let mut pair = |ids: [ParameterId; 2], absent| {
        let [u, v] = ids.map(|id| settings.float(id).map(|value| value.unwrap_or(absent)));
        Ok::<_, Damage>(Point2::new(u?, v?))
    };
    let (offset, tiling) = (pair(OFFSET, 0.0)?, pair(TILING, 1.0)?);
    let is_tilted = pair(TILTS, 0.0)? != Point2::ZERO;
    let angle = settings.float(ANGLE)?.unwrap_or(0.0);
    let centre = Point2::splat(if flags & REAL_WORLD_SIZE == 0 {
        0.5
    } else {
        0.0
    });
    let shift = centre - TextureTransform::new(tiling, angle, Point2::ZERO).apply(offset + centre);
    // A picture and its mirror image share one tile.
    let fold = Point2::from(
        texture
            .wrap
            .map(|wrap| if wrap == Wrap::Mirror { 2.0 } else { 1.0 }),
    );
    let (scale, shift) = (tiling * fold, shift * fold);
    if !(scale.is_finite() && shift.is_finite()) {
        return Err(Damage::new("its tiling is too large"));
    }
    texture.transform = TextureTransform::new(scale, angle, shift);
    Ok(if number(ENVIRONMENT, 0)? != 0 || number(SOURCE, 0)? != 0 {
        Source::Projection
    } else if is_tilted || number(PLANE, 0)? != 0 {
        Source::OtherPlane
    } else {
        Source::Uv
    })
}
