//! A binary tree of boxes over numbered items.
//!
//! The items are sorted along a Morton curve, and each branch parts where the curve's highest bit
//! changes. That builds several times faster than a search for the best split, which matters more
//! than the last speed of a ray when a mesh is picked between two edits.

use std::ops::Range;

use maxkit_math::{Box3, Point3};
use maxkit_mesh::buffer::with_capacity;

use super::ray::{PreparedRay, is_within, widen};
use crate::error::GeometryError;

const LEAF_SIZE: usize = 4;
const BITS_PER_AXIS: u32 = 10;
/// Room for the branches that wait while a usual tree is walked.
const USUAL_DEPTH: usize = 48;

#[derive(Clone)]
pub(super) struct BoxTree {
    /// The root is first, and children come after their parent, side by side.
    nodes: Vec<TreeNode>,
    items: Vec<u32>,
}

#[derive(Clone, Copy)]
struct TreeNode {
    bounds: Box3,
    /// A leaf's first position in the items, or a branch's first child.
    first: u32,
    /// 0 for a branch.
    item_count: u32,
}

/// A cell of the Morton curve in the high half, and an item in the low half.
type Key = u64;

impl BoxTree {
    pub(super) fn new(boxes: &[Box3]) -> Result<Self, GeometryError> {
        let mut keys: Vec<Key> = with_capacity(boxes.len())?;
        keys.extend(0..boxes.len() as Key);
        let (mut nodes, mut pending) = (Vec::new(), Vec::new());
        if !keys.is_empty() {
            nodes.push(TreeNode::leaf(0..keys.len()));
            pending.push(0);
        }
        while let Some(index) = pending.pop() {
            let range = nodes[index].range();
            if range.len() > LEAF_SIZE {
                let middle = range.start + split(&mut keys[range.clone()], boxes);
                let first = nodes.len();
                (nodes[index].first, nodes[index].item_count) = (first as u32, 0);
                nodes.try_reserve(2)?;
                nodes.extend([range.start..middle, middle..range.end].map(TreeNode::leaf));
                pending.extend([first + 1, first]);
            }
        }
        nodes.shrink_to_fit();
        let mut items = with_capacity(keys.len())?;
        items.extend(keys.iter().map(|&key| key as u32));
        for index in (0..nodes.len()).rev() {
            let node = nodes[index];
            nodes[index].bounds = match node.children() {
                Some([left, right]) => union(nodes[left].bounds, nodes[right].bounds),
                None => (items[node.range()].iter())
                    .fold(Box3::EMPTY, |all, &item| union(all, boxes[item as usize])),
            };
        }
        Ok(Self { nodes, items })
    }

    /// Visits the items whose boxes the ray reaches, near ones first. `visit` returns the distance
    /// past which nothing matters any more.
    #[inline]
    pub(super) fn along(&self, ray: &PreparedRay, mut far: f64, mut visit: impl FnMut(u32) -> f64) {
        let reach = |index: usize, far: f64| {
            let entry = ray.entry(&self.nodes.get(index)?.bounds, far)?;
            Some((index, entry))
        };
        let mut next = reach(0, far);
        let mut pending = Vec::with_capacity(next.map_or(0, |_| USUAL_DEPTH));
        while let Some((index, entry)) = next.take().or_else(|| pending.pop()) {
            if !is_within(entry, far) {
                continue;
            }
            let node = &self.nodes[index];
            let Some([left, right]) = node.children() else {
                (self.items[node.range()].iter()).for_each(|&item| far = visit(item));
                continue;
            };
            next = match (reach(left, far), reach(right, far)) {
                (Some(a), Some(b)) => {
                    let (nearer, farther) = if b.1 < a.1 { (b, a) } else { (a, b) };
                    pending.push(farther);
                    Some(nearer)
                }
                (a, b) => a.or(b),
            };
        }
    }

    /// Whether an item passes `test`, among those that no box above them rules out.
    pub(super) fn any(&self, may_pass: &dyn Fn(Box3) -> bool, test: &dyn Fn(u32) -> bool) -> bool {
        let mut pending = vec![0];
        while let Some(node) = pending.pop().and_then(|index| self.nodes.get(index)) {
            match node.children() {
                _ if !may_pass(node.bounds) => {}
                Some(children) => pending.extend(children),
                None if self.items[node.range()].iter().any(|&item| test(item)) => return true,
                None => {}
            }
        }
        false
    }
}

impl TreeNode {
    fn leaf(range: Range<usize>) -> Self {
        Self {
            bounds: Box3::EMPTY,
            first: range.start as u32,
            item_count: range.len() as u32,
        }
    }

    #[inline]
    fn range(&self) -> Range<usize> {
        self.first as usize..self.first as usize + self.item_count as usize
    }

    #[inline]
    fn children(&self) -> Option<[usize; 2]> {
        let first = self.first as usize;
        (self.item_count == 0).then_some([first, first + 1])
    }
}

/// How many of the keys go to the first child. Keys that share one cell get a finer curve first,
/// so a detailed object in a vast scene is divided as well as any.
fn split(keys: &mut [Key], boxes: &[Box3]) -> usize {
    let differing_bits = |keys: &[Key]| (keys[0] ^ keys[keys.len() - 1]) >> 32;
    if differing_bits(keys) == 0 {
        sort_along_curve(keys, boxes);
    }
    match differing_bits(keys).checked_ilog2() {
        Some(bit) => keys.partition_point(|key| key >> (32 + bit) & 1 == 0),
        None => keys.len() / 2,
    }
}

fn sort_along_curve(keys: &mut [Key], boxes: &[Box3]) {
    let center = |key: Key| -> Point3 {
        let bounds = boxes[key as u32 as usize];
        bounds.min * 0.5 + bounds.max * 0.5
    };
    let around = |all: Box3, &key: &Key| union(all, Box3::new(center(key), center(key)));
    let all = keys.iter().fold(Box3::EMPTY, around);
    let (min, max) = (widen(all.min), widen(all.max));
    let extent = (0..3).fold(0.0, |most, axis| f64::max(most, max[axis] - min[axis]));
    if extent == 0.0 {
        return;
    }
    let scale = f64::from((1 << BITS_PER_AXIS) - 1) / extent;
    for key in keys.iter_mut() {
        let point = widen(center(*key));
        let [x, y, z] = [0, 1, 2].map(|axis| spread(((point[axis] - min[axis]) * scale) as u32));
        *key = Key::from(x << 2 | y << 1 | z) << 32 | Key::from(*key as u32);
    }
    keys.sort_unstable();
}

/// Puts two zeros before each of the ten low bits.
#[inline]
fn spread(bits: u32) -> u32 {
    let bits = (bits | bits << 16) & 0x0300_00FF;
    let bits = (bits | bits << 8) & 0x0300_F00F;
    let bits = (bits | bits << 4) & 0x030C_30C3;
    (bits | bits << 2) & 0x0924_9249
}

#[inline]
fn union(a: Box3, b: Box3) -> Box3 {
    Box3::new(a.min.min(b.min), a.max.max(b.max))
}
