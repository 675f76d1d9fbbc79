//! The hierarchy. The scene's nodes come first, in their order, and helper nodes follow.

use std::collections::HashMap;

use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, Scene, Unit};

use super::meshes::Meshes;
use super::output::{Output, name_of, not_finite};
use super::transform::{self, Split};
use crate::schema::{self, Whole};

pub(super) fn add(scene: &Scene, output: &mut Output<'_, '_>) -> Result<(), Error> {
    let handles: Vec<Handle<Node>> = scene.nodes().collect();
    let metres = scene.unit().map_or(1.0, Unit::metres);
    let common_offsets = common_offsets(scene, &handles)?;
    let mut meshes = Meshes::new(scene, metres);
    let mut nodes: Vec<schema::Node> = handles.iter().map(|_| schema::Node::default()).collect();
    // What each node's parent holds: the node, or its helper.
    let mut tops = Vec::new();
    for (index, &handle) in (0..).map(Whole).zip(&handles) {
        let node = &scene[handle];
        let split = |matrix, what| {
            let split = transform::split(matrix, metres);
            split.ok_or_else(|| not_finite(format_args!("node {:?}: its {what}", node.name)))
        };
        nodes[index.0].name = name_of(&node.name);
        tops.push(place(
            &mut nodes,
            index,
            split(node.transform, "transform")?,
        ));
        if node
            .app_data
            .iter()
            .any(|(key, _)| !key.starts_with("maxkit."))
        {
            output.warn(Warning::lost("the app data of nodes is left out"));
        }

        let Some(key) = scene.mesh_key(handle)? else {
            continue;
        };
        let offset = split(node.object_offset, "object offset")?;
        let common_offset = common_offsets[&key];
        let Some(mesh) = meshes.add(handle, key, common_offset.unwrap_or_default(), output)? else {
            continue;
        };
        let mut holder = index;
        if common_offset.is_none() && node.object_offset != Matrix3::IDENTITY {
            holder = add_helper(&mut nodes, index, "object");
            let top = place(&mut nodes, holder, offset);
            nodes[index.0].children.push(top);
        }
        nodes[holder.0].mesh = Some(mesh);
    }

    let index_of: HashMap<Handle<Node>, usize> = handles.iter().copied().zip(0..).collect();
    let mut roots = Vec::new();
    for (&handle, top) in handles.iter().zip(tops) {
        match scene.parent(handle)? {
            Some(parent) => nodes[index_of[&parent]].children.push(top),
            None => roots.push(top),
        }
    }
    let document = &mut output.document;
    document.nodes = nodes;
    document.scene = Some(Whole::push(
        &mut document.scenes,
        schema::Scene { nodes: roots },
    ));
    Ok(())
}

/// For each mesh, the object offset that all its nodes have. That one can go into the vertices.
fn common_offsets(
    scene: &Scene,
    nodes: &[Handle<Node>],
) -> Result<HashMap<AnyHandle, Option<Matrix3>>, Error> {
    let mut offsets = HashMap::new();
    for &node in nodes {
        if let Some(key) = scene.mesh_key(node)? {
            let offset = scene[node].object_offset;
            offsets
                .entry(key)
                .or_insert(Some(offset))
                .take_if(|common| *common != offset);
        }
    }
    Ok(offsets)
}

/// Gives a node its transform, and returns the node or the helper that its shear needs above it.
fn place(nodes: &mut Vec<schema::Node>, node: Whole, split: Split) -> Whole {
    split.own.set_on(&mut nodes[node.0]);
    let Some(above) = split.above else {
        return node;
    };
    let helper = add_helper(nodes, node, "shear");
    above.set_on(&mut nodes[helper.0]);
    nodes[helper.0].children.push(node);
    helper
}

fn add_helper(nodes: &mut Vec<schema::Node>, served: Whole, purpose: &str) -> Whole {
    let name = nodes[served.0]
        .name
        .as_ref()
        .map(|name| format!("{name} ({purpose})"));
    Whole::push(
        nodes,
        schema::Node {
            name,
            ..schema::Node::default()
        },
    )
}
