use maxkit_formats::{Error, ErrorKind, Limits, Warning};
use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Material, MultiMaterial, Scene, SceneError, Stack};
use serde::Serialize;

use crate::parameters::Parameters;

#[derive(Debug, Serialize)]
pub(crate) struct NodeReport {
    pub(crate) name: String,
    parent: Option<String>,
    /// Names may repeat; this is the parent's place in the list.
    pub(crate) parent_index: Option<usize>,
    pub(crate) class: Option<String>,
    /// In the order they apply.
    pub(crate) modifiers: Vec<String>,
    pub(crate) material: Option<String>,
    pub(crate) vertices: usize,
    pub(crate) faces: usize,
    pub(crate) channels: Vec<i32>,
    world_bounds: Option<[[f32; 3]; 2]>,
    /// Without the object offset.
    world_transform: Option<[[f32; 3]; 4]>,
    pub(crate) hidden: bool,
    pub(crate) groups: Vec<String>,
    /// Those of the object, and of each modifier.
    parameters: Parameters,
    modifier_parameters: Vec<Parameters>,
    pub(crate) modifiers_enabled: Vec<bool>,
    layer: Option<String>,
    /// Whether the node is the head of a group, whose members are its descendants.
    pub(crate) group_head: bool,
    user_text: String,
}

impl NodeReport {
    /// A node whose stack fails is listed without geometry, and warned of.
    pub(crate) fn list(
        scene: &Scene,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Self>, SceneError> {
        let nodes: Vec<_> = scene.nodes().collect();
        let class_of = |object| {
            scene
                .graph()
                .class_info(object)
                .map(|class| class.name.to_owned())
        };
        let mut reports = Vec::with_capacity(nodes.len());
        for &node in &nodes {
            let parent = scene.parent(node)?;
            let (object, modifiers) = match scene.stack(node)? {
                Some(stack) => (scene.base_object(stack)?, scene.modifiers(stack)?),
                None => (None, Vec::new()),
            };
            let name = &scene[node].name;
            let placed =
                || Ok::<_, SceneError>((scene.mesh(node)?, Some(scene.object_transform(node)?)));
            let (mesh, transform) = placed().unwrap_or_else(|error| {
                warnings.push(Warning::geometry(error).with_node(name));
                (None, None)
            });
            let bounds = mesh
                .zip(transform)
                .map(|(mesh, transform)| mesh.transformed_bounds(transform));
            let world = scene.world_transform(node).ok();
            let parameters = |object| Parameters::of(scene, object);
            let bounds = bounds.filter(|bounds| !bounds.is_empty() && bounds.size().is_finite());
            reports.push(Self {
                name: name.clone(),
                parent: parent.map(|parent| scene[parent].name.clone()),
                parent_index: parent.and_then(|parent| nodes.binary_search(&parent).ok()),
                class: object.map(class_of).transpose()?,
                modifiers: modifiers
                    .iter()
                    .copied()
                    .map(class_of)
                    .collect::<Result<_, _>>()?,
                material: scene
                    .material(node)?
                    .and_then(|material| material_name(scene, material)),
                vertices: mesh.map_or(0, Mesh::vertex_count),
                faces: mesh.map_or(0, Mesh::face_count),
                channels: mesh
                    .into_iter()
                    .flat_map(Mesh::channels)
                    .map(|(id, _)| id.get())
                    .collect(),
                world_bounds: bounds.map(|bounds| [bounds.min, bounds.max].map(plain)),
                world_transform: world.map(|world| world.rows().map(plain)),
                hidden: scene[node].hidden,
                modifiers_enabled: scene
                    .stack(node)?
                    .map_or(Ok(Vec::new()), |stack| switches(scene, stack))?,
                layer: scene.layer(node)?.map(|layer| scene[layer].name.clone()),
                group_head: scene[node].group.is_some(),
                user_text: scene[node].user_text.clone(),
                groups: (mesh.and_then(Mesh::face_groups))
                    .map_or(Vec::new(), |groups| groups.names().to_vec()),
                parameters: object.map(parameters).transpose()?.unwrap_or_default(),
                modifier_parameters: modifiers
                    .into_iter()
                    .map(parameters)
                    .collect::<Result<_, _>>()?,
            });
        }
        Ok(reports)
    }
}

/// Refuses a scene whose instances are too many to visit one by one, as a report or a picture does.
///
/// # Errors
/// If they go past [`Limits::placed_faces`].
pub fn check_placed_faces(scene: &Scene, limits: &Limits) -> Result<(), Error> {
    let size = |mesh: &Mesh| mesh.vertex_count().max(mesh.corners().len() / 3) as u64;
    // A stack that fails is reported by whoever needs its mesh.
    let meshes = scene.nodes().filter_map(|node| scene.mesh(node).ok()?);
    let (faces, limit) = (meshes.map(size).sum::<u64>(), limits.placed_faces);
    if faces > limit {
        let cause = format!("its instances add up to {faces} faces, past the limit of {limit}");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}

/// Whether each modifier is on, in the order of [`Scene::modifiers`]. A reference lists only its own
/// entries, so this goes down through the stacks that it refers to.
fn switches(scene: &Scene, stack: Handle<Stack>) -> Result<Vec<bool>, SceneError> {
    let (graph, base) = (scene.graph(), scene.base_object(stack)?);
    let (mut switches, mut next) = (Vec::new(), Some(stack.any()));
    while let Some(step) = next.filter(|_| next != base) {
        if let Ok(stack) = graph.downcast(step) {
            switches.extend(
                scene
                    .stack_entries(stack)?
                    .iter()
                    .rev()
                    .map(|entry| entry.enabled),
            );
        }
        next = graph
            .links(step)?
            .next()
            .and_then(|(_, input)| input.target);
    }
    switches.reverse();
    Ok(switches)
}

/// Adding zero turns -0 into 0.
fn plain(point: Point3) -> [f32; 3] {
    (point + Point3::ZERO).to_array()
}

fn material_name(scene: &Scene, material: AnyHandle) -> Option<String> {
    let data = scene.graph().get_any(material).ok()?;
    let single = data
        .downcast_ref::<Material>()
        .map(|material| &material.name);
    single
        .or(data
            .downcast_ref::<MultiMaterial>()
            .map(|multi| &multi.name))
        .cloned()
}
