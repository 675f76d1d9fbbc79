//! Cutting a face along the diagonals that it was given.

use crate::array::{push, refill};
use crate::error::MeshError;

/// Buffers that serve face after face.
#[derive(Default)]
pub(super) struct Cutter {
    cuts: Vec<[usize; 2]>,
    /// The next corner of what is left of the face. One past the last corner stands for none.
    next: Vec<usize>,
    pub(super) triangles: Vec<[usize; 3]>,
}

impl Cutter {
    /// Finds the triangles of a face. Returns false if its diagonals cross, repeat or miss it.
    pub(super) fn cut(&mut self, diagonals: &[[u32; 2]]) -> Result<bool, MeshError> {
        let degree = diagonals.len() + 3;
        let ascending = |&[a, b]: &[u32; 2]| [a.min(b) as usize, a.max(b) as usize];
        refill(&mut self.cuts, diagonals.iter().map(ascending))?;
        // Once the shorter cuts are made, each cut has just one corner left between its ends.
        self.cuts.sort_unstable_by_key(|&[a, b]| (b - a, a));
        refill(&mut self.next, 1..degree + 1)?;
        self.triangles.clear();
        for &[from, to] in self.cuts.iter().chain(&[[0, degree - 1]]) {
            if to >= degree || self.next.get(self.next[from]) != Some(&to) {
                return Ok(false);
            }
            let tip = self.next[from];
            (self.next[from], self.next[tip]) = (to, degree);
            push(&mut self.triangles, [from, tip, to])?;
        }
        Ok(true)
    }
}
