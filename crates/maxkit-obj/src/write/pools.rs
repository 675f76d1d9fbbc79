//! Writing the points of several meshes as one pool.

use std::io;

use maxkit_io::UpAxis;
use maxkit_math::Point3;

use super::output::Output;
use crate::layout::Numbers;
use crate::pool::{PerPool, Pool};

/// What one mesh brings to a pool.
#[derive(Clone, Copy, Default)]
pub(super) struct Points<'a> {
    pub(super) points: &'a [Point3],
    /// One for each point, or none at all.
    pub(super) colors: &'a [Option<Point3>],
    /// Where the points belong in the pool; `None` puts them at the end.
    pub(super) numbers: Option<&'a Numbers>,
}

impl Points<'_> {
    fn get(&self, index: usize) -> (Point3, Option<Point3>) {
        (
            self.points[index],
            self.colors.get(index).copied().flatten(),
        )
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
        let mut last = None;
        for (number, place, index) in placed {
            let point = meshes[place as usize].get(index as usize);
            if last.replace((number, point)) != Some((number, point)) {
                self.line(output, pool, point)?;
            }
            numberings[place as usize].offsets[index as usize] = self.written[pool] - 1;
        }
        for (mesh, numbering) in meshes.iter().zip(&mut numberings) {
            if numbering.offsets.is_empty() {
                numbering.first = self.written[pool] + 1;
                (0..mesh.points.len())
                    .try_for_each(|index| self.line(output, pool, mesh.get(index)))?;
            }
        }
        Ok(numberings)
    }

    #[inline]
    fn line(
        &mut self,
        output: &mut Output<'_>,
        pool: Pool,
        (point, color): (Point3, Option<Point3>),
    ) -> io::Result<()> {
        self.written[pool] += 1;
        output.text(pool.keyword());
        output.point(pool.to_file(point, self.up));
        if let Some(color) = color {
            output.point(color);
        }
        output.end_line()
    }
}
