//! The bounds and the hierarchy of each mesh that nodes show, kept from one pick to the next.

use std::collections::{HashMap, HashSet};

use maxkit_geometry::picking::MeshBvh;
use maxkit_math::Box3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Handle;

use crate::node::Node;
use crate::scene::Scene;
use crate::stack::MeshRevision;

#[derive(Clone, Debug, Default)]
pub(super) struct MeshCache {
    meshes: HashMap<MeshRevision, CachedMesh>,
    /// The mesh that each node had when it was last looked at.
    shown: HashMap<Handle<Node>, MeshRevision>,
    may_have_unused: bool,
    pub(super) build_count: usize,
}

#[derive(Clone, Debug)]
struct CachedMesh {
    bounds: Box3,
    /// Built once a pick reaches the bounds.
    bvh: Option<MeshBvh>,
}

impl MeshCache {
    /// The bounds of the node's mesh in its own space, if it has a mesh.
    pub(super) fn bounds(&mut self, scene: &Scene, node: Handle<Node>) -> Option<Box3> {
        let Some((revision, mesh)) = evaluate(scene, node) else {
            self.may_have_unused |= self.shown.remove(&node).is_some();
            return None;
        };
        self.may_have_unused |= self.shown.insert(node, revision) != Some(revision);
        let cached = self.meshes.entry(revision).or_insert_with(|| CachedMesh {
            bounds: mesh.bounds(),
            bvh: None,
        });
        Some(cached.bounds)
    }

    /// The hierarchy of a node whose [`bounds`](Self::bounds) were asked for.
    pub(super) fn bvh(&mut self, scene: &Scene, node: Handle<Node>) -> Option<&MeshBvh> {
        let (revision, mesh) = evaluate(scene, node)?;
        let cached = self.meshes.get_mut(&revision)?;
        if cached.bvh.is_none() {
            cached.bvh = MeshBvh::new(mesh).ok();
            self.build_count += 1;
        }
        cached.bvh.as_ref()
    }

    pub(super) fn drop_unused(&mut self, scene: &Scene) {
        let count = self.shown.len();
        self.shown.retain(|&node, _| scene.graph().contains(node));
        if std::mem::take(&mut self.may_have_unused) || self.shown.len() < count {
            let used: HashSet<_> = self.shown.values().collect();
            self.meshes.retain(|revision, _| used.contains(revision));
        }
    }
}

fn evaluate(scene: &Scene, node: Handle<Node>) -> Option<(MeshRevision, &Mesh)> {
    scene.mesh_revision(node).ok()?.zip(scene.mesh(node).ok()?)
}
