//! A mesh at rest, with its skin and morph targets beside it.

use std::cell::RefCell;

use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::Error;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{MorphChannel, Morpher, Node, Scene, Skin, Stack};

use super::nearest::nearest;
use super::skin::BakedSkin;
use crate::context::Context;

/// A morph target of a [`BakedMesh`](crate::BakedMesh).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedMorph {
    /// The scene's channel.
    pub source: Handle<MorphChannel>,
    /// Its name, which may be empty.
    pub name: String,
    /// Its weight at rest.
    pub weight: f32,
    /// The offsets for the baked mesh's vertices, in the scene's axes and unit.
    pub target: MorphTarget,
}

pub(super) struct AtRest {
    pub(super) mesh: Mesh,
    pub(super) morphs: Vec<BakedMorph>,
    pub(super) skin: Option<BakedSkin>,
}

pub(crate) fn is_deformer(scene: &Scene, modifier: AnyHandle) -> bool {
    let data = scene.graph().get_any(modifier);
    data.is_ok_and(|data| data.is::<Skin>() || data.is::<Morpher>())
}

pub(super) fn are_among(scene: &Scene, modifiers: &[AnyHandle]) -> bool {
    modifiers.iter().any(|&it| is_deformer(scene, it))
}

/// `None` if the node has no skin and no morph targets, or if they are for different vertices. Its
/// mesh is then baked as it is posed.
pub(super) fn at_rest(
    node: Handle<Node>,
    stack: Handle<Stack>,
    context: &mut Context<'_>,
) -> Result<Option<AtRest>, Error> {
    let scene = context.scene;
    let modifiers = scene.modifiers(stack)?;
    if !are_among(scene, &modifiers) {
        return Ok(None);
    }
    // Evaluation asks only about those that are switched on.
    let active = RefCell::new(Vec::new());
    let leave_out = |modifier| {
        let is_left_out = is_deformer(scene, modifier);
        active.borrow_mut().extend(is_left_out.then_some(modifier));
        is_left_out
    };
    let Some(mesh) = context.rest.mesh_without(node, leave_out)? else {
        return Ok(None);
    };
    let active = active.into_inner();
    let (mut channels, mut skins) = (Vec::new(), Vec::new());
    for &modifier in modifiers.iter().filter(|it| active.contains(it)) {
        skins.extend(scene.graph().downcast::<Skin>(modifier).ok());
        if let Ok(morpher) = scene.graph().downcast(modifier) {
            channels.extend(scene.morph_channels(morpher)?);
        }
    }
    let fits = |mesh: &Mesh| {
        let targets = channels.iter().map(|&it| &scene[it].target);
        let mut offsets = targets.flat_map(|it| [it.positions(), it.normals(), it.tangents()]);
        let count = mesh.vertex_count();
        skins.len() < 2
            && offsets.all(|offsets| offsets.is_empty() || offsets.len() == count)
            && skins
                .iter()
                .all(|&it| scene[it].weights.vertex_count() == count)
    };
    // If a modifier above them has made new vertices: the old vertex that each follows.
    let mut sources = None;
    if !fits(&mesh) {
        let lowest = modifiers.iter().position(|it| active.contains(it));
        let upper = &modifiers[lowest.unwrap_or(0)..];
        let below = context.rest.mesh_without(node, |it| upper.contains(&it))?;
        let Some(below) = below.filter(|below| fits(below) && below.vertex_count() > 0) else {
            let target = context.target.name;
            let loss = format!(
                "is written as posed: {target} cannot have its skins and morph targets together"
            );
            context.report_loss(node, &loss);
            context.stack_losses.insert(stack, loss);
            return Ok(None);
        };
        let loss = "has vertices that were made after it was deformed, which follow the nearest older ones";
        context.report_loss(node, &loss);
        context.stack_losses.insert(stack, loss.into());
        sources = Some(nearest(below.positions(), mesh.positions()));
    }
    let sources = sources.as_deref();
    let morphs = channels.iter().map(|&it| morph(it, sources, context));
    let skin = skins.last().map(|&it| BakedSkin::of(it, sources, context));
    Ok(Some(AtRest {
        mesh,
        morphs: morphs.collect::<Result<_, _>>()?,
        skin: skin.transpose()?,
    }))
}

fn morph(
    source: Handle<MorphChannel>,
    sources: Option<&[u32]>,
    context: &Context<'_>,
) -> Result<BakedMorph, Error> {
    let MorphChannel {
        name,
        weight,
        mut target,
        ..
    } = context.rest.get(source)?.into_owned();
    if !weight.is_finite() {
        return Err(context.not_finite(&"a morph target's weight"));
    }
    if let Some(sources) = sources {
        let offset = |&vertex: &u32| target.positions().get(vertex as usize).copied();
        target = MorphTarget::new(sources.iter().filter_map(offset)).unwrap_or_default();
    }
    Ok(BakedMorph {
        source,
        name,
        weight,
        target,
    })
}
