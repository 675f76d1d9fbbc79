//! The UVW mapper on numpy's arrays.

use maxkit::math::{Box3, Matrix3, Point3, UvwMapper};
use maxkit::refgraph::AnyObject;
use maxkit::scene::{Projection, UvwMap};
use numpy::{PyReadonlyArray2, PyReadwriteArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::{Failure, Result};
use crate::parameters::with_parameters;
use crate::work::detached;

/// `parameters` are those of the UVW Map modifier. With a `matrix`, no gizmo is fitted.
#[pyfunction]
pub(crate) fn map_points(
    points: PyReadonlyArray2<'_, f32>,
    normals: Option<PyReadonlyArray2<'_, f32>>,
    matrix: Option<[[f32; 3]; 4]>,
    parameters: &Bound<'_, PyDict>,
    mut out: PyReadwriteArray2<'_, f32>,
) -> Result<()> {
    let mut map = UvwMap::default();
    if let Some(rows) = matrix {
        let matrix = Matrix3::from_rows(rows.map(Point3::from));
        map = UvwMapper::new(maxkit::math::MapType::Planar, matrix).into();
    }
    let map = with_parameters(AnyObject::new(map), parameters)?;
    let projection = map
        .as_any()
        .downcast_ref()
        .map(|map: &UvwMap| map.projection);
    let (points, normals) = (
        as_points(&points)?,
        normals.as_ref().map(as_points).transpose()?,
    );
    let out = out.as_slice_mut().map_err(Failure::of_value)?;
    let out = bytemuck::try_cast_slice_mut(out).map_err(Failure::of_value)?;
    let outcome = detached(parameters.py(), || {
        let mapper = match projection {
            Some(Projection::Gizmo(gizmo)) => gizmo.mapper(Box3::around(points))?,
            Some(Projection::Mapper(mapper)) => mapper,
            _ => unreachable!("the projection was one of these two, and parameters keep its kind"),
        };
        Ok::<_, maxkit::Error>(mapper.par_map_points(points, normals, out)?)
    });
    outcome.map_err(Failure::of_value)
}

fn as_points<'a>(array: &'a PyReadonlyArray2<'_, f32>) -> Result<&'a [Point3]> {
    let numbers = array.as_slice().map_err(Failure::of_value)?;
    bytemuck::try_cast_slice(numbers).map_err(Failure::of_value)
}
