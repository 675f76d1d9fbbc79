//! Which way faces point.

use maxkit_math::Point3;
use maxkit_mesh::buffer::{collect, filled};
use maxkit_mesh::{CornerValues, Face, Mesh};

use crate::error::GeometryError;
use crate::faces::{Corner, NONE, Rebuild, Sides};

/// Turns every face round, and its explicit normals with it. Each keeps its first corner.
///
/// # Errors
///
/// If memory runs out.
pub fn flip_faces(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let mut flipped = mesh.clone();
    flipped.reverse_faces();
    if let Some(normals) = flipped.remove_explicit_normals() {
        let values = collect(normals.values().iter().map(|&normal| -normal))?;
        flipped.set_explicit_normals(CornerValues::new(values, normals.indices())?)?;
    }
    Ok(flipped)
}

/// Turns faces round until neighbours agree, and each connected piece faces away from its middle.
///
/// A flat piece faces as most of its area did. Explicit normals stay as they are.
///
/// # Errors
///
/// If memory runs out.
#[doc(alias = "UnifyNormals")]
pub fn unify_faces(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let faces: Vec<Face<'_>> = mesh.faces().collect();
    let mut face_of = filled(0, mesh.corners().len())?;
    for face in &faces {
        face_of[face.corner_range()].fill(face.index());
    }
    // Unlike a twin, this neighbour may run the same way.
    let mut neighbours = filled(NONE, face_of.len())?;
    for (_, mut sides) in Sides::of(mesh)?.edges() {
        if let (Some(a), Some(b), None) = (sides.next(), sides.next(), sides.next()) {
            (neighbours[a], neighbours[b]) = (b as u32, a as u32);
        }
    }

    let (mut is_seen, mut flips) = (vec![false; faces.len()], vec![false; faces.len()]);
    for first in 0..faces.len() {
        if std::mem::replace(&mut is_seen[first], true) {
            continue;
        }
        let (mut component, mut done) = (vec![faces[first]], 0);
        while let Some(&face) = component.get(done) {
            for side in face.corner_range().filter(|&side| neighbours[side] != NONE) {
                let across = neighbours[side] as usize;
                let other = face_of[across];
                if !std::mem::replace(&mut is_seen[other], true) {
                    let disagrees = mesh.corners()[side] == mesh.corners()[across];
                    flips[other] = flips[face.index()] != disagrees;
                    component.push(faces[other]);
                }
            }
            done += 1;
        }
        if faces_inward(mesh.positions(), &component, &flips) {
            component
                .iter()
                .for_each(|face| flips[face.index()] ^= true);
        }
    }
    if !flips.contains(&true) {
        return Ok(mesh.clone());
    }

    let mut rebuild = Rebuild::new(mesh);
    for (face, flips) in mesh.faces().zip(flips) {
        if !flips {
            rebuild.keep_face(face);
            continue;
        }
        let corners: Vec<Corner> = Corner::all_of(face).collect();
        let turned = (0..corners.len()).rev().map(|at| Corner {
            is_visible: corners[at].is_visible,
            ..corners[(at + 1) % corners.len()]
        });
        rebuild.add_face(face.index(), turned);
    }
    rebuild.finish()
}

/// Whether a component would face its middle once the faces in `flips` are turned.
fn faces_inward(positions: &[Point3], component: &[Face<'_>], flips: &[bool]) -> bool {
    let at = |vertex: u32| positions[vertex as usize];
    let middle: Point3 = component
        .iter()
        .map(|face| at(face.vertices()[0]) / component.len() as f32)
        .sum();
    let (mut volume, mut signed_area, mut area) = (0.0, 0.0, 0.0);
    for face in component {
        let vertices = face.vertices();
        let sign = if flips[face.index()] { -1.0 } else { 1.0 };
        let apex = at(vertices[0]);
        for pair in vertices[1..].windows(2) {
            let normal = (at(pair[0]) - apex).cross(at(pair[1]) - apex);
            volume += sign * f64::from(normal.dot(apex - middle));
            signed_area += sign * f64::from(normal.length());
            area += f64::from(normal.length());
        }
    }
    let is_flat = volume.abs() <= 1e-4 * area * area.sqrt();
    if is_flat {
        signed_area < 0.0
    } else {
        volume < 0.0
    }
}
