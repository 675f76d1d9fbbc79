//! How the faces of one level meet. The next level's follows by arithmetic, without a search.
//!
//! Corner `c` becomes the quad with the corners `4c` to `4c + 3`: its vertex, the middle of its
//! side, the middle of its face, and the middle of the side before it.

use std::ops::Range;

use maxkit_mesh::buffer::filled;
use maxkit_mesh::{Crease, Mesh};

use crate::error::GeometryError;
use crate::faces::NONE;

/// A sharpness that no number of steps wears down, and that the result does not record.
pub(super) const ALWAYS_SHARP: f32 = f32::MAX;

/// Which corners make which face.
pub(super) enum Faces {
    Quads,
    Mixed {
        /// Each face's first corner, then the number of corners.
        starts: Vec<u32>,
        /// The face of each corner.
        faces: Vec<u32>,
    },
}

impl Faces {
    pub(super) fn of(mesh: &Mesh) -> Result<Self, GeometryError> {
        if mesh.degrees().all(|degree| degree == 4) {
            return Ok(Self::Quads);
        }
        let mut starts = filled(0, mesh.face_count() + 1)?;
        let mut faces = filled(0, mesh.corners().len())?;
        for face in mesh.faces() {
            starts[face.index() + 1] = face.corner_range().end as u32;
            faces[face.corner_range()].fill(face.index() as u32);
        }
        Ok(Self::Mixed { starts, faces })
    }
}

pub(super) struct Level {
    faces: Faces,
    pub(super) twins: Vec<u32>,
    /// The edge of each side.
    pub(super) edges: Vec<u32>,
    pub(super) edge_count: usize,
    /// Of each side; empty if all are smooth.
    sharpness: Vec<f32>,
    /// Whether the quads of odd corners start one corner earlier, so that the diagonals of a
    /// face's quads all run the same way.
    staggers: bool,
}

impl Level {
    /// `listed` has the sides that may be each of the first edges. The rest follow as they appear.
    pub(super) fn new(
        faces: Faces,
        twins: Vec<u32>,
        sharpness: Vec<f32>,
        staggers: bool,
        listed: impl Iterator<Item = impl Iterator<Item = usize>>,
    ) -> Result<Self, GeometryError> {
        let mut edges = filled(NONE, twins.len())?;
        let mut edge_count = 0;
        let mut number = |side: usize| {
            let is_new = edges[side] == NONE;
            if is_new {
                edges[side] = edge_count;
                if let Some(edge) = edges.get_mut(twins[side] as usize) {
                    *edge = edge_count;
                }
                edge_count += 1;
            }
            is_new
        };
        for mut sides in listed {
            sides.any(&mut number);
        }
        for side in 0..twins.len() {
            number(side);
        }
        Ok(Self {
            faces,
            twins,
            edges,
            edge_count: edge_count as usize,
            sharpness,
            staggers,
        })
    }

    pub(super) fn face_count(&self) -> usize {
        match &self.faces {
            Faces::Quads => self.twins.len() / 4,
            Faces::Mixed { starts, .. } => starts.len() - 1,
        }
    }

    /// Visits the corners of each face. Inlining gives quads a loop of fixed length.
    #[inline(always)]
    pub(super) fn visit_faces(&self, visitor: &mut impl FaceVisitor) {
        match &self.faces {
            Faces::Quads => {
                for face in 0..self.face_count() {
                    visitor.visit(face, 4 * face, 4);
                }
            }
            Faces::Mixed { starts, .. } => {
                for (face, run) in starts.windows(2).enumerate() {
                    visitor.visit(face, run[0] as usize, (run[1] - run[0]) as usize);
                }
            }
        }
    }

    /// The corners of the face that a corner belongs to.
    #[inline(always)]
    fn face_around(&self, corner: usize) -> Range<usize> {
        match &self.faces {
            Faces::Quads => corner & !3..(corner & !3) + 4,
            Faces::Mixed { starts, faces } => {
                let face = faces[corner] as usize;
                starts[face] as usize..starts[face + 1] as usize
            }
        }
    }

