//! Which closed polylines are outlines and which are holes, seen from +Z.

use maxkit_math::{Box3, Point3};

use super::polyline::Polyline;
use crate::error::GeometryError;
use crate::sort;

/// Bounds the searches whose cost is the product of two counts, to a second or two.
const MOST_COMPARISONS: u64 = 400_000_000;

#[derive(Default)]
pub(super) struct Budget(u64);

impl Budget {
    pub(super) fn spend(&mut self, comparisons: usize) -> Result<(), GeometryError> {
        self.0 += comparisons as u64;
        if self.0 <= MOST_COMPARISONS {
            return Ok(());
        }
        Err(GeometryError::TooLarge {
            what: "comparisons between a shape's splines",
            count: self.0,
            limit: MOST_COMPARISONS,
        })
    }
}

/// An outline and the holes that lie directly in it, as indices of polylines.
#[derive(Clone)]
pub(super) struct Region {
    pub(super) outline: usize,
    pub(super) holes: Vec<usize>,
}

pub(super) struct Nesting {
    pub(super) regions: Vec<Region>,
}

#[derive(Clone)]
struct Loop {
    index: usize,
    bounds: Box3,
    area: f64,
}

impl Nesting {
    /// Makes outlines run anticlockwise, and holes clockwise.
    pub(super) fn orient(lines: &mut [Polyline]) -> Result<Self, GeometryError> {
        let loops = lines.iter().enumerate().filter(|(_, line)| line.is_loop());
        let mut loops: Vec<Loop> = loops
            .map(|(index, line)| Loop {
                index,
                bounds: line.points.iter().collect(),
                area: signed_area(&line.points),
            })
            .collect();
        sort::stable_by_key(&mut loops, |each| !sort::float_key(each.area.abs()));

        // The smallest loop around another decides what that one is.
        let mut budget = Budget::default();
        let mut regions: Vec<Region> = Vec::new();
        let mut region_of_outline: Vec<Option<usize>> = Vec::new();
        for (rank, inner) in loops.iter().enumerate() {
            budget.spend(rank)?;
            let mut parent = None;
            for (outer_rank, outer) in loops[..rank].iter().enumerate().rev() {
                if covers(outer.bounds, inner.bounds) {
                    let (outer, inner) = (&lines[outer.index].points, &lines[inner.index].points);
                    if surrounds(outer, inner, &mut budget)? {
                        parent = region_of_outline[outer_rank];
                        break;
                    }
                }
            }
            region_of_outline.push(parent.is_none().then_some(regions.len()));
            match parent {
                Some(region) => regions[region].holes.push(inner.index),
                None => regions.push(Region {
                    outline: inner.index,
                    holes: Vec::new(),
                }),
            }
        }
        for (each, region) in loops.iter().zip(region_of_outline) {
            if region.is_some() == (each.area < 0.0) {
                lines[each.index].reverse();
            }
        }
        sort::stable_by_key(&mut regions, |region| region.outline as u64);
        Ok(Self { regions })
    }
}

fn covers(outer: Box3, inner: Box3) -> bool {
    let (low, high) = (inner.min - outer.min, outer.max - inner.max);
    low.x >= 0.0 && low.y >= 0.0 && high.x >= 0.0 && high.y >= 0.0
}

fn sides(points: &[Point3]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    let flat = points.iter().map(|point| [point.x, point.y].map(f64::from));
    flat.clone().zip(flat.cycle().skip(1))
}

fn signed_area(points: &[Point3]) -> f64 {
    let strips = sides(points).map(|(a, b)| (a[0] - b[0]) * (a[1] + b[1]));
    strips.sum::<f64>() / 2.0
}

/// Three points vote, since one of them may touch the outer loop.
fn surrounds(
    outer: &[Point3],
    inner: &[Point3],
    budget: &mut Budget,
) -> Result<bool, GeometryError> {
    budget.spend(3 * outer.len())?;
    let is_inside = |point: Point3| {
        let (x, y) = (f64::from(point.x), f64::from(point.y));
        let crosses = |(a, b): &([f64; 2], [f64; 2])| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        sides(outer).filter(crosses).count() % 2 == 1
    };
    let voters = (0..3).map(|third| inner[third * inner.len() / 3]);
    Ok(voters.filter(|&point| is_inside(point)).count() >= 2)
}
