//! Finding the corners that lie in a triangle.

use super::planar::{Point, Rectangle, turn};
use crate::array::push;
use crate::error::MeshError;

/// A k-d tree over some corners of an outline. Node `n` has the children `2n + 1` and `2n + 2`,
/// which halve its run of `corners`.
pub(super) struct PointTree<'a> {
    outline: &'a [Point],
    corners: Vec<usize>,
    bounds: Vec<Rectangle>,
    pending: Vec<Node>,
    /// How many more nodes searches may visit.
    budget: usize,
}

#[derive(Clone, Copy)]
struct Node {
    index: usize,
    start: usize,
    end: usize,
}

impl Node {
    const LEAF_SIZE: usize = 8;

    fn root(end: usize) -> Self {
        Self {
            index: 0,
            start: 0,
            end,
        }
    }

    fn children(self) -> Option<[Self; 2]> {
        let Self { index, start, end } = self;
        let middle = start.midpoint(end);
        (end - start > Self::LEAF_SIZE).then_some([
            Self {
                index: 2 * index + 1,
                start,
                end: middle,
            },
            Self {
                index: 2 * index + 2,
                start: middle,
                end,
            },
        ])
    }
}

impl<'a> PointTree<'a> {
    /// Several times what combs, spirals and stars need.
    const VISITS_PER_CORNER: usize = 1024;

    pub(super) fn new(outline: &'a [Point], mut corners: Vec<usize>) -> Result<Self, MeshError> {
        let mut bounds = Vec::new();
        let mut pending = vec![Node::root(corners.len())];
        while let Some(node) = pending.pop() {
            let run = &mut corners[node.start..node.end];
            let around = Rectangle::around(run.iter().map(|&corner| outline[corner]));
            while bounds.len() <= node.index {
                push(&mut bounds, around)?;
            }
            bounds[node.index] = around;
            if let Some(children) = node.children() {
                let extent = |axis: usize| around.max[axis] - around.min[axis];
                let axis = usize::from(extent(1) > extent(0));
                run.select_nth_unstable_by(children[0].end - node.start, |&a, &b| {
                    outline[a][axis].total_cmp(&outline[b][axis])
                });
                pending.extend(children);
            }
        }
        Ok(Self {
            outline,
            corners,
            bounds,
            pending,
            budget: outline.len().saturating_mul(Self::VISITS_PER_CORNER),
        })
    }

    /// Whether the budget is used up, after which searches find nothing.
    pub(super) fn is_spent(&self) -> bool {
        self.budget == 0
    }

    /// Takes work done elsewhere from the budget.
    pub(super) fn spend(&mut self, visits: usize) {
        self.budget = self.budget.saturating_sub(visits);
    }

    /// Whether a corner that `counts` lies in or on a counter-clockwise triangle, other than at
    /// one of its tips.
    pub(super) fn any_in(&mut self, triangle: [Point; 3], counts: impl Fn(usize) -> bool) -> bool {
        let [a, b, c] = triangle;
        let edges = [(a, b), (b, c), (c, a)];
        let around = Rectangle::around(triangle);
        let blocks = |&corner: &usize| {
            let point = self.outline[corner];
            counts(corner)
                && edges.iter().all(|&(a, b)| turn(a, b, point) >= 0.0)
                && !triangle.contains(&point)
        };
        self.pending.clear();
        self.pending.push(Node::root(self.corners.len()));
        while let Some(node) = self.pending.pop().filter(|_| self.budget > 0) {
            self.budget -= 1;
            let bounds = &self.bounds[node.index];
            if !bounds.touches(&around) || !edges.iter().all(|&(a, b)| bounds.reaches_left_of(a, b))
            {
                continue;
            }
            match node.children() {
                Some(children) => self.pending.extend(children),
                None if self.corners[node.start..node.end].iter().any(blocks) => return true,
                None => {}
            }
        }
        false
    }
}
