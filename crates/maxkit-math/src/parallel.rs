//! Batches spread over rayon's thread pool.

use rayon::prelude::*;

use crate::{
    mapping::{MapError, UvwMapper},
    matrix3::{Matrix3, assert_same_length},
    point::Point3,
};

/// Enough points to outweigh handing them to a thread. A smaller batch stays on the caller's.
const POINTS_PER_TASK: usize = 32_768;

/// # On several threads
impl UvwMapper {
    /// [`map_points`](Self::map_points) on rayon's current thread pool, with the same bits.
    /// Needs the `rayon` feature.
    ///
    /// # Errors
    ///
    /// As for [`map_points`](Self::map_points).
    pub fn par_map_points(
        &self,
        points: &[Point3],
        normals: Option<&[Point3]>,
        out: &mut [Point3],
    ) -> Result<(), MapError> {
        self.check(points.len(), normals.map(<[_]>::len), out.len())?;
        out.par_chunks_mut(POINTS_PER_TASK)
            .enumerate()
            .try_for_each(|(task, out)| {
                let start = task * POINTS_PER_TASK;
                let range = start..start + out.len();
                self.map_points(
                    &points[range.clone()],
                    normals.map(|normals| &normals[range]),
                    out,
                )
            })
    }
}

/// # On several threads
impl Matrix3 {
    /// [`transform_points`](Self::transform_points) on rayon's current thread pool, with the same
    /// bits. Needs the `rayon` feature.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn par_transform_points(&self, points: &[Point3], out: &mut [Point3]) {
        assert_same_length(points, out);
        let tasks = points
            .par_chunks(POINTS_PER_TASK)
            .zip(out.par_chunks_mut(POINTS_PER_TASK));
        tasks.for_each(|(points, out)| self.transform_points(points, out));
    }
}
