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
///
/// Operations keep a surface manifold. Where a weld, a collapse, a cut or a removal would put a
/// third face on an edge, pinch a closed surface or flatten it, that part of the operation is left
/// out. Open surfaces may touch at a vertex.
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

#[derive(Clone, Copy, Debug, Default)]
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
    /// Whether an operation gave it its corners.
    pub(super) is_new: bool,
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

    /// The faces at the edge.
    pub(super) fn faces(&self) -> impl Iterator<Item = u32> + use<> {
        self.sides.into_iter().flatten().map(|side| side.face)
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
            is_new: true,
        }
    }

    /// With fewer than three corners the face dies.
    pub(super) fn set_corners(&mut self, mut corners: Vec<Corner>) {
        if corners.len() < 3 {
            corners.clear();
        }
        *self = self.with_corners(corners);
    }

    /// Each corner with the one after it.
    pub(super) fn sides(&self) -> impl Iterator<Item = (Corner, Corner)> {
        (0..self.corners.len()).map(|at| (self.corners[at], after(&self.corners, at)))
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
        self.edges
            .get(edge as usize)
            .copied()
            .unwrap_or_default()
            .faces()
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

    /// For each element, whether it is alive.
    pub(super) fn living(&self, element: Element) -> Vec<bool> {
        let numbers = 0..self.count(element) as u32;
        numbers
            .map(|number| self.is_alive(element, number))
            .collect()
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
        let (face, mut sum) = (&self.faces[face as usize], Point3::ZERO);
        for (a, b) in face.sides() {
            let origin = self.at(face.corners[0].vertex);
            sum += (self.at(a.vertex) - origin).cross(self.at(b.vertex) - origin);
        }
        sum
    }

    pub(super) fn add_vertex(&mut self, position: Point3) -> u32 {
        let is_alive = true;
        self.vertices.push(Vertex { position, is_alive });
        self.vertices.len() as u32 - 1
    }

    pub(super) fn kill_vertices(&mut self, marks: &[bool]) {
        for (vertex, is_marked) in self.vertices.iter_mut().zip(marks) {
            vertex.is_alive &= !is_marked;
        }
    }

    pub(super) fn add_edge(&mut self, ends: [u32; 2]) -> u32 {
        self.edges.push(Edge::new(ends));
        self.edges.len() as u32 - 1
    }
}

/// The numbers whose mark is set, in order.
pub(super) fn marked(marks: &[bool]) -> Vec<u32> {
    (0..marks.len() as u32)
        .filter(|&number| marks[number as usize])
        .collect()
}

/// The items whose mark is set.
pub(super) fn keep<T: Copy>(items: &[T], marks: &[bool]) -> Vec<T> {
    marked(marks).iter().map(|&at| items[at as usize]).collect()
}

/// The item that follows one in a ring.
pub(super) fn after<T: Copy>(ring: &[T], at: usize) -> T {
    ring[if at + 1 == ring.len() { 0 } else { at + 1 }]
}

/// The ends of an edge, the lower first.
pub(super) fn unordered([a, b]: [u32; 2]) -> [u32; 2] {
    [a.min(b), a.max(b)]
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
