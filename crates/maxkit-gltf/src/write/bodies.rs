//! The geometry that each node shows. Nodes that show the same share one body.

use std::collections::HashMap;

use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, Scene, Stack};

use super::deformers::{self, AtRest, Deformers};
use super::files::Place;
use super::output::Output;
use super::skins::{self, Joints};
use super::transfer;
use crate::faults::not_finite;
use crate::kept::FileId;
use crate::schema::Whole;

pub(super) struct Body<'a> {
    pub(super) mesh: Mesh,
    pub(super) targets: Vec<MorphTarget>,
    /// The glTF mesh that it was read from.
    pub(super) place: Option<Place<'a>>,
    /// The first node that shows it.
    pub(super) node: Handle<Node>,
}

#[derive(Clone)]
pub(super) struct Shown {
    pub(super) body: usize,
    pub(super) deformers: Deformers,
    pub(super) joints: Joints,
    /// Whether the object offset is in the vertices, or has no effect.
    pub(super) needs_no_offset: bool,
}

pub(super) struct Bodies<'a> {
    scene: &'a Scene,
    pub(super) list: Vec<Body<'a>>,
    /// For each stack, the object offset that all its nodes have, which can go into the vertices.
    common_offsets: HashMap<Handle<Stack>, Option<Matrix3>>,
    by_stack: HashMap<Handle<Stack>, Option<Shown>>,
    by_key: HashMap<(AnyHandle, [[u32; 3]; 4]), usize>,
    /// Nodes that shared a glTF mesh have stacks of their own if they were deformed differently.
    deformed: HashMap<Option<(FileId, Whole)>, Vec<usize>>,
}

impl<'a> Bodies<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        nodes: impl Iterator<Item = Handle<Node>>,
    ) -> Result<Self, Error> {
        let mut by_mesh = HashMap::<AnyHandle, Option<Matrix3>>::new();
        let mut keys = HashMap::new();
        for node in nodes {
            let Some(stack) = scene.stack(node)? else {
                continue;
            };
            // A deformed mesh is never evaluated as posed, and takes no offset.
            let is_deformed = scene
                .modifiers(stack)?
                .into_iter()
                .any(|it| deformers::is_deformer(scene, it));
            let Some(key) = (if is_deformed {
                None
            } else {
                scene.mesh_key(node)?
            }) else {
                continue;
            };
            let offset = scene[node].object_offset;
            by_mesh
                .entry(key)
                .or_insert(Some(offset))
                .take_if(|common| *common != offset);
            keys.insert(stack, key);
        }
        let common_offsets = keys
            .into_iter()
            .map(|(stack, key)| (stack, by_mesh[&key]))
            .collect();
        let (by_stack, by_key, deformed) = Default::default();
        Ok(Self {
            scene,
            list: Vec::new(),
            common_offsets,
            by_stack,
            by_key,
            deformed,
        })
    }

    /// `None` if the node draws nothing.
    pub(super) fn of(
        &mut self,
        node: Handle<Node>,
        place: Option<Place<'a>>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Shown>, Error> {
        let Some(stack) = self.scene.stack(node)? else {
            return Ok(None);
        };
        if !self.by_stack.contains_key(&stack) {
            let shown = match deformers::at_rest(self.scene, node, output)? {
                Some(at_rest) => self.deformed(node, place, at_rest, output)?,
                None => self.rigid(node, stack, place, output)?,
            };
            self.by_stack.insert(stack, shown);
        }
        Ok(self.by_stack[&stack].clone())
    }

    fn rigid(
        &mut self,
        node: Handle<Node>,
        stack: Handle<Stack>,
        place: Option<Place<'a>>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Shown>, Error> {
        let scene = self.scene;
        let name = &scene[node].name;
        let Some((mesh, key)) = scene.rendered_mesh(node)?.zip(scene.mesh_key(node)?) else {
            return Ok(None);
        };
        if !draws(mesh, name, output) {
            return Ok(None);
        }
        // Vertex data may hold directions, which a transform would leave behind.
        let can_bake = mesh.all_vertex_data().len() == 0;
        let baked = self
            .common_offsets
            .get(&stack)
            .copied()
            .flatten()
            .filter(|_| can_bake);
        let bits = baked
            .unwrap_or_default()
            .rows()
            .map(|row| row.to_array().map(f32::to_bits));
        let body = *self.by_key.entry((key, bits)).or_insert(self.list.len());
        if body == self.list.len() {
            let mut mesh = mesh.clone();
            let moved = mesh.transform(baked.unwrap_or_default());
            moved.map_err(|_| not_finite(format_args!("node {name:?}: a vertex")))?;
            self.list.push(Body {
                mesh,
                targets: Vec::new(),
                place,
                node,
            });
        }
        let (deformers, joints) = Default::default();
        Ok(Some(Shown {
            body,
            deformers,
            joints,
            needs_no_offset: baked.is_some(),
        }))
    }

    fn deformed(
        &mut self,
        node: Handle<Node>,
        place: Option<Place<'a>>,
        AtRest {
            mut mesh,
            deformers,
            nearest,
        }: AtRest,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Shown>, Error> {
        let scene = self.scene;
        if !draws(&mesh, &scene[node].name, output) {
            return Ok(None);
        }
        let joints = deformers
            .skin
            .map(|skin| skins::prepare(scene, skin, &mut mesh, nearest.as_deref()))
            .transpose()?;
        let targets: Vec<_> = deformers
            .channels
            .iter()
            .map(|&it| &scene[it].target)
            .map(|it| {
                nearest
                    .as_ref()
                    .map_or_else(|| it.clone(), |nearest| transfer::target(it, nearest))
            })
            .collect();
        let alike = self.deformed.entry(place.map(Place::key)).or_default();
        // Only the latest is tried, so that many different ones cost no more than their size.
        let known = alike
            .last()
            .copied()
            .filter(|&at| self.list[at].mesh == mesh && self.list[at].targets == targets);
        let body = known.unwrap_or_else(|| {
            alike.push(self.list.len());
            Whole::push(
                &mut self.list,
                Body {
                    mesh,
                    targets,
                    place,
                    node,
                },
            )
            .0
        });
        Ok(Some(Shown {
            body,
            needs_no_offset: joints.is_some(),
            joints: joints.unwrap_or_default(),
            deformers,
        }))
    }
}

fn draws(mesh: &Mesh, name: &str, output: &mut Output<'_, '_>) -> bool {
    let draws = mesh.face_count() > 0 || mesh.strands().iter().any(|it| !it.vertices().is_empty());
    if !draws && mesh.vertex_count() > 0 {
        let loss = format_args!("node {name:?}: a mesh without faces is left out");
        output.warn(maxkit_io::Warning::geometry(loss).with_node(name));
    }
    draws
}
