//! The nearest of many points.

use std::collections::HashMap;

use maxkit_math::Point3;

/// For each of `points`, the nearest of `sources`, which must not be empty.
pub(super) fn nearest(sources: &[Point3], points: &[Point3]) -> Vec<u32> {
    let tree = KdTree::new(sources);
    // Modifiers such as Symmetry leave most vertices where they were.
    let bits = |point: &Point3| point.to_array().map(f32::to_bits);
    let same: HashMap<_, u32> = sources.iter().map(bits).zip(0..).collect();
    points
        .iter()
        .map(|point| {
            same.get(&bits(point))
                .copied()
                .unwrap_or_else(|| tree.nearest(*point))
        })
        .collect()
}

/// A k-d tree in one list: the middle of each range divides it, along the axis of its depth.
struct KdTree(Vec<(Point3, u32)>);

impl KdTree {
    fn new(points: &[Point3]) -> Self {
        let mut list: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut pending = vec![(&mut list[..], 0)];
        while let Some((range, axis)) = pending.pop() {
            if range.len() > 1 {
                let order = |a: &(Point3, u32), b: &(Point3, u32)| {
                    a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1))
                };
                let (low, _, high) = range.select_nth_unstable_by(range.len() / 2, order);
                pending.extend([(low, (axis + 1) % 3), (high, (axis + 1) % 3)]);
            }
        }
        Self(list)
    }

    fn nearest(&self, point: Point3) -> u32 {
        let (mut best, mut found) = (f32::INFINITY, 0);
        // Each range comes with the least squared distance that a point in it can have.
        let mut pending = vec![(&self.0[..], 0, 0.0)];
        while let Some((range, axis, least)) = pending.pop() {
            let Some(&(middle, vertex)) = range.get(range.len() / 2).filter(|_| least < best)
            else {
                continue;
            };
            let distance = (middle - point).length_squared();
            if distance < best {
                (best, found) = (distance, vertex);
            }
            let (low, high) = (&range[..range.len() / 2], &range[range.len() / 2 + 1..]);
            let gap = point[axis] - middle[axis];
            let (near, far) = if gap < 0.0 { (low, high) } else { (high, low) };
            pending.extend([
                (far, (axis + 1) % 3, f32::max(least, gap * gap)),
                (near, (axis + 1) % 3, least),
            ]);
        }
        found
    }
}
