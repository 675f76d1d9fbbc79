use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Alignment, Glyph, Interpolation, Spline, Text, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// Lines of text in Z = 0, centred in X. It holds the outlines of its own glyphs, and needs no
/// font.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0429), name = "Text", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct TextShape {
    /// The glyphs that the text uses, each once.
    #[field(id = 0)]
    pub glyphs: Vec<Glyph>,
    /// For each character of each line, an index into `glyphs`.
    #[field(id = 1)]
    pub lines: Vec<Vec<usize>>,
    /// The height of a line.
    #[param(id = 2, length, range = 0.0..)]
    pub size: f32,
    /// The extra space after each character.
    #[param(id = 3, length)]
    pub kerning: f32,
    /// The extra space between lines.
    #[param(id = 4, length)]
    pub leading: f32,
    /// Where each line lies within the widest.
    #[param(id = 5, choices(Left, Center, Right, Justified))]
    pub alignment: Alignment,
    /// Whether the glyphs lean to the right.
    #[param(id = 6)]
    pub italic: bool,
    /// Whether the first line stands on Y = 0. Otherwise the text is centred in Y.
    #[param(id = 7)]
    pub on_baseline: bool,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl TextShape {
    /// Upright text, aligned at the left and standing on Y = 0.
    pub fn new(glyphs: Vec<Glyph>, lines: Vec<Vec<usize>>, size: f32) -> Self {
        Self {
            glyphs,
            lines,
            size,
            kerning: 0.0,
            leading: 0.0,
            alignment: Alignment::Left,
            italic: false,
            on_baseline: true,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        let knots = |glyph: &Glyph| {
            glyph
                .splines
                .iter()
                .map(|spline| spline.knots.len() as u64)
                .sum()
        };
        let of_glyph: Vec<u64> = self.glyphs.iter().map(knots).collect();
        let used = self.lines.iter().flatten();
        used.filter_map(|&glyph| of_glyph.get(glyph)).sum()
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        let glyph = |&index: &usize| {
            let (what, count) = ("glyph", self.glyphs.len());
            self.glyphs
                .get(index)
                .ok_or(GeometryError::NoSuchElement { what, index, count })
        };
        let lines = self
            .lines
            .iter()
            .map(|line| line.iter().map(glyph).collect());
        let mut text = Text::new(self.size);
        (text.kerning, text.leading) = (self.kerning, self.leading);
        (text.alignment, text.italic) = (self.alignment, self.italic);
        text.on_baseline = self.on_baseline;
        text.splines(&lines.collect::<Result<Vec<_>, _>>()?)
    }
}

impl Default for TextShape {
    fn default() -> Self {
        Self::new(Vec::new(), Vec::new(), 100.0)
    }
}

shape_class!(TextShape);
