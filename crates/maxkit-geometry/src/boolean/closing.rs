//! The engine takes only closed surfaces, so holes are filled for the time of the cut.

use std::collections::HashMap;

use maxkit_mesh::Mesh;

use super::triangles::{FILLER, Triangle, Triangles, position_key};
use crate::error::GeometryError;
use crate::faces::NONE;
use crate::sort;

/// Afterwards each edge is used as often in one direction as in the other.
pub(super) fn close(solid: &mut Triangles) -> Result<(), GeometryError> {
    let seams = open_sides(solid);
    weld(solid, &seams);
    let (degrees, corners) = loops(&open_sides(solid), solid.positions.len());
    let caps = Mesh::from_polygons(solid.positions.clone(), &degrees, corners)?;
    for triangle in caps.try_triangulate()? {
        let vertices = triangle.corners.map(|at| caps.corners()[at as usize]);
        solid.faces.push(Triangle::new(vertices, FILLER));
    }
    Ok(())
}

/// The sides that the missing faces would have.
fn open_sides(solid: &Triangles) -> Vec<[u32; 2]> {
    let mut sides: Vec<_> = solid.faces.iter().flat_map(Triangle::sides).collect();
    let key = |&[a, b]: &[u32; 2]| sort::pair_key([a.min(b), a.max(b)]);
    sort::stable_by_key(&mut sides, key);
    let mut open = Vec::new();
    for edge in sides.chunk_by(|a, b| key(a) == key(b)) {
        let [a, b] = edge[0];
        let along = edge.iter().filter(|side| side[0] == a).count();
        let against = edge.len() - along;
        if a != b {
            let side = if along > against { [b, a] } else { [a, b] };
            open.resize(open.len() + along.abs_diff(against), side);
        }
    }
    open
}

/// Joins the ends of open sides that lie at one place, as at the seams of a mesh made for drawing.
fn weld(solid: &mut Triangles, open: &[[u32; 2]]) {
    let mut targets: Vec<u32> = (0..solid.positions.len() as u32).collect();
    let mut first_at = HashMap::new();
    for &[vertex, _] in open {
        let key = position_key(solid.positions[vertex as usize]);
        targets[vertex as usize] = *first_at.entry(key).or_insert(vertex);
    }
    for face in &mut solid.faces {
        face.vertices = face.vertices.map(|vertex| targets[vertex as usize]);
    }
    (solid.faces).retain(|face| face.sides().iter().all(|[a, b]| a != b));
}

/// Chains sides into loops that pass no vertex twice. Returns their lengths and their vertices.
fn loops(sides: &[[u32; 2]], vertex_count: usize) -> (Vec<u32>, Vec<u32>) {
    let mut onward = vec![Vec::new(); vertex_count];
    for &[from, to] in sides {
        onward[from as usize].push(to);
    }
    let (mut degrees, mut corners) = (Vec::new(), Vec::new());
    let (mut path, mut place_in_path) = (Vec::new(), vec![NONE; vertex_count]);
    for &[mut vertex, _] in sides {
        // As many sides leave a vertex as reach it, so a walk ends only where it began.
        while let Some(next) = onward[vertex as usize].pop() {
            place_in_path[vertex as usize] = path.len() as u32;
            path.push(vertex);
            vertex = next;
            let start = place_in_path[next as usize];
            if start != NONE {
                degrees.push(path.len() as u32 - start);
                for passed in path.drain(start as usize..) {
                    place_in_path[passed as usize] = NONE;
                    corners.push(passed);
                }
            }
        }
    }
    (degrees, corners)
}
