//! How a section lies at each point of a path.

use maxkit_math::{Point2, Point3};

use super::polyline::Polyline;
use crate::surface::fraction;

/// At a sharper bend than this cosine of half its angle, a ring is not stretched any further.
const SHARPEST_BEND: f32 = 0.1;

/// The directions of a section's X and Y along one piece.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) along: Point3,
    pub(super) right: Point3,
}

impl Frame {
    pub(super) fn start(along: Point3) -> Self {
        let right = along.cross(Point3::Z).try_normalize().unwrap_or(Point3::X);
        Self { along, right }
    }

    /// The frame after a bend, turned as little as it can be.
    pub(super) fn carried(self, along: Point3) -> Self {
        let across = (self.along + along).try_normalize();
        let mirrored = across.map_or(-self.right, |across| {
            self.right - across * (2.0 * self.right.dot(across))
        });
        let right = (mirrored - along * mirrored.dot(along)).try_normalize();
        right.map_or_else(|| Self::start(along), |right| Self { along, right })
    }

    pub(super) fn up(self) -> Point3 {
        self.right.cross(self.along)
    }

    /// The angle by which `last` is turned against this frame, when it comes back round a loop.
    pub(super) fn lag(self, last: Self) -> f32 {
        let back = last.carried(self.along).right;
        libm::atan2f(back.dot(self.up()), back.dot(self.right))
    }
}

/// The plane that halves the bend at a point of a path.
#[derive(Clone, Debug)]
pub(super) struct Mitre {
    point: Point3,
    frame: Frame,
    normal: Point3,
    /// The angle by which the section must be turned here, for a closed path to meet itself.
    pub(super) twist: f32,
}

impl Mitre {
    /// One for each point of a line that has two or more.
    pub(super) fn along(line: &Polyline) -> Vec<Self> {
        let (points, pieces) = (&line.points, line.piece_count() as usize);
        let direction =
            |piece: usize| (points[(piece + 1) % points.len()] - points[piece]).try_normalize();
        let first = Frame::start((0..pieces).find_map(direction).unwrap_or(Point3::Y));
        let mut frames = vec![first];
        for piece in 1..pieces {
            let before = frames[piece - 1];
            frames.push(direction(piece).map_or(before, |along| before.carried(along)));
        }
        let last = frames[pieces - 1];
        let lag = if line.closed { first.lag(last) } else { 0.0 };
        let mitre = |(index, &point): (usize, &Point3)| {
            let frame = frames[index.min(pieces - 1)];
            let before = match index.checked_sub(1) {
                Some(piece) => frames[piece],
                None if line.closed => last,
                None => frame,
            };
            let normal = (before.along + frame.along).try_normalize();
            Self {
                point,
                frame,
                normal: normal.unwrap_or(frame.along),
                twist: -lag * fraction(index as u32, pieces as u32),
            }
        };
        points.iter().enumerate().map(mitre).collect()
    }

    /// The direction in which the path goes on.
    pub(super) fn direction(&self) -> Point3 {
        self.frame.along
    }

    /// Where a point of the section goes. Its X is to the right of the path.
    pub(super) fn place(&self, point: Point2) -> Point3 {
        let Self { frame, normal, .. } = *self;
        let offset = frame.right * point.x + frame.up() * point.y;
        let slide = offset.dot(normal) / frame.along.dot(normal).max(SHARPEST_BEND);
        self.point + offset - frame.along * slide
    }
}

/// A point turned anticlockwise about the origin.
pub(super) fn turned(point: Point2, angle: f32) -> Point2 {
    let (sin, cos) = libm::sincosf(angle);
    Point2::new(point.x * cos - point.y * sin, point.x * sin + point.y * cos)
}
