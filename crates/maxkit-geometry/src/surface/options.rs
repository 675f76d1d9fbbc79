/// How a primitive or a swept shape is cut into faces. The surface is the same in every form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaceForm {
    /// Quads wherever two triangles make one. The vertices are those of
    /// [`Triangles`](Self::Triangles).
    #[default]
    Quads,
    /// The triangles of 3ds Max, in its order, with the diagonals of quads as hidden edges.
    Triangles,
    /// The polygons that 3ds Max gives to Edit Poly. A flat cap is one face and has no centre.
    Polygons,
}

/// Which texture coordinates a primitive or a swept shape gets in channel 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Mapping {
    /// There is no channel 1.
    None,
    /// An image covers the object, or each of its sides, once.
    #[default]
    Fitted,
    /// An image covers one unit of length, whatever the object's size.
    RealWorld,
}

/// The choices that every primitive and swept shape has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct MeshOptions {
    /// How the surface is cut into faces.
    pub faces: FaceForm,
    /// Which texture coordinates it gets.
    pub mapping: Mapping,
}

impl MeshOptions {
    /// These faces with these texture coordinates.
    pub const fn new(faces: FaceForm, mapping: Mapping) -> Self {
        Self { faces, mapping }
    }
}
