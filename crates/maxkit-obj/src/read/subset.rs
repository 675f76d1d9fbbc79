//! Giving each object its own share of a pool.

use std::mem;

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_mesh::buffer;

use super::grouping::ObjectFaces;
use crate::layout::{Numbers, UnusedPoint};
use crate::parse::{MISSING, ObjFile};
use crate::pool::Pool;

/// An object's points, in the file's order.
#[derive(Default)]
pub(super) struct Subset {
    pub(super) points: Vec<Point3>,
    /// What each point's index was in the file.
    pub(super) numbers: Numbers,
    /// Each corner's point, or `MISSING`. Empty if no corner has one, or if `is_per_vertex`.
    pub(super) indices: Vec<u32>,
    /// Each corner has the point of its vertex.
    pub(super) is_per_vertex: bool,
}

/// Takes a pool out of the file, and gives a share for each object and the points that are left.
pub(super) fn divide(
    file: &mut ObjFile,
    pool: Pool,
    groupings: &mut [ObjectFaces],
) -> Result<(Vec<Subset>, Vec<UnusedPoint>), Error> {
    let (points, indices) = (
        mem::take(&mut file.pools[pool]),
        mem::take(&mut file.corners[pool]),
    );
    let is_per_vertex = file.uses_position_indices[pool];
    if groupings.len() == 1 && (pool == Pool::Positions || is_per_vertex || !indices.is_empty()) {
        let numbers = (0..points.len() as u32).collect();
        return Ok((
            vec![Subset {
                points,
                numbers,
                indices,
                is_per_vertex,
            }],
            Vec::new(),
        ));
    }
    let mut divider = Divider::new(pool, &points, &indices);
    if pool == Pool::Positions {
        let strands = groupings.iter().flat_map(|grouping| &grouping.strands);
        for &vertex in strands.flat_map(|strand| &strand.vertices) {
            divider.is_taken[vertex as usize] = true;
        }
    }
    let subsets = groupings
        .iter_mut()
        .map(|grouping| divider.subset(grouping));
    let subsets = subsets.collect::<Result<_, _>>()?;

    let colors = if pool == Pool::Positions {
        &file.colors[..]
    } else {
        &[]
    };
    let orphan = |index: usize| UnusedPoint {
        number: index as u32,
        point: points[index].into(),
        color: colors.get(index).copied().flatten().map(Into::into),
    };
    let left = (0..points.len()).filter(|&index| !divider.is_taken[index]);
    let mut unused = buffer::with_capacity(left.clone().count())?;
    unused.extend(left.map(orphan));
    Ok((subsets, unused))
}

struct Divider<'a> {
    pool: Pool,
    points: &'a [Point3],
    indices: &'a [u32],
    /// Whether a face uses each point, or an object has claimed it.
    is_taken: Vec<bool>,
    /// Each point's index in the object at hand, or `MISSING`.
    local: Vec<u32>,
}

impl<'a> Divider<'a> {
    fn new(pool: Pool, points: &'a [Point3], indices: &'a [u32]) -> Self {
        let mut is_taken = vec![false; points.len()];
        for &index in indices.iter().filter(|&&index| index != MISSING) {
            is_taken[index as usize] = true;
        }
        let local = vec![MISSING; points.len()];
        Self {
            pool,
            points,
            indices,
            is_taken,
            local,
        }
    }

    fn subset(&mut self, grouping: &mut ObjectFaces) -> Result<Subset, Error> {
        let parts = grouping
            .runs
            .iter()
            .filter_map(|run| self.indices.get(run.corners.clone()));
        let mut indices = buffer::with_capacity(parts.clone().map(<[u32]>::len).sum())?;
        parts.for_each(|part| indices.extend_from_slice(part));

        let strands = match self.pool {
            Pool::Positions => &mut grouping.strands[..],
            _ => &mut [],
        };
        let mut numbers = Vec::new();
        for &index in (indices.iter()).chain(strands.iter().flat_map(|strand| &strand.vertices)) {
            if let Some(local @ &mut MISSING) = self.local.get_mut(index as usize) {
                *local = 0;
                numbers.push(index);
            }
        }
        if numbers.is_empty() && self.pool != Pool::Positions {
            return Ok(Subset::default());
        }
        let declared = grouping.declared[self.pool].clone();
        numbers.extend(
            declared.filter(|&index| !mem::replace(&mut self.is_taken[index as usize], true)),
        );
        numbers.sort_unstable();

        let mut points = buffer::with_capacity(numbers.len())?;
        for &number in &numbers {
            self.local[number as usize] = points.len() as u32;
            points.push(self.points[number as usize]);
        }
        for index in indices
            .iter_mut()
            .chain(strands.iter_mut().flat_map(|strand| &mut strand.vertices))
        {
            *index = self.local.get(*index as usize).copied().unwrap_or(MISSING);
        }
        for &number in &numbers {
            self.local[number as usize] = MISSING;
        }
        Ok(Subset {
            points,
            numbers: numbers.into_iter().collect(),
            indices,
            is_per_vertex: false,
        })
    }
}
