//! New edges along a line or a plane.

use maxkit_math::{Matrix3, Point3};

use super::poly_mesh::{Corner, Element, PolyMesh, Side, check_finite, marked, unit, unordered};
use super::split::EdgesByEnds;
use crate::error::GeometryError;
use crate::sort::{float_key, stable_by_key};

/// A cut that comes within this part of an edge from its end goes to the vertex there.
const SNAP: f32 = 1e-3;
/// A vertex within this distance of a slicing plane is on it.
const THICKNESS: f32 = 1e-4;

/// One stroke of [`PolyMesh::cut`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cut {
    /// Where it begins.
    pub start: CutStart,
    /// Where it ends, as seen along `view`.
    pub end: Point3,
    /// The direction from which the stroke looks straight.
    pub view: Point3,
}

/// Where a [`Cut`] begins.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum CutStart {
    /// At this vertex.
    Vertex(u32),
    /// On this edge, as near to this point as can be.
    Edge(u32, Point3),
}

impl Cut {
    /// A stroke from `start` to `end`, seen along `view`.
    pub const fn new(start: CutStart, end: Point3, view: Point3) -> Self {
        Self { start, end, view }
    }

    pub(super) fn starts_at(&self) -> (Element, u32) {
        match self.start {
            CutStart::Vertex(vertex) => (Element::Vertex, vertex),
            CutStart::Edge(edge, _) => (Element::Edge, edge),
        }
    }
}

/// A stroke as seen along its view.
struct Line {
    end: Point3,
    forwards: Point3,
    sideways: Point3,
    tolerance: f32,
}

/// Where a stroke that enters a face at a corner leaves it.
#[derive(Clone, Copy)]
struct Exit {
    entry: Side,
    side: Side,
    /// How far along that side.
    part: f32,
    position: Point3,
}

/// # Cutting
impl PolyMesh {
    /// Draws new edges over the surface, face by face, until it reaches the stroke's end or a
    /// border. An end inside a face gets a second edge, to the nearest corner that allows one.
    ///
    /// # Errors
    /// If there is no such vertex or edge, or a number is not finite.
    #[doc(alias = "CutEdge", alias = "CutFace", alias = "knife")]
    pub fn cut(&mut self, stroke: Cut) -> Result<(), GeometryError> {
        let (element, number) = stroke.starts_at();
        self.check_number(element, number)?;
        check_finite(
            "the end and the view",
            [stroke.end.to_array(), stroke.view.to_array()].as_flattened(),
        )?;
        let mut vertex = match stroke.start {
            _ if !self.is_alive(element, number) => return Ok(()),
            CutStart::Vertex(vertex) => vertex,
            CutStart::Edge(edge, point) => {
                check_finite("the start", &point.to_array())?;
                let [from, to] = self.edges[edge as usize].ends.map(|end| self.at(end));
                self.vertex_on(
                    edge,
                    (point - from).dot(to - from) / (to - from).dot(to - from),
                )
            }
        };
        let way = stroke.end - self.at(vertex);
        let sideways = unit(stroke.view.cross(way));
        let forwards = unit(sideways.cross(stroke.view));
        let tolerance = SNAP * way.dot(forwards);
        let line = Line {
            end: stroke.end,
            forwards,
            sideways,
            tolerance,
        };
        let mut leaving = self.sides_leaving(vertex);
        for _ in 0..self.edges.len() {
            let is_there = (line.end - self.at(vertex)).dot(forwards) <= tolerance;
            let Some(exit) = self.best_exit(&leaving, &line).filter(|_| !is_there) else {
                break;
            };
            let Some(reached) = self.cut_to(exit, &line, &leaving) else {
                break;
            };
            (vertex, leaving) = (self.corner(reached).vertex, self.whole_fan(reached));
        }
        self.relink();
        Ok(())
    }

