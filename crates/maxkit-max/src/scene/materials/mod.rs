//! Materials, each added once however many nodes wear it.

mod classes;
mod directx;
mod layouts;
mod maps;
mod named_parameters;
mod physical;
mod standard;
mod surface;

use std::collections::HashMap;

use maxkit_io::{Error, FileSearch, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::materials::srgb_to_linear;
use maxkit_scene::{Material, Scene, Texture};

use self::maps::Image;
pub(super) use self::surface::material_name;
use super::attributes;
use crate::contents::{
    ClassKey, Document, Object, ObjectIndex, Parameter, ParameterId, Parameters,
};
use crate::controllers::Evaluator;
use crate::storage::{Budget, ChunkId, Damage};

const MATERIAL_SLOT: usize = 3;
const WIRE_COLOR: ChunkId = 0x0974;
const SHOWS_VERTEX_COLORS: u32 = 0x1_0000;
const SUB_MATERIAL_IDS: ParameterId = 3;
/// The memory that a material takes, and a place in a list of them.
const MATERIAL_BYTES: usize = 512;
const PLACE_BYTES: usize = 48;

/// Whether a node shows the colours of its vertices, whatever its material does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum VertexColors {
    Hidden,
    Shown,
}

pub(super) struct Materials<'a> {
    document: &'a Document,
    budget: &'a Budget,
    files: &'a FileSearch<'a>,
    plain: HashMap<(ObjectIndex, VertexColors), Handle<Material>>,
    lists: HashMap<(ObjectIndex, VertexColors), AnyHandle>,
    wires: HashMap<([u8; 3], VertexColors), Handle<Material>>,
    textures: HashMap<Image, Handle<Texture>>,
    /// A material's name, and what was not evaluated for it.
    notes: Vec<(String, Warning)>,
}

impl<'a> Materials<'a> {
    pub(super) fn new(
        document: &'a Document,
        budget: &'a Budget,
        files: &'a FileSearch<'a>,
    ) -> Self {
        let (plain, lists, wires, textures) = Default::default();
        Self {
            document,
            budget,
            files,
            plain,
            lists,
            wires,
            textures,
            notes: Vec::new(),
        }
    }

    pub(super) fn take_notes(&mut self) -> impl Iterator<Item = (String, Warning)> + use<> {
        std::mem::take(&mut self.notes).into_iter()
    }

    /// What a node wears: its material or else, if it has a surface to show it on, its wire colour.
    pub(super) fn of_node(
        &mut self,
        node: Object<'a>,
        has_surface: bool,
        subject: &str,
        scene: &mut Scene,
    ) -> Result<Option<AnyHandle>, Error> {
        let colors = match node.render_flags().unwrap_or(0) & SHOWS_VERTEX_COLORS != 0 {
            true => VertexColors::Shown,
            false => VertexColors::Hidden,
        };
        if let Some(material) = node.slot(MATERIAL_SLOT) {
            return self.get(material, colors, subject, scene).map(Some);
        }
        let stored = node.chunk().child(WIRE_COLOR).filter(|_| has_surface);
        let Some(&color) = stored.and_then(|chunk| chunk.payload.first_chunk()) else {
            return Ok(None);
        };
        let wire = self.wires.entry((color, colors)).or_insert_with(|| {
            self.budget.owe(MATERIAL_BYTES);
            let [red, green, blue] = color;
            // The name that 3ds Max's own exporters give it.
            let mut material = Material::new(format!("wire_{red:03}{green:03}{blue:03}"));
            material.color = Point3::from(color.map(f32::from)) / 255.0;
            material.uses_vertex_colors = colors == VertexColors::Shown;
            make_linear(&mut material, self.document);
            scene.add(material)
        });
        Ok(Some(wire.any()))
    }

    pub(super) fn get(
        &mut self,
        material: Object<'a>,
        colors: VertexColors,
        node: &str,
        scene: &mut Scene,
    ) -> Result<AnyHandle, Error> {
        if material.key() != ClassKey::MULTI_MATERIAL {
            return Ok(self.plain(material, colors, scene)?.any());
        }
        if let Some(&list) = self.lists.get(&(material.index, colors)) {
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
                .with_class(material.class().english_name()),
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
                by_id[id] = part
                    .map(|part| self.plain(part, colors, scene))
                    .transpose()?;
            }
        }
        let list = scene.add_multi_material(name, &by_id)?.any();
        self.lists.insert((material.index, colors), list);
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

    fn plain(
        &mut self,
        stored: Object<'a>,
        colors: VertexColors,
        scene: &mut Scene,
    ) -> Result<Handle<Material>, Error> {
        if let Some(&material) = self.plain.get(&(stored.index, colors)) {
            return Ok(material);
        }
        let mut evaluator = Evaluator::new(self.budget);
        evaluator.fault_kind = maxkit_io::WarningKind::Lost;
        let surface = classes::read(stored, self.document, &mut evaluator);
        let (mut material, textures) = (surface.material, surface.textures);
        material.uses_vertex_colors |= colors == VertexColors::Shown;
        make_linear(&mut material, self.document);
        material.attributes = attributes::read(stored, self.document, &mut evaluator);
        let notes = evaluator.into_notes();
        self.budget
            .spend(MATERIAL_BYTES + notes.len() * material.name.len(), || {
                format!("material \"{}\"", material.name)
            })?;
        self.notes
            .extend(notes.into_iter().map(|note| (material.name.clone(), note)));

        let material = scene.add(material);
        for (role, stored) in textures {
            let texture = self.textures.entry(stored.texture.clone());
            let texture = *texture.or_insert_with_key(|image| {
                scene.add(match image {
                    Image::File(path) => self.files.texture(path),
                    Image::Baked { name, png } => {
                        let mut texture = Texture::from_bytes(&png[..]);
                        texture.name.clone_from(name);
                        texture
                    }
                })
            });
            scene.set_texture(material, role, Some(stored.with_texture(texture)))?;
        }
        self.plain.insert((stored.index, colors), material);
        Ok(material)
    }
}

/// A scene's colours are linear, and those of a file without gamma correction are not.
fn make_linear(it: &mut Material, document: &Document) {
    if document.has_srgb_colors {
        it.authored_in_srgb = true;
        for color in [&mut it.color, &mut it.emissive, &mut it.specular_color] {
            *color = srgb_to_linear(*color);
        }
    }
}
