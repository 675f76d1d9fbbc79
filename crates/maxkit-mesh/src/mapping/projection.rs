//! The steps that all projections share.

use maxkit_math::{Point3, UvwMapper};

use crate::array::Shared;
use crate::buffer::zeroed;
use crate::error::MeshError;
use crate::vector::{Vector, narrow, unit};

/// A channel's map vertices and indices, before tiling.
pub(super) type Projection = (Vec<Point3>, Shared<u32>);

/// One map vertex for each position, from a mapper that needs neither normals nor faces.
pub(super) fn map_vertices(
    positions: &[Point3],
    mapper: &UvwMapper,
) -> Result<Vec<Point3>, MeshError> {
    // Room for the map vertices of an ordinary seam, so that adding them moves nothing.
    let mut values = zeroed(positions.len() + positions.len() / 64)?;
    values.truncate(positions.len());
    mapper
        .map_points(positions, None, &mut values)
        .expect("the lengths agree, and the caller's mapper reads positions alone");
    Ok(values)
}

/// A face's area vector as a normal for the mapper, which takes any length that `f32` can hold.
#[inline(always)]
pub(super) fn facing(area: Vector) -> Point3 {
    let size = area[0].abs() + area[1].abs() + area[2].abs();
    if (1e-20..1e20).contains(&size) {
        narrow(area)
    } else {
        narrow(unit(area).unwrap_or_default())
    }
}
