//! Solids along splines.

use std::f32::consts::TAU;

use maxkit_math::{Point2, Point3};
use maxkit_mesh::{EdgeVisibility, Mesh};

use super::polyline::Polyline;
use crate::error::GeometryError;
use crate::surface::{
    Builder, Corner, FaceForm, Mapping, MeshOptions, Split, Surface, around, fraction, turn,
};

/// At a sharper bend than this cosine of half its angle, a ring is not stretched any further.
const SHARPEST_BEND: f32 = 0.1;
const ENDS: Surface = Surface::new(16, 0);

/// The section that makes a solid of each spline of a [`Shape`](super::Shape): 3ds Max's
/// renderable spline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Thickness {
    /// The outline of the section.
    pub section: Section,
    /// How far the section is turned about the spline, in radians.
    pub angle: f32,
    /// Whether the ends of an open spline are closed.
    pub capped: bool,
    /// Which texture coordinates the solid gets.
    pub mapping: Mapping,
    /// Whether [`to_mesh`](super::Shape::to_mesh) gives the solid too, in place of a filled shape.
    pub for_modifiers: bool,
}

/// The outline that a [`Thickness`] carries along a spline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Section {
    /// A smooth tube.
    Round {
        /// The distance across.
        diameter: f32,
        /// The number of faces around. At least 3 are used.
        sides: u32,
    },
    /// A bar with sharp edges.
    Rectangle {
        /// The size along Z, for a spline that lies flat.
        length: f32,
        /// The size across.
        width: f32,
    },
}

/// The directions of a section's X and Y along one piece.
#[derive(Clone, Copy)]
struct Frame {
    along: Point3,
    right: Point3,
}

impl Frame {
    fn start(along: Point3) -> Self {
        let right = along.cross(Point3::Z).try_normalize().unwrap_or(Point3::X);
        Self { along, right }
    }

    /// The frame after a bend, turned as little as it can be.
    fn carried(self, along: Point3) -> Self {
        let across = (self.along + along).try_normalize();
        let mirrored = across.map_or(-self.right, |across| {
            self.right - across * (2.0 * self.right.dot(across))
        });
        let right = (mirrored - along * mirrored.dot(along)).try_normalize();
        right.map_or_else(|| Self::start(along), |right| Self { along, right })
    }

    fn up(self) -> Point3 {
        self.right.cross(self.along)
    }
}

impl Thickness {
    /// A capped and mapped solid with this section, which modifiers get too.
    pub const fn new(section: Section) -> Self {
        Self {
            section,
            angle: 0.0,
            capped: true,
            mapping: Mapping::Fitted,
            for_modifiers: true,
        }
    }

    pub(super) fn sides(&self) -> u32 {
        match self.section {
            Section::Round { sides, .. } => sides.max(3),
            Section::Rectangle { .. } => 4,
        }
    }

