//! glTF meshes: one for each pairing of a geometry with a material, all sharing its accessors.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Material, Node, Scene};

use super::geometry::Geometry;
use super::materials::Materials;
use super::output::{Output, name_of, not_finite};
use crate::schema::{Mesh, Primitive, Whole};

/// What a primitive takes in memory, for each of its attributes.
const ATTRIBUTE_BYTES: u64 = 256;

pub(super) struct Meshes<'a> {
    scene: &'a Scene,
    metres_per_unit: f64,
    materials: Materials<'a>,
    geometries: HashMap<AnyHandle, Geometry>,
    written: HashMap<(AnyHandle, Option<AnyHandle>), Whole>,
    repeated_bytes: u64,
}

impl<'a> Meshes<'a> {
    pub(super) fn new(scene: &'a Scene, metres_per_unit: f64) -> Self {
        Self {
            scene,
            metres_per_unit,
            materials: Materials::new(scene),
            geometries: HashMap::new(),
            written: HashMap::new(),
            repeated_bytes: 0,
        }
    }

    /// The node's mesh, unless it has no faces. `baked` must be the same for every use of `key`.
    pub(super) fn add(
        &mut self,
        node: Handle<Node>,
        key: AnyHandle,
        baked: Matrix3,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Whole>, Error> {
        let scene = self.scene;
        let pairing = (key, scene.material(node)?);
        if let Some(&known) = self.written.get(&pairing) {
            return Ok(Some(known));
        }
        let name = &scene[node].name;
        let Some(mesh) = scene.mesh(node)? else {
            return Ok(None);
        };
        if mesh.face_count() == 0 {
            if mesh.vertex_count() > 0 {
                output.warn(
                    Warning::geometry(format_args!(
                        "node {name:?}: a mesh without faces is left out"
                    ))
                    .with_node(name),
                );
            }
            return Ok(None);
        }
        let geometry = match self.geometries.entry(key) {
            Entry::Vacant(place) => {
                let mut mesh = mesh.clone();
                mesh.transform(baked)
                    .map_err(|_| not_finite(format_args!("node {name:?}: a vertex")))?;
                place.insert(Geometry::write(&mesh, name, self.metres_per_unit, output)?)
            }
            Entry::Occupied(known) => {
                self.repeated_bytes += known.get().most_attributes() * ATTRIBUTE_BYTES;
                check_repeats(self.repeated_bytes, output)?;
                known.into_mut()
            }
        };

        let mut primitives = Vec::new();
        for (material, triangles) in runs(scene, node, geometry)? {
            let material = material
                .map(|material| self.materials.add(material, output))
                .transpose()?;
            let uv_sets = material.map_or(&[][..], |material| &material.uv_sets);
            if let Some(set) = uv_sets.iter().find(|&&set| !geometry.has_uv_set(set)) {
                let channel = set + 1;
                output.warn(Warning::repaired(format_args!(
                    "node {name:?}: a texture needs map channel {channel}, which the mesh lacks, \
                     so it is written as zeros"
                )).with_node(name));
            }
            primitives.push(Primitive {
                attributes: geometry.attributes(uv_sets.iter().copied().max(), output)?,
                indices: Some(geometry.indices(triangles, output)),
                material: material.map(|material| material.index),
                ..Primitive::default()
            });
        }
        let mesh = Mesh {
            name: name_of(name),
            primitives,
            extras: None,
        };
        let index = Whole::push(&mut output.document.meshes, mesh);
        self.written.insert(pairing, index);
        Ok(Some(index))
    }
}

/// A material, and the triangles that have it.
type Run = (Option<Handle<Material>>, Range<usize>);

/// Joins neighbouring material ids that come to the same material.
fn runs(scene: &Scene, node: Handle<Node>, geometry: &Geometry) -> Result<Vec<Run>, Error> {
    let mut runs: Vec<Run> = Vec::new();
    for (id, triangles) in geometry.groups() {
        let material = scene.face_material(node, *id)?;
        match runs.last_mut() {
            Some((last, run)) if *last == material => run.end = triangles.end,
            _ => runs.push((material, triangles.clone())),
        }
    }
    Ok(runs)
}

/// Many material ids times many materials can be far more than the scene holds.
fn check_repeats(bytes: u64, output: &Output<'_, '_>) -> Result<(), Error> {
    let limit = output.context.limits().expanded_bytes;
    if bytes > limit {
        let cause = format!(
            "instances with materials of their own need so many primitives that they pass the \
             expansion limit of {limit} bytes"
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}
