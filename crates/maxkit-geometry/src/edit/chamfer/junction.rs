//! The edges and faces round a vertex that is chamfered, and where its new vertices lie.

use maxkit_math::Point3;

use super::{Chamfer, ChamferKind};
use crate::edit::poly_mesh::{PolyMesh, Side, unit};

/// Below this sine, two edges count as one straight line.
const STRAIGHT: f32 = 1e-3;

pub(super) struct Junction {
    pub(super) vertex: u32,
    pub(super) position: Point3,
    /// Clockwise.
    pub(super) spokes: Vec<Spoke>,
}

/// An edge at a junction, with the face that follows it.
#[derive(Clone, Copy)]
pub(super) struct Spoke {
    pub(super) edge: u32,
    pub(super) is_chosen: bool,
    /// The junction's corner in the face that arrives along the edge. A border has none.
    pub(super) corner: Option<Side>,
    pub(super) direction: Point3,
    /// How far a new vertex may move along the edge.
    reach: f32,
    normal: Point3,
}

/// What is chamfered.
#[derive(Clone, Copy)]
pub(super) struct Chosen<'a> {
    pub(super) edges: &'a [bool],
    pub(super) vertices: &'a [bool],
}

impl Junction {
    /// The junction at the start of a side. `normals` has one for each face.
    pub(super) fn at(mesh: &PolyMesh, side: Side, chosen: Chosen<'_>, normals: &[Point3]) -> Self {
        let vertex = mesh.corner(side).vertex;
        let position = mesh.at(vertex);
        let spoke = |along: Side, corner: Option<Side>| {
            let edge = mesh.corner(along).edge;
            let [start, end] = mesh.edges[edge as usize].ends;
            let far = if start == vertex { end } else { start };
            let share = if chosen.vertices[far as usize] {
                0.5
            } else {
                1.0
            };
            Spoke {
                edge,
                is_chosen: chosen.edges[edge as usize],
                corner,
                direction: unit(mesh.at(far) - position),
                reach: share * mesh.at(far).distance(position),
                normal: normals[along.face as usize],
            }
        };
        let (fan, mut spokes) = (mesh.whole_fan(side), Vec::new());
        for &side in fan.iter().rev() {
            spokes.push(spoke(mesh.previous_side(side), Some(side)));
        }
        if mesh.twin(fan[0]).is_none() {
            spokes.push(spoke(fan[0], None));
        }
        Self {
            vertex,
            position,
            spokes,
        }
    }

    /// Makes this edge the first.
    pub(super) fn start_at(&mut self, edge: u32) {
        let first = self.spokes.iter().position(|spoke| spoke.edge == edge);
        self.spokes = [
            &self.spokes[first.unwrap_or(0)..],
            &self.spokes[..first.unwrap_or(0)],
        ]
        .concat();
    }

    pub(super) fn next(&self, spoke: usize) -> usize {
        (spoke + 1) % self.spokes.len()
    }

    pub(super) fn previous(&self, spoke: usize) -> usize {
        (spoke + self.spokes.len() - 1) % self.spokes.len()
    }

    /// Whether the edges before and after the face that follows a spoke are chosen.
    pub(super) fn chosen_round_face(&self, spoke: usize) -> [bool; 2] {
        [
            self.spokes[spoke].is_chosen,
            self.spokes[self.next(spoke)].is_chosen,
        ]
    }

    /// A corner of the junction in some face.
    pub(super) fn any_corner(&self) -> Option<Side> {
        self.spokes.iter().find_map(|spoke| spoke.corner)
    }

    /// The new vertex on an edge that is not chosen.
    pub(super) fn edge_point(&self, spoke: usize, how: &Chamfer) -> Point3 {
        let own = self.spokes[spoke];
        let (mut sines, mut count) = (0.0, 0.0);
        for other in [self.previous(spoke), self.next(spoke)] {
            let sine = self.spokes[other].direction.cross(own.direction).length();
            if how.kind == ChamferKind::Quad && self.spokes[other].is_chosen && sine > STRAIGHT {
                (sines, count) = (sines + sine, count + 1.0);
            }
        }
        let distance = if count > 0.0 {
            how.amount * count / sines
        } else {
            how.amount
        };
        self.position + own.direction * distance.min(own.reach)
    }

    /// The new vertex in the face that follows a spoke, when both its edges are chosen.
    pub(super) fn face_point(&self, spoke: usize, how: &Chamfer) -> Point3 {
        let (arriving, leaving) = (self.spokes[spoke], self.spokes[self.next(spoke)]);
        let turn = leaving.direction.cross(arriving.direction);
        if turn.length() < STRAIGHT {
            return self.position + unit(arriving.normal.cross(leaving.direction)) * how.amount;
        }
        let sine = if how.kind == ChamferKind::QuadAlongEdges {
            1.0
        } else {
            turn.length()
        };
        let inwards = sine.copysign(turn.dot(arriving.normal));
        self.position + (arriving.direction + leaving.direction) * (how.amount / inwards)
    }
}

/// A quadratic Bézier curve.
#[derive(Clone, Copy)]
pub(super) struct Curve(pub(super) [Point3; 3]);

impl Curve {
    /// The way from one new vertex to another, round the corner that they replace.
    pub(super) fn profile(from: Point3, corner: Point3, to: Point3, depth: f32) -> Self {
        Self([from, from.lerp(to, 0.5).lerp(corner, 2.0 * depth), to])
    }

    pub(super) fn reversed(self) -> Self {
        let [from, control, to] = self.0;
        Self([to, control, from])
    }

    pub(super) fn at(self, part: f32) -> Point3 {
        let [from, control, to] = self.0;
        from.lerp(control, part).lerp(control.lerp(to, part), part)
    }
}
