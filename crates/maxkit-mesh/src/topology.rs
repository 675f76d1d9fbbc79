//! Which vertices make which face.

use std::ops::Range;

use maxkit_containers::Array;

use crate::array::{Shared, check_len, checked_count, share};
use crate::buffer::first_out_of_range;
use crate::error::MeshError;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Topology {
    /// The vertex of each corner.
    pub(crate) corners: Shared<u32>,
    /// Each face's first corner, then the number of corners. `None` if all are triangles.
    starts: Option<Shared<u32>>,
}

impl Topology {
    pub(crate) fn from_triangles(triangles: Vec<[u32; 3]>) -> Self {
        Self {
            corners: share(triangles.into_flattened()),
            starts: None,
        }
    }

    pub(crate) fn from_polygons(degrees: &[u32], corners: Array<u32>) -> Result<Self, MeshError> {
        if let Some(face) = degrees.iter().position(|&degree| degree < 3) {
            let degree = degrees[face];
            return Err(MeshError::TooFewCorners { face, degree });
        }
        checked_count("corners", corners.len())?;
        let total = degrees
            .iter()
            .fold(0_usize, |sum, &degree| sum.saturating_add(degree as usize));
        check_len("corners", total, corners.len())?;
        let starts = (total != 3 * degrees.len()).then(|| {
            let mut end = 0;
            let ends = degrees.iter().map(|degree| {
                end += degree;
                end
            });
            share([0].into_iter().chain(ends).collect::<Vec<u32>>())
        });
        Ok(Self {
            corners: share(corners),
            starts,
        })
    }

    pub(crate) fn check_vertices(&self, count: usize) -> Result<(), MeshError> {
        checked_count("corners", self.corners.len())?;
        match first_out_of_range(&self.corners, checked_count("vertices", count)?) {
            Some(corner) => Err(MeshError::VertexOutOfRange {
                face: self.face_of(corner),
                vertex: self.corners[corner],
                count,
            }),
            None => Ok(()),
        }
    }

    fn face_of(&self, corner: usize) -> usize {
        match &self.starts {
            Some(starts) => starts.partition_point(|&start| start as usize <= corner) - 1,
            None => corner / 3,
        }
    }

    #[inline]
    pub(crate) fn face_count(&self) -> usize {
        match &self.starts {
            Some(starts) => starts.len() - 1,
            None => self.corners.len() / 3,
        }
    }

    #[inline]
    pub(crate) fn corner_range(&self, face: usize) -> Range<usize> {
        match &self.starts {
            Some(starts) => starts[face] as usize..starts[face + 1] as usize,
            None => 3 * face..3 * face + 3,
        }
    }

    pub(crate) fn triangles(&self) -> Option<&[[u32; 3]]> {
        self.starts.is_none().then(|| self.corners.as_chunks().0)
    }

    /// A per-corner array with each face running the other way from the same first corner.
    pub(crate) fn reverse_faces(&self, per_corner: &[u32]) -> Shared<u32> {
        let mut reversed = per_corner.to_vec();
        for face in 0..self.face_count() {
            reversed[self.corner_range(face)][1..].reverse();
        }
        share(reversed)
    }
}
