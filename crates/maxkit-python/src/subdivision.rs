//! Finding the subdivisions that another program can do in our place.

use std::collections::{HashMap, HashSet};

use maxkit::geometry::edit::PolyMesh;
use maxkit::mesh::{Mesh, MeshKind};
use maxkit::refgraph::Handle;
use maxkit::scene::{Node, Scene, Stack, Subdivide};
use pyo3::prelude::*;

use crate::document::{Document, Object};
use crate::error::Result;

/// Switches off each plain subdivision that is on top of its stack, and returns the steps that each
/// node then lacks.
#[pyfunction]
pub(crate) fn lift_subdivisions(document: &Document) -> Result<Vec<(Object, u32)>> {
    let scene = &mut *document.scene_mut()?;
    let (mut lifted, mut steps_of) = (Vec::new(), HashMap::new());
    for node in Vec::from_iter(scene.nodes()) {
        let Some(stack) = scene.stack(node)? else {
            continue;
        };
        let steps = *(steps_of.entry(stack)).or_insert_with(|| lift(scene, node, stack));
        lifted.extend(steps.map(|steps| (Object::of(node), steps)));
    }
    Ok(lifted)
}

fn lift(scene: &mut Scene, node: Handle<Node>, stack: Handle<Stack>) -> Option<u32> {
    let (graph, entries) = (scene.graph(), scene.stack_entries(stack).ok()?);
    let (position, top) = entries.iter().enumerate().rfind(|it| it.1.enabled)?;
    let modifier: &Subdivide = graph.get_any(top.modifier).ok()?.downcast_ref()?;
    let steps = modifier.iterations;
    // A reference or a Boolean that builds on the stack needs its result.
    let mut users = graph.dependents(stack).ok()?.into_iter();
    let is_plain = steps > 0
        && modifier.smooths_result
        && !(modifier.separates_materials || modifier.separates_smoothing_groups)
        && scene.bindings(top.modifier).ok()?.is_empty()
        && users.all(|user| graph.downcast::<Node>(user.maker).is_ok());
    is_plain.then_some(())?;
    let lifted = scene.transact("Lift subdivision", |scene| {
        (scene.set_modifier_enabled(stack, position, false)).map_err(drop)?;
        let below = scene.mesh(node).ok().flatten();
        let is_regular = below.and_then(cage).is_some_and(|it| is_manifold(&it));
        is_regular.then_some(steps).ok_or(())
    });
    lifted.ok()
}

/// The polygons that a subdivision sees, if they have the mesh's own vertices.
pub(crate) fn cage(mesh: &Mesh) -> Option<Mesh> {
    if mesh.kind() == MeshKind::Polygons || mesh.edge_visibility().is_none() {
        return Some(mesh.clone());
    }
    let polygons = PolyMesh::from_mesh(mesh).to_mesh().ok()?;
    (polygons.positions() == mesh.positions()).then_some(polygons)
}

/// Programs differ at creases, and where faces meet in other ways than along one edge.
fn is_manifold(mesh: &Mesh) -> bool {
    // For each edge that leaves a vertex, the next one around that vertex.
    let mut next_around = HashMap::new();
    for face in mesh.faces() {
        let vertices = face.vertices();
        let at = |corner: usize| vertices[corner % vertices.len()];
        let mut edges =
            (0..vertices.len()).map(|it| ([at(it + 1), at(it + 2)], [at(it + 1), at(it)]));
        if HashSet::<_>::from_iter(vertices).len() < vertices.len()
            || edges.any(|(edge, next)| next_around.insert(edge, next).is_some())
        {
            return false;
        }
    }
    // The faces at a vertex must be one fan. An open fan is walked from its first edge.
    let mut starts = Vec::from_iter(next_around.keys().copied());
    starts.sort_by_cached_key(|&[from, to]| next_around.contains_key(&[to, from]));
    let mut has_fan = vec![false; mesh.vertex_count()];
    for mut edge in starts {
        if next_around.contains_key(&edge)
            && std::mem::replace(&mut has_fan[edge[0] as usize], true)
        {
            return false;
        }
        while let Some(next) = next_around.remove(&edge) {
            edge = next;
        }
    }
    mesh.face_count() > 0 && mesh.creases().is_empty()
}
