//! Mapping many points.

use super::{kernel, map_type::MapType, mapper::UvwMapper};
use crate::point::Point3;

/// Why [`UvwMapper::map_points`] refused a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// The map type is [`MapType::Face`].
    #[error("face mapping has no value for a lone point; apply the mapper to a mesh")]
    NeedsFaces,
    /// The normal matters, and there are none.
    #[error("box and capped cylindrical mapping need a normal for each point, but none were given")]
    MissingNormals,
    /// There are more or fewer normals than points.
    #[error("there are {points} points but {normals} normals")]
    NormalCount {
        /// How many points there are.
        points: usize,
        /// How many normals there are.
        normals: usize,
    },
    /// The output is longer or shorter than the input.
    #[error("there are {points} points but the output holds {out}")]
    OutputLength {
        /// How many points there are.
        points: usize,
        /// The length of the output.
        out: usize,
    },
}

/// # Mapping many points
impl UvwMapper {
    /// Writes the texture coordinates of each point to `out`, using the widest SIMD that the
    /// processor has.
    ///
    /// Each result has the same bits as [`map_point`](Self::map_point)'s on every processor, and
    /// inside the unit gizmo it is within 1e-6 of the exact formula.
    ///
    /// # Errors
    ///
    /// If the slices differ in length, if [`normal_matters`](Self::normal_matters) and `normals`
    /// is `None`, or if the type is [`MapType::Face`]. `out` is then unchanged.
    pub fn map_points(
        &self,
        points: &[Point3],
        normals: Option<&[Point3]>,
        out: &mut [Point3],
    ) -> Result<(), MapError> {
        self.check(points.len(), normals.map(<[_]>::len), out.len())?;
        kernel::map(
            pulp::Arch::new(),
            self,
            points,
            normals.unwrap_or_default(),
            out,
        );
        Ok(())
    }

    pub(crate) fn check(
        &self,
        points: usize,
        normals: Option<usize>,
        out: usize,
    ) -> Result<(), MapError> {
        match normals {
            _ if self.map_type() == MapType::Face => Err(MapError::NeedsFaces),
            None if self.normal_matters() => Err(MapError::MissingNormals),
            Some(normals) if normals != points => Err(MapError::NormalCount { points, normals }),
            _ if out != points => Err(MapError::OutputLength { points, out }),
            _ => Ok(()),
        }
    }
}
