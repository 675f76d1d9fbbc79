//! The statements that make up nearly all of a file: `v`, `vt`, `vn` and `f`.

use maxkit_io::{Error, UpAxis};
use maxkit_math::Point3;

use super::fault::{Fault, pad, push};
use super::file::{MISSING, ObjFile};
use super::omissions::{Omission, Omissions};
use crate::pool::{PerPool, Pool};
use crate::text::{Words, quoted};

pub(super) struct Geometry {
    pub(super) file: ObjFile,
    pub(super) omissions: Omissions,
    pub(super) line: u64,
    up: UpAxis,
    /// Indices past the points read so far, each higher than the last, with their lines.
    forward: PerPool<Vec<(i64, u64)>>,
}

impl Geometry {
    pub(super) fn new(up: UpAxis) -> Self {
        Self {
            file: ObjFile::default(),
            omissions: Omissions::default(),
            line: 0,
            up,
            forward: PerPool::default(),
        }
    }

    #[inline]
    pub(super) fn point(&mut self, pool: Pool, mut words: Words<'_>) -> Result<(), Fault> {
        let mut numbers = [0.0; 7];
        let mut count = 0_usize;
        while words.has_value() {
            numbers[count.min(6)] = words.float()?;
            count += 1;
        }
        match (pool, count) {
            (_, 3) | (Pool::Uvws, 1 | 2) => {}
            (Pool::Positions, 4 | 6 | 7) => self.vertex_extras(&numbers[3..count])?,
            _ => return Err(wrong_count(pool, count)),
        }
        let point = Point3::new(numbers[0], numbers[1], numbers[2]);
        push(&mut self.file.pools[pool], pool.to_scene(point, self.up))
    }

    /// What follows a position: a weight, or a colour with or without alpha.
    fn vertex_extras(&mut self, extras: &[f32]) -> Result<(), Fault> {
        match *extras {
            [weight] if weight != 1.0 => self.omissions.add(Omission::Weights, self.line),
            [_, _, _, alpha] if alpha != 1.0 => self.omissions.add(Omission::Alpha, self.line),
            _ => {}
        }
        if let [red, green, blue, ..] = *extras {
            pad(
                &mut self.file.colors,
                self.file.pools[Pool::Positions].len(),
                None,
            )?;
            push(&mut self.file.colors, Some(Point3::new(red, green, blue)))?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn face(&mut self, mut words: Words<'_>) -> Result<(), Fault> {
        let mut degree = 0;
        while words.has_value() {
            let start = words;
            if !self.corner(&mut words)? {
                return Err(not_a_corner(start));
            }
            degree += 1;
        }
        if degree < 3 {
            return Err(
                format!("a face needs at least 3 corners, but this one has {degree}").into(),
            );
        }
        push(&mut self.file.degrees, degree)
    }

    /// Reads `v`, `v/vt`, `v//vn` or `v/vt/vn`, and tells whether it was one of them.
    #[inline(always)]
    fn corner(&mut self, words: &mut Words<'_>) -> Result<bool, Fault> {
        let Some(vertex) = words.integer() else {
            return Ok(false);
        };
        let corner = self.file.corners[Pool::Positions].len();
        self.index(Pool::Positions, corner, vertex)?;
        for pool in [Pool::Uvws, Pool::Normals] {
            let [b'/', rest @ ..] = words.rest else { break };
            words.rest = rest;
            if let Some(written) = words.integer() {
                self.index(pool, corner, written)?;
            }
        }
        Ok(words.is_between_values())
    }

    #[inline(always)]
    fn index(&mut self, pool: Pool, corner: usize, written: i64) -> Result<(), Fault> {
        let count = self.file.pools[pool].len() as i64;
        let index = if written < 0 {
            count + written
        } else {
            written - 1
        };
        if !(0..count).contains(&index) {
            self.index_outside(pool, written)?;
        }
        let indices = &mut self.file.corners[pool];
        pad(indices, corner, MISSING)?;
        push(indices, index as u32)
    }

    /// Refuses an index, unless later lines may still bring its point.
    #[cold]
    fn index_outside(&mut self, pool: Pool, written: i64) -> Result<(), Fault> {
        if written <= 0 {
            return Err(self.out_of_range(pool, written));
        }
        let forward = &mut self.forward[pool];
        if forward.last().is_none_or(|&(highest, _)| written > highest) {
            push(forward, (written, self.line))?;
        }
        Ok(())
    }

    fn out_of_range(&self, pool: Pool, written: i64) -> Fault {
        let (noun, keyword, count) = (pool.noun(), pool.keyword(), self.file.pools[pool].len());
        let why = match written {
            0 => "indices start at 1".to_owned(),
            1.. => format!("the file has {count} `{keyword}`"),
            _ => format!("the file has {count} `{keyword}` before this line"),
        };
        format!("{noun} index {written} is out of range: {why}").into()
    }

    /// Checks the indices that looked ahead, and brings each list to its final size.
    pub(super) fn finish(mut self) -> Result<(ObjFile, Omissions), Error> {
        let unmet = |pool: Pool| {
            let count = self.file.pools[pool].len() as i64;
            let &(written, line) = self.forward[pool]
                .iter()
                .find(|(written, _)| *written > count)?;
            Some((line, pool, written))
        };
        if let Some((line, pool, written)) = Pool::ALL
            .into_iter()
            .filter_map(unmet)
            .min_by_key(|at| at.0)
        {
            return Err(self.out_of_range(pool, written).on_line(line));
        }
        let corner_count = self.file.corners[Pool::Positions].len();
        for pool in Pool::ALL {
            let indices = &mut self.file.corners[pool];
            if !indices.is_empty() {
                pad(indices, corner_count, MISSING).map_err(|fault| fault.on_line(self.line))?;
            }
            indices.shrink_to_fit();
            self.file.pools[pool].shrink_to_fit();
        }
        Ok((self.file, self.omissions))
    }
}

#[cold]
fn wrong_count(pool: Pool, count: usize) -> Fault {
    let expected = match pool {
        Pool::Positions => "3 numbers, and then a weight or a colour at most",
        Pool::Uvws => "1 to 3 numbers",
        Pool::Normals => "3 numbers",
    };
    format!("`{}` takes {expected}, but has {count}", pool.keyword()).into()
}

#[cold]
fn not_a_corner(mut words: Words<'_>) -> Fault {
    let word = quoted(words.word());
    format!("{word} is not a face corner, such as 1, 1/2, 1//3 or 1/2/3").into()
}
