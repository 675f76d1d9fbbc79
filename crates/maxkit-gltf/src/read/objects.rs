//! What each node shows: a mesh with its skin and morph targets, a camera, a light.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use maxkit_bake::Camera;
use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::SkinWeights;
use maxkit_io::{Error, Monitor, Phase, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{MeshObject, Morpher, Node, Scene, SceneError, Stack};

use super::animations::Animations;
use super::deformers::{Morphs, Rigs, add_morpher};
use super::instances;
use super::materials::Materials;
use super::mesh::{self, Built};
use super::nodes::Nodes;
use super::plan::Planner;
use super::source::Source;
use super::unpacking::Unpackings;
use crate::axes::FACING;
use crate::error::{item, within};
use crate::influences;
use crate::order::sorted_unique;
use crate::remainder::{NodePart, SourceData};
use crate::schema::Uint;
use crate::{camera, light};

/// The meshes that nodes name. Those that differ only in their materials are one geometry.
pub(super) struct Meshes {
    geometries: Vec<Geometry>,
    geometry_of: HashMap<Uint, usize>,
}

struct Geometry {
    object: MeshObject,
    targets: Vec<MorphTarget>,
    /// These two are made when they are first needed.
    handle: Option<Handle<MeshObject>>,
    weights: Option<SkinWeights>,
}

impl Meshes {
    pub(super) fn build<'a>(
        source: &Source<'a>,
        unpackings: &'a Unpackings,
        kept: &mut SourceData,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let document = source.document;
        let mut planner = Planner::new(source, unpackings);
        for index in sorted_unique(document.nodes.iter().filter_map(|node| node.mesh).collect()) {
            planner
                .add(index, item(&document.meshes, "mesh", index)?)
                .map_err(within("mesh", index))?;
        }
        let mut meshes = Self {
            geometries: Vec::new(),
            geometry_of: HashMap::new(),
        };
        let plans = planner.finish()?;
        let count = plans.len();
        for (number, plan) in plans.into_iter().enumerate() {
            monitor.report_item(Phase::Building, number, count)?;
            let built = mesh::build(&plan, source).map_err(within("mesh", plan.meshes[0]))?;
            let Built {
                mesh,
                targets,
                notes,
            } = built;
            for &index in &plan.meshes {
                meshes.geometry_of.insert(index, meshes.geometries.len());
                kept.meshes.insert(index.0, notes.clone());
            }
            meshes.geometries.push(Geometry {
                object: MeshObject::new(mesh),
                targets,
                handle: None,
                weights: None,
            });
        }
        Ok(meshes)
    }
}

/// All that nodes must have in common to share a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StackKey {
    geometry: usize,
    skin: Option<Uint>,
    morph: Morph,
}

/// Where the weights of morph targets come from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Morph {
    None,
    Mesh(Uint),
    Node(Uint),
}

struct Builder<'a, 's> {
    source: &'s Source<'a>,
    meshes: Meshes,
    rigs: Rigs,
    stacks: HashMap<StackKey, (Handle<Stack>, Option<Handle<Morpher>>)>,
    materials: HashMap<Uint, Option<AnyHandle>>,
    cameras_and_lights: HashMap<(NodePart, Uint), Option<Handle<Stack>>>,
    modelled_skins: Vec<Uint>,
}

pub(super) fn add_all(
    source: &Source<'_>,
    meshes: Meshes,
    materials: &Materials,
    animations: &Animations,
    nodes: &Nodes,
    kept: &mut SourceData,
    scene: &mut Scene,
) -> Result<Morphs, Error> {
    let rigs = Rigs::read(source, nodes)?;
    let (stacks, cameras_and_lights, modelled_skins) = Default::default();
    let mut builder = Builder {
        source,
        meshes,
        rigs,
        stacks,
        materials: HashMap::new(),
        cameras_and_lights,
        modelled_skins,
    };
    let (mut morphs, morphing) = (Morphs::new(), animations.morphing_nodes());
    for (index, stored) in (0..).map(Uint).zip(&source.document.nodes) {
        let mut is_taken = false;
        if let Some(key) = builder.stack_key(index, morphing.contains(&index)) {
            let (stack, morpher) = builder.stack(key, index, scene)?;
            morphs.extend(morpher.map(|morpher| (index, morpher)));
            let material = builder.material(index, materials, scene)?;
            for holder in builder.mesh_holders(key, index, nodes, scene)? {
                is_taken = holder == nodes.handles[index.0];
                scene.set_object(holder, stack)?;
                scene.set_material(holder, material)?;
            }
        }
        for (part, object) in [
            (NodePart::Camera, stored.camera),
            (NodePart::Light, light::index_in(stored)),
        ] {
            let Some(stack) =
                object.map_or(Ok(None), |it| builder.camera_or_light(part, it, scene))?
            else {
                continue;
            };
            let holder = match std::mem::replace(&mut is_taken, true) {
                true => nodes.add_part(index, part, Matrix3::IDENTITY, source, scene)?,
                false => nodes.handles[index.0],
            };
            scene
                .graph_mut()
                .edit(holder, |node| node.object_offset = FACING)
                .map_err(SceneError::from)?;
            scene.set_object(holder, stack)?;
        }
    }
    kept.modelled_skins = sorted_unique(builder.modelled_skins);
    Ok(morphs)
}

