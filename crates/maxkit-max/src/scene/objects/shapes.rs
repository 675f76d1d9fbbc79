//! Shapes: those that are stored, and those that are made from parameters.

use maxkit_geometry::shapes::Interpolation;
use maxkit_scene::{
    ArcShape, CircleShape, DonutShape, EllipseShape, HelixShape, NGonShape, RectangleShape,
    SplineShape, StarShape,
};

use super::base::{Added, Base};
use super::fields::read;
use super::{renderable_splines, splines, text};
use crate::contents::{Parameter, superclass};
use crate::controllers::Settings;
use crate::storage::{Chunk, ChunkId, Damage};

const STORED_SHAPE: ChunkId = 0x1010;
/// In a Line: the Editable Spline that it is.
const EDITABLE_SPLINE: ChunkId = 0x2000;
/// A shape with the newer kind of block has it here, after an empty slot for the older.
const NEWER_BLOCK_SLOT: usize = 3;

/// Adds a parametric shape with its interpolation and its thickness.
macro_rules! add {
    ($base:ident, $class:ident) => {{
        $class.interpolation = interpolation($base)?;
        $class.thickness = renderable_splines::thickness($base)?;
        Ok($base.add($class))
    }};
}

fn first_slot(base: &Base<'_, '_>) -> usize {
    renderable_splines::has_block(base.object, base.evaluator.budget).into()
}

pub(super) fn settings<'a, 'e>(base: &'e mut Base<'a, '_>) -> Result<Settings<'a, 'e>, Damage> {
    let slot = Some(first_slot(base)).filter(|&slot| base.object.slot(slot).is_some());
    base.settings(slot.unwrap_or(NEWER_BLOCK_SLOT))
}

pub(super) fn interpolation(base: &mut Base<'_, '_>) -> Result<Interpolation, Damage> {
    let mut from = base.settings(first_slot(base) + 1)?;
    if from.switch(2)? == Some(true) {
        return Ok(Interpolation::Adaptive);
    }
    let steps = from.integer(0)?.unwrap_or(0).max(0);
    Ok(splines::interpolation(steps, from.switch(1)? == Some(true)))
}

pub(super) fn line(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let holder = base.object.chunk().child(EDITABLE_SPLINE);
    stored(base, holder)
}

pub(super) fn editable_spline(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    stored(base, Some(base.object.chunk()))
}

fn stored(base: &mut Base<'_, '_>, holder: Option<Chunk<'_>>) -> Result<Added, Damage> {
    let stored = holder.and_then(|holder| holder.child(STORED_SHAPE));
    let stored = stored.ok_or_else(|| Damage::new("it holds no splines"))?;
    let mut shape = SplineShape::new(splines::read(stored)?);
    shape.interpolation = splines::interpolation_of(stored)?;
    shape.thickness = renderable_splines::thickness(base)?;
    let mut targets = base.object.slots().flatten();
    if targets.any(|target| target.key().superclass == superclass::POINT3) {
        base.warn_lost("with animated knots; the frame it was saved at is kept");
    }
    Ok(base.add(shape))
}

pub(super) fn circle(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut circle) = (settings(base)?, CircleShape::default());
    read!(from => circle; 0: radius radius);
    add!(base, circle)
}

pub(super) fn donut(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut donut) = (settings(base)?, DonutShape::default());
    read!(from => donut; 0: radius outer_radius, 1: radius inner_radius);
    add!(base, donut)
}

pub(super) fn ellipse(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut ellipse) = (settings(base)?, EllipseShape::default());
    read!(from => ellipse; 0: radius length, 1: radius width);
    // The newer block has two more: a switch for an outline, and its distance.
    let more = [from.parameters().get(2)?, from.parameters().get(3)?];
    let is_on = |value| matches!(value, Some(Parameter::Integer(on)) if on != 0);
    if more.into_iter().any(is_on) {
        base.warn("whose outline is not evaluated; the ellipse alone is used");
    }
    add!(base, ellipse)
}

pub(super) fn rectangle(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut rectangle) = (settings(base)?, RectangleShape::default());
    read!(from => rectangle; 0: radius length, 1: radius width, 2: number corner_radius);
    add!(base, rectangle)
}

pub(super) fn arc(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut block, mut arc) = (settings(base)?, ArcShape::default());
    read!(block => arc;
        0: radius radius, 1: degrees from, 2: degrees to, 3: switch pie, 4: switch reverse);
    add!(base, arc)
}

pub(super) fn ngon(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut ngon) = (settings(base)?, NGonShape::default());
    read!(from => ngon;
        0: radius radius, 1: count sides, 2: switch circular, 3: number corner_radius,
        4: switch_on inscribed);
    add!(base, ngon)
}

pub(super) fn star(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut star) = (settings(base)?, StarShape::default());
    read!(from => star;
        0: radius outer_radius, 1: radius inner_radius, 2: count points, 3: degrees distortion,
        4: number outer_fillet, 5: number inner_fillet);
    add!(base, star)
}

pub(super) fn helix(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut helix) = (settings(base)?, HelixShape::default());
    read!(from => helix;
        0: radius start_radius, 1: radius end_radius, 2: size height, 3: radius turns,
        4: number bias, 5: switch anticlockwise);
    helix.thickness = renderable_splines::thickness(base)?;
    Ok(base.add(helix))
}

pub(super) fn text(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let mut shape = text::read(base)?;
    let mut from = settings(base)?;
    read!(from => shape; 0: radius size, 1: number kerning, 2: number leading);
    add!(base, shape)
}
