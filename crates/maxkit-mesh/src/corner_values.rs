use std::sync::Arc;

use maxkit_containers::Array;
use maxkit_math::Point3;

use crate::array::{Shared, check_finite, checked_count, share};
use crate::buffer::first_out_of_range;
use crate::error::MeshError;
use crate::point_buffer::PointBuffer;

/// A value for each corner of a mesh: a map channel, or normals.
///
/// It has its own values and one index into them for each corner, so faces that share a vertex
/// can differ there, as they must at a seam or a hard edge. Cloning copies no array.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::CornerValues;
///
/// let (red, blue) = (Point3::new(1.0, 0.0, 0.0), Point3::new(0.0, 0.0, 1.0));
/// let colors = CornerValues::new(vec![red, blue], vec![0, 0, 1])?;
/// assert_eq!(colors.get(2), Some(blue));
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[doc(alias("MeshMap", "MeshNormalSpec"))]
#[derive(Clone, Debug, PartialEq)]
pub struct CornerValues {
    pub(crate) values: Arc<PointBuffer>,
    pub(crate) indices: Shared<u32>,
    filler_count: u32,
}

impl CornerValues {
    /// Joins values to the index of each corner.
    ///
    /// # Errors
    ///
    /// If a value is not finite, an index is out of range, or there are 2³² values or more.
    pub fn new(
        values: impl Into<Array<Point3>>,
        indices: impl Into<Array<u32>>,
    ) -> Result<Self, MeshError> {
        let (values, indices) = (PointBuffer::new(values), share(indices));
        check_finite("value", &values)?;
        match first_out_of_range(&indices, checked_count("values", values.len())?) {
            Some(corner) => Err(MeshError::ValueOutOfRange {
                corner,
                value: indices[corner],
                count: values.len(),
            }),
            None => Ok(Self::from_valid(values, indices)),
        }
    }

    pub(crate) fn from_valid(values: PointBuffer, indices: Shared<u32>) -> Self {
        Self {
            values: Arc::new(values),
            indices,
            filler_count: 0,
        }
    }

    /// Takes both arrays for reuse, if they have these lengths and no clone shares them.
    pub(crate) fn take_arrays(&mut self, lengths: [usize; 2]) -> Option<(PointBuffer, Vec<u32>)> {
        let (values, indices) = (
            Arc::get_mut(&mut self.values)?,
            Arc::get_mut(&mut self.indices)?,
        );
        let fits = [values.len(), indices.len()] == lengths;
        fits.then(|| (std::mem::take(values), std::mem::take(indices).into()))
    }

    /// The values: map vertices or normals. Some may be unused.
    #[inline]
    pub fn values(&self) -> &[Point3] {
        &self.values
    }

    /// For each corner, an index into [`values`](Self::values).
    #[inline]
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// The value at a corner, or `None` if there is no such corner.
    #[inline]
    pub fn get(&self, corner: usize) -> Option<Point3> {
        Some(self.values[*self.indices.get(corner)? as usize])
    }

    /// Marks the last `count` values (all, if there are fewer) as fillers.
    ///
    /// A filler stands in at a corner whose source gave no value. It reads like any other
    /// value, but a file format that allows gaps can leave it out again.
    #[must_use]
    pub fn with_filler_count(mut self, count: u32) -> Self {
        self.filler_count = count.min(self.values.len() as u32);
        self
    }

    /// How many of the last values are [fillers](Self::with_filler_count).
    pub fn filler_count(&self) -> u32 {
        self.filler_count
    }
}