    /// A point of the section, turned by `twist` more than the section is.
    fn point(&self, side: u32, twist: f32) -> Point2 {
        let angle = f64::from(self.angle + twist);
        let turned = match self.section {
            Section::Round { diameter, .. } => {
                around(diameter.abs() / 2.0, angle + turn(side, self.sides()), 0.0)
            }
            Section::Rectangle { length, width } => {
                let (x, y) = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)][side as usize];
                around(x * width.abs() / 2.0, angle, 0.0)
                    + around(y * length.abs() / 2.0, angle + turn(1, 4), 0.0)
            }
        };
        Point2::new(turned.x, turned.y)
    }

    pub(super) fn mesh(&self, lines: &[Polyline], faces: FaceForm) -> Result<Mesh, GeometryError> {
        let points: u64 = lines.iter().map(|line| u64::from(line.point_count())).sum();
        let quads = points.saturating_mul(self.sides().into());
        let mut builder = Builder::new(quads, MeshOptions::new(faces, self.mapping))?;
        for line in lines.iter().filter(|line| line.point_count() > 1) {
            let first = builder.next_vertex();
            self.add_rings(&mut builder, line);
            self.add_faces(&mut builder, line, first);
        }
        builder.finish()
    }

    fn add_rings(&self, builder: &mut Builder, line: &Polyline) {
        let (points, pieces) = (&line.points, line.piece_count() as usize);
        let direction =
            |piece: usize| (points[(piece + 1) % points.len()] - points[piece]).try_normalize();
        let first = Frame::start((0..pieces).find_map(direction).unwrap_or(Point3::Y));
        let mut frames = vec![first];
        for piece in 1..pieces {
            let before = frames[piece - 1];
            frames.push(direction(piece).map_or(before, |along| before.carried(along)));
        }
        // Round a closed spline the frame may come back turned. Each ring undoes a part of that.
        let last = frames[pieces - 1];
        let back = last.carried(first.along).right;
        let lag = libm::atan2f(back.dot(first.up()), back.dot(first.right));
        let lag = if line.closed { lag } else { 0.0 };

        for (index, &point) in points.iter().enumerate() {
            let frame = frames[index.min(pieces - 1)];
            let before = match index.checked_sub(1) {
                Some(piece) => frames[piece],
                None if line.closed => last,
                None => frame,
            };
            let across = (before.along + frame.along).try_normalize();
            let across = across.unwrap_or(frame.along);
            let twist = -lag * fraction(index as u32, pieces as u32);
            for side in 0..self.sides() {
                let place = self.point(side, twist);
                let offset = frame.right * place.x + frame.up() * place.y;
                let slide = offset.dot(across) / frame.along.dot(across).max(SHARPEST_BEND);
                builder.vertex(point + offset - frame.along * slide);
            }
        }
    }

    fn add_faces(&self, builder: &mut Builder, line: &Polyline, first: u32) {
        let (sides, rings, pieces) = (self.sides(), line.point_count(), line.piece_count());
        let girth = match self.section {
            Section::Round { diameter, .. } => TAU * diameter.abs() / 2.0,
            Section::Rectangle { length, width } => 2.0 * (length.abs() + width.abs()),
        };
        let distances = line.distances();
        let length = distances[pieces as usize].max(f32::MIN_POSITIVE);
        let (size, first_uv) = (builder.map_size(girth, length), builder.next_uv());
        for distance in distances {
            for side in 0..=sides {
                builder.uv(size.x * fraction(side, sides), size.y * (distance / length));
            }
        }
        let at = |ring: u32, side: u32| {
            let vertex = first + ring % rings * sides + side % sides;
            Corner::new(vertex, first_uv + ring * (sides + 1) + side)
        };
        for (ring, groups) in (0..).zip(line.smoothing()) {
            let surface = Surface::new(groups, line.styles[ring as usize].material.0);
            for side in 0..sides {
                let is_bar = matches!(self.section, Section::Rectangle { .. });
                let surface = if is_bar && side % 2 == 1 {
                    surface.in_own_groups()
                } else {
                    surface
                };
                let quad = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(k, j)| at(ring + k, side + j));
                builder.quad(surface, quad, Split::ABC_CDA);
            }
        }
        if line.closed || !self.capped {
            return;
        }
        for (ring, is_start) in [(0, true), (pieces, false)] {
            for side in 1..sides - 1 {
                // 3ds Max shows the last diagonal of a round end, so that is two polygons.
                let is_round = matches!(self.section, Section::Round { .. });
                let shows = |spoke: u32| {
                    u8::from(spoke == 1 || spoke == sides - 1 || is_round && spoke == sides - 2)
                };
                let (first_spoke, last_spoke) = (shows(side), shows(side + 1));
                let (corners, edges) = if is_start {
                    ([side, side + 1, 0], 1 | last_spoke << 1 | first_spoke << 2)
                } else {
                    ([side + 1, side, 0], 1 | first_spoke << 1 | last_spoke << 2)
                };
                let corners = corners.map(|side| at(ring, side));
                builder.face(ENDS, &corners, EdgeVisibility::from_bits(edges));
            }
        }
    }
}
