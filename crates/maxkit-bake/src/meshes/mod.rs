//! The meshes that nodes show. Nodes that show the same share one.

mod deformers;
mod nearest;
mod skin;

use std::collections::HashMap;

use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, Stack};

use crate::context::Context;
use deformers::AtRest;
pub use deformers::BakedMorph;
pub(crate) use deformers::is_deformer;
pub use skin::{BakedSkin, Joint};

/// A mesh of a [`BakedScene`](crate::BakedScene).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MeshId(usize);

impl MeshId {
    /// Its position in [`BakedScene::meshes`](crate::BakedScene::meshes).
    pub fn index(self) -> usize {
        self.0
    }
}

/// A mesh at rest, with its morph targets and its skin beside it. They apply in that order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedMesh {
    /// The polygons with all their channels, in the scene's axes and unit.
    pub mesh: Mesh,
    /// The first node that shows it.
    pub source: Handle<Node>,
    /// The morph targets, in the order in which a clip has their weights.
    pub morphs: Vec<BakedMorph>,
    /// A skin puts the mesh into the world, whatever the transform of its own node is.
    pub skin: Option<BakedSkin>,
}

#[derive(Clone, Copy)]
struct Use {
    mesh: MeshId,
    /// Whether the object offset is in the vertices, or has no effect.
    needs_no_offset: bool,
}

#[derive(Default)]
pub(crate) struct Meshes {
    pub(crate) list: Vec<BakedMesh>,
    /// For each stack, the object offset that all its nodes have, which can go into the vertices.
    common_offsets: HashMap<Handle<Stack>, Matrix3>,
    by_stack: HashMap<Handle<Stack>, Option<Use>>,
    by_key_and_offset: HashMap<(AnyHandle, [[u32; 3]; 4]), MeshId>,
}

impl Meshes {
    pub(crate) fn new(context: &Context<'_>) -> Result<Self, Error> {
        let scene = context.scene;
        let mut rigid = Vec::new();
        for &node in context.plan.nodes.iter().flat_map(|it| &it.objects) {
            // A deformed mesh is never evaluated as posed, and takes no offset.
            if let Some(stack) = scene.stack(node)?
                && !deformers::are_among(scene, &scene.modifiers(stack)?)
            {
                rigid.push((node, stack));
            }
        }
        let nodes = Vec::from_iter(rigid.iter().map(|&(node, _)| node));
        maxkit_io::evaluate(scene, &nodes, &context.target.monitor)?;
        let (mut offsets, mut keys) = (HashMap::new(), Vec::new());
        for (node, stack) in rigid {
            if let Some(key) = scene.mesh_key(node)? {
                let offset = offset_of(node, stack, context)?;
                let common = offsets.entry(key).or_insert(Some(offset));
                common.take_if(|common| *common != offset);
                keys.push((stack, key));
            }
        }
        let common = |(stack, key)| Some((stack, offsets[&key]?));
        Ok(Self {
            common_offsets: keys.into_iter().filter_map(common).collect(),
            ..Self::default()
        })
    }

    /// The node's mesh, and the transform from its space into the node's. `None` if the node draws
    /// nothing.
    pub(crate) fn add(
        &mut self,
        node: Handle<Node>,
        context: &mut Context<'_>,
    ) -> Result<Option<(MeshId, Matrix3)>, Error> {
        let Some(stack) = context.scene.stack(node)? else {
            return Ok(None);
        };
        if !self.by_stack.contains_key(&stack) {
            let used = match deformers::at_rest(node, stack, context)? {
                Some(AtRest { mesh, morphs, skin }) => draws(&mesh, node, context).then(|| Use {
                    needs_no_offset: skin.is_some(),
                    mesh: self.push(BakedMesh {
                        mesh,
                        source: node,
                        morphs,
                        skin,
                    }),
                }),
                None => self.add_rigid(node, stack, context)?,
            };
            self.by_stack.insert(stack, used);
        }
        Ok(match self.by_stack[&stack] {
            Some(used) if used.needs_no_offset => Some((used.mesh, Matrix3::IDENTITY)),
            Some(used) => Some((used.mesh, offset_of(node, stack, context)?)),
            None => None,
        })
    }

    fn add_rigid(
        &mut self,
        node: Handle<Node>,
        stack: Handle<Stack>,
        context: &mut Context<'_>,
    ) -> Result<Option<Use>, Error> {
        let scene = context.scene;
        let found = scene.rendered_mesh(node)?.zip(scene.mesh_key(node)?);
        let Some((mesh, key)) = found.filter(|(mesh, _)| draws(mesh, node, context)) else {
            return Ok(None);
        };
        // Vertex data may hold directions, which a transform would leave behind.
        let can_move = mesh.all_vertex_data().len() == 0;
        let offset = self
            .common_offsets
            .get(&stack)
            .copied()
            .filter(|_| can_move);
        let rows = offset.unwrap_or_default().rows();
        let key = (key, rows.map(|row| row.to_array().map(f32::to_bits)));
        if !self.by_key_and_offset.contains_key(&key) {
            let mut mesh = mesh.clone();
            mesh.transform(offset.unwrap_or_default())
                .map_err(|_| context.not_finite_in(node, "a vertex"))?;
            let id = self.push(BakedMesh {
                mesh,
                source: node,
                morphs: Vec::new(),
                skin: None,
            });
            self.by_key_and_offset.insert(key, id);
        }
        Ok(Some(Use {
            mesh: self.by_key_and_offset[&key],
            needs_no_offset: offset.is_some(),
        }))
    }

    fn push(&mut self, mesh: BakedMesh) -> MeshId {
        self.list.push(mesh);
        MeshId(self.list.len() - 1)
    }
}

/// From the space of the node's mesh into the node's. A modifier may have put the mesh into the world.
fn offset_of(
    node: Handle<Node>,
    stack: Handle<Stack>,
    context: &Context<'_>,
) -> Result<Matrix3, Error> {
    let (scene, offset) = (context.scene, context.scene[node].object_offset);
    if scene.modifiers(stack)?.is_empty() {
        return Ok(offset);
    }
    let (world, placed) = (
        context.rest.world_transform(node)?,
        context.rest.object_transform(node)?,
    );
    Ok(match placed == offset * world {
        true => offset,
        false => placed * world.inverse().unwrap_or_default(),
    })
}

fn draws(mesh: &Mesh, node: Handle<Node>, context: &mut Context<'_>) -> bool {
    let draws = mesh.face_count() > 0 || mesh.strands().iter().any(|it| !it.vertices().is_empty());
    if !draws && mesh.vertex_count() > 0 {
        let name = &context.scene[node].name;
        let loss = format_args!("node {name:?}: a mesh without faces is left out");
        context.report(Warning::geometry(loss).with_node(name));
    }
    draws
}
