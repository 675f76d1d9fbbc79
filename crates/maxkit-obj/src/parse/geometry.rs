//! Faces, lines and points, and the checking of their indices.

use maxkit_io::{Error, UpAxis};
use maxkit_mesh::StrandKind;

use super::fault::{Fault, pad, push};
use super::file::{MISSING, ObjFile, State, Strand};
use super::notices::{Notice, Notices};
use crate::pool::{PerPool, Pool};
use crate::text::{Words, quoted};

/// An index that no point can have.
const DANGLING: u32 = MISSING - 1;

pub(super) struct Geometry {
    pub(super) file: ObjFile,
    pub(super) notices: Notices,
    pub(super) line: u64,
    pub(super) up: UpAxis,
    /// The normals that the file gives no usable value for, in rising order.
    pub(super) bad_normals: Vec<u32>,
    /// Indices past the points read so far, each higher than the last, with their lines.
    forward: PerPool<Vec<(u32, i64, u64)>>,
}

impl Geometry {
    pub(super) fn new(up: UpAxis) -> Self {
        Self {
            file: ObjFile::default(),
            notices: Notices::default(),
            line: 0,
            up,
            bad_normals: Vec::new(),
            forward: PerPool::default(),
        }
    }

    pub(super) fn notice(&mut self, notice: Notice) {
        self.notices.add(notice, self.line);
    }

    pub(super) fn face(&mut self, mut words: Words<'_>) -> Result<(), Fault> {
        (Pool::ALL.into_iter()).try_for_each(|pool| self.file.separate_indices(pool))?;
        let start = self.file.corners[Pool::Positions].len();
        let mut degree = 0;
        while words.has_value() {
            let (vertex, uvw, normal) = corner(&mut words)?;
            for (pool, written) in Pool::ALL.into_iter().zip([Some(vertex), uvw, normal]) {
                if let Some(written) = written {
                    let index = self.index(pool, written)?;
                    pad(&mut self.file.corners[pool], start + degree, MISSING)?;
                    push(&mut self.file.corners[pool], index)?;
                }
            }
            degree += 1;
        }
        if degree >= 3 {
            return push(&mut self.file.degrees, degree as u32);
        }
        self.notice(Notice::ShortFace);
        for pool in Pool::ALL {
            self.file.corners[pool].truncate(start);
        }
        Ok(())
    }

    /// An `l` or, with `StrandKind::Points`, a `p`.
    pub(super) fn strand(
        &mut self,
        kind: StrandKind,
        state: State,
        mut words: Words<'_>,
    ) -> Result<(), Fault> {
        let (mut vertices, mut has_more) = (Vec::new(), false);
        while words.has_value() {
            let (vertex, uvw, normal) = corner(&mut words)?;
            has_more |= uvw.or(normal).is_some();
            push(&mut vertices, self.index(Pool::Positions, vertex)?)?;
        }
        if has_more {
            self.notice(Notice::LineUvws);
        }
        let kind = match (kind, vertices.len()) {
            (StrandKind::Points, 0) => return Ok(()),
            (StrandKind::Path, 0 | 1) => {
                self.notice(Notice::ShortLine);
                return Ok(());
            }
            (StrandKind::Path, 2) => StrandKind::Segments,
            _ => kind,
        };
        match self.file.strands.last_mut() {
            Some(last) if (last.kind, last.state) == (kind, state) && kind != StrandKind::Path => {
                (vertices.into_iter()).try_for_each(|vertex| push(&mut last.vertices, vertex))
            }
            _ => push(
                &mut self.file.strands,
                Strand {
                    state,
                    kind,
                    vertices,
                },
            ),
        }
    }

    /// The index from 0. One past the points so far is judged at the end: they may yet come.
    #[inline]
    fn index(&mut self, pool: Pool, written: i64) -> Result<u32, Fault> {
        let count = self.file.pools[pool].len() as i64;
        let index = if written < 0 {
            count + written
        } else {
            written - 1
        };
        if (0..count).contains(&index) {
            return Ok(index as u32);
        }
        if written <= 0 && pool == Pool::Positions {
            return Err(self.out_of_range(written));
        }
        let index = u32::try_from(index).map_or(DANGLING, |index| index.min(DANGLING));
        let forward = &mut self.forward[pool];
        if forward.last().is_none_or(|&(highest, ..)| index > highest) {
            push(forward, (index, written, self.line))?;
        }
        Ok(index)
    }

    fn out_of_range(&self, written: i64) -> Fault {
        let count = self.file.pools[Pool::Positions].len();
        let why = match written {
            0 => "indices start at 1".to_owned(),
            1.. => format!("the file has {count} `v`"),
            _ => format!("the file has {count} `v` before this line"),
        };
        format!("vertex index {written} is out of range: {why}").into()
    }

    /// Judges the indices that looked ahead, and brings each list to its final size.
    pub(super) fn finish(mut self) -> Result<(ObjFile, Notices), Error> {
        let corner_count = self.file.corners[Pool::Positions].len();
        for pool in Pool::ALL {
            let indices = &mut self.file.corners[pool];
            if !indices.is_empty() {
                pad(indices, corner_count, MISSING).map_err(|fault| fault.on_line(self.line))?;
            }
            let count = self.file.pools[pool].len();
            let unmet = self.forward[pool].iter().find(|at| at.0 as usize >= count);
            match unmet.copied() {
                Some((_, written, line)) if pool == Pool::Positions => {
                    return Err(self.out_of_range(written).on_line(line));
                }
                Some((.., line)) => self.drop_dangling(pool, line),
                None => {}
            }
        }
        if !self.bad_normals.is_empty() {
            self.file.has_repaired_normals = true;
            self.file.separate_indices(Pool::Normals)?;
            let indices = self.file.corners[Pool::Normals].iter_mut();
            let bad = indices.filter(|index| self.bad_normals.binary_search(index).is_ok());
            bad.for_each(|index| *index = MISSING);
        }
        for pool in Pool::ALL {
            let indices = &mut self.file.corners[pool];
            if indices.iter().all(|&index| index == MISSING) {
                indices.clear();
            }
            indices.shrink_to_fit();
            self.file.pools[pool].shrink_to_fit();
        }
        Ok((self.file, self.notices))
    }

    /// A face with one such index loses them all, since few programs read a face that has only some.
    fn drop_dangling(&mut self, pool: Pool, line: u64) {
        let count = self.file.pools[pool].len();
        let (mut rest, mut dropped) = (&mut self.file.corners[pool][..], 0);
        for &degree in &self.file.degrees {
            let Some(face) = rest.split_off_mut(..degree as usize) else {
                break;
            };
            let is_dangling = |&&index: &&u32| index != MISSING && index as usize >= count;
            let dangling = face.iter().filter(is_dangling).count();
            if dangling > 0 {
                face.fill(MISSING);
                dropped += dangling as u64;
            }
        }
        if dropped > 0 {
            self.notices.add_many(Notice::Dangling(pool), line, dropped);
        }
    }
}

fn corner(words: &mut Words<'_>) -> Result<(i64, Option<i64>, Option<i64>), Fault> {
    let mut start = *words;
    words.corner().ok_or_else(|| {
        let word = quoted(start.word());
        format!("{word} is not a face corner, such as 1, 1/2, 1//3 or 1/2/3").into()
    })
}
