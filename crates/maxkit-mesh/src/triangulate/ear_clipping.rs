//! Ear clipping that uses every corner and ends in bounded time.
//!
//! Triangulators made for drawing drop corners that are in line, which would tear the mesh and
//! lose their map coordinates, and take cubic time on an outline that crosses itself.

use maxkit_containers::MinHeap;

use super::planar::{Point, turn};
use super::point_tree::PointTree;
use crate::array::push;
use crate::buffer::collect;
use crate::error::MeshError;

/// Emits `outline.len() - 2` triangles of a counter-clockwise outline.
pub(super) fn clip(outline: &[Point], mut emit: impl FnMut([usize; 3])) -> Result<(), MeshError> {
    let mut ring = Ring::new(outline)?;
    let mut anchor = 0;
    let mut worth_rescanning = true;
    for remaining in (4..=outline.len()).rev() {
        let mut ear = ring.next_ear();
        if ear.is_none() && worth_rescanning {
            ring.examine_all(anchor, remaining)?;
            ear = ring.next_ear();
            worth_rescanning = ear.is_some() && !ring.blockers.is_spent();
        }
        // Only an outline that crosses itself or has no area runs out of ears.
        let triangle = ring.triangle(ear.unwrap_or(anchor));
        emit(triangle);
        ring.cut(triangle)?;
        anchor = triangle[2];
    }
    emit(ring.triangle(anchor));
    Ok(())
}

struct Corner {
    previous: usize,
    next: usize,
    /// Whether it is still in the ring and not convex. An ear holds no such corner.
    blocks: bool,
    /// Its key in the queue, if it is an ear.
    ear_key: Option<u64>,
}

/// What is left of the outline.
struct Ring<'a> {
    outline: &'a [Point],
    corners: Vec<Corner>,
    blockers: PointTree<'a>,
    /// Ears by the length of their cut. Short cuts give well-shaped triangles and small searches.
    ears: MinHeap<(u64, usize)>,
}

impl<'a> Ring<'a> {
    fn new(outline: &'a [Point]) -> Result<Self, MeshError> {
        let count = outline.len();
        let corner = |at: usize| {
            let (previous, next) = ((at + count - 1) % count, (at + 1) % count);
            Corner {
                previous,
                next,
                blocks: turn(outline[previous], outline[at], outline[next]) <= 0.0,
                ear_key: None,
            }
        };
        let corners = collect((0..count).map(corner))?;
        let mut blockers = Vec::new();
        for at in (0..count).filter(|&at| corners[at].blocks) {
            push(&mut blockers, at)?;
        }
        Ok(Self {
            outline,
            corners,
            blockers: PointTree::new(outline, blockers)?,
            ears: MinHeap::new(),
        })
    }

    fn triangle(&self, tip: usize) -> [usize; 3] {
        [self.corners[tip].previous, tip, self.corners[tip].next]
    }

    fn next_ear(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.ears.pop())
            .find(|&(key, tip)| self.corners[tip].ear_key == Some(key))
            .map(|(_, tip)| tip)
    }

    fn cut(&mut self, [previous, tip, next]: [usize; 3]) -> Result<(), MeshError> {
        self.corners[previous].next = next;
        self.corners[next].previous = previous;
        self.corners[tip].blocks = false;
        self.corners[tip].ear_key = None;
        self.examine(previous)?;
        self.examine(next)
    }

    fn examine_all(&mut self, mut tip: usize, remaining: usize) -> Result<(), MeshError> {
        self.blockers.spend(remaining);
        for _ in 0..remaining {
            self.examine(tip)?;
            tip = self.corners[tip].next;
        }
        Ok(())
    }

    /// Queues a corner if it is an ear.
    fn examine(&mut self, tip: usize) -> Result<(), MeshError> {
        let [a, b, c] = self.triangle(tip).map(|corner| self.outline[corner]);
        let area = turn(a, b, c);
        self.corners[tip].blocks = area <= 0.0;
        let onward = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
        let key = if area == 0.0 && onward <= 0.0 {
            // A doubled corner or a spike covers nothing, and hides the true angle: it goes first.
            Some(0)
        } else if area > 0.0
            && !self
                .blockers
                .any_in([a, b, c], |at| self.corners[at].blocks)
        {
            // The bits of a positive float sort as the float does.
            let (x, y) = (c[0] - a[0], c[1] - a[1]);
            Some((x * x + y * y).to_bits())
        } else {
            None
        };
        self.corners[tip].ear_key = key;
        let queued = key.map_or(Ok(()), |key| self.ears.try_push((key, tip)));
        queued.map_err(|_| MeshError::OutOfMemory)
    }
}
