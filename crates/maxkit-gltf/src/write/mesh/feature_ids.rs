//! `EXT_mesh_features` can take a vertex's index for its id. A seam adds vertices, so such ids
//! must then become an attribute.

use maxkit_io::Error;

use super::attributes::PoolWriter;
use crate::feature_ids::{are_indices, lists_mut};
use crate::schema::{Primitive, Shape, Uint};
use crate::write::output::Output;

/// `written` is the pool's accessor of ids, once it has one.
pub(super) fn keep(
    primitive: &mut Primitive,
    written: &mut Option<Uint>,
    writer: PoolWriter<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    if writer.pool.copies.is_empty() {
        return Ok(());
    }
    let name = |set: usize| format!("_FEATURE_ID_{set}");
    let taken = (0..).take_while(|&set| primitive.attributes.contains_key(&name(set)));
    let set = taken.count();
    for ids in lists_mut(&mut primitive.extensions).filter(|it| are_indices(it)) {
        let (vertices, first) = (&writer.geometry.vertices, writer.pool.own.start as usize);
        let id = |vertex| [(vertices.source(vertex) - first) as f32];
        let accessor = written.map_or_else(|| writer.floats(Shape::Scalar, id, output), Ok)?;
        primitive
            .attributes
            .insert(name(set), *written.insert(accessor));
        ids["attribute"] = set.into();
    }
    Ok(())
}
