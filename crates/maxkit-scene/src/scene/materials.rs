use maxkit_mesh::MaterialId;
use maxkit_refgraph::{AnyHandle, Handle, Link, LinkKind, Slot, SlotList};

use super::document::Scene;
use crate::error::SceneError;
use crate::materials::{AsMaterial, Material, MultiMaterial, PlainMaterial};
use crate::materials::{TextureRole, TextureUse};
use crate::node::Node;

/// # Materials
impl Scene {
    /// The node's [`Material`] or [`MultiMaterial`].
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn material(&self, node: Handle<Node>) -> Result<Option<AnyHandle>, SceneError> {
        Ok(self.graph.reference(node, Node::MATERIAL)?)
    }

    /// Gives the node a [`Material`], a [`MultiMaterial`], a class that offers [`AsMaterial`], or
    /// none.
    ///
    /// # Errors
    /// If a handle is stale, or `material` is of another class.
    #[doc(alias = "SetMtl")]
    pub fn set_material(
        &mut self,
        node: Handle<Node>,
        material: Option<AnyHandle>,
    ) -> Result<(), SceneError> {
        if let Some(material) = material {
            let data = self.graph.get_any(material)?;
            if !self.is_single_material(material) && !data.is::<MultiMaterial>() {
                return Err(self.wrong_role(material, "a material"));
            }
        }
        self.set_slot(node, Node::MATERIAL, material)
    }

    /// The material that the node's faces with this id are drawn with.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn face_material(
        &self,
        node: Handle<Node>,
        id: MaterialId,
    ) -> Result<Option<Handle<Material>>, SceneError> {
        let material = self.any_face_material(node, id)?;
        Ok(material.and_then(|material| self.cast(material)))
    }

    /// As [`face_material`](Self::face_material), but also if that is of a class that offers
    /// [`AsMaterial`]. Pass it to [`plain_material`](Self::plain_material).
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn any_face_material(
        &self,
        node: Handle<Node>,
        id: MaterialId,
    ) -> Result<Option<AnyHandle>, SceneError> {
        let mut material = self.material(node)?;
        if let Some(list) = material.and_then(|list| self.cast::<MultiMaterial>(list)) {
            let count = self.graph.slot_count(list, SlotList::Direct)?;
            let index = (id.0 as usize).checked_rem(count);
            material = index.map_or(Ok(None), |index| {
                self.graph.reference(list, Slot::Direct(index))
            })?;
        }
        Ok(material.filter(|&material| self.is_single_material(material)))
    }

    /// A [`Material`], or what a class that offers [`AsMaterial`] makes of itself, with its
    /// textures and with the values that it has at the scene's time.
    ///
    /// # Errors
    /// If the handle is stale, the object is neither, or it or a controller fails.
    pub fn plain_material(
        &self,
        material: impl Into<AnyHandle>,
    ) -> Result<PlainMaterial, SceneError> {
        let handle = material.into();
        if let Some(material) = self.cast::<Material>(handle) {
            return Ok(PlainMaterial {
                material: self.now().get(material)?.into_owned(),
                textures: self.textures(material)?,
            });
        }
        let query = self.query();
        let plain = query.run_for(handle, |caller| {
            query.ask::<dyn AsMaterial, _>(handle, caller, |this, at| this.plain_material(at))
        })?;
        Ok(query.watch(
            handle,
            plain.ok_or_else(|| self.wrong_role(handle, "a material"))?,
        ))
    }

    fn is_single_material(&self, object: AnyHandle) -> bool {
        self.cast::<Material>(object).is_some()
            || matches!(self.graph.interface::<dyn AsMaterial>(object), Ok(Some(_)))
    }

    /// Adds a list of materials, in which places may be empty. Its slots in the graph are the list.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn add_multi_material(
        &mut self,
        name: impl Into<String>,
        materials: &[Option<Handle<Material>>],
    ) -> Result<Handle<MultiMaterial>, SceneError> {
        self.transact("Add multi-material", |scene| {
            let multi = scene.add(MultiMaterial { name: name.into() });
            for material in materials {
                let link = material.map_or(Link::null(LinkKind::Strong), Link::strong);
                scene.graph.push_slot(multi, link)?;
            }
            Ok(multi)
        })
    }

    /// The textures of a material, in the order of their roles.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn textures(
        &self,
        material: Handle<Material>,
    ) -> Result<Vec<(TextureRole, TextureUse)>, SceneError> {
        let mut textures = Vec::new();
        let slots = self.graph.slot_count(material, SlotList::Direct)?;
        let sampling = &self.graph.get(material)?.sampling;
        // The slots decide, since the data may have been replaced by a copy that knows other roles.
        for role in TextureRole::ALL.into_iter().take(slots) {
            if let Some(texture) = self.target(material, Slot::Direct(role as usize))? {
                let settings = sampling.get(&role).copied();
                let settings = settings.unwrap_or(TextureUse::new(()));
                textures.push((role, settings.with_texture(texture)));
            }
        }
        Ok(textures)
    }

    /// Gives a material a texture for one role, or takes it away.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "SetSubTexmap")]
    pub fn set_texture(
        &mut self,
        material: Handle<Material>,
        role: TextureRole,
        texture: Option<TextureUse>,
    ) -> Result<(), SceneError> {
        let index = role as usize;
        self.transact("Set texture", |scene| {
            for _ in scene.graph.slot_count(material, SlotList::Direct)?..=index {
                scene
                    .graph
                    .push_slot(material, Link::null(LinkKind::Strong))?;
            }
            scene.graph.edit(material, |material| match texture {
                Some(texture) => material.sampling.insert(role, texture.with_texture(())),
                None => material.sampling.remove(&role),
            })?;
            scene.set_slot(
                material,
                Slot::Direct(index),
                texture.map(|used| used.texture.any()),
            )
        })
    }
}
