//! Meshes that change in ways that a node, a skin and morph targets cannot follow.

use std::collections::HashMap;

use maxkit_anim::{Interval, Time};
use maxkit_io::Error;
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Modifier, Moment, Node, SceneError, Stack};

use crate::clips::Clip;
use crate::context::Context;
use crate::meshes::{BakedMesh, is_deformer};
use crate::objects::{BakedObject, Content};
use crate::target::Keys;

/// How far a point may be off, as a share of the mesh's size.
const TOLERANCE: f32 = 5e-4;
/// The same as a share of its distance from the origin.
const ROUNDING: f32 = 1e-5;
/// At how many keys of a clip a doubtful mesh is compared.
const MOST_PROBES: usize = 24;

struct Checker<'a, 'c> {
    context: &'c Context<'a>,
    clips: &'c [Clip],
    /// The scene's own time in each named animation.
    moments: Vec<Moment<'a>>,
}

pub(crate) fn report_changing_shapes(
    objects: &[BakedObject],
    meshes: &[BakedMesh],
    clips: &[Clip],
    context: &mut Context<'_>,
) -> Result<(), Error> {
    let (scene, target) = (context.scene, context.target.name);
    let mut baked = HashMap::new();
    for object in objects {
        if let Content::Mesh(mesh) = object.content {
            baked.insert(object.source, &meshes[mesh.index()]);
        }
    }
    let playing = clips.iter().filter_map(|clip| clip.source);
    let checker = Checker {
        context,
        clips,
        moments: playing.map(|it| scene.now().playing(Some(it))).collect(),
    };
    let (mut losses, mut by_stack) = (Vec::new(), context.stack_losses.clone());
    let mut sound_stacks = std::collections::HashSet::new();
    for &node in context.plan.nodes.iter().flat_map(|it| &it.objects) {
        let Some(stack) = scene
            .stack(node)?
            .filter(|_| !context.named_meshes.contains(&node))
        else {
            continue;
        };
        let mesh = baked.get(&node).copied();
        // A scene that cannot be evaluated at some time has no shape to compare, which is a loss too.
        if !by_stack.contains_key(&stack) && sound_stacks.insert(stack) {
            if checker.changes(node, mesh).unwrap_or(true) {
                by_stack.insert(
                    stack,
                    format!("changes its shape with time, which {target} cannot hold"),
                );
            } else if !mesh
                .map_or(Ok(true), |it| checker.deforms_alike(node, stack, it))
                .unwrap_or(false)
            {
                by_stack.insert(stack, format!(
                    "is deformed differently in {target}, where morph targets and a skin come last, and weights add up to 1"
                ));
            }
        }
        if let Some(loss) = by_stack.get(&stack) {
            losses.push((node, loss.clone()));
        } else if mesh.is_some_and(|it| it.skin.is_none())
            && !checker.follows_its_node(node, stack).unwrap_or(false)
        {
            losses.push((
                node,
                format!("has a mesh that does not move with it, which {target} cannot hold"),
            ));
        }
    }
    for (node, loss) in losses {
        context.report_loss(node, &loss);
    }
    Ok(())
}

