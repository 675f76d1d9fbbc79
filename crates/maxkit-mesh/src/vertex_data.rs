//! Named values of vertices, which a mesh carries without knowing what they mean.

use maxkit_containers::Array;

use crate::array::{Shared, check_len, share};
use crate::error::MeshError;
use crate::mesh::Mesh;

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

/// # Named data of vertices
impl Mesh {
    /// The data of this name, if the mesh has it.
    pub fn vertex_data(&self, name: &str) -> Option<&VertexData> {
        self.vertex_data.get(name)
    }

    /// All named data, in order of name.
    pub fn all_vertex_data(&self) -> impl ExactSizeIterator<Item = (&str, &VertexData)> + Clone {
        let all = self.vertex_data.iter();
        all.map(|(name, data)| (name.as_str(), data))
    }

    /// Adds or replaces named data.
    ///
    /// # Errors
    ///
    /// Unless it has the bytes of just as many vertices as the mesh.
    pub fn set_vertex_data(
        &mut self,
        name: impl Into<String>,
        data: VertexData,
    ) -> Result<(), MeshError> {
        let expected = self.vertex_count().saturating_mul(data.layout.size());
        check_len("bytes of vertex data", expected, data.bytes.len())?;
        self.vertex_data.insert(name.into(), data);
        Ok(())
    }

    /// Takes named data away.
    pub fn remove_vertex_data(&mut self, name: &str) -> Option<VertexData> {
        self.vertex_data.remove(name)
    }
}
