//! The editable mesh, and how its elements are read.

use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, SmoothingGroups};

use super::layers::{Layers, Wedge};
use crate::error::GeometryError;

/// A polygon mesh that can be edited, with numbered vertices, edges and faces.
///
/// An operation appends the elements that it makes. Those that it removes stay behind as *dead*
/// numbers until the mesh is [compacted](Self::compact), which the operations that say so do
/// themselves. Operations skip dead elements, and one that fails changes nothing. Each takes time
/// in proportion to the whole mesh.
#[doc(alias = "MNMesh")]
#[derive(Clone, Debug, Default)]
pub struct PolyMesh {
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    pub(super) faces: Vec<Polygon>,
    pub(super) layers: Layers,
}

/// A kind of element of a [`PolyMesh`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Element {
    /// A position that faces share.
    Vertex,
    /// The line between two vertices along which one or two faces run.
    Edge,
    /// A polygon.
    Face,
}

impl Element {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Vertex => "vertex",
            Self::Edge => "edge",
            Self::Face => "face",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub(super) position: Point3,
    pub(super) is_alive: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Edge {
    pub(super) ends: [u32; 2],
    /// The side that runs along the edge, then the one that runs against it.
    pub(super) sides: [Option<Side>; 2],
    pub(super) is_alive: bool,
    pub(super) sharpness: f32,
}

/// The side of a face from one corner to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Side {
    pub(super) face: u32,
    pub(super) corner: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) vertex: u32,
    /// The edge of the side that starts here. Operations may leave it wrong: `relink` mends it.
    pub(super) edge: u32,
    pub(super) wedge: Wedge,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Polygon {
    /// None if the face is dead.
    pub(super) corners: Vec<Corner>,
    pub(super) material: MaterialId,
    pub(super) smoothing: SmoothingGroups,
    /// Pairs of corners. None once the corners have changed.
    pub(super) diagonals: Vec<[u32; 2]>,
}

impl Corner {
    pub(super) fn new(vertex: u32, wedge: Wedge) -> Self {
        let edge = u32::MAX;
        Self {
            vertex,
            edge,
            wedge,
        }
    }
}

impl Edge {
    pub(super) fn new(ends: [u32; 2]) -> Self {
        Self {
            ends,
            is_alive: true,
            ..Self::default()
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_alive && self.sides[1].is_none()
    }
}

impl Polygon {
    /// A face with other corners and the same surface.
    pub(super) fn with_corners(&self, corners: Vec<Corner>) -> Self {
        Self {
            corners,
            material: self.material,
            smoothing: self.smoothing,
            diagonals: Vec::new(),
        }
    }

    pub(super) fn set_corners(&mut self, corners: Vec<Corner>) {
        *self = self.with_corners(corners);
    }

    /// Each corner with the one after it.
    pub(super) fn sides(&self) -> impl Iterator<Item = (Corner, Corner)> {
        let following = self.corners.iter().cycle().skip(1);
        self.corners.iter().copied().zip(following.copied())
    }
}

/// # Reading
impl PolyMesh {
    /// How many numbers are in use for a kind of element, those of dead elements included.
    pub fn count(&self, element: Element) -> usize {
        match element {
            Element::Vertex => self.vertices.len(),
            Element::Edge => self.edges.len(),
            Element::Face => self.faces.len(),
        }
    }

    /// The position of a vertex, or `None` if it is dead or does not exist.
    pub fn position(&self, vertex: u32) -> Option<Point3> {
        let vertex = self.vertices.get(vertex as usize)?;
        vertex.is_alive.then_some(vertex.position)
    }

    /// The start and end of an edge, or `None` if it is dead or does not exist.
    pub fn edge(&self, edge: u32) -> Option<[u32; 2]> {
        let edge = self.edges.get(edge as usize)?;
        edge.is_alive.then_some(edge.ends)
    }

    /// The faces at an edge: two inside a surface, and one on its border.
    pub fn edge_faces(&self, edge: u32) -> impl Iterator<Item = u32> + use<> {
        let sides = self.edges.get(edge as usize).map(|edge| edge.sides);
        sides.into_iter().flatten().flatten().map(|side| side.face)
    }

    /// The vertices round a face. A face that is dead or does not exist has none.
    pub fn face_vertices(&self, face: u32) -> impl ExactSizeIterator<Item = u32> {
        self.corners_of(face).iter().map(|corner| corner.vertex)
    }

    /// The edges round a face, starting with the one from its first vertex.
    pub fn face_edges(&self, face: u32) -> impl ExactSizeIterator<Item = u32> {
        self.corners_of(face).iter().map(|corner| corner.edge)
    }

    pub(super) fn corners_of(&self, face: u32) -> &[Corner] {
        let face = self.faces.get(face as usize);
        face.map_or(&[], |face| &face.corners)
    }

    pub(super) fn is_alive(&self, element: Element, number: u32) -> bool {
        match element {
            Element::Vertex => self.position(number).is_some(),
            Element::Edge => self.edge(number).is_some(),
            Element::Face => !self.corners_of(number).is_empty(),
        }
    }

    /// For each element, whether it is alive and among `numbers`.
    pub(super) fn marks(
        &self,
        element: Element,
        numbers: &[u32],
    ) -> Result<Vec<bool>, GeometryError> {
        let mut marks = vec![false; self.count(element)];
        for &number in numbers {
            self.check_number(element, number)?;
            marks[number as usize] = self.is_alive(element, number);
        }
        Ok(marks)
    }

    pub(super) fn check_number(&self, element: Element, number: u32) -> Result<(), GeometryError> {
        let (what, index, count) = (element.name(), number as usize, self.count(element));
        if index < count {
            return Ok(());
        }
        Err(GeometryError::NoSuchElement { what, index, count })
    }

    pub(super) fn at(&self, vertex: u32) -> Point3 {
        self.vertices[vertex as usize].position
    }

    /// The face's normal, twice as long as its area.
    pub(super) fn area_vector(&self, face: u32) -> Point3 {
        let face = &self.faces[face as usize];
        let origin = face.corners.first().map(|first| self.at(first.vertex));
        let spoke = |corner: Corner| self.at(corner.vertex) - origin.unwrap_or_default();
        let fan = face.sides().map(|(a, b)| spoke(a).cross(spoke(b)));
        fan.fold(Point3::ZERO, |sum, part| sum + part)
    }

    pub(super) fn add_vertex(&mut self, position: Point3) -> u32 {
        let is_alive = true;
        self.vertices.push(Vertex { position, is_alive });
        self.vertices.len() as u32 - 1
    }

    pub(super) fn add_edge(&mut self, ends: [u32; 2]) -> u32 {
        self.edges.push(Edge::new(ends));
        self.edges.len() as u32 - 1
    }
}

/// The numbers whose mark is set, in order.
pub(super) fn marked(marks: &[bool]) -> impl Iterator<Item = u32> {
    (0..).zip(marks).filter(|&(_, &set)| set).map(|(n, _)| n)
}

/// The unit vector, or zero if there is none.
pub(super) fn unit(vector: Point3) -> Point3 {
    vector.try_normalize().unwrap_or_default()
}

pub(super) fn check_finite(name: &'static str, numbers: &[f32]) -> Result<(), GeometryError> {
    if numbers.iter().all(|number| number.is_finite()) {
        return Ok(());
    }
    let expected = "a finite number";
    Err(GeometryError::InvalidSetting { name, expected })
}
