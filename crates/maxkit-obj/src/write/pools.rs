//! Writing the points of several meshes as one pool.

use std::io;

use maxkit_io::UpAxis;
use maxkit_math::Point3;

use super::output::Output;
use super::text::Text;
use crate::layout::Numbers;
use crate::pool::{PerPool, Pool};
use crate::precision::global;

/// What one mesh brings to a pool.
#[derive(Clone, Copy, Default)]
pub(super) struct Points<'a> {
    pub(super) points: &'a [Point3],
    /// One for each point, or none at all.
    pub(super) colors: &'a [Option<Point3>],
    pub(super) alphas: &'a [f32],
    /// What the points are measured from.
    pub(super) origin: Point3,
    /// Where the points belong in the pool; `None` puts them at the end.
    pub(super) numbers: Option<&'a Numbers>,
}

/// What one line says, in the file's axes.
#[derive(Clone, Copy, PartialEq)]
struct Line {
    point: Point3,
    /// The coordinates that need more digits than `point` has.
    exact: [Option<f64>; 3],
    color: Option<Point3>,
    alpha: Option<f32>,
}

impl Points<'_> {
    #[inline(always)]
    fn line(&self, index: usize, pool: Pool, up: UpAxis) -> Line {
        let (mut point, mut exact) = (pool.to_file(self.points[index], up), [None; 3]);
        if self.origin != Point3::ZERO {
            let origin = pool.to_file(self.origin, up);
            for axis in (0..3).filter(|&axis| origin[axis] != 0.0) {
                exact[axis] = Some(global(std::mem::take(&mut point[axis]), origin[axis]));
            }
        }
        Line {
            point,
            exact,
            color: self.colors.get(index).copied().flatten(),
            alpha: self.alphas.get(index).copied(),
        }
    }
}

impl Line {
    #[inline(always)]
    fn write(&self, pool: Pool, text: &mut Text) {
        text.text(pool.keyword());
        if self.exact == [None; 3] {
            text.three_numbers(self.point.to_array());
        } else {
            for (near, exact) in self.point.to_array().into_iter().zip(self.exact) {
                match exact {
                    Some(exact) => text.number(exact),
                    None => text.number(near),
                }
            }
        }
        if let Some(color) = self.color {
            text.three_numbers(color.to_array());
            self.alpha.into_iter().for_each(|alpha| text.number(alpha));
        }
    }
}

/// The index that each of a mesh's points was written under.
#[derive(Default)]
pub(super) struct Numbering {
    first: u64,
    count: u32,
    /// Each point's distance from `first`. Empty if they were written in a row.
    offsets: Vec<u64>,
}

impl Numbering {
    /// `None` for a point that was not written.
    #[inline]
    pub(super) fn get(&self, index: u32) -> Option<u64> {
        let offset = self.offsets.get(index as usize).copied();
        (index < self.count).then(|| self.first + offset.unwrap_or(index.into()))
    }
}

pub(super) struct Pools {
    up: UpAxis,
    written: PerPool<u64>,
}

impl Pools {
    pub(super) fn new(up: UpAxis) -> Self {
        Self {
            up,
            written: PerPool::default(),
        }
    }

    /// Writes all the points, and returns a numbering for each of `meshes`. Points that came from
    /// one line of a file and are still equal become one line again.
    pub(super) fn write(
        &mut self,
        output: &mut Output<'_>,
        pool: Pool,
        meshes: &[Points<'_>],
    ) -> io::Result<Vec<Numbering>> {
        let mut numberings = Vec::with_capacity(meshes.len());
        let mut placed = Vec::new();
        for (place, mesh) in (0_u32..).zip(meshes) {
            let numbers = mesh.numbers.iter().flat_map(|numbers| numbers.iter());
            let start = placed.len();
            placed.extend(
                (0..mesh.points.len() as u32)
                    .zip(numbers)
                    .map(|(index, number)| (number, place, index)),
            );
            let is_placed = placed.len() - start == mesh.points.len();
            placed.truncate(if is_placed { placed.len() } else { start });
            numberings.push(Numbering {
                first: 1,
                count: mesh.points.len() as u32,
                offsets: vec![0; placed.len() - start],
            });
        }
        placed.sort_unstable();
        let up = self.up;
        let line = |&(_, place, index): &(u32, u32, u32)| {
            meshes[place as usize].line(index as usize, pool, up)
        };
        let mut last: Option<(u32, u32, u32)> = None;
        placed.retain(|entry @ &(number, place, index)| {
            let is_repeat = last
                .replace(*entry)
                .is_some_and(|last| last.0 == number && line(&last) == line(entry));
            self.written[pool] += u64::from(!is_repeat);
            numberings[place as usize].offsets[index as usize] = self.written[pool] - 1;
            !is_repeat
        });
        output.lines(0..placed.len(), |at, text| {
            line(&placed[at]).write(pool, text)
        })?;
        for (mesh, numbering) in meshes.iter().zip(&mut numberings) {
            if numbering.offsets.is_empty() {
                numbering.first = self.written[pool] + 1;
                self.written[pool] += mesh.points.len() as u64;
                let line = |index, text: &mut Text| mesh.line(index, pool, up).write(pool, text);
                output.lines(0..mesh.points.len(), line)?;
            }
        }
        Ok(numberings)
    }
}
