use maxkit_math::{Box3, Point3};

use super::spline::{Knot, Spline};
use crate::error::GeometryError;
use crate::limit::check_point_count;

/// Glyphs are drawn for a text of this size.
const GLYPH_SIZE: f32 = 1000.0;
const ITALIC_SLANT: f32 = 0.3;

/// The outline of a character, drawn for a text of size 1000 with the pen at the origin.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Glyph {
    /// The outlines and their holes.
    pub splines: Vec<Spline>,
    /// How far the pen moves on after it.
    pub advance: f32,
}

/// Where a line of a [`Text`] lies within the widest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alignment {
    /// At the left.
    #[default]
    Left,
    /// In the middle.
    Center,
    /// At the right.
    Right,
    /// Spread out to fill it.
    Justified,
}

/// How [`Glyph`]s are set in lines. The glyphs are yours to bring: this crate reads no fonts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// The height of a line.
    pub size: f32,
    /// The extra space after each character.
    pub kerning: f32,
    /// The extra space between lines.
    pub leading: f32,
    /// Where each line lies within the widest.
    pub alignment: Alignment,
    /// Whether the glyphs lean to the right.
    pub italic: bool,
    /// Whether the first line stands on Y = 0. Otherwise the text is centred in Y, as it is in X.
    pub on_baseline: bool,
}

impl Text {
    /// Upright text, aligned at the left and standing on Y = 0.
    pub const fn new(size: f32) -> Self {
        Self {
            size,
            kerning: 0.0,
            leading: 0.0,
            alignment: Alignment::Left,
            italic: false,
            on_baseline: true,
        }
    }

    /// The splines of these lines of glyphs, in order.
    ///
    /// # Errors
    ///
    /// If they have more than ten million knots.
    pub fn splines(&self, lines: &[Vec<&Glyph>]) -> Result<Vec<Spline>, GeometryError> {
        let mut knots = 0;
        for spline in lines.iter().flatten().flat_map(|glyph| &glyph.splines) {
            knots += spline.knots.len().max(1) as u64;
            check_point_count(knots)?;
        }
        let scale = self.size / GLYPH_SIZE;
        let slant = if self.italic { ITALIC_SLANT } else { 0.0 };
        let advance = |glyph: &Glyph| glyph.advance * scale + self.kerning;
        let width = |line: &Vec<&Glyph>| line.iter().map(|glyph| advance(glyph)).sum::<f32>();
        let widest = lines.iter().map(width).fold(0.0, f32::max);

        let mut splines = Vec::new();
        for (row, line) in lines.iter().enumerate() {
            let spare = widest - width(line);
            let (start, gap) = match self.alignment {
                Alignment::Left => (0.0, 0.0),
                Alignment::Center => (spare / 2.0, 0.0),
                Alignment::Right => (spare, 0.0),
                Alignment::Justified => (0.0, spare / line.len().saturating_sub(1).max(1) as f32),
            };
            let mut pen = Point3::new(start, -(row as f32) * (self.size + self.leading), 0.0);
            for glyph in line {
                let first = splines.len();
                splines.extend_from_slice(&glyph.splines);
                move_all(&mut splines[first..], |point| {
                    pen + (point + Point3::X * (slant * point.y)) * scale
                });
                pen.x += advance(glyph) + gap;
            }
        }
        let knots = splines.iter().flat_map(|spline| &spline.knots);
        let middle = knots.flat_map(Knot::points).collect::<Box3>().center();
        let shift = Point3::new(middle.x, if self.on_baseline { 0.0 } else { middle.y }, 0.0);
        move_all(&mut splines, |point| point - shift);
        Ok(splines)
    }
}

fn move_all(splines: &mut [Spline], place: impl Fn(Point3) -> Point3) {
    for knot in splines.iter_mut().flat_map(|spline| &mut spline.knots) {
        knot.move_points(&place);
    }
}
