//! Measures of a mesh that share no code with what made it.

use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::Mesh;

/// Every edge is used once in each direction.
pub(crate) fn is_watertight(mesh: &Mesh) -> bool {
    let mut uses: HashMap<(u32, u32), u32> = HashMap::new();
    for face in mesh.faces() {
        let vertices = face.vertices();
        for (&from, &to) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
            *uses.entry((from, to)).or_default() += 1;
        }
    }
    let is_paired = |(&(from, to), &count)| count == 1 && uses.get(&(to, from)) == Some(&1);
    !uses.is_empty() && uses.iter().all(is_paired)
}

/// No edge is used twice in one direction, and a closed fan of faces has its vertex to itself.
pub(crate) fn is_manifold(mesh: &Mesh) -> bool {
    // For each vertex, the neighbour that each face there comes from, by the one that it goes to.
    let mut links: HashMap<u32, HashMap<u32, u32>> = HashMap::new();
    for face in mesh.faces() {
        let ring = face.vertices().repeat(2);
        for it in ring.windows(3).take(ring.len() / 2) {
            if links
                .entry(it[1])
                .or_default()
                .insert(it[2], it[0])
                .is_some()
            {
                return false;
            }
        }
    }
    links.values().all(|link| {
        link.keys().all(|start| {
            let walk = std::iter::successors(link.get(start), |at| link.get(at));
            let steps = walk.take(link.len()).position(|at| at == start);
            steps.is_none_or(|steps| steps + 1 == link.len())
        })
    })
}

pub(crate) fn triangles(mesh: &Mesh) -> impl Iterator<Item = [Point3; 3]> {
    let position = |corner: u32| mesh.positions()[mesh.corners()[corner as usize] as usize];
    let triangles = mesh.triangulate().into_iter();
    triangles.map(move |triangle| triangle.corners.map(position))
}

/// Positive if the faces point outwards.
pub(crate) fn volume(mesh: &Mesh) -> f32 {
    let cones = triangles(mesh).map(|[a, b, c]| f64::from(a.dot(b.cross(c))) / 6.0);
    cones.sum::<f64>() as f32
}

pub(crate) fn area(mesh: &Mesh) -> f32 {
    let areas = triangles(mesh).map(|[a, b, c]| f64::from((b - a).cross(c - a).length()) / 2.0);
    areas.sum::<f64>() as f32
}

/// The mesh is closed, faces outwards, and holds this volume to within a part of it.
#[track_caller]
pub(crate) fn assert_solid(mesh: &Mesh, expected: f32, tolerance: f32) {
    assert!(is_watertight(mesh), "the mesh is not watertight");
    let found = volume(mesh);
    assert!(
        (found / expected - 1.0).abs() < tolerance,
        "a volume of {found} for {expected}"
    );
}
