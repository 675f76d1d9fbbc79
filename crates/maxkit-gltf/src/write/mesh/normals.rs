//! Normals as glTF wants them.

use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_mesh::buffer;
use maxkit_mesh::{CornerValues, Mesh};

use crate::attribute::is_unit;
use crate::error::too_large;
use crate::write::output::Output;

/// Normals of which none in use is zero. A mesh that is all flat needs none, in glTF too.
pub(super) fn usable(
    mesh: &Mesh,
    name: &str,
    output: &mut Output<'_, '_>,
) -> Result<Option<CornerValues>, Error> {
    let groups = mesh.smoothing_groups().unwrap_or_default();
    if mesh.explicit_normals().is_none() && groups.iter().all(|groups| groups.bits() == 0) {
        return Ok(None);
    }
    let normals = mesh.try_corner_normals().map_err(too_large)?;
    let is_zero = |&index: &u32| normals.values()[index as usize] == Point3::ZERO;
    if !normals.values().contains(&Point3::ZERO) || !normals.indices().iter().any(is_zero) {
        return Ok(Some(normals));
    }
    let repair = format_args!("node {name:?}: normals of zero length are replaced by their faces'");
    output.warn(Warning::repaired(repair).with_node(name));
    let mut values = buffer::with_capacity(normals.values().len() + mesh.face_count())?;
    values.extend(normals.values());
    let mut indices = buffer::collect(normals.indices().iter().copied())?;
    for face in mesh.faces() {
        let corners = indices[face.corner_range()].iter_mut();
        corners
            .filter(|index| is_zero(index))
            .for_each(|index| *index = values.len() as u32);
        values.push(face.normal());
    }
    CornerValues::new(values, indices)
        .map(Some)
        .map_err(too_large)
}

#[inline]
pub(super) fn unit(normal: Point3) -> Point3 {
    if is_unit(normal) {
        return normal;
    }
    let parts @ [x, y, z] = normal.to_array().map(f64::from);
    match (x * x + y * y + z * z).sqrt() {
        0.0 => Point3::Z,
        length => parts.map(|part| (part / length) as f32).into(),
    }
}
