//! Writing the objects that came from one file, in that file's order.

use std::io::{self, Write};

use maxkit_io::UpAxis;
use maxkit_math::Point3;

use super::faces::{FaceSpan, FaceState};
use super::output::Output;
use super::part::Part;
use super::pools::{Numbering, Points, Pools};
use crate::layout::{FaceRun, Numbers, UnusedPoint};
use crate::pool::{PerPool, Pool};

/// Which statement names the objects.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Each has an `o`.
    Objects,
    /// Each has an `o`, but for a first one that had none.
    ObjectsAsRead,
    /// None has, and their groups tell them apart.
    Groups,
}

pub(super) struct GeometryWriter<'a> {
    pub(super) output: Output<'a>,
    style: Style,
    pools: Pools,
    state: FaceState,
}

impl<'a> GeometryWriter<'a> {
    pub(super) fn new(stream: &'a mut dyn Write, style: Style, up: UpAxis) -> Self {
        Self {
            output: Output::new(stream),
            style,
            pools: Pools::new(up),
            state: FaceState::new(),
        }
    }

    /// Writes parts of one file, or a single part from anywhere.
    pub(super) fn write(&mut self, parts: &[Part<'_>]) -> io::Result<()> {
        let unused = PerPool::from_fn(|pool| UnusedPoints::of(&parts[0], pool));
        let is_shared = |pool: Pool| !unused[pool].points.is_empty() || is_interleaved(parts, pool);
        let shares_pools = Pool::ALL.into_iter().any(is_shared);

        // A shared pool comes before all objects. Otherwise each brings its own points.
        let mut numberings: Vec<PerPool<Numbering>> =
            parts.iter().map(|_| PerPool::default()).collect();
        if shares_pools || self.style == Style::Groups {
            for pool in Pool::ALL {
                let mut points: Vec<_> = parts.iter().map(|part| part.points(pool)).collect();
                points.push(unused[pool].as_points());
                if !is_shared(pool) {
                    points.iter_mut().for_each(|points| points.numbers = None);
                }
                let written = self.pools.write(&mut self.output, pool, &points)?;
                numberings
                    .iter_mut()
                    .zip(written)
                    .for_each(|(all, one)| all[pool] = one);
            }
        }
        if self.style == Style::Groups {
            return self.write_groups(parts, &numberings);
        }
        for (place, (part, numberings)) in parts.iter().zip(&mut numberings).enumerate() {
            let had_none =
                self.style == Style::ObjectsAsRead && place == 0 && part.has_implied_name();
            if !had_none {
                self.state.start_object(&mut self.output, &part.name)?;
            }
            for pool in Pool::ALL.into_iter().filter(|_| !shares_pools) {
                let points = Points {
                    numbers: None,
                    ..part.points(pool)
                };
                numberings[pool] = self
                    .pools
                    .write(&mut self.output, pool, &[points])?
                    .remove(0);
            }
            for span in spans(part, numberings, "") {
                self.state.write(&mut self.output, &span)?;
            }
            (self.state).write_strands(&mut self.output, part, &numberings[Pool::Positions], "")?;
        }
        Ok(())
    }

    /// A group may be opened again, so the parts' faces may alternate.
    fn write_groups(
        &mut self,
        parts: &[Part<'_>],
        numberings: &[PerPool<Numbering>],
    ) -> io::Result<()> {
        let mut all = Vec::new();
        for (part, numberings) in parts.iter().zip(numberings) {
            all.extend(spans(part, numberings, part.own_group()));
        }
        all.sort_by_key(|span| span.run.map_or(u32::MAX, |run| run.start));
        all.iter()
            .try_for_each(|span| self.state.write(&mut self.output, span))?;
        parts
            .iter()
            .zip(numberings)
            .try_for_each(|(part, numberings)| {
                let numbering = &numberings[Pool::Positions];
                (self.state).write_strands(&mut self.output, part, numbering, part.own_group())
            })
    }
}

/// Whether writing each part's points in a row would change their order or repeat one.
fn is_interleaved(parts: &[Part<'_>], pool: Pool) -> bool {
    let ends = |numbers: &Numbers| Some([numbers.iter().next()?, numbers.iter().next_back()?]);
    let ends: Vec<_> = parts
        .iter()
        .filter_map(|part| ends(part.points(pool).numbers?))
        .collect();
    !ends.is_sorted_by(|earlier, later| earlier[1] < later[0])
}

fn spans<'a>(
    part: &'a Part<'a>,
    numberings: &'a PerPool<Numbering>,
    group: &'a str,
) -> Vec<FaceSpan<'a>> {
    let span = |faces, run| FaceSpan {
        part,
        numberings,
        faces,
        run,
        group,
    };
    let Some(runs) = part.runs() else {
        return vec![span(0..part.mesh.face_count(), None)];
    };
    let mut end = 0;
    let next = |run: &FaceRun| {
        let start = end;
        end += run.count as usize;
        span(start..end, Some(*run))
    };
    runs.iter().map(next).collect()
}

/// The points of a pool that belong to no object.
#[derive(Default)]
struct UnusedPoints {
    points: Vec<Point3>,
    colors: Vec<Option<Point3>>,
    numbers: Numbers,
}

impl UnusedPoints {
    fn of(part: &Part<'_>, pool: Pool) -> Self {
        // Once the part has other points than it had, such as a new map, they mean nothing.
        let own = part.points(pool);
        let layout = part
            .layout
            .filter(|_| own.points.is_empty() || own.numbers.is_some());
        let unused = layout
            .iter()
            .flat_map(|layout| &layout.unused[pool])
            .filter(|orphan| orphan.is_finite());
        let color = |orphan: &UnusedPoint| {
            orphan
                .color
                .filter(|_| pool == Pool::Positions)
                .map(Point3::from)
        };
        Self {
            points: unused.clone().map(|orphan| orphan.point.into()).collect(),
            colors: unused.clone().map(color).collect(),
            numbers: unused.map(|orphan| orphan.number).collect(),
        }
    }

    fn as_points(&self) -> Points<'_> {
        Points {
            points: &self.points,
            colors: &self.colors,
            numbers: Some(&self.numbers),
            ..Points::default()
        }
    }
}
