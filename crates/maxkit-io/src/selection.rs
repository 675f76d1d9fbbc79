//! A part of a scene as a scene of its own, for the formats that hold only results.

use std::collections::HashMap;

use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Material, MeshObject, MultiMaterial, Node, Scene, SceneError};

/// The nodes and their descendants, each in its place in the world. Meshes are shared, not copied.
pub(crate) fn extract(source: &Scene, nodes: &[Handle<Node>]) -> Result<Scene, SceneError> {
    let mut part = Part {
        source,
        scene: Scene::new(),
        copies: HashMap::new(),
    };
    part.scene.set_unit(source.unit())?;
    let nodes = source.with_descendants(nodes)?;
    let copies = nodes
        .iter()
        .map(|&node| part.node(node))
        .collect::<Result<Vec<_>, _>>()?;
    // A mesh that is in a space of its own, as a skinned one is, does not follow its parent.
    let follows = |node: Handle<Node>| -> Result<bool, SceneError> {
        let usual = source.now().get(node)?.object_offset * source.world_transform(node)?;
        Ok(usual == source.object_transform(node)?)
    };
    for (&node, &copy) in nodes.iter().zip(&copies) {
        let mut data = source.now().get(node)?.into_owned();
        match (source.parent(node)?).and_then(|parent| nodes.binary_search(&parent).ok()) {
            _ if !follows(node)? => {
                (data.transform, data.object_offset) =
                    (source.object_transform(node)?, Matrix3::IDENTITY);
            }
            Some(position) if follows(nodes[position])? => {
                data.transform = source.now().local_transform(node)?;
                part.scene.set_parent(copy, Some(copies[position]))?;
            }
            _ => data.transform = source.world_transform(node)?,
        }
        part.scene.graph_mut().edit(copy, |copy| *copy = data)?;
    }
    Ok(part.scene)
}

struct Part<'a> {
    source: &'a Scene,
    scene: Scene,
    copies: HashMap<AnyHandle, AnyHandle>,
}

impl Part<'_> {
    fn node(&mut self, node: Handle<Node>) -> Result<Handle<Node>, SceneError> {
        let copy = self.scene.add_node(Node::default());
        if let Some((mesh, key)) = self
            .source
            .rendered_mesh(node)?
            .zip(self.source.mesh_key(node)?)
        {
            let stack = self.once(key, |part| {
                let object = part.scene.add(MeshObject::new(mesh.clone()));
                Ok(part.scene.add_stack(object)?.any())
            })?;
            self.scene.set_object(copy, stack)?;
        }
        if let Some(material) = self.source.material(node)? {
            let material = match self.source.graph().downcast(material) {
                Ok(multi) => Some(self.multi_material(multi)?),
                Err(_) => self.material(Some(material))?.map(Handle::any),
            };
            self.scene.set_material(copy, material)?;
        }
        Ok(copy)
    }

    fn multi_material(&mut self, multi: Handle<MultiMaterial>) -> Result<AnyHandle, SceneError> {
        self.once(multi.any(), |part| {
            let links = part.source.graph().links(multi)?;
            let list = links
                .map(|(_, link)| part.material(link.target))
                .collect::<Result<Vec<_>, _>>()?;
            Ok(part
                .scene
                .add_multi_material(part.source[multi].name.clone(), &list)?
                .any())
        })
    }

    fn material(
        &mut self,
        material: Option<AnyHandle>,
    ) -> Result<Option<Handle<Material>>, SceneError> {
        if let Some(&copy) = material.and_then(|material| self.copies.get(&material)) {
            return Ok(self.scene.graph().downcast(copy).ok());
        }
        let plain = |material| Some((material, self.source.plain_material(material).ok()?));
        let Some((material, plain)) = material.and_then(plain) else {
            return Ok(None);
        };
        let copy = self.once(material, |part| {
            let copy = part.scene.add(plain.material);
            for (role, mut used) in plain.textures {
                let texture = &part.source[used.texture];
                let texture = part.once(used.texture.any(), |part| {
                    Ok(part.scene.add(texture.clone()).any())
                })?;
                used.texture = part.scene.graph().downcast(texture)?;
                part.scene.set_texture(copy, role, Some(used))?;
            }
            Ok(copy.any())
        })?;
        Ok(Some(self.scene.graph().downcast(copy)?))
    }

    fn once(
        &mut self,
        original: AnyHandle,
        make: impl FnOnce(&mut Self) -> Result<AnyHandle, SceneError>,
    ) -> Result<AnyHandle, SceneError> {
        let copy = self
            .copies
            .get(&original)
            .copied()
            .map_or_else(|| make(self), Ok)?;
        self.copies.insert(original, copy);
        Ok(copy)
    }
}
