//! A node's mesh as glTF wants it: at rest, with its skin and morph targets beside it.

use std::cell::RefCell;

use maxkit_io::{Error, Warning};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{MorphChannel, Morpher, Node, Scene, Skin, Stack};

use super::output::Output;
use super::transfer;

#[derive(Clone, Default)]
pub(super) struct Deformers {
    pub(super) skin: Option<Handle<Skin>>,
    pub(super) channels: Vec<Handle<MorphChannel>>,
}

pub(super) struct AtRest {
    pub(super) mesh: Mesh,
    pub(super) deformers: Deformers,
    /// If a modifier above them has made new vertices: the old vertex that each follows.
    pub(super) nearest: Option<Vec<u32>>,
}

pub(super) fn is_deformer(scene: &Scene, modifier: AnyHandle) -> bool {
    scene
        .graph()
        .get_any(modifier)
        .is_ok_and(|data| data.is::<Skin>() || data.is::<Morpher>())
}

/// Every node that a skin in the stack names.
pub(super) fn bones_of(scene: &Scene, stack: Handle<Stack>) -> Result<Vec<Handle<Node>>, Error> {
    let mut bones = Vec::new();
    for modifier in scene.modifiers(stack)? {
        if let Ok(skin) = scene.graph().downcast::<Skin>(modifier) {
            bones.extend(
                scene
                    .bones(skin)?
                    .into_iter()
                    .chain([scene.skeleton(skin)?])
                    .flatten(),
            );
        }
    }
    Ok(bones)
}

/// `None` if the node has no skin and no morph targets, or if glTF cannot have them because they
/// are for different vertices. Its mesh is then written as it is posed.
pub(super) fn at_rest(
    scene: &Scene,
    node: Handle<Node>,
    output: &mut Output<'_, '_>,
) -> Result<Option<AtRest>, Error> {
    let modifiers = scene
        .stack(node)?
        .map_or(Ok(Vec::new()), |stack| scene.modifiers(stack))?;
    if !modifiers
        .iter()
        .any(|&modifier| is_deformer(scene, modifier))
    {
        return Ok(None);
    }
    // Evaluation asks only about those that are switched on.
    let active = RefCell::new(Vec::new());
    let leave_out = |modifier| {
        let is_left_out = is_deformer(scene, modifier);
        active.borrow_mut().extend(is_left_out.then_some(modifier));
        is_left_out
    };
    let Some(mesh) = scene.now().mesh_without(node, leave_out)? else {
        return Ok(None);
    };
    let (mut deformers, mut skins) = (Deformers::default(), Vec::new());
    for modifier in modifiers
        .iter()
        .copied()
        .filter(|it| active.borrow().contains(it))
    {
        skins.extend(scene.graph().downcast::<Skin>(modifier).ok());
        if let Ok(morpher) = scene.graph().downcast(modifier) {
            deformers.channels.extend(scene.morph_channels(morpher)?);
        }
    }
    deformers.skin = skins.last().copied();
    let name = &scene[node].name;
    let targets = deformers.channels.iter().map(|&it| &scene[it].target);
    let lengths = targets
        .flat_map(|it| [it.positions(), it.normals(), it.tangents()])
        .map(<[_]>::len);
    let lengths = lengths
        .filter(|&length| length > 0)
        .chain(skins.iter().map(|&it| scene[it].weights.vertex_count()));
    let fits = |mesh: &Mesh| {
        skins.len() < 2 && lengths.clone().all(|length| length == mesh.vertex_count())
    };
    if fits(&mesh) {
        return Ok(Some(AtRest {
            mesh,
            deformers,
            nearest: None,
        }));
    }
    let lowest = modifiers
        .iter()
        .position(|it| active.borrow().contains(it))
        .unwrap_or(0);
    let below = scene
        .now()
        .mesh_without(node, |it| modifiers[lowest..].contains(&it))?;
    let Some(below) = below.filter(|below| fits(below) && below.vertex_count() > 0) else {
        let loss = format_args!(
            "node {name:?} is written as posed: glTF cannot have its skins and morph targets together"
        );
        output.warn(Warning::lost(loss).with_node(name));
        return Ok(None);
    };
    let loss = format_args!(
        "node {name:?} has vertices that were made after it was deformed, which follow the nearest older ones"
    );
    output.warn(Warning::lost(loss).with_node(name));
    let nearest = Some(transfer::nearest(below.positions(), mesh.positions()));
    Ok(Some(AtRest {
        mesh,
        deformers,
        nearest,
    }))
}
