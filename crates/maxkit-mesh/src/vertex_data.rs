//! Named values of vertices, which a mesh carries without knowing what they mean.

use maxkit_containers::Array;

use crate::array::{Shared, share};

/// A few numbers for each vertex, such as a temperature or the id of a building, kept as the
/// little-endian bytes that a file or a GPU holds.
///
/// The data stays with its vertices when they move or are mapped, and is never transformed.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::{Mesh, NumberType, VertexData, VertexLayout};
///
/// let mut mesh = Mesh::from_triangles(vec![Point3::X, Point3::Y, Point3::Z], vec![[0, 1, 2]])?;
/// let floors = VertexData::new(VertexLayout::new(NumberType::U8, 1), vec![3, 3, 7]);
/// mesh.set_vertex_data("_FLOOR", floors)?;
/// assert_eq!(mesh.vertex_data("_FLOOR").unwrap().get(2), Some(&[7][..]));
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VertexData {
    layout: VertexLayout,
    bytes: Shared<u8>,
}

/// What [`VertexData`] holds for one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct VertexLayout {
    /// The type of each number.
    pub number: NumberType,
    /// How many numbers there are.
    pub width: u8,
    /// Whether an integer stands for a fraction of its type's largest value.
    pub normalized: bool,
}

/// The type of a stored number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum NumberType {
    /// An `i8`.
    I8,
    /// A `u8`.
    U8,
    /// An `i16`.
    I16,
    /// A `u16`.
    U16,
    /// A `u32`.
    U32,
    /// An `f32`, which need not be finite.
    F32,
}

impl VertexLayout {
    /// So many numbers of one type, not normalized.
    pub const fn new(number: NumberType, width: u8) -> Self {
        Self {
            number,
            width,
            normalized: false,
        }
    }

    /// The bytes that one vertex takes.
    pub const fn size(self) -> usize {
        let each = match self.number {
            NumberType::I8 | NumberType::U8 => 1,
            NumberType::I16 | NumberType::U16 => 2,
            NumberType::U32 | NumberType::F32 => 4,
        };
        each * self.width as usize
    }
}

impl VertexData {
    /// Data from the bytes of all vertices, with nothing between them.
    pub fn new(layout: VertexLayout, bytes: impl Into<Array<u8>>) -> Self {
        let bytes = share(bytes);
        Self { layout, bytes }
    }

    /// What each vertex has.
    pub fn layout(&self) -> VertexLayout {
        self.layout
    }

    /// The bytes of all vertices.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bytes of one vertex, or `None` if there is no such vertex.
    #[inline]
    pub fn get(&self, vertex: usize) -> Option<&[u8]> {
        let size = self.layout.size();
        self.bytes.get(vertex.checked_mul(size)?..)?.get(..size)
    }
}
