//! TextPlus, which becomes a Text under an Extrude.

use std::collections::HashMap;

use maxkit_geometry::shapes::{Alignment, Interpolation};
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_scene::{Extrude, Modifier, TextShape, XForm};

use super::base::{Added, Base};
use super::splines;
use super::text::{self, Character};
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::storage::{ChunkId, Cursor, Damage, utf16};

const STRING: ChunkId = 0x0100;
const GLYPH: ChunkId = 0x0200;
/// The direction of the tops of the letters.
const UP: ChunkId = 0x0420;
/// In the string: the name of each font, and a record for each character.
const FONTS: ChunkId = 0x0100;
const CHARACTERS: ChunkId = 0x0210;
const GLYPH_FONT: ChunkId = 0x0800;
const GLYPH_CHARACTER: ChunkId = 0x0900;
const NEW_LINE: u32 = 10;

const STEPS: ParameterId = 0;
const OPTIMIZE: ParameterId = 1;
const ADAPTIVE: ParameterId = 2;
const IN_REGION: ParameterId = 3;
const REGION_LENGTH: ParameterId = 5;
const REGION_WIDTH: ParameterId = 6;
const ALIGNMENT: ParameterId = 7;
const SIZE: ParameterId = 8;
const TRACKING: ParameterId = 9;
const LEADING: ParameterId = 10;
const HAS_FACES: ParameterId = 14;
const DEPTH: ParameterId = 28;
const DEPTH_SEGMENTS: ParameterId = 29;
const IS_BEVELLED: ParameterId = 30;
/// Settings of the whole text or of each character, with the value that changes nothing.
const ADJUSTMENTS: [(ParameterId, f32); 8] = [
    (TRACKING, 0.0),
    (LEADING, 0.0),
    (11, 100.0),
    (12, 100.0),
    (22, 0.0),
    (23, 0.0),
    (24, 1.0),
    (25, 1.0),
];
/// Glyphs are drawn for a text of this size.
const GLYPH_SIZE: f32 = 1000.0;
/// A text of no depth still has a front and a back.
const LEAST_DEPTH: f32 = 0.001;

pub(super) fn read(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut text, has_one_style) = glyphs(base)?;
    let mut from = base.settings(0)?;
    let is_on = |from: &mut Settings<'_, '_>, id| from.switch(id).map(|on| on == Some(true));
    text.size = from.required_float(SIZE)?;
    text.alignment = text::alignment_of(from.integer(ALIGNMENT)?.unwrap_or(0));
    text.interpolation = if is_on(&mut from, ADAPTIVE)? {
        Interpolation::Adaptive
    } else {
        let steps = from.integer(STEPS)?.unwrap_or(0).max(0);
        splines::interpolation(steps, is_on(&mut from, OPTIMIZE)?)
    };
    let depth = from.required_float(DEPTH)?;
    let mut extrude = Extrude::new(depth.abs().max(LEAST_DEPTH).copysign(depth));
    extrude.segments = from
        .integer(DEPTH_SEGMENTS)?
        .unwrap_or(1)
        .max(1)
        .unsigned_abs();
    let (has_faces, is_bevelled) = (is_on(&mut from, HAS_FACES)?, is_on(&mut from, IS_BEVELLED)?);
    let is_plain = has_one_style && text.lines.len() == 1 && !is_adjusted(&mut from)?;
    let shift = if !is_plain {
        None
    } else if is_on(&mut from, IN_REGION)? {
        let region = [
            from.required_float(REGION_WIDTH)?,
            from.required_float(REGION_LENGTH)?,
        ];
        fit_in_region(&mut text, region)
    } else {
        (text.alignment == Alignment::Center).then_some(Point3::ZERO)
    };
    if shift.is_none() {
        base.warn("whose layout is not evaluated in full; its letters are set plainly and centred");
    }
    if has_faces && is_bevelled {
        base.warn("whose bevel is not evaluated; its letters are only extruded");
    }
    extrude.faces = base.faces;
    extrude.real_world_map_size = base.has_real_world_size();

    let upright = base.object.chunk().child(UP);
    let up = upright.map(|up| up.cursor().floats()).transpose()?;
    let plane = plane_of(up.map_or(Point3::Y, Point3::from));
    let plane = plane.pre_translate(shift.unwrap_or_default());
    let text = base.add(text);
    let scene = &mut *base.scene;
    let stack = scene.add_stack(text.handle).map_err(Damage::new)?;
    let mut generated_faces = text.generated_faces;
    if has_faces {
        generated_faces += extrude.faces_made_of(generated_faces);
        let extrude = scene.add(extrude);
        scene.push_modifier(stack, extrude).map_err(Damage::new)?;
    }
    if plane != Matrix3::IDENTITY {
        let plane = scene.add(XForm::new(plane));
        scene.push_modifier(stack, plane).map_err(Damage::new)?;
    }
    Ok(Added::new(stack.any(), generated_faces))
}

