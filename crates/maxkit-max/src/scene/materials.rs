//! Materials, each added once however many nodes wear it.

use std::collections::HashMap;

use maxkit_io::{Error, FileSearch, Warning};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{AlphaMode, Material, Scene, Texture, TextureRole, TextureUse};

use super::surface::{Surface, material_name};
use crate::contents::{
    ClassKey, Document, Object, ObjectIndex, Parameter, ParameterId, Parameters,
};
use crate::controllers::Evaluator;
use crate::storage::{Budget, Damage};

const FRONT_SLOT: usize = 1;
const SUB_MATERIAL_IDS: ParameterId = 3;
/// The memory that a material takes, and a place in a list of them.
const MATERIAL_BYTES: usize = 512;
const PLACE_BYTES: usize = 48;

pub(super) struct Materials<'a> {
    document: &'a Document,
    budget: &'a Budget,
    files: &'a FileSearch<'a>,
    plain: HashMap<ObjectIndex, Handle<Material>>,
    lists: HashMap<ObjectIndex, AnyHandle>,
    textures: HashMap<String, Handle<Texture>>,
    /// A material's name, and what was not evaluated for it.
    notes: Vec<(String, Warning)>,
}

impl<'a> Materials<'a> {
    pub(super) fn new(
        document: &'a Document,
        budget: &'a Budget,
        files: &'a FileSearch<'a>,
    ) -> Self {
        let (plain, lists, textures) = Default::default();
        Self {
            document,
            budget,
            files,
            plain,
            lists,
            textures,
            notes: Vec::new(),
        }
    }

    pub(super) fn take_notes(&mut self) -> impl Iterator<Item = (String, Warning)> + use<> {
        std::mem::take(&mut self.notes).into_iter()
    }

    pub(super) fn get(
        &mut self,
        material: Object<'a>,
        node: &str,
        scene: &mut Scene,
    ) -> Result<AnyHandle, Error> {
        if material.key() != ClassKey::MULTI_MATERIAL {
            return Ok(self.plain(material, scene)?.any());
        }
        if let Some(&list) = self.lists.get(&material.index) {
            return Ok(list);
        }
        let name = material_name(material);
        let has_block = material.slot(0).is_some_and(Parameters::is_block);
        let stored_ids = if has_block {
            self.stored_ids(material)
        } else {
            Ok(Vec::new())
        };
        let ids = stored_ids.unwrap_or_else(|damage| {
            self.notes.push((
                name.clone(),
                Warning::repaired(format_args!(
                    "has damaged ids ({damage}); its parts are numbered in order"
                ))
                .with_class(material.class().name()),
            ));
            Vec::new()
        });
        let mut by_id = Vec::new();
        for (place, part) in material.slots().skip(has_block.into()).enumerate() {
            let id = ids.get(place).map_or(place, |&id| id.into());
            self.budget
                .spend(PLACE_BYTES * (id + 1).saturating_sub(by_id.len()), || {
                    node.into()
                })?;
            by_id.resize(by_id.len().max(id + 1), None);
            if by_id[id].is_none() {
                by_id[id] = part.map(|part| self.plain(part, scene)).transpose()?;
            }
        }
        let list = scene.add_multi_material(name, &by_id)?.any();
        self.lists.insert(material.index, list);
        Ok(list)
    }

    fn stored_ids(&self, list: Object<'a>) -> Result<Vec<u16>, Damage> {
        let mut ids = Vec::new();
        Parameters::of(list, 0, self.budget)?.for_each_element(SUB_MATERIAL_IDS, |id| {
            ids.push(if let Parameter::Integer(id) = id {
                u16::try_from(id).ok()
            } else {
                None
            });
        })?;
        ids.into_iter()
            .collect::<Option<_>>()
            .ok_or_else(|| Damage::new("one is out of range"))
    }

    fn plain(&mut self, stored: Object<'a>, scene: &mut Scene) -> Result<Handle<Material>, Error> {
        if let Some(&material) = self.plain.get(&stored.index) {
            return Ok(material);
        }
        let mut material = Material::new(material_name(stored));
        let mut evaluator = Evaluator::new(self.budget);
        let front = stored
            .slot(FRONT_SLOT)
            .filter(|_| stored.key() == ClassKey::DOUBLE_SIDED_MATERIAL);
        if front.is_some() {
            material.double_sided = true;
            evaluator.note(
                Warning::lost(format!(
                    "is a {}, whose back is not evaluated; its front is on both sides",
                    stored.class().name()
                ))
                .with_class(stored.class().name()),
            );
        }
        let surface = Surface::read(front.unwrap_or(stored), self.document, &mut evaluator);
        material.color = surface.color.unwrap_or(material.color);
        if let Some(opacity) = surface.opacity.filter(|&opacity| opacity < 1.0) {
            (material.opacity, material.alpha_mode) = (opacity.max(0.0), AlphaMode::Blend);
        }
        let notes = evaluator.into_notes();
        self.budget
            .spend(MATERIAL_BYTES + notes.len() * material.name.len(), || {
                format!("material \"{}\"", material.name)
            })?;
        self.notes
            .extend(notes.into_iter().map(|note| (material.name.clone(), note)));

        let material = scene.add(material);
        if let Some(path) = surface.bitmap {
            let texture = self.textures.entry(path);
            let texture = *texture.or_insert_with_key(|path| scene.add(self.files.texture(path)));
            scene.set_texture(
                material,
                TextureRole::BaseColor,
                Some(TextureUse::new(texture)),
            )?;
        }
        self.plain.insert(stored.index, material);
        Ok(material)
    }
}
