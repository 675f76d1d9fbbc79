//! Solids along splines.

use std::f32::consts::TAU;

use maxkit_math::Point2;
use maxkit_mesh::{EdgeVisibility, Mesh};

use super::frames::Mitre;
use super::polyline::Polyline;
use crate::error::GeometryError;
use crate::surface::{
    Builder, Corner, FaceForm, Mapping, MeshOptions, Split, Surface, around, fraction, turn,
};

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
            for mitre in Mitre::along(line) {
                for side in 0..self.sides() {
                    builder.vertex(mitre.place(self.point(side, mitre.twist)));
                }
            }
            self.add_faces(&mut builder, line, first);
        }
        builder.finish()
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