    #[inline(always)]
    pub(super) fn next(&self, corner: usize) -> usize {
        let face = self.face_around(corner);
        if corner + 1 == face.end {
            face.start
        } else {
            corner + 1
        }
    }

    #[inline(always)]
    pub(super) fn sharpness(&self, side: usize) -> f32 {
        self.sharpness.get(side).copied().unwrap_or(0.0)
    }

    /// Whether the quad of a face's corner number `at` starts one corner earlier.
    #[inline(always)]
    pub(super) fn is_staggered(&self, at: usize) -> bool {
        self.staggers & (at % 2 == 1)
    }

    /// Where the next level has corner `k` of a corner's quad.
    #[inline(always)]
    fn child(&self, corner: usize, k: usize) -> usize {
        let at = corner - self.face_around(corner).start;
        4 * corner + (k + usize::from(self.is_staggered(at))) % 4
    }

    /// The two sides of the next level that a side becomes.
    #[inline(always)]
    fn halves(&self, side: usize) -> [usize; 2] {
        [self.child(side, 0), self.child(self.next(side), 3)]
    }

    pub(super) fn refined(&self) -> Result<Self, GeometryError> {
        let mut twins = filled(NONE, 4 * self.twins.len())?;
        for (side, &twin) in self.twins.iter().enumerate() {
            let (inward, outward) = (self.child(side, 1), self.child(self.next(side), 2));
            (twins[inward], twins[outward]) = (outward as u32, inward as u32);
            if twin != NONE {
                let ([first, second], [a, b]) = (self.halves(side), self.halves(twin as usize));
                (twins[first], twins[second]) = (b as u32, a as u32);
            }
        }
        let mut sharpness = filled(0.0, 4 * self.sharpness.len())?;
        for (side, old) in self.sharpness.iter().enumerate() {
            for half in self.halves(side) {
                sharpness[half] = old - 1.0;
            }
        }
        let unlisted = std::iter::empty::<Range<usize>>();
        Self::new(Faces::Quads, twins, sharpness, self.staggers, unlisted)
    }

    /// The creases that outlast this step, given the corners that it makes.
    pub(super) fn lasting_creases(&self, corners: &[u32]) -> Vec<Crease> {
        let lasts = |&(side, &sharpness): &(usize, &f32)| {
            1.0 < sharpness && sharpness < ALWAYS_SHARP && (side as u32) < self.twins[side]
        };
        let sides = self.sharpness.iter().enumerate().filter(lasts);
        let halves = sides.flat_map(|(side, sharpness)| {
            self.halves(side).map(|half| Crease {
                ends: [corners[half], corners[half & !3 | (half + 1) & 3]],
                sharpness: sharpness - 1.0,
            })
        });
        halves.collect()
    }

    /// Adds the points of this step to a selection of vertices: those with all parents selected.
    pub(super) fn spread_selection(&self, corners: &[u32], is_selected: &mut Vec<bool>) {
        let mut of_faces = Vec::with_capacity(self.face_count());
        let mut of_edges = vec![true; self.edge_count];
        for (side, &vertex) in corners.iter().enumerate() {
            if self.face_around(side).start == side {
                of_faces.push(true);
            }
            let [start, end] = [vertex, corners[self.next(side)]].map(|v| is_selected[v as usize]);
            of_edges[self.edges[side] as usize] = start && end;
            if let Some(face) = of_faces.last_mut() {
                *face &= start;
            }
        }
        is_selected.extend(of_faces.into_iter().chain(of_edges));
    }
}

/// The work on one face. It is a trait because a closure cannot be made to inline.
pub(super) trait FaceVisitor {
    fn visit(&mut self, face: usize, first_corner: usize, degree: usize);
}
