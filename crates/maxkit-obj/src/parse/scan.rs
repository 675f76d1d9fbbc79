//! The quick first pass over a block. It knows nothing of the blocks before, so it takes only the
//! plain points and faces that make up nearly all of a file, and leaves the rest to the parser.

use std::ops::Range;

use maxkit_io::UpAxis;
use maxkit_math::{Box3, Point3};

use super::cursor::Cursor;
use crate::pool::{PerPool, Pool};
use crate::precision::{may_lose_precision, split};
use crate::text::Lines;

/// A block, with the values of its plain statements.
#[derive(Default)]
pub(super) struct Scan {
    pub(super) text: Vec<u8>,
    pub(super) pieces: Vec<Piece>,
    /// The points of all pools, in the scene's axes.
    pub(super) points: Vec<Point3>,
    /// For each position, what rounding left over. Empty if that cannot matter.
    pub(super) rests: Vec<Point3>,
    /// Of the positions.
    bounds: Box3,
    pub(super) colors: Vec<Point3>,
    pub(super) degrees: Vec<u32>,
    /// Indices from 0, which are not yet known to be in range.
    pub(super) corners: PerPool<Vec<u32>>,
}

/// Statements of one kind in a row.
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) text: Range<usize>,
    pub(super) statements: usize,
    pub(super) lines: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Points(Pool),
    ColoredPositions,
    /// All of whose corners index the same pools.
    Faces {
        uvws: bool,
        normals: bool,
    },
    Other,
}

impl Scan {
    pub(super) fn of(text: Vec<u8>, up: UpAxis) -> Self {
        let mut scan = Self {
            bounds: Box3::EMPTY,
            ..Self::default()
        };
        let mut start = 0;
        while start < text.len() {
            let (kind, rest, lines) = match scan.plain(&text[start..], up) {
                Some((kind, rest)) => (kind, rest, 1),
                None => {
                    let mut lines = Lines::new(&text[start..], 0);
                    lines.next();
                    (Kind::Other, lines.rest, lines.number)
                }
            };
            let end = text.len() - rest.len();
            match scan.pieces.last_mut() {
                Some(piece) if piece.kind == kind => {
                    piece.text.end = end;
                    piece.statements += 1;
                    piece.lines += lines;
                }
                _ => scan.pieces.push(Piece {
                    kind,
                    text: start..end,
                    statements: 1,
                    lines,
                }),
            }
            start = end;
        }
        if !may_lose_precision(scan.bounds) {
            scan.rests.clear();
        }
        Self { text, ..scan }
    }

    /// Takes the values of the first line if it is plain, and returns the text after it.
    #[inline(always)]
    fn plain<'a>(&mut self, text: &'a [u8], up: UpAxis) -> Option<(Kind, &'a [u8])> {
        let mut line = Cursor {
            rest: text.get(2..)?,
        };
        let kind = match text {
            [b'f', b' ', ..] => self.face(&mut line),
            [b'v', b' ', ..] => self.position(&mut line, up),
            [b'v', b't', b' ', ..] => self.point(Pool::Uvws, &mut line, up),
            [b'v', b'n', b' ', ..] => self.point(Pool::Normals, &mut line, up),
            _ => None,
        };
        Some((kind?, line.rest))
    }

    #[inline(always)]
    fn position(&mut self, line: &mut Cursor<'_>, up: UpAxis) -> Option<Kind> {
        let [x, y, z] = [line.number()?, line.number()?, line.number()?].map(split);
        let mut kind = Kind::Points(Pool::Positions);
        if !line.ends_line() {
            let color = [line.number()?, line.number()?, line.number()?];
            if !line.ends_line() {
                return None;
            }
            self.colors.push(color.map(|part| part as f32).into());
            kind = Kind::ColoredPositions;
        }
        let turned = |x, y, z| Pool::Positions.to_scene(Point3::new(x, y, z), up);
        let point = turned(x.0, y.0, z.0);
        self.bounds.add_point(point);
        self.points.push(point);
        self.rests.push(turned(x.1, y.1, z.1));
        Some(kind)
    }

    #[inline(always)]
    fn point(&mut self, pool: Pool, line: &mut Cursor<'_>, up: UpAxis) -> Option<Kind> {
        let mut point = Point3::new(line.number()? as f32, line.number()? as f32, 0.0);
        if pool == Pool::Normals || !line.ends_line() {
            point.z = line.number()? as f32;
            if !line.ends_line() {
                return None;
            }
        }
        self.points.push(pool.to_scene(point, up));
        Some(Kind::Points(pool))
    }

    #[inline(always)]
    fn face(&mut self, line: &mut Cursor<'_>) -> Option<Kind> {
        let before = PerPool::from_fn(|pool| self.corners[pool].len());
        let is_read = self.read_corners(line).is_some();
        let [degree, uvws, normals] = Pool::ALL.map(|pool| self.corners[pool].len() - before[pool]);
        let is_even = |count| count == 0 || count == degree;
        let degree = u32::try_from(degree).ok();
        match degree.filter(|&degree| is_read && degree >= 3 && is_even(uvws) && is_even(normals)) {
            Some(degree) => {
                self.degrees.push(degree);
                let (uvws, normals) = (uvws > 0, normals > 0);
                Some(Kind::Faces { uvws, normals })
            }
            None => {
                for pool in Pool::ALL {
                    self.corners[pool].truncate(before[pool]);
                }
                None
            }
        }
    }

    #[inline(always)]
    fn read_corners(&mut self, line: &mut Cursor<'_>) -> Option<()> {
        while !line.ends_line() {
            let (vertex, uvw, normal) = line.corner()?;
            self.corners[Pool::Positions].push(vertex);
            if let Some(uvw) = uvw {
                self.corners[Pool::Uvws].push(uvw);
            }
            if let Some(normal) = normal {
                self.corners[Pool::Normals].push(normal);
            }
        }
        Some(())
    }
}
