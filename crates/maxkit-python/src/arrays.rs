//! Copies of our arrays for numpy.

use maxkit::math::{Matrix3, Point3};
use maxkit::mesh::buffer;
use numpy::{Element, IntoPyArray, PyArrayMethods};
use pyo3::prelude::*;

use crate::error::Result;

pub(crate) type Array<'py> = Bound<'py, PyAny>;

/// Plain items as an array of their numbers. `row` is the shape of one item.
pub(crate) fn array<'py, N: Element + bytemuck::Pod>(
    py: Python<'py>,
    items: &[impl bytemuck::Pod],
    row: &[usize],
) -> Result<Array<'py>> {
    let numbers: &[N] = bytemuck::cast_slice(items);
    let mut copy = buffer::with_capacity(numbers.len())?;
    copy.extend_from_slice(numbers);
    let rows = numbers.len() / row.iter().product::<usize>().max(1);
    Ok((copy.into_pyarray(py).reshape([&[rows], row].concat())?).into_any())
}

pub(crate) fn points<'py>(py: Python<'py>, points: &[Point3]) -> Result<Array<'py>> {
    array::<f32>(py, points, &[3])
}

pub(crate) fn indices<'py>(py: Python<'py>, indices: &[impl bytemuck::Pod]) -> Result<Array<'py>> {
    array::<u32>(py, indices, &[])
}

pub(crate) fn matrices<'py>(py: Python<'py>, matrices: &[Matrix3]) -> Result<Array<'py>> {
    array::<f32>(py, matrices, &[4, 3])
}
