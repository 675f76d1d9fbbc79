//! The primitives of a geometry. All glTF meshes that have it share its accessors.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use maxkit_io::{Error, Warning};
use maxkit_mesh::MaterialId;

use super::attributes::PoolWriter;
use super::feature_ids;
use super::geometry::Geometry;
use super::indices::{self, Drawn};
use super::morph_targets;
use crate::attribute::{COLOR, uv_name, uv_set};
use crate::material::packing::Grid;
use crate::order::sorted_order;
use crate::schema::{Attributes, Mode, Primitive, Uint};
use crate::write::material::materials;
use crate::write::output::Output;

pub(super) struct Primitives<'g> {
    geometry: &'g Geometry<'g>,
    pools: HashMap<usize, WrittenPool>,
    indices: HashMap<Drawn, Option<Uint>>,
}

struct WrittenPool {
    attributes: Attributes,
    targets: Vec<Attributes>,
    uv_sets: Vec<usize>,
    uvs: HashMap<(usize, Option<Grid>), Uint>,
    gap: Option<Uint>,
    feature_ids: Option<Uint>,
}

impl<'g> Primitives<'g> {
    pub(super) fn new(geometry: &'g Geometry<'g>) -> Self {
        Self {
            geometry,
            pools: HashMap::new(),
            indices: HashMap::new(),
        }
    }

    /// All that the geometry draws, in order of material id.
    pub(super) fn drawn(&self) -> Vec<(MaterialId, Drawn)> {
        let faces = self.geometry.faces.groups().iter();
        let faces = faces.map(|(id, corners)| (*id, Drawn::Triangles(corners.clone())));
        let strands = self.geometry.model.mesh.strands().iter().enumerate();
        let strands = strands.filter(|(_, strand)| !strand.vertices().is_empty());
        let all: Vec<_> = faces
            .chain(strands.map(|(at, it)| (it.material_id(), Drawn::Strand(at))))
            .collect();
        let order = sorted_order(all.iter().map(|(id, _)| (id.0 as usize, 0)).collect());
        order.into_iter().map(|at| all[at].clone()).collect()
    }

    /// Gives `primitive`, which is the file's or a new one, the output's data.
    pub(super) fn fill(
        &mut self,
        primitive: &mut Primitive,
        (id, drawn): (MaterialId, Drawn),
        material: Option<&materials::Written>,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let writer = PoolWriter::new(self.geometry, self.geometry.pools.of_id(id));
        let pool = match self.pools.entry(self.geometry.pools.of_id(id)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let attributes = writer.attributes(output)?;
                let targets = morph_targets::write(writer, &attributes, output)?;
                let uv_sets = writer.uv_sets();
                place.insert(WrittenPool {
                    attributes,
                    targets,
                    uv_sets,
                    uvs: HashMap::new(),
                    gap: None,
                    feature_ids: None,
                })
            }
        };
        primitive.attributes = pool.attributes_for(material, writer, output)?;
        feature_ids::keep(primitive, &mut pool.feature_ids, writer, output)?;
        primitive.targets.clone_from(&pool.targets);
        if material.is_some_and(|it| !it.uses_vertex_colors) {
            keep_colors_as_data(primitive);
        }
        primitive.material = material.map(|material| material.index);
        primitive.mode = match drawn {
            Drawn::Triangles(_) => primitive.mode.map(|_| Mode::Triangles),
            Drawn::Strand(at) => Some(Mode::of_strand(
                self.geometry.model.mesh.strands()[at].kind(),
            )),
        };
        primitive.indices = match self.indices.entry(drawn) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                let indices = indices::write(writer, place.key(), primitive.indices, output)?;
                *place.insert(indices)
            }
        };
        Ok(())
    }
}

/// Players multiply `COLOR_0` into the material, so colours that must not tint it get another name.
pub(super) fn keep_colors_as_data(primitive: &mut Primitive) {
    let mut name = format!("_{COLOR}");
    while primitive.attributes.contains_key(&name) {
        name.insert(0, '_');
    }
    for attributes in primitive
        .targets
        .iter_mut()
        .chain([&mut primitive.attributes])
    {
        if let Some(colors) = attributes.remove(COLOR) {
            attributes.insert(name.clone(), colors);
        }
    }
}

impl WrittenPool {
    /// With zeros for the missing UV sets up to the last one needed, since glTF allows no gaps.
    fn attributes_for(
        &mut self,
        material: Option<&materials::Written>,
        writer: PoolWriter<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Attributes, Error> {
        let mut attributes = self.attributes.clone();
        let needed = material
            .map(|material| &material.uv_sets)
            .into_iter()
            .flatten();
        // The file's own faults are not the writer's to mend.
        let is_as_before = |set: &usize| {
            writer.pool.lacked(&uv_name(*set)) && material.is_some_and(|it| it.is_kept)
        };
        let needed: Vec<usize> = needed
            .copied()
            .filter(|set| self.uv_sets.contains(set) || !is_as_before(set))
            .collect();
        let stored = attributes.keys().filter_map(|name| uv_set(name));
        let stored = stored.filter(|&set| crate::attribute::channel_of_set(set).is_some());
        let last = needed
            .iter()
            .chain(&self.uv_sets)
            .copied()
            .chain(stored)
            .max();
        for set in 0..last.map_or(0, |last| last + 1) {
            if attributes.contains_key(&uv_name(set)) {
                continue;
            }
            let index = if self.uv_sets.contains(&set) {
                let grid = material
                    .and_then(|it| it.grid)
                    .filter(|_| needed.contains(&set));
                match self.uvs.entry((set, grid)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(place) => *place.insert(writer.uvs(set, grid, output)?),
                }
            } else {
                if needed.contains(&set) {
                    let (name, channel) = (writer.geometry.model.name, set + 1);
                    let repair = format_args!(
                        "node {name:?}: a texture needs map channel {channel}, which the mesh lacks, \
                         so it is written as zeros"
                    );
                    output.warn(Warning::repaired(repair).with_node(name));
                }
                *self
                    .gap
                    .insert(self.gap.map_or_else(|| writer.gap(output), Ok)?)
            };
            attributes.insert(uv_name(set), index);
        }
        Ok(attributes)
    }
}
