//! Changes to a scene that prepare it for any format.

use std::collections::{HashMap, HashSet};

use maxkit_mesh::{MaterialId, Mesh, Strand, StrandKind};
use maxkit_refgraph::Handle;
use maxkit_scene::{MeshObject, Node, Scene, SceneError};

use crate::error::{Error, ErrorKind};

/// Deletes the hidden nodes, as one undo step, and returns how many nodes went or were emptied.
///
/// One that the rest needs, as a parent, a bone or a target, stays without its object and material.
///
/// # Errors
/// If the graph refuses the change. The scene is then as it was.
pub fn remove_hidden(scene: &mut Scene) -> Result<usize, Error> {
    let nodes: Vec<_> = scene.nodes().collect();
    remove_hidden_among(scene, &nodes)
}

/// As [`remove_hidden`], for those of these nodes that are hidden.
///
/// # Errors
/// As for that function.
pub fn remove_hidden_among(scene: &mut Scene, nodes: &[Handle<Node>]) -> Result<usize, Error> {
    let is_hidden = |&node: &Handle<Node>| scene.graph().get(node).is_ok_and(|node| node.hidden);
    let hidden: Vec<_> = nodes.iter().copied().filter(is_hidden).collect();
    let is_chosen: HashSet<_> = hidden.iter().copied().collect();
    scene.transact("Delete hidden nodes", |scene| {
        for &node in &hidden {
            let graph = scene.graph_mut();
            graph
                .clear_reference(node, Node::STACK)
                .map_err(SceneError::from)?;
            scene.set_material(node, None)?;
        }
        let (mut pending, mut removed) = (hidden.clone(), HashSet::new());
        while let Some(node) = pending.pop() {
            let is_needed = |users: Vec<_>| !users.is_empty();
            if removed.contains(&node) || scene.graph().dependents(node).is_ok_and(is_needed) {
                continue;
            }
            pending.extend(
                scene
                    .parent(node)?
                    .filter(|parent| is_chosen.contains(parent)),
            );
            scene.remove_node(node)?;
            removed.insert(node);
        }
        Ok(hidden.len())
    })
}

/// Gives each node whose shape has no faces a mesh of lines in its place, as one undo step. Formats
/// leave such a shape out otherwise.
///
/// # Errors
/// If a stack cannot be evaluated. The scene is then as it was.
pub fn shapes_to_lines(scene: &mut Scene) -> Result<(), Error> {
    let nodes: Vec<_> = scene.nodes().collect();
    scene.transact("Turn shapes into lines", |scene| {
        let mut replacements = HashMap::new();
        for node in nodes {
            let Some(old) = scene.stack(node)? else {
                continue;
            };
            if let Some(&new) = replacements.get(&old) {
                scene.set_object(node, new)?;
            } else if let Some(lines) = lines_of(scene, node)? {
                let object = scene.add(MeshObject::new(lines));
                replacements.insert(old, scene.set_object(node, object)?);
            }
        }
        Ok(())
    })
}

fn lines_of(scene: &Scene, node: Handle<Node>) -> Result<Option<Mesh>, Error> {
    let has_faces = scene.mesh(node)?.is_some_and(|mesh| mesh.face_count() > 0);
    let Some(shape) = scene.shape(node)?.filter(|_| !has_faces) else {
        return Ok(None);
    };
    let failure = |cause: &dyn std::error::Error| {
        Error::new(
            ErrorKind::Scene,
            format!("node {:?}: {cause}", scene[node].name),
        )
    };
    let (mut points, mut strands) = (Vec::new(), Vec::new());
    let lines = shape.polylines().map_err(|cause| failure(&cause))?;
    for line in lines.iter().filter(|line| line.points().len() > 1) {
        let start = points.len() as u32;
        points.extend_from_slice(line.points());
        let kind = if line.is_closed() {
            StrandKind::Loop
        } else {
            StrandKind::Path
        };
        strands.push(Strand::new(
            kind,
            Vec::from_iter(start..points.len() as u32),
            MaterialId(0),
        ));
    }
    let mut mesh = Mesh::from_triangles(points, Vec::new()).map_err(|cause| failure(&cause))?;
    mesh.set_strands(strands).map_err(|cause| failure(&cause))?;
    Ok(Some(mesh))
}
