//! Which nodes are bones, and of which meshes. That is needed before any stack is built.

use std::collections::HashSet;

use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, SceneError};

use super::modifiers::bones_of;
use super::node_data::{IS_RENDERABLE, OBJECT_SLOT};
use super::non_geometry::is_marker;
use super::stacks::input_of;
use crate::contents::{ClassKey, Document, Object, ObjectIndex, superclass};
use crate::controllers::Rig;
use crate::storage::Budget;

/// What finding and keeping one dependent of a node is taken to cost.
const DEPENDENT_BYTES: usize = 16;

pub(super) struct Skeletons<'a> {
    document: &'a Document,
    budget: &'a Budget,
    /// Each Skin and Physique in file order, and its bones with the inverse of their bound object transforms.
    bones: Vec<(ObjectIndex, Vec<(Object<'a>, Matrix3)>)>,
}

impl<'a> Skeletons<'a> {
    pub(super) fn of(document: &'a Document, budget: &'a Budget) -> Self {
        let with_bones = |object: Object<'a>| Some((object.index, bones_of(object)?));
        let bones = document.objects().filter_map(with_bones).collect();
        Self {
            document,
            budget,
            bones,
        }
    }

    pub(super) fn all_bones(&self) -> impl Iterator<Item = (Object<'a>, Matrix3)> {
        self.bones.iter().flat_map(|(_, bones)| bones).copied()
    }

    /// Whether the node shows a mesh that moves with it, and not with bones.
    pub(super) fn is_rigid_mesh(&self, node: Object<'a>) -> bool {
        let base = self.levels(node).last().map(Object::key);
        base.is_some_and(|base| base.superclass == superclass::GEOMETRY && !is_marker(base))
            && self.bones_of(node).next().is_none()
    }

    /// A bone is only a guide here, which matters if 3ds Max would render it.
    pub(super) fn note_renderable_bone(&self, node: Object<'a>) -> Option<Warning> {
        let base = self
            .levels(node)
            .last()
            .filter(|it| it.key() == ClassKey::BONE)?;
        let text = "is a renderable bone, whose mesh is only about that of 3ds Max; \
                    pictures and exports leave it out";
        (node.render_flags()? & IS_RENDERABLE != 0)
            .then(|| Warning::geometry(text).with_class(base.class().name()))
    }

    /// The node to give the object to. That is a new child if bones of its Skin depend on the node,
    /// which 3ds Max allows and a graph without cycles does not.
    pub(super) fn carrier_of(
        &self,
        node: Object<'a>,
        handle: Handle<Node>,
        rig: &Rig<'a>,
        notes: &mut Vec<Warning>,
        scene: &mut Scene,
    ) -> Result<Handle<Node>, Error> {
        let mut bones = self
            .bones_of(node)
            .filter_map(|bone| rig.find(bone))
            .peekable();
        if bones.peek().is_none() {
            return Ok(handle);
        }
        let dependents = scene
            .graph()
            .transitive_dependents(handle)
            .map_err(SceneError::from)?;
        let dependents: HashSet<_> = dependents.into_iter().chain([handle.any()]).collect();
        self.budget.owe(DEPENDENT_BYTES * dependents.len());
        if !bones.any(|bone| dependents.contains(&bone.handle.any())) {
            return Ok(handle);
        }
        let own = &scene[handle];
        let mut child = Node::new(format!("{} mesh", own.name));
        (child.object_offset, child.renderable) = (own.object_offset, own.renderable);
        (child.casts_shadows, child.receives_shadows) = (own.casts_shadows, own.receives_shadows);
        child.see_through = own.see_through;
        child.hidden = own.hidden && !scene.is_hidden_by_layer(handle)?;
        child.frozen = own.frozen && !scene.is_frozen_by_layer(handle)?;
        let text = format!(
            "carries bones of its own skin, so its mesh is on a child, \"{}\"",
            child.name
        );
        notes.push(Warning::note(text));
        let child = scene.add_node(child);
        scene.set_parent(child, Some(handle))?;
        Ok(child)
    }

    fn bones_of(&self, node: Object<'a>) -> impl Iterator<Item = Object<'a>> {
        let stacks = (!self.bones.is_empty())
            .then(|| self.levels(node))
            .into_iter()
            .flatten();
        let modifiers = stacks
            .filter(|&level| input_of(level).is_some())
            .flat_map(Object::slots);
        let skins = modifiers.filter_map(|modifier| {
            let place = self
                .bones
                .binary_search_by_key(&modifier?.index, |&(skin, _)| skin);
            Some(&self.bones[place.ok()?].1)
        });
        skins
            .inspect(|bones| self.budget.owe(bones.len()))
            .flatten()
            .map(|&(bone, _)| bone)
            .take_while(|_| self.budget.remaining() > 0)
    }

    /// The node's derived objects from the top down, and then its base object. They may be a ring.
    fn levels(&self, node: Object<'a>) -> impl Iterator<Item = Object<'a>> {
        let levels = std::iter::successors(node.slot(OBJECT_SLOT), |&level| input_of(level));
        levels
            .take(self.document.object_count())
            .take_while(|level| {
                self.budget.owe(DEPENDENT_BYTES + level.slots().len());
                self.budget.remaining() > 0
            })
    }
}
