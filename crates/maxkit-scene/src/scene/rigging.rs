use maxkit_geometry::skinning::SkinWeights;
use maxkit_refgraph::{AnyHandle, Class, Handle, Link, Slot, SlotList};

use super::document::Scene;
use crate::error::SceneError;
use crate::modifiers::{MorphChannel, Morpher, Skin};
use crate::node::Node;
use crate::stack::StackEntry;

/// # Skins and morph targets
impl Scene {
    /// Adds a skin and links it to its bones, one for each of its inverse bind matrices. Put it on
    /// a stack with [`push_modifier`](Self::push_modifier).
    ///
    /// # Errors
    /// If a handle is stale, the bones are not as many as the matrices, or a weight is for a bone
    /// past the last.
    #[doc(alias = "AddBoneEx")]
    pub fn add_skin(
        &mut self,
        skin: Skin,
        bones: &[Handle<Node>],
    ) -> Result<Handle<Skin>, SceneError> {
        let (matrices, weighted) = (skin.inverse_binds.len(), skin.weights.bone_count());
        let (needed, given) = (
            bones.len().max(matrices).max(weighted),
            bones.len().min(matrices),
        );
        if needed != given {
            return Err(SceneError::WrongBoneCount { needed, given });
        }
        let links = bones.iter().map(|&bone| Link::weak(bone).persistent());
        self.transact("Add skin", |scene| scene.add_linked(skin, links))
    }

    /// Skins a node's mesh to bones, as they all stand now, and puts the skin on top of its stack.
    ///
    /// No other node changes: if the stack is shared, the node first becomes a reference of it.
    ///
    /// # Errors
    /// As for [`add_skin`](Self::add_skin), and if the node has no object, it is one of the bones
    /// or an ancestor of one, or a bone is scaled to nothing.
    pub fn bind_skin(
        &mut self,
        node: Handle<Node>,
        bones: &[Handle<Node>],
        weights: SkinWeights,
    ) -> Result<Handle<Skin>, SceneError> {
        if self.stack(node)?.is_none() {
            return Err(self.wrong_role(node.any(), "a node with an object"));
        }
        let mut skin = Skin::new(weights, []);
        skin.bind_transform = self.object_transform(node)?;
        for &bone in bones {
            let flat = || self.wrong_role(bone.any(), "a bone: it is scaled to nothing");
            let into_bone = self.world_transform(bone)?.inverse().ok_or_else(flat)?;
            skin.inverse_binds.push(skin.bind_transform * into_bone);
        }
        self.transact("Bind skin", |scene| {
            let skin = scene.add_skin(skin, bones)?;
            scene.add_to_nodes(&[(node, StackEntry::new(skin))], |_, _| false)?;
            Ok(skin)
        })
    }

    /// A skin's bones, in the order in which its weights number them. One that was deleted is `None`.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetBone")]
    pub fn bones(&self, skin: Handle<Skin>) -> Result<Vec<Option<Handle<Node>>>, SceneError> {
        self.targets(skin.any())
    }

    /// The node that a file named as the root of a skin's bones. It has no effect on the mesh.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn skeleton(&self, skin: Handle<Skin>) -> Result<Option<Handle<Node>>, SceneError> {
        self.target(skin, Skin::SKELETON)
    }

    /// Sets a skin's [`skeleton`](Self::skeleton).
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn set_skeleton(
        &mut self,
        skin: Handle<Skin>,
        root: Option<Handle<Node>>,
    ) -> Result<(), SceneError> {
        self.set_slot(skin, Skin::SKELETON, root.map(Handle::any))
    }

    /// Adds a morpher with these channels. Put it on a stack with
    /// [`push_modifier`](Self::push_modifier), below any skin.
    ///
    /// # Errors
    /// If the graph cannot take more links.
    pub fn add_morpher(
        &mut self,
        channels: impl IntoIterator<Item = MorphChannel>,
    ) -> Result<Handle<Morpher>, SceneError> {
        self.transact("Add morpher", |scene| {
            let link = |channel| Link::strong(scene.add(channel));
            let links: Vec<_> = channels.into_iter().map(link).collect();
            scene.add_linked(Morpher, links)
        })
    }

    /// A morpher's channels, in order.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn morph_channels(
        &self,
        morpher: Handle<Morpher>,
    ) -> Result<Vec<Handle<MorphChannel>>, SceneError> {
        Ok(self.targets(morpher.any())?.into_iter().flatten().collect())
    }

    pub(super) fn add_linked<T: Class>(
        &mut self,
        object: T,
        links: impl IntoIterator<Item = Link>,
    ) -> Result<Handle<T>, SceneError> {
        let handle = self.add(object);
        for link in links {
            self.graph.push_slot(handle, link)?;
        }
        Ok(handle)
    }

    /// What each of an object's direct slots holds.
    pub(super) fn targets<T: Class>(
        &self,
        object: AnyHandle,
    ) -> Result<Vec<Option<Handle<T>>>, SceneError> {
        let slots = (0..self.graph.slot_count(object, SlotList::Direct)?).map(Slot::Direct);
        slots.map(|slot| self.target(object, slot)).collect()
    }
}