/// Keeps what fits into the top line of a region about the origin, and returns where the middle of
/// its letters goes. It gives up if the rest could go on in a second line.
fn fit_in_region(text: &mut TextShape, [width, length]: [f32; 2]) -> Option<Point3> {
    let (scale, line) = (text.size / GLYPH_SIZE, text.lines.first_mut()?);
    let (mut pen, mut bounds, mut count) = (0.0, Box3::EMPTY, 0);
    for glyph in line.iter().map(|&index| &text.glyphs[index]) {
        if count > 0 && pen + glyph.advance * scale > width {
            let breaks_at_word = line.iter().any(|&it| text.glyphs[it].splines.is_empty());
            (length < 2.0 * text.size && !breaks_at_word).then_some(())?;
            break;
        }
        let knots = glyph.splines.iter().flat_map(|spline| &spline.knots);
        let points = knots.flat_map(|knot| [knot.in_handle, knot.point, knot.out_handle]);
        bounds.extend(points.map(|point| point * scale + Point3::X * pen));
        (pen, count) = (pen + glyph.advance * scale, count + 1);
    }
    let start = match text.alignment {
        Alignment::Left => -width / 2.0,
        Alignment::Center => -pen / 2.0,
        _ => return None,
    };
    let shift = Point3::new(start + bounds.center().x, length / 2.0 - text.size, 0.0);
    (shift.is_finite() && text.size <= length).then(|| {
        line.truncate(count);
        shift
    })
}

fn font_name(mut stored: Cursor<'_>) -> Result<String, Damage> {
    Ok(utf16(stored.array::<2>()?.as_flattened()))
}

/// Text always runs along X.
fn plane_of(up: Point3) -> Matrix3 {
    let front = Point3::X.cross(up).try_normalize().unwrap_or(Point3::Z);
    Matrix3::from_rows([Point3::X, front.cross(Point3::X), front, Point3::ZERO])
}

fn is_adjusted(from: &mut Settings<'_, '_>) -> Result<bool, Damage> {
    let mut is_adjusted = false;
    for (id, neutral) in ADJUSTMENTS {
        is_adjusted |= from
            .floats(id)?
            .into_iter()
            .any(|value| value != Some(neutral));
    }
    Ok(is_adjusted)
}

/// The text, and whether each of its characters has just one outline to choose from. The object
/// also keeps the glyphs of fonts and styles that it no longer uses.
fn glyphs(base: &mut Base<'_, '_>) -> Result<(TextShape, bool), Damage> {
    let stored = base.object.chunk();
    let string = stored.child(STRING);
    let string = string.ok_or_else(|| Damage::new("it holds no text"))?;
    let mut fonts = string.field(FONTS)?;
    let mut has_one_style = fonts.u32()? == 1;
    let font = font_name(fonts)?;

    let mut characters = Vec::new();
    for record in string.field(CHARACTERS)?.array::<20>()? {
        characters.push(match u16::from_le_bytes([record[0], record[1]]).into() {
            NEW_LINE => Character::NewLine,
            code => Character::Glyph(code),
        });
    }
    while matches!(characters.last(), Some(Character::NewLine)) {
        characters.pop();
    }
    let mut glyphs = HashMap::new();
    for glyph in stored.children().filter(|chunk| chunk.id == GLYPH) {
        if font_name(glyph.field(GLYPH_FONT)?)? == font {
            let code = glyph.field(GLYPH_CHARACTER)?.u16()?;
            has_one_style &= glyphs.insert(code.into(), glyph).is_none();
        }
    }
    Ok((text::set(base, &characters, &glyphs)?, has_one_style))
}
