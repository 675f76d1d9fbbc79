//! Text, which holds the outlines of its glyphs and so needs no font.

use std::collections::HashMap;

use maxkit_geometry::shapes::{Alignment, Glyph, SegmentKind, Spline};
use maxkit_math::Point3;
use maxkit_scene::TextShape;

use super::base::Base;
use super::splines;
use crate::contents::ParameterId;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const NARROW_STRING: ChunkId = 0x1010;
const WIDE_STRING: ChunkId = 0x1015;
const GLYPH: ChunkId = 0x1030;
const GLYPH_RUN: ChunkId = 0x1035;
const ITALIC: ChunkId = 0x1050;
const UNDERLINED: ChunkId = 0x1060;
const ALIGNMENT: ChunkId = 0x1080;
const ON_BASELINE: ChunkId = 0x2020;

const INTERPOLATION_SLOT: usize = 2;
const OPTIMIZES: ParameterId = 1;

const GLYPH_KEY: ChunkId = 0x1000;
const GLYPH_ADVANCE: ChunkId = 0x1010;
const GLYPH_SHAPE: ChunkId = 0x1020;

const STARTS_LINE: u8 = 2;
const IS_SKIPPED: u8 = 4;
/// The memory that a character takes, were each to start a line.
const CHARACTER_BYTES: usize = 32;

/// What a text names a glyph by: its character, or its number in the font.
pub(super) type GlyphKey = u32;

#[derive(Clone, Copy)]
pub(super) enum Character {
    Glyph(GlyphKey),
    NewLine,
}

pub(super) fn read(base: &mut Base<'_, '_>) -> Result<TextShape, Damage> {
    let stored = base.object.chunk();
    let mut glyphs = HashMap::new();
    for glyph in stored.children().filter(|chunk| chunk.id == GLYPH) {
        glyphs.insert(glyph.field(GLYPH_KEY)?.u32()?, glyph);
    }
    let mut text = set(base, &characters(stored)?, &glyphs)?;
    let optimizes = base
        .settings(INTERPOLATION_SLOT)
        .and_then(|mut it| it.switch(OPTIMIZES));
    if !matches!(optimizes, Ok(Some(false))) {
        text.glyphs
            .iter_mut()
            .flat_map(|glyph| &mut glyph.splines)
            .for_each(mark_lines);
    }
    text.italic = stored.child(ITALIC).is_some();
    text.on_baseline = stored.child(ON_BASELINE).is_some();
    let alignment = stored.child(ALIGNMENT).map(|chunk| chunk.cursor().i32());
    text.alignment = alignment_of(alignment.transpose()?.unwrap_or(0));
    if stored.child(UNDERLINED).is_some() {
        base.warn("whose underline is not evaluated; the letters alone are used");
    }
    Ok(text)
}

pub(super) fn alignment_of(stored: i32) -> Alignment {
    match stored {
        1 => Alignment::Center,
        2 => Alignment::Right,
        3.. => Alignment::Justified,
        _ => Alignment::Left,
    }
}

/// A text of these characters, with just the glyphs that they use.
pub(super) fn set(
    base: &mut Base<'_, '_>,
    characters: &[Character],
    stored: &HashMap<GlyphKey, Chunk<'_>>,
) -> Result<TextShape, Damage> {
    base.evaluator
        .budget
        .owe(CHARACTER_BYTES * characters.len());
    let (mut text, mut index_of) = (TextShape::default(), HashMap::new());
    let (mut line, mut lacks_glyph) = (Vec::new(), false);
    for &character in characters {
        let Character::Glyph(key) = character else {
            text.lines.push(std::mem::take(&mut line));
            continue;
        };
        let Some(&glyph) = stored.get(&key) else {
            lacks_glyph = true;
            continue;
        };
        let index = *index_of.entry(key).or_insert(text.glyphs.len());
        if index == text.glyphs.len() {
            let shape = glyph.child(GLYPH_SHAPE).map(splines::read).transpose()?;
            text.glyphs.push(Glyph {
                splines: shape.unwrap_or_default(),
                advance: glyph.field(GLYPH_ADVANCE)?.f32()?,
            });
        }
        line.push(index);
    }
    text.lines.push(line);
    if lacks_glyph {
        base.warn("that lacks the outline of a character; the character is left out");
    }
    Ok(text)
}

fn characters(text: Chunk<'_>) -> Result<Vec<Character>, Damage> {
    if let Some(run) = text.child(GLYPH_RUN) {
        let character = |&[a, b, c, d, flags]: &[u8; 5]| match flags {
            _ if flags & STARTS_LINE != 0 => Some(Character::NewLine),
            _ if flags & IS_SKIPPED != 0 => None,
            _ => Some(Character::Glyph(u32::from_le_bytes([a, b, c, d]))),
        };
        return Ok(run.cursor().array()?.iter().filter_map(character).collect());
    }
    let counted =
        |mut string: Cursor<'_>| Ok::<_, Damage>(string.array::<1>()?.as_flattened().to_vec());
    let codes: Vec<GlyphKey> = match text.child(WIDE_STRING) {
        Some(string) => {
            let bytes = counted(string.cursor())?;
            let units = bytes.as_chunks().0.iter();
            units.map(|&unit| u16::from_le_bytes(unit).into()).collect()
        }
        None => {
            let bytes = counted(text.field(NARROW_STRING)?)?;
            bytes.into_iter().map(GlyphKey::from).collect()
        }
    };
    let character = |code| match char::from_u32(code) {
        Some('\r') => Some(Character::NewLine),
        Some('\n') => None,
        _ => Some(Character::Glyph(code)),
    };
    let codes = codes.into_iter().take_while(|&code| code != 0);
    Ok(codes.filter_map(character).collect())
}

/// Marks the straight segments as lines, which no deformer bends. 3ds Max cuts text into straight
/// pieces before it deforms it.
fn mark_lines(spline: &mut Spline) {
    let count = spline.knots.len();
    for at in 0..count {
        let (from, to) = (spline.knots[at], spline.knots[(at + 1) % count]);
        let chord = to.point - from.point;
        let is_on_chord = |handle: Point3| {
            let (offset, square) = (handle - from.point, chord.dot(chord));
            offset.cross(chord).length() <= 1e-4 * square
                && (0.0..=square).contains(&offset.dot(chord))
        };
        if chord != Point3::ZERO && is_on_chord(from.out_handle) && is_on_chord(to.in_handle) {
            spline.knots[at].segment = SegmentKind::Line;
        }
    }
}
