//! Saving stacks as their results.

use maxkit_anim::Interval;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, AnyObject, Class, Handle, Link, LinkKind, StandIn};

use super::save::Save;
use super::save_warning::Loss;
use crate::cache::{Timed, Validity};
use crate::error::{EvaluationError, SceneError};
use crate::modifiers::{Morpher, PlaceholderModifier};
use crate::node::Node;
use crate::objects::{MeshObject, PlaceholderObject};
use crate::shapes::SplineShape;
use crate::stack::{Evaluated, Stack, Stage, Step};

/// How far a mesh's transform may change, as a share of its size, when it is moved to its node.
const TOLERANCE: f32 = 1e-3;
const FLAT_NODE: &str = "it cannot be collapsed, since its node is scaled to nothing";

/// What became of a stack that was to be collapsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Collapse {
    ToMesh,
    ToPlaceholder,
    /// An instance has been collapsed, and has had the warnings.
    AlreadyDone,
    /// The node's transform cannot put the mesh where a skin has it.
    FlatNode,
}

impl Save<'_> {
    /// Collapses the node's stack if that keeps all that it shows, now and with every class.
    /// Returns whether it did.
    pub(super) fn collapse_if_possible(&mut self, node: Handle<Node>) -> Result<bool, SceneError> {
        let scene = self.scene;
        let Some(stack) = scene.stack(node)? else {
            return Ok(false);
        };
        let is_stand_in = |&part: &AnyHandle| scene.cast::<StandIn>(part).is_some();
        if scene.rendered_mesh(node)?.is_none() || scene.modifiers(stack)?.iter().any(is_stand_in) {
            return Ok(false);
        }
        let is_flat = self.collapse(node, stack)? == Collapse::FlatNode;
        if is_flat {
            let text = "it is scaled to nothing, so its stack is saved without being collapsed";
            self.warn(Loss::Editing, Some(node), Stack::NAME, text);
        }
        Ok(!is_flat)
    }

    /// As [`collapse`](Self::collapse), where the stack cannot be saved as it is.
    pub(super) fn collapse_or_fail(
        &mut self,
        node: Handle<Node>,
        stack: Handle<Stack>,
    ) -> Result<Collapse, SceneError> {
        match self.collapse(node, stack)? {
            Collapse::FlatNode => Err(self.failure(node, FLAT_NODE.into())),
            done => Ok(done),
        }
    }

    /// Saves one step of the node's stack as its result, and keeps the steps above. Returns `None`
    /// if the step gives no geometry.
    pub(super) fn collapse_step(
        &mut self,
        node: Handle<Node>,
        step: AnyHandle,
    ) -> Result<Option<Collapse>, SceneError> {
        if self.is_replaced(step)? {
            return Ok(Some(Collapse::AlreadyDone));
        }
        let Timed { value, validity } = self.result_of(node, step)?;
        let object = match (value.shape, value.mesh) {
            (Some(shape), _) => {
                let mut splines = SplineShape::new(shape.splines.clone());
                (splines.interpolation, splines.thickness) = (shape.interpolation, shape.thickness);
                AnyObject::new(splines)
            }
            (None, Some(mesh)) => AnyObject::new(MeshObject::new(mesh)),
            (None, None) => return Ok(None),
        };
        let stage = self.add_stage(step, object)?;
        self.replace_by(step, Some(stage.any()))?;
        self.warn_of_collapse(node, step, validity)?;
        Ok(Some(Collapse::ToMesh))
    }

    pub(super) fn result_of(
        &self,
        node: Handle<Node>,
        step: AnyHandle,
    ) -> Result<Timed<Evaluated>, SceneError> {
        let query = self.scene.query();
        Ok((query.run(|caller| query.result_of(Some(step), node, caller))?).into_owned())
    }

    /// Saves the node's stack as its mesh, or as a placeholder if it has none.
    fn collapse(
        &mut self,
        node: Handle<Node>,
        stack: Handle<Stack>,
    ) -> Result<Collapse, SceneError> {
        let (scene, top) = (self.scene, stack.any());
        let query = scene.query();
        let mut validity = Validity::ALWAYS;
        let own_space = validity.using(query.run(|caller| query.own_space(node, caller))?);
        validity &= self.result_of(node, top)?.validity;
        let mesh = scene.rendered_mesh(node)?;
        if let Some((mesh, actual)) = mesh.zip(own_space) {
            let usual = scene.now().get(node)?.object_offset * scene.world_transform(node)?;
            if actual != usual {
                let size = actual
                    .rows()
                    .map(|row| row.length())
                    .into_iter()
                    .fold(0.0, f32::max);
                let correction = (usual.inverse().map(|inverse| actual * inverse))
                    .filter(|&it| (it * usual).abs_diff_eq(actual, TOLERANCE * size));
                let Some(correction) = correction else {
                    return Ok(Collapse::FlatNode);
                };
                let mut mesh = mesh.clone();
                (mesh.transform(correction)).map_err(|cause| self.failure(node, cause.into()))?;
                self.give_own_mesh(node, mesh)?;
                self.warn_of_collapse(node, top, validity)?;
                return Ok(Collapse::ToMesh);
            }
        }
        if self.is_replaced(top)? {
            return Ok(Collapse::AlreadyDone);
        }
        let (stage, done) = match mesh.zip(scene.mesh_key(node)?) {
            Some((mesh, key)) => {
                let stage = match self.stage_by_mesh.get(&key) {
                    Some(&made) => made,
                    None => self.add_stage(top, AnyObject::new(MeshObject::new(mesh.clone())))?,
                };
                self.stage_by_mesh.insert(key, stage);
                self.warn_of_collapse(node, top, validity)?;
                (stage, Collapse::ToMesh)
            }
            None => {
                let name = scene
                    .base_object(stack)?
                    .map_or("", |base| self.class_name(base));
                let placeholder = AnyObject::new(PlaceholderObject::new(name));
                (self.add_stage(top, placeholder)?, Collapse::ToPlaceholder)
            }
        };
        self.replace(top, AnyObject::new(Stack::new()), vec![Link::strong(stage)])?;
        Ok(done)
    }

    /// Gives one node a collapsed stack that is its alone, though it may share the real one.
    fn give_own_mesh(&mut self, node: Handle<Node>, mesh: Mesh) -> Result<(), SceneError> {
        let stage = self.add_stage(node.any(), AnyObject::new(MeshObject::new(mesh)))?;
        let mut manager = self.scope.manager(node)?;
        let stack = manager.add_temporary(Stack::new(), [Link::strong(stage)])?;
        self.set_node_slot(node, Node::STACK, Some(stack.any()))
    }

    /// A temporary object with its lowest stage.
    fn add_stage(
        &mut self,
        owner: AnyHandle,
        object: AnyObject,
    ) -> Result<Handle<Stage>, SceneError> {
        let mut manager = self.scope.manager(owner)?;
        let object = manager.add_temporary_any(object, [])?;
        let links = [Link::strong(object), Link::null(LinkKind::Strong)];
        Ok(manager.add_temporary(Stage::default(), links)?)
    }

    /// Warns of what the steps from `top` down did besides making their present result.
    fn warn_of_collapse(
        &mut self,
        node: Handle<Node>,
        top: AnyHandle,
        validity: Validity,
    ) -> Result<(), SceneError> {
        let scene = self.scene;
        let mut is_moving = validity.interval != Interval::FOREVER || validity.follows_animation;
        let mut next = Some(top);
        while let Some(step) = next
            .map(|it| Step::find(scene.graph(), it))
            .transpose()?
            .flatten()
        {
            next = step.input;
            let Some(modifier) = step.modifier else {
                continue;
            };
            let (data, class) = (scene.graph().get_any(modifier)?, self.class_name(modifier));
            let is_missing = data.is::<PlaceholderModifier>() || data.is::<StandIn>();
            let effect = if is_missing {
                "is left out, without having been applied"
            } else if data.is::<Morpher>() {
                "is collapsed, so its targets are lost"
            } else if scene.has_own_space(modifier) {
                "is collapsed, so the mesh keeps its present pose and follows only its own node"
            } else {
                continue;
            };
            is_moving &= is_missing;
            self.warn(
                Loss::Data,
                Some(node),
                class,
                &format!("its {class} {effect}"),
            );
        }
        if is_moving {
            let text = "its mesh is collapsed as it is at the current time, and no longer changes";
            self.warn(Loss::Data, Some(node), Stack::NAME, text);
        }
        Ok(())
    }

    fn failure(&self, node: Handle<Node>, cause: EvaluationError) -> SceneError {
        SceneError::Evaluation {
            node: self.scene[node].name.clone(),
            class: Stack::NAME.to_owned(),
            cause,
        }
    }
}
