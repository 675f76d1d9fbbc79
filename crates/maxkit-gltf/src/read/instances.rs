//! The copies of a node's mesh that `EXT_mesh_gpu_instancing` lists.

use maxkit_io::Error;
use maxkit_math::Matrix3;

use super::source::Source;
use crate::error::invalid;
use crate::extensions::INSTANCING;
use crate::json_path;
use crate::node_transform;
use crate::schema::{Node, Shape};

/// The transform of each within the node. `None` if the node has no instances.
pub(super) fn transforms(node: &Node, source: &Source<'_>) -> Result<Option<Vec<Matrix3>>, Error> {
    let attribute = |name, shape| {
        let index = json_path::get(&node.extensions, &[INSTANCING, "attributes", name]);
        index
            .and_then(json_path::uint)
            .map(|index| source.accessor(index, &[shape]))
            .transpose()
    };
    let parts @ [translation, rotation, scale] = [
        attribute("TRANSLATION", Shape::Vec3)?,
        attribute("ROTATION", Shape::Vec4)?,
        attribute("SCALE", Shape::Vec3)?,
    ];
    let mut counts = parts.iter().flatten().map(|accessor| accessor.count());
    let Some(count) = counts.next() else {
        return Ok(None);
    };
    if counts.any(|other| other != count) {
        return Err(invalid("the attributes of its instances differ in length"));
    }
    source.budget.check(count, super::nodes::NODE_BYTES)?;
    let transform = |at| {
        let [translation, rotation, scale] =
            [translation, rotation, scale].map(|it| Some(it?.floats(at).map(f64::from)));
        let point = |[x, y, z, _]: [f64; 4]| [x, y, z];
        node_transform::of(&Node {
            translation: translation.map(point),
            rotation,
            scale: scale.map(point),
            ..Node::default()
        })
    };
    (0..count)
        .map(transform)
        .collect::<Result<_, _>>()
        .map(Some)
}
