use maxkit_math::Point3;

/// What [`Mesh::apply_uvw_map_with`](crate::Mesh::apply_uvw_map_with) does besides projecting.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MapOptions<'a> {
    /// The faces to map, in any order. The default is all of them.
    pub faces: Option<&'a [u32]>,
    /// What is added to the coordinates, after tiles and flips.
    pub offset: Point3,
    /// The rules for seams and for face mapping.
    pub rules: MappingRules,
}

/// A set of rules for what a mapper alone cannot decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum MappingRules {
    /// Those of 3ds Max, as the [guide](crate::guide) gives them.
    #[default]
    Max,
    /// Those of maxkit's first release, which keep the coordinates of the scenes that it saved.
    FirstRelease,
}
