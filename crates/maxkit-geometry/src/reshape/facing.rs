//! Which way faces point.

use maxkit_math::Point3;
use maxkit_mesh::buffer::filled;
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
        let mut values = filled(Point3::ZERO, normals.values().len())?;
        values
            .iter_mut()
            .zip(normals.values())
            .for_each(|(new, &old)| *new = -old);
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
    let face_of = faces
        .iter()
        .flat_map(|face| face.corner_range().map(|_| face.index()));
    let face_of: Vec<usize> = face_of.collect();
    // Unlike a twin, this neighbour may run the same way.
    let mut neighbours = filled(NONE, face_of.len())?;
    for (_, mut sides) in Sides::of(mesh)?.edges() {
        if let (Some(a), Some(b), None) = (sides.next(), sides.next(), sides.next()) {
            (neighbours[a], neighbours[b]) = (b as u32, a as u32);
        }
    }

    let (mut is_seen, mut turns) = (vec![false; faces.len()], vec![false; faces.len()]);
    for first in 0..faces.len() {
        if std::mem::replace(&mut is_seen[first], true) {
            continue;
        }
        let (mut piece, mut done) = (vec![faces[first]], 0);
        while let Some(&face) = piece.get(done) {
            for side in face.corner_range().filter(|&side| neighbours[side] != NONE) {
                let (across, other) = (
                    neighbours[side] as usize,
                    face_of[neighbours[side] as usize],
                );
                if !std::mem::replace(&mut is_seen[other], true) {
                    let disagrees = mesh.corners()[side] == mesh.corners()[across];
                    turns[other] = turns[face.index()] != disagrees;
                    piece.push(faces[other]);
                }
            }
            done += 1;
        }
        if faces_inward(mesh.positions(), &piece, &turns) {
            piece.iter().for_each(|face| turns[face.index()] ^= true);
        }
    }
    if !turns.contains(&true) {
        return Ok(mesh.clone());
    }

    let mut rebuild = Rebuild::new(mesh);
    for (face, turns) in mesh.faces().zip(turns) {
        if !turns {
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

/// Whether a piece would face its middle once the faces in `turns` are turned.
fn faces_inward(positions: &[Point3], piece: &[Face<'_>], turns: &[bool]) -> bool {
    let at = |vertex: u32| positions[vertex as usize];
    let middle: Point3 = piece
        .iter()
        .map(|face| at(face.vertices()[0]) / piece.len() as f32)
        .sum();
    let (mut volume, mut signed_area, mut area) = (0.0, 0.0, 0.0);
    for face in piece {
        let (vertices, sign) = (
            face.vertices(),
            if turns[face.index()] { -1.0 } else { 1.0 },
        );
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
