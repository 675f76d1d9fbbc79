//! The quick first pass over a block. It knows nothing of the blocks before, so it takes only the
//! plain points and faces that make up nearly all of a file, and leaves the rest to the parser.

use std::ops::Range;

use maxkit_io::UpAxis;
use maxkit_math::{Box3, Point3};

use crate::far::{may_be_far, split};
use crate::pool::{PerPool, Pool};
use crate::text::{Lines, Words};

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
        let mut lines = Lines::new(&text, 0);
        let mut start = 0;
        while let Some((first_line, statement)) = lines.next() {
            let kind = match statement {
                [b'v', b' ', rest @ ..] => scan.position(Words::new(rest), up),
                [b'v', b't', b' ', rest @ ..] => scan.point(Pool::Uvws, Words::new(rest), up),
                [b'v', b'n', b' ', rest @ ..] => scan.point(Pool::Normals, Words::new(rest), up),
                [b'f', b' ', rest @ ..] => scan.face(Words::new(rest)),
                _ => None,
            };
            let (kind, end) = (kind.unwrap_or(Kind::Other), text.len() - lines.rest.len());
            let lines = lines.number + 1 - first_line;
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
        if !may_be_far(scan.bounds) {
            scan.rests.clear();
        }
        Self { text, ..scan }
    }

    #[inline]
    fn position(&mut self, mut words: Words<'_>, up: UpAxis) -> Option<Kind> {
        let mut next = || words.plain_double().map(split);
        let [x, y, z] = [next()?, next()?, next()?];
        let mut kind = Kind::Points(Pool::Positions);
        if words.has_value() {
            let color = Point3::new(words.plain()?, words.plain()?, words.plain()?);
            if words.has_value() {
                return None;
            }
            self.colors.push(color);
            kind = Kind::ColoredPositions;
        }
        let turned = |x, y, z| Pool::Positions.to_scene(Point3::new(x, y, z), up);
        let point = turned(x.0, y.0, z.0);
        self.bounds.add_point(point);
        self.points.push(point);
        self.rests.push(turned(x.1, y.1, z.1));
        Some(kind)
    }

    #[inline]
    fn point(&mut self, pool: Pool, mut words: Words<'_>, up: UpAxis) -> Option<Kind> {
        let mut point = Point3::new(words.plain()?, words.plain()?, 0.0);
        if words.has_value() || pool == Pool::Normals {
            point.z = words.plain()?;
        }
        (!words.has_value()).then(|| {
            self.points.push(pool.to_scene(point, up));
            Kind::Points(pool)
        })
    }

    #[inline]
    fn face(&mut self, words: Words<'_>) -> Option<Kind> {
        let before = PerPool::from_fn(|pool| self.corners[pool].len());
        let is_read = self.read_corners(words).is_some();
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
    fn read_corners(&mut self, mut words: Words<'_>) -> Option<()> {
        let index = |written: i64| u32::try_from(written - 1).ok();
        while words.has_value() {
            let (vertex, uvw, normal) = words.corner()?;
            self.corners[Pool::Positions].push(index(vertex)?);
            if let Some(uvw) = uvw {
                self.corners[Pool::Uvws].push(index(uvw)?);
            }
            if let Some(normal) = normal {
                self.corners[Pool::Normals].push(index(normal)?);
            }
        }
        Some(())
    }
}
