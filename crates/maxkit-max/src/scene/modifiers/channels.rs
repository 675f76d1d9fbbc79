//! UVW Xform, UVW Mapping Clear and VertexPaint.

use maxkit_io::WarningKind;
use maxkit_mesh::ChannelId;
use maxkit_scene::modifiers::{UvwClear, UvwXform, VertexPaint};

use super::translation::{Translated, Translation};
use super::unevaluated::placeholder;
use crate::contents::ParameterId;
use crate::mesh;
use crate::scene::stack_state::Numbering;
use crate::storage::{ChunkId, Damage};

pub(super) fn read_xform(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    const IS_FOR_COLORS: ParameterId = 9;
    const CHANNEL: ParameterId = 10;
    let (mut settings, mut it) = (from.settings(0)?, UvwXform::default());
    settings.copy(0, 1.0, ("u_tile", &mut it.u_tile))?;
    settings.copy(1, 1.0, ("v_tile", &mut it.v_tile))?;
    settings.copy(2, 1.0, ("w_tile", &mut it.w_tile))?;
    settings.copy(3, 1.0, ("u_offset", &mut it.u_offset))?;
    settings.copy(4, 1.0, ("v_offset", &mut it.v_offset))?;
    settings.copy(5, 1.0, ("w_offset", &mut it.w_offset))?;
    it.u_flip = settings.is_on(6)?;
    it.v_flip = settings.is_on(7)?;
    it.w_flip = settings.is_on(8)?;
    settings.copy(11, 1.0, ("angle", &mut it.angle))?;
    it.turns_about_centre = settings.is_on(12)?;
    it.ignores_selection = settings.is_on(13)?;
    it.channel = match settings.is_on(IS_FOR_COLORS)? {
        true => ChannelId::COLOR.get(),
        false => checked(settings.integer(CHANNEL)?.filter(|&number| number != 0))?,
    };
    Ok(from.add(it).shared())
}

pub(super) fn read_clear(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut it = UvwClear::default();
    it.channel = checked(from.settings(0)?.integer(0)?)?;
    Ok(from.add(it).shared())
}

pub(super) fn read_paint(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    const COLORS: ChunkId = 0x0110;
    const OPACITIES: ChunkId = 0x0120;
    let stored = |id| Some(from.context.local?.child(id)?.payload);
    let [colors, opacities] = [COLORS, OPACITIES].map(|id| stored(id).unwrap_or_default());
    // Both lists may begin with their length.
    let start = colors.len() % 12;
    let (colors, _) = colors[start..].as_chunks::<12>();
    let (opacities, _) = opacities.get(start..).unwrap_or_default().as_chunks::<4>();
    let mut it = VertexPaint::default();
    let coat = colors.iter().zip(opacities);
    it.coat
        .extend(coat.map(|(color, opacity)| (mesh::point(color, 0), f32::from_le_bytes(*opacity))));
    let is_sound = it
        .coat
        .iter()
        .all(|(color, opacity)| color.is_finite() && (0.0..=1.0).contains(opacity));
    let fits = colors.is_empty()
        || is_sound
            && colors.len() == opacities.len()
            && from.input.numbering < Numbering::Unknown
            && (from.input_mesh()).is_some_and(|mesh| mesh.corners().len() == colors.len());
    if !fits {
        let rest = "whose colours do not fit the mesh below; they are left out";
        return Ok(placeholder(from, WarningKind::Lost, rest));
    }
    Ok(from.add(it))
}

fn checked(channel: Option<i32>) -> Result<i32, Damage> {
    let number = channel.unwrap_or(ChannelId::TEXTURE.get());
    let missing = || Damage::new(format!("there is no map channel {number}"));
    ChannelId::new(number).map(|_| number).ok_or_else(missing)
}
