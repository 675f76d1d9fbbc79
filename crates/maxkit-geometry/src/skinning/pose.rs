use std::cell::LazyCell;

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{Mesh, MeshError};

use super::kernel::Skinning;
use super::palette::Palette;
use super::weights::SkinWeights;
use crate::error::GeometryError;
use crate::explicit_normals;

/// Moves each vertex to the weighted sum of where its bones would take it, and turns the explicit
/// normals with it.
///
/// `pose` has a matrix for each bone: its inverse bind matrix, then its transform now. A vertex
/// whose weights are all zero is moved by `unweighted`. If most bones mirror, each face is reversed
/// so that it still points outward.
///
/// # Errors
///
/// As [`skin_points`], and if a position would not be finite.
pub fn skin(
    mesh: &mut Mesh,
    weights: &SkinWeights,
    pose: &[Matrix3],
    unweighted: Matrix3,
) -> Result<(), GeometryError> {
    let mut positions = vec![Point3::ZERO; mesh.vertex_count()];
    skin_points(mesh.positions(), weights, pose, unweighted, &mut positions)?;
    let (table, palette) = (&*weights.0, LazyCell::new(|| Palette::new(pose)));
    let normals = explicit_normals::changed(mesh, |vertex, normal| {
        let matrix = match table.unweighted.binary_search(&vertex) {
            Ok(_) => unweighted,
            Err(_) => palette.matrix(table, vertex),
        };
        matrix.transform_normal(normal)
    })?;
    mesh.set_positions(positions)?;
    if let Some(normals) = normals {
        mesh.set_explicit_normals(normals)?;
    }
    if 2 * pose.iter().filter(|matrix| matrix.parity()).count() > pose.len() {
        mesh.reverse_faces();
    }
    Ok(())
}

/// Does for points what [`skin`] does for a mesh, and writes them to `out`.
///
/// # Errors
///
/// If `points` or `out` has not one point for each vertex of `weights`, or `pose` lacks a bone that
/// has a weight.
pub fn skin_points(
    points: &[Point3],
    weights: &SkinWeights,
    pose: &[Matrix3],
    unweighted: Matrix3,
    out: &mut [Point3],
) -> Result<(), GeometryError> {
    let lengths = [
        ("weighted vertices", weights.vertex_count()),
        ("output points", out.len()),
    ];
    for (what, found) in lengths {
        if found != points.len() {
            let expected = points.len();
            return Err(MeshError::WrongLength {
                what,
                expected,
                found,
            }
            .into());
        }
    }
    if weights.bone_count() > pose.len() {
        return Err(GeometryError::NoSuchElement {
            what: "bone",
            index: weights.bone_count() - 1,
            count: pose.len(),
        });
    }
    let job = Skinning {
        arch: pulp::Arch::new(),
        table: &weights.0,
        palette: &Palette::new(pose),
        points,
        out,
    };
    job.run();
    for &vertex in &weights.0.unweighted {
        out[vertex] = points[vertex] * unweighted;
    }
    Ok(())
}
