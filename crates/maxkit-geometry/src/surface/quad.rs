//! Quads, kept whole or cut into the two triangles that 3ds Max makes of them.

use maxkit_mesh::EdgeVisibility;

use super::builder::{Builder, Corner, Surface};
use super::options::FaceForm;

/// The two triangles of a quad `a b c d`, and which of its sides are drawn.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    triangles: [[usize; 3]; 2],
    /// Side `n` runs from corner `n` to the next.
    sides: [bool; 4],
}

impl Split {
    pub(crate) const ABC_ACD: Self = Self::of([0, 1, 2], [0, 2, 3]);
    pub(crate) const ABC_CDA: Self = Self::of([0, 1, 2], [2, 3, 0]);
    pub(crate) const ABC_DAC: Self = Self::of([0, 1, 2], [3, 0, 2]);
    pub(crate) const ACD_ABC: Self = Self::of([0, 2, 3], [0, 1, 2]);
    pub(crate) const ABD_BCD: Self = Self::of([0, 1, 3], [1, 2, 3]);
    pub(crate) const ABD_CDB: Self = Self::of([0, 1, 3], [2, 3, 1]);
    pub(crate) const DAC_BCA: Self = Self::of([3, 0, 2], [1, 2, 0]);

    const fn of(first: [usize; 3], second: [usize; 3]) -> Self {
        Self {
            triangles: [first, second],
            sides: [true; 4],
        }
    }

    /// The same with the sides `a b` and `c d` hidden.
    pub(crate) const fn hiding_ends(self) -> Self {
        Self {
            sides: [false, true, false, true],
            ..self
        }
    }

    fn edges(self, triangle: [usize; 3]) -> EdgeVisibility {
        let bit = |edge: usize| {
            let from = triangle[edge];
            let is_side = triangle[(edge + 1) % 3] == (from + 1) % 4;
            u8::from(is_side && self.sides[from]) << edge
        };
        EdgeVisibility::from_bits(bit(0) | bit(1) | bit(2))
    }
}

impl Builder {
    pub(crate) fn quad(&mut self, surface: Surface, quad: [Corner; 4], split: Split) {
        if self.options.faces == FaceForm::Quads {
            return self.polygon(surface, &quad);
        }
        for triangle in split.triangles {
            let corners = triangle.map(|corner| quad[corner]);
            self.face(surface, &corners, split.edges(triangle));
        }
    }

    /// A quad that may use a vertex twice. Only the triangles with three vertices are kept.
    pub(crate) fn pinched_quad(&mut self, surface: Surface, quad: [Corner; 4], split: Split) {
        let is_whole = |[a, b, c]: &[Corner; 3]| {
            a.vertex != b.vertex && b.vertex != c.vertex && c.vertex != a.vertex
        };
        let triangles = split
            .triangles
            .map(|triangle| triangle.map(|corner| quad[corner]));
        if triangles.iter().all(is_whole) {
            self.quad(surface, quad, split);
        } else if let Some(triangle) = triangles.into_iter().find(is_whole) {
            self.polygon(surface, &triangle);
        }
    }
}
