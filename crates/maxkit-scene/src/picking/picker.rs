use maxkit_geometry::picking::{Containment, Frustum, MeshBvh, Ray, RayHit};
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_refgraph::Handle;

use super::mesh_cache::MeshCache;
use crate::node::Node;
use crate::scene::Scene;

/// Picks the nodes of a scene, as they are at the scene's time.
///
/// Keep one for as long as the scene is open. It builds a [`MeshBvh`] for a mesh when a pick first
/// reaches that mesh's bounds. Nodes with equal meshes share it, and it lasts until the mesh
/// changes, however the nodes move. Each pick looks at the bounds of every node once.
///
/// A node that cannot be evaluated is not drawn, so it is not picked either. The
/// [module's page](super) has an example.
#[derive(Clone, Debug, Default)]
pub struct Picker {
    cache: MeshCache,
}

impl Picker {
    /// A picker that knows no mesh yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The nearest face that a ray hits, among the nodes that are neither hidden nor frozen.
    ///
    /// The ray, the point and the normal are in the world's space. Helpers, lights, cameras and
    /// bare splines have no faces: find them with [`nodes_in`](Self::nodes_in) and a small frustum.
    #[doc(alias = "IntersectRay", alias = "PickNode")]
    pub fn cast(&mut self, scene: &Scene, ray: &Ray) -> Option<(Handle<Node>, RayHit)> {
        self.cast_among(scene, ray, &pickable(scene))
    }

    /// As [`cast`](Self::cast), among these nodes alone, also if they are hidden or frozen.
    pub fn cast_among(
        &mut self,
        scene: &Scene,
        ray: &Ray,
        nodes: &[Handle<Node>],
    ) -> Option<(Handle<Node>, RayHit)> {
        let mut reached = Vec::new();
        for &node in nodes {
            if let Some(bounds) = self.cache.bounds(scene, node)
                && let Ok(to_world) = scene.object_transform(node)
                && let Some(entry) = ray.entry(world_bounds(bounds, to_world))
            {
                reached.push((entry, node, to_world));
            }
        }
        self.cache.drop_unused(scene);
        reached.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut ray, mut nearest) = (*ray, None);
        for (entry, node, to_world) in reached {
            if entry > ray.far {
                break;
            }
            if let Some(hit) = self.cast_at(scene, &ray, node, to_world)
                && (nearest.is_none() || hit.distance < ray.far)
            {
                (ray.far, nearest) = (hit.distance, Some((node, hit)));
            }
        }
        nearest
    }

    /// The nodes in a region of the world that are neither hidden nor frozen, oldest first.
    ///
    /// What counts is a node's faces, lines and points, or else its splines. A helper counts as its
    /// centre and the edges of its box, and any other node as its origin.
    #[doc(alias = "HitTest")]
    pub fn nodes_in(
        &mut self,
        scene: &Scene,
        region: &Frustum,
        containment: Containment,
    ) -> Vec<Handle<Node>> {
        self.nodes_in_among(scene, region, containment, &pickable(scene))
    }

    /// As [`nodes_in`](Self::nodes_in), among these nodes alone and in their order, also if they
    /// are hidden or frozen.
    pub fn nodes_in_among(
        &mut self,
        scene: &Scene,
        region: &Frustum,
        containment: Containment,
        nodes: &[Handle<Node>],
    ) -> Vec<Handle<Node>> {
        let mut found = nodes.to_vec();
        found.retain(|&node| self.is_in(scene, node, region, containment) == Some(true));
        self.cache.drop_unused(scene);
        found
    }

    /// How many hierarchies it has built so far.
    pub fn build_count(&self) -> usize {
        self.cache.build_count
    }

    fn cast_at(
        &mut self,
        scene: &Scene,
        ray: &Ray,
        node: Handle<Node>,
        to_world: Matrix3,
    ) -> Option<RayHit> {
        let Some(to_object) = to_world.inverse() else {
            // A node that is scaled flat has no space to bring the ray into.
            let mut mesh = scene.mesh(node).ok()??.clone();
            let flat = mesh.positions().iter().map(|&point| point * to_world);
            mesh.set_positions(Vec::from_iter(flat)).ok()?;
            return MeshBvh::new(&mesh).ok()?.cast(ray);
        };
        let mut hit = (self.cache.bvh(scene, node)?).cast(&ray.transform(to_object))?;
        hit.point = to_world.transform_point(hit.point);
        hit.normal = to_world.transform_normal(hit.normal);
        Some(hit)
    }

    fn is_in(
        &mut self,
        scene: &Scene,
        node: Handle<Node>,
        region: &Frustum,
        containment: Containment,
    ) -> Option<bool> {
        let region = region.in_space_of(scene.object_transform(node).ok()?);
        let mesh = scene.mesh(node).ok()?;
        if mesh.is_some_and(|mesh| mesh.face_count() > 0 || !mesh.strands().is_empty()) {
            let bounds = self.cache.bounds(scene, node)?;
            let is_all_inside = bounds.corners().iter().all(|&it| region.contains(it));
            return Some(
                is_all_inside
                    || region.may_touch(bounds)
                        && self.cache.bvh(scene, node)?.is_in(&region, containment),
            );
        }
        let lines = outline(scene, node)?;
        Some(match containment {
            Containment::Partly => lines.iter().any(|line| region.touches(line)),
            Containment::Wholly => lines.as_flattened().iter().all(|&it| region.contains(it)),
        })
    }
}

fn pickable(scene: &Scene) -> Vec<Handle<Node>> {
    let now = scene.now();
    let is_pickable = |&node: &Handle<Node>| now.get(node).is_ok_and(|it| !it.hidden && !it.frozen);
    scene.nodes().filter(is_pickable).collect()
}

/// A box in the world that holds the mesh, whatever the rounding of the transform.
fn world_bounds(bounds: Box3, to_world: Matrix3) -> Box3 {
    let Box3 { min, max } = bounds.transform(to_world);
    let reach = min.abs().max(max.abs());
    let margin = Point3::splat(reach[reach.max_component()] * 1e-5);
    Box3::new(min - margin, max + margin)
}

/// The lines that stand for a node without faces, in its object's space. There is at least one.
fn outline(scene: &Scene, node: Handle<Node>) -> Option<Vec<[Point3; 2]>> {
    let mut lines = Vec::new();
    if let Some(shape) = scene.shape(node).ok()? {
        for line in shape.polylines().ok()?.iter() {
            let points = line.points();
            let ends = points
                .iter()
                .skip(1)
                .chain(points.first().filter(|_| line.is_closed()));
            lines.extend(points.iter().zip(ends).map(|(&from, &to)| [from, to]));
        }
    } else if let Some(bounds) = scene.helper_bounds(node).ok()? {
        lines.push([bounds.center(); 2]);
        for corner in bounds.corners() {
            lines.extend((0..3).map(|axis| {
                let mut end = corner;
                end[axis] = bounds.max[axis];
                [corner, end]
            }));
        }
    }
    if lines.is_empty() {
        lines.push([Point3::ZERO; 2]);
    }
    Some(lines)
}