impl<'a> Checker<'a, '_> {
    /// Whether the mesh, apart from its skin and morph targets, ever differs from that at rest.
    fn changes(&self, node: Handle<Node>, baked: Option<&BakedMesh>) -> Result<bool, SceneError> {
        let (scene, rest) = (self.context.scene, &self.context.rest);
        // Cameras, lights and guides are no meshes, but a mesh that is empty now may grow.
        if self.context.target.keys == Keys::None
            || (baked.is_none() && scene.rendered_mesh(node)?.is_none())
        {
            return Ok(false);
        }
        let is_left_out = |modifier: AnyHandle| is_deformer(scene, modifier);
        if rest.mesh_validity_without(node, is_left_out)? != Interval::FOREVER {
            return Ok(true);
        }
        if self.moments.is_empty() {
            return Ok(false);
        }
        let at_rest = rest.mesh_without(node, is_left_out)?.unwrap_or_default();
        for moment in &self.moments {
            let mesh = moment.mesh_without(node, is_left_out)?.unwrap_or_default();
            let (points, expected) = (mesh.positions(), at_rest.positions());
            let is_same = std::ptr::eq(points, expected) || points == expected;
            if !is_same || moment.mesh_validity_without(node, is_left_out)? != Interval::FOREVER {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the baked morph targets and skin put the points where the stack does.
    fn deforms_alike(
        &self,
        node: Handle<Node>,
        stack: Handle<Stack>,
        baked: &BakedMesh,
    ) -> Result<bool, SceneError> {
        let scene = self.context.scene;
        if baked.skin.is_none() && baked.morphs.is_empty() {
            return Ok(true);
        }
        // They do if they are on top of the stack, and the skin was taken as it is.
        let modifiers = scene.modifiers(stack)?;
        let mut upper = modifiers.iter().skip_while(|&&it| !is_deformer(scene, it));
        let is_plain = upper.all(|&it| is_deformer(scene, it))
            && baked
                .skin
                .as_ref()
                .is_none_or(|skin| skin.is_exact && modifiers.last() == Some(&skin.source.any()));
        if is_plain {
            return Ok(true);
        }
        for moment in self.probes() {
            let live = moment.mesh(node)?.unwrap_or_default();
            let place = if baked.skin.is_some() {
                moment.object_transform(node)?
            } else {
                Matrix3::IDENTITY
            };
            let live = live
                .positions()
                .iter()
                .map(|&it| self.context.space.point(it * place));
            if !are_close(&self.deformed(baked, &moment)?, &Vec::from_iter(live)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The baked mesh's points under the scene's own weights and bones, in the target's space.
    fn deformed(&self, baked: &BakedMesh, moment: &Moment<'_>) -> Result<Vec<Point3>, SceneError> {
        let (mut points, space) = (baked.mesh.positions().to_vec(), self.context.space);
        for morph in &baked.morphs {
            let weight = moment.get(morph.source)?.weight;
            for (point, &offset) in points.iter_mut().zip(morph.target.positions()) {
                *point += offset * weight;
            }
        }
        points.iter_mut().for_each(|it| *it = space.point(*it));
        let Some(skin) = &baked.skin else {
            return Ok(points);
        };
        let mut pose = Vec::new();
        for joint in &skin.joints {
            let world = joint
                .node
                .map(|it| moment.world_transform(self.context.plan.nodes[it.0].node));
            pose.push(joint.inverse_bind * space.matrix(world.transpose()?.unwrap_or_default()));
        }
        for (point, influences) in points.iter_mut().zip(skin.weights.iter()) {
            let shares = influences.filter(|it| it.weight != 0.0);
            *point = shares.fold(Point3::ZERO, |sum, it| {
                sum + *point * pose[usize::from(it.bone)] * it.weight
            });
        }
        Ok(points)
    }

    /// A modifier may keep the mesh in a space of its own, while the node moves away.
    fn follows_its_node(
        &self,
        node: Handle<Node>,
        stack: Handle<Stack>,
    ) -> Result<bool, SceneError> {
        let (scene, rest) = (self.context.scene, &self.context.rest);
        let has_own_space = |&modifier: &AnyHandle| {
            let modifier = scene.graph().interface::<dyn Modifier>(modifier);
            modifier
                .ok()
                .flatten()
                .is_some_and(|it| it.own_space().is_some())
        };
        if !scene.modifiers(stack)?.iter().any(has_own_space) {
            return Ok(true);
        }
        let offset = rest.object_transform(node)?
            * rest.world_transform(node)?.inverse().unwrap_or_default();
        let corners =
            |matrix: Matrix3| [Point3::ZERO, Point3::X, Point3::Y, Point3::Z].map(|it| it * matrix);
        for moment in self.probes() {
            let (baked, live) = (
                offset * moment.world_transform(node)?,
                moment.object_transform(node)?,
            );
            if !are_close(&corners(baked), &corners(live)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The scene at rest, and in each clip at its keys, where it has its extremes, and between them.
    fn probes(&self) -> impl Iterator<Item = Moment<'a>> {
        let scene = self.context.scene;
        let in_clips = self.clips.iter().flat_map(move |clip| {
            let keys = Vec::from_iter(clip.channels.iter().flat_map(|it| &it.curve.times));
            let range = clip.range();
            let mut times = Vec::from_iter(
                keys.iter()
                    .step_by(keys.len() / MOST_PROBES + 1)
                    .map(|&&it| it),
            );
            if !range.is_empty() {
                let between = |share: f64| {
                    Time::from_seconds(range.start().seconds() + share * range.duration().seconds())
                };
                times.extend([0.19, 0.43, 0.71, 1.0].map(between));
            }
            times
                .into_iter()
                .map(move |time| scene.at(time).playing(clip.source))
        });
        [scene.now().playing(None)].into_iter().chain(in_clips)
    }
}

fn are_close(baked: &[Point3], live: &[Point3]) -> bool {
    let bounds: Box3 = live.iter().collect();
    let tolerance = TOLERANCE * bounds.size().length()
        + ROUNDING * bounds.max.length().max(bounds.min.length());
    baked.len() == live.len()
        && baked
            .iter()
            .zip(live)
            .all(|(&a, &b)| (a - b).length() <= tolerance)
}
