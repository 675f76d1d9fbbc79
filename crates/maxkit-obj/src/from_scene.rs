//! Gathering what is to be written from a scene.

use std::collections::{BTreeMap, HashSet};
use std::io::Write;

use maxkit_bake::PosedMesh;
use maxkit_io::{Error, ErrorKind, Warning, WarningKind, WriteContext};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Handle;
use maxkit_scene::{Material, Morpher, Node, Scene, Skin};

use super::app_data::{Record, definition_on};
use super::materials::Surfaces;
use super::mtl::Definition;
use super::write::{Item, write_model};

pub(crate) fn write(
    scene: &Scene,
    stream: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let nodes = context.nodes(scene)?;
    let shown = PosedMesh::of_nodes(scene, &nodes)?;
    check_size(&shown, context)?;
    warn_of_losses(scene, &nodes, &shown, context)?;
    let mut surfaces = Surfaces::new(scene);
    let mut items = Vec::with_capacity(shown.len());
    for posed in shown {
        let node = &scene[posed.node];
        let mut materials = BTreeMap::new();
        for (id, material) in posed.materials(scene)? {
            materials.insert(id, surfaces.place(material, context)?);
        }
        items.push(Item {
            posed,
            name: if node.name.is_empty() {
                "unnamed".to_owned()
            } else {
                node.name.clone()
            },
            materials,
            layout: Record::find_on(&node.app_data),
            details: Record::find_on(&node.app_data).unwrap_or_default(),
            libraries: Record::find_on(&node.app_data),
        });
    }
    write_model(&items, &surfaces.list, stream, context)
}

fn warn_of_losses(
    scene: &Scene,
    nodes: &[Handle<Node>],
    shown: &[PosedMesh<'_>],
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let is_child = |&node: &Handle<Node>| matches!(scene.parent(node), Ok(Some(parent)) if nodes.binary_search(&parent).is_ok());
    if nodes.iter().any(is_child) || shown.len() < nodes.len() {
        context.warn(Warning::lost(
            "OBJ has no hierarchy: meshes are written in world space, and nodes without one, such as cameras and lights, are left out",
        ));
    }
    if !scene.all_bindings().is_empty() {
        let seconds = scene.time().seconds();
        context.warn(Warning::lost(format_args!(
            "OBJ has no animation: the scene is written as it is at {seconds} seconds"
        )));
    }
    for &PosedMesh { node, mesh, .. } in shown {
        let name = &scene[node].name;
        let stack = scene.stack(node)?.map(|stack| scene.modifiers(stack));
        let modifiers = stack.transpose()?.unwrap_or_default();
        let graph = scene.graph();
        let parts = [
            (
                modifiers
                    .iter()
                    .any(|&it| graph.downcast::<Skin>(it).is_ok()),
                "skin",
            ),
            (
                modifiers
                    .iter()
                    .any(|&it| graph.downcast::<Morpher>(it).is_ok()),
                "morph targets",
            ),
            (mesh.tangents().is_some(), "tangents"),
            (
                mesh.all_vertex_data().next().is_some(),
                "further vertex attributes",
            ),
        ];
        let lost = Vec::from_iter(parts.iter().filter(|part| part.0).map(|part| part.1));
        if !lost.is_empty() {
            let message = format!("node {name:?}: OBJ cannot hold its {}", lost.join(", "));
            context.warn(Warning::lost(message).with_node(name));
        }
    }
    Ok(())
}

/// For the formats that keep no app data: names the MTL statements that are lost.
pub(crate) fn warn_of_kept_statements(
    scene: &Scene,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let kept = |material: &Material| definition_on(&material.app_data);
    if !scene
        .graph()
        .objects_of()
        .any(|(_, material)| kept(material).is_some())
    {
        return Ok(());
    }
    let (mut meshes, mut materials) = (HashSet::new(), HashSet::new());
    for posed in PosedMesh::of_nodes(scene, &context.nodes(scene)?)? {
        if meshes.insert((posed.key, scene.material(posed.node)?)) {
            materials.extend(posed.materials(scene)?.into_values());
        }
    }
    let definition = |material| kept(&scene[scene.graph().downcast(material).ok()?]);
    let definitions: Vec<Definition> = materials.into_iter().filter_map(definition).collect();
    let mut extras = Vec::from_iter(definitions.iter().flat_map(Definition::extras));
    extras.sort_unstable();
    extras.dedup();
    for of_one_kind in extras.chunk_by(|a, b| a.0 == b.0) {
        let list = Vec::from_iter(of_one_kind.iter().map(|extra| extra.1)).join(", ");
        let kind = of_one_kind[0].0;
        let parts = if kind == WarningKind::Note {
            "customary settings"
        } else {
            "parts"
        };
        context.warn(Warning::new(
            kind,
            format_args!("only OBJ and .mkit keep these {parts} of MTL materials: {list}"),
        ));
    }
    Ok(())
}

/// Refuses meshes whose instances together are past the limit.
fn check_size(placed: &[PosedMesh<'_>], context: &WriteContext<'_>) -> Result<(), Error> {
    // Huge polygons and unused vertices cost as much to write as the triangles that they could make.
    let size = |mesh: &Mesh| {
        let of_strands: usize = mesh
            .strands()
            .iter()
            .map(|strand| strand.vertices().len())
            .sum();
        mesh.vertex_count().max(mesh.corners().len() + of_strands) as u64 / 4
    };
    let faces: u64 = placed
        .iter()
        .map(|posed| size(posed.mesh).max(posed.mesh.face_count() as u64))
        .sum();
    let limit = context.limits().placed_faces;
    if faces > limit {
        let cause = format!(
            "OBJ repeats every instance, which makes {faces} faces, past the limit of {limit}"
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}