impl Builder<'_, '_> {
    fn stack_key(&self, node: Uint, is_morph_animated: bool) -> Option<StackKey> {
        let stored = &self.source.document.nodes[node.0];
        let geometry = stored
            .mesh
            .and_then(|mesh| self.meshes.geometry_of.get(&mesh).copied());
        if geometry.is_none() && stored.skin.is_some() {
            self.source
                .warn(Warning::repaired("nodes without a mesh lose their skins"));
        }
        let morph = match &self.meshes.geometries[geometry?].targets[..] {
            [] => Morph::None,
            _ if is_morph_animated || !stored.weights.is_empty() => Morph::Node(node),
            _ => Morph::Mesh(stored.mesh?),
        };
        let skin = stored
            .skin
            .filter(|skin| self.rigs.by_index.contains_key(skin));
        Some(StackKey {
            geometry: geometry?,
            skin,
            morph,
        })
    }

    fn stack(
        &mut self,
        key: StackKey,
        node: Uint,
        scene: &mut Scene,
    ) -> Result<(Handle<Stack>, Option<Handle<Morpher>>), Error> {
        if let Some(&known) = self.stacks.get(&key) {
            return Ok(known);
        }
        let (source, geometry) = (self.source, &mut self.meshes.geometries[key.geometry]);
        let object = *geometry
            .handle
            .get_or_insert_with(|| scene.add(geometry.object.clone()));
        let stack = scene.add_stack(object)?;
        let stored = &source.document.nodes[node.0];
        let mut morpher = None;
        if let Some(mesh) = stored.mesh.filter(|_| key.morph != Morph::None) {
            let mesh = &source.document.meshes[mesh.0];
            let weights = if stored.weights.is_empty() {
                &mesh.weights
            } else {
                &stored.weights
            };
            let added = add_morpher(&geometry.targets, mesh, weights, source, scene)?;
            scene.push_modifier(stack, *morpher.insert(added))?;
        }
        if let Some(index) = key.skin {
            let weights = geometry
                .weights
                .clone()
                .map_or_else(|| influences::of_mesh(&geometry.object.mesh), Ok);
            geometry.weights = weights.as_ref().ok().cloned();
            let skin =
                weights.and_then(|weights| self.rigs.by_index[&index].add(weights, source, scene));
            if let Some(skin) =
                source.tolerate(format_args!("skin {index} of node {node}"), skin)?
            {
                scene.push_modifier(stack, skin)?;
                self.modelled_skins.push(index);
            }
        }
        self.stacks.insert(key, (stack, morpher));
        Ok((stack, morpher))
    }

    fn material(
        &mut self,
        node: Uint,
        materials: &Materials,
        scene: &mut Scene,
    ) -> Result<Option<AnyHandle>, Error> {
        let document = self.source.document;
        let Some(mesh) = document.nodes[node.0].mesh else {
            return Ok(None);
        };
        Ok(match self.materials.entry(mesh) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                *place.insert(materials.of_mesh(&document.meshes[mesh.0], scene)?)
            }
        })
    }

    /// The scene's nodes that show the mesh of one of the file's.
    fn mesh_holders(
        &self,
        key: StackKey,
        node: Uint,
        nodes: &Nodes,
        scene: &mut Scene,
    ) -> Result<Vec<Handle<Node>>, Error> {
        let source = self.source;
        let transforms = instances::transforms(&source.document.nodes[node.0], source)
            .map_err(within("node", node))?;
        if let Some(transforms) = transforms {
            let add = |(at, transform)| {
                nodes.add_part(
                    node,
                    NodePart::instance(at, transform),
                    transform,
                    source,
                    scene,
                )
            };
            return transforms.into_iter().enumerate().map(add).collect();
        }
        // A skin depends on its joints, so none of them may depend on the node that has it.
        match key.skin.is_some() && self.rigs.holds_joint[node.0] {
            true => Ok(vec![nodes.add_part(
                node,
                NodePart::Mesh,
                Matrix3::IDENTITY,
                source,
                scene,
            )?]),
            false => Ok(vec![nodes.handles[node.0]]),
        }
    }

    fn camera_or_light(
        &mut self,
        part: NodePart,
        index: Uint,
        scene: &mut Scene,
    ) -> Result<Option<Handle<Stack>>, Error> {
        if let Some(&known) = self.cameras_and_lights.get(&(part, index)) {
            return Ok(known);
        }
        let document = self.source.document;
        let (what, object) = if part == NodePart::Camera {
            let camera = item(&document.cameras, "camera", index).and_then(camera::decode);
            (
                "camera",
                camera.map(|camera| match camera {
                    Camera::Perspective(camera) => scene.add(camera).any(),
                    Camera::Orthographic(camera) => scene.add(camera).any(),
                }),
            )
        } else {
            let light = item(light::list_of(document), "light", index).and_then(light::decode);
            ("light", light.map(|light| scene.add(light).any()))
        };
        let object = self
            .source
            .tolerate(format_args!("{what} {index}"), object)?;
        let stack = object.map(|object| scene.add_stack(object)).transpose()?;
        self.cameras_and_lights.insert((part, index), stack);
        Ok(stack)
    }
}
