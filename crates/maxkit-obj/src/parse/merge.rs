//! Adding a scanned block to the file.

use maxkit_io::Error;
use maxkit_math::Point3;

use super::fault::{Fault, extend, pad};
use super::file::MISSING;
use super::scan::{Kind, Piece, Scan};
use super::statements::Parser;
use crate::pool::{PerPool, Pool};
use crate::text::Lines;

impl Parser {
    pub(super) fn add(&mut self, scan: &Scan) -> Result<(), Error> {
        let mut values = Values {
            points: &scan.points,
            rests: &scan.rests,
            colors: &scan.colors,
            degrees: &scan.degrees,
            corners: PerPool::from_fn(|pool| &scan.corners[pool][..]),
        };
        for piece in &scan.pieces {
            let before = self.geometry.line;
            let is_added = self.add_values(piece, &mut values);
            if !is_added.map_err(|fault| fault.on_line(before + 1))? {
                let mut lines = Lines::new(&scan.text[piece.text.clone()], before);
                while let Some((line, text)) = lines.next() {
                    self.geometry.line = line;
                    self.statement(text).map_err(|fault| fault.on_line(line))?;
                }
            }
            self.geometry.line = before + piece.lines;
        }
        Ok(())
    }

    /// Moves past the piece's values. Returns `false` if its text must be parsed instead.
    fn add_values(&mut self, piece: &Piece, values: &mut Values<'_>) -> Result<bool, Fault> {
        let (file, count) = (&mut self.geometry.file, piece.statements);
        let pool = match piece.kind {
            Kind::Other => return Ok(false),
            Kind::Faces { uvws, normals } => {
                return self.add_faces([true, uvws, normals], count, values);
            }
            Kind::Points(pool) => pool,
            Kind::ColoredPositions => {
                pad(&mut file.colors, file.pools[Pool::Positions].len(), None)?;
                let colors = take(&mut values.colors, count).iter().copied();
                extend(&mut file.colors, colors.map(Some))?;
                Pool::Positions
            }
        };
        if pool == Pool::Positions && !values.rests.is_empty() {
            pad(&mut file.rests, file.pools[pool].len(), Point3::ZERO)?;
            extend(
                &mut file.rests,
                take(&mut values.rests, count).iter().copied(),
            )?;
        }
        extend(
            &mut file.pools[pool],
            take(&mut values.points, count).iter().copied(),
        )?;
        self.is_at_top = false;
        Ok(true)
    }

    fn add_faces(
        &mut self,
        uses: [bool; 3],
        count: usize,
        values: &mut Values<'_>,
    ) -> Result<bool, Fault> {
        let degrees = take(&mut values.degrees, count);
        let total = degrees.iter().map(|&degree| degree as usize).sum();
        let corners = PerPool::from_fn(|pool| {
            take(
                &mut values.corners[pool],
                if uses[pool as usize] { total } else { 0 },
            )
        });
        let is_in_range = |pool: Pool| {
            let count = self.geometry.file.pools[pool].len() as u32;
            let indices = corners[pool].iter();
            indices.fold(0, |past, &index| past | u32::from(index >= count)) == 0
        };
        if !Pool::ALL.into_iter().all(is_in_range) {
            return Ok(false);
        }
        self.start_faces();
        let file = &mut self.geometry.file;
        let start = file.corners[Pool::Positions].len();
        for pool in [Pool::Uvws, Pool::Normals] {
            if (start == 0 || file.uses_position_indices[pool])
                && corners[pool] == corners[Pool::Positions]
            {
                file.uses_position_indices[pool] = true;
                continue;
            }
            file.separate_indices(pool)?;
            if uses[pool as usize] {
                pad(&mut file.corners[pool], start, MISSING)?;
                extend(&mut file.corners[pool], corners[pool].iter().copied())?;
            }
        }
        let vertices = corners[Pool::Positions].iter().copied();
        extend(&mut file.corners[Pool::Positions], vertices)?;
        extend(&mut file.degrees, degrees.iter().copied())?;
        Ok(true)
    }
}

/// The values of a scan that are yet to be added.
struct Values<'a> {
    points: &'a [Point3],
    rests: &'a [Point3],
    colors: &'a [Point3],
    degrees: &'a [u32],
    corners: PerPool<&'a [u32]>,
}

fn take<'a, T>(list: &mut &'a [T], count: usize) -> &'a [T] {
    let taken;
    (taken, *list) = list.split_at(count);
    taken
}