    /// Cuts the first face that has both vertices, unless an edge joins them already.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn create_edge(&mut self, from: u32, to: u32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, &[from, to])?;
        let mut joined = self.edges_among(&|vertex| chosen[vertex as usize]);
        for side in self.sides_leaving(from) {
            if let Some(&end) = self.corners_where(side.face, &|it| it == to).first() {
                self.cut_face(side.face, &[[side.corner as usize, end]], &mut joined);
                break;
            }
        }
        self.relink();
        Ok(())
    }

    /// Cuts faces along the plane where the Z of `frame` is 0. With `opens`, the surface is also
    /// [split along](Self::split_along) the new edges.
    ///
    /// # Errors
    /// If there is no such face, or the frame is singular.
    #[doc(alias = "SliceFaces", alias = "QuickSlice")]
    pub fn slice(
        &mut self,
        faces: &[u32],
        frame: Matrix3,
        opens: bool,
    ) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        let (name, expected) = ("the frame", "finite and not singular");
        frame
            .inverse()
            .ok_or(GeometryError::InvalidSetting { name, expected })?;
        let normal = frame.transform_normal(Point3::Z);
        let mut heights = Vec::new();
        for vertex in &self.vertices {
            let height = (vertex.position - frame.translation()).dot(normal);
            heights.push(if height.abs() > THICKNESS {
                height
            } else {
                0.0
            });
        }
        let mut parts = vec![0.0; self.edges.len()];
        let mut crossing = Vec::new();
        for (number, edge) in (0..).zip(&self.edges) {
            if edge.faces().any(|face| chosen[face as usize]) {
                let [from, to] = edge.ends.map(|end| heights[end as usize]);
                if from.min(to) < 0.0 && from.max(to) > 0.0 {
                    parts[number as usize] = from / (from - to);
                    crossing.push(number);
                }
            }
        }
        self.split_edges(&crossing, &|edge| vec![parts[edge as usize]]);
        heights.resize(self.vertices.len(), 0.0);

        let is_on_plane = &|vertex: u32| heights[vertex as usize] == 0.0;
        let (first_new, mut joined) = (self.edges.len() as u32, self.edges_among(is_on_plane));
        for face in marked(&chosen) {
            let reaches = |sign: f32| {
                self.face_vertices(face)
                    .any(|it| heights[it as usize] * sign > 0.0)
            };
            if reaches(1.0) && reaches(-1.0) {
                let cuts = self.chords(face, self.corners_where(face, is_on_plane), normal);
                self.cut_face(face, &cuts, &mut joined);
            }
        }
        self.relink();
        match opens {
            true => self.split_along(&Vec::from_iter(first_new..self.edges.len() as u32)),
            false => Ok(()),
        }
    }

    /// The cuts between the corners that a face has in a plane, in an order that `cut_face` takes.
    fn chords(&self, face: u32, mut stops: Vec<usize>, plane: Point3) -> Vec<[usize; 2]> {
        let normal = self.area_vector(face);
        let (line, corners) = (normal.cross(plane), self.corners_of(face));
        let place = |at: usize| self.at(corners[at].vertex).dot(line);
        stable_by_key(&mut stops, |&at| float_key(place(at).into()));
        let mut cuts = Vec::new();
        for pair in stops.windows(2) {
            let corner = pair[0] as u32;
            if stops.len() == 2 || self.enters(Side { face, corner }, line, normal) {
                cuts.push([pair[0].min(pair[1]), pair[0].max(pair[1])]);
            }
        }
        stable_by_key(&mut cuts, |[from, to]| (to - from) as u64);
        cuts
    }

    /// Whether a direction leads from a corner into its face, which has this normal.
    fn enters(&self, corner: Side, direction: Point3, normal: Point3) -> bool {
        let towards =
            |side: Side| self.at(self.corner(side).vertex) - self.at(self.corner(corner).vertex);
        let (leaving, arriving) = (
            towards(self.next_side(corner)),
            towards(self.previous_side(corner)),
        );
        let is_left = |of: Point3, it: Point3| of.cross(it).dot(normal) > 0.0;
        match is_left(leaving, arriving) {
            true => is_left(leaving, direction) && is_left(direction, arriving),
            false => is_left(leaving, direction) || is_left(direction, arriving),
        }
    }

    fn sides_leaving(&self, vertex: u32) -> Vec<Side> {
        let faces = Vec::from_iter(0..self.faces.len() as u32);
        self.sides_where(&faces, &|side| self.corner(side).vertex == vertex)
    }

    /// The vertex at a fraction of an edge: an end of it, or a new one.
    fn vertex_on(&mut self, edge: u32, part: f32) -> u32 {
        if part > SNAP && part < 1.0 - SNAP {
            self.split_edges(&[edge], &|_| vec![part]);
            return self.vertices.len() as u32 - 1;
        }
        self.edges[edge as usize].ends[usize::from(part > 0.5)]
    }

    /// Of the faces at a vertex, the way out of the one that heads most nearly for the line's end.
    fn best_exit(&self, leaving: &[Side], line: &Line) -> Option<Exit> {
        let origin = self.at(self.corner(*leaving.first()?).vertex);
        let (mut best, mut most) = (None, f32::NEG_INFINITY);
        for &entry in leaving {
            let normal = self.area_vector(entry.face);
            let (before, after) = (self.previous_side(entry), self.next_side(entry));
            let (mut nearest, mut least) = (None, f32::INFINITY);
            for side in self
                .sides_of(entry.face)
                .filter(|&it| it != entry && it != before)
            {
                let [from, to] = self.side_vertices(side).map(|end| self.at(end));
                let [a, b] = [from, to].map(|end| (end - line.end).dot(line.sideways));
                let part = match a / (a - b) {
                    part if part.abs() <= SNAP => 0.0,
                    part if (part - 1.0).abs() <= SNAP => 1.0,
                    part if part > 0.0 && part < 1.0 => part,
                    _ => continue,
                };
                let position = from.lerp(to, part);
                let advance = (position - origin).dot(line.forwards);
                let follows_edge =
                    (side, part) == (after, 0.0) || (self.next_side(side), part) == (before, 1.0);
                let is_inside = follows_edge || self.enters(entry, position - origin, normal);
                if is_inside && advance > 0.0 && advance < least {
                    (nearest, least) = (
                        Some(Exit {
                            entry,
                            side,
                            part,
                            position,
                        }),
                        advance,
                    );
                }
            }
            if let Some(exit) = nearest {
                let aim = unit(exit.position - origin).dot(line.end - origin);
                if aim > most {
                    (best, most) = (nearest, aim);
                }
            }
        }
        best
    }

    /// Cuts one face, and returns a side that leaves the vertex reached, unless the stroke is over.
    fn cut_to(&mut self, exit: Exit, line: &Line, leaving: &[Side]) -> Option<Side> {
        let (face, from) = (exit.entry.face, self.corner(exit.entry).vertex);
        let [origin, beyond] =
            [self.at(from), exit.position].map(|it| (it - line.end).dot(line.forwards));
        let mut joined = EdgesByEnds::new();
        for &side in leaving {
            for side in [side, self.previous_side(side)] {
                joined.insert(unordered(self.side_vertices(side)), self.corner(side).edge);
            }
        }
        let edge = self.corner(exit.side).edge;
        let runs_along =
            |edge: u32, from: u32, part: f32| match self.edges[edge as usize].ends[0] == from {
                true => part,
                false => 1.0 - part,
            };
        if beyond > line.tolerance {
            let part = origin / (origin - beyond);
            let far = self.side_vertices(exit.side)[usize::from(exit.part > 0.5)];
            match joined
                .get(&unordered([from, far]))
                .filter(|_| exit.part % 1.0 == 0.0)
            {
                Some(&edge) => _ = self.vertex_on(edge, runs_along(edge, from, part)),
                None => self.end_inside(exit, part),
            }
            return None;
        }
        let part = runs_along(edge, self.corner(exit.side).vertex, exit.part);
        let to = self.vertex_on(edge, part);
        let start = *self.corners_where(face, &|it| it == from).first()?;
        let end = *self.corners_where(face, &|it| it == to).first()?;
        let face_count = self.faces.len() as u32;
        self.cut_face(face, &[[start, end]], &mut joined);
        for changed in std::iter::once(face).chain(face_count..self.faces.len() as u32) {
            self.link_face(changed);
        }
        let corner = *self.corners_where(face, &|it| it == to).first()? as u32;
        Some(Side { face, corner })
    }

    /// Divides a face by two edges that meet part of the way from a corner to an exit.
    fn end_inside(&mut self, exit: Exit, part: f32) {
        let (face, start) = (exit.entry.face as usize, exit.entry.corner as usize);
        let old = self.faces[face].corners.clone();
        let position = self.at(old[start].vertex).lerp(exit.position, part);
        // The ends of the side that the stroke heads for lie beyond the new vertex.
        let [one, other] = [exit.side, self.next_side(exit.side)].map(|it| it.corner as usize);
        let distance = |at: usize| self.at(old[at].vertex).distance(position);
        let end = if distance(other) < distance(one) {
            other
        } else {
            one
        };
        let on_side = self
            .layers
            .blend([old[one].wedge, old[other].wedge], exit.part, None);
        let wedge = self
            .layers
            .blend([old[start].wedge, on_side.result], part, None)
            .result;
        let middle = Corner::new(self.add_vertex(position), wedge);
        self.add_edge([old[start].vertex, middle.vertex]);
        self.add_edge([middle.vertex, old[end].vertex]);
        let half = |from: usize, to: usize| {
            let count = (to + old.len() - from) % old.len() + 1;
            let mut corners = Vec::from_iter((from..from + count).map(|at| old[at % old.len()]));
            corners.push(middle);
            corners
        };
        self.faces
            .push(self.faces[face].with_corners(half(start, end)));
        self.faces[face].set_corners(half(end, start));
    }
}
