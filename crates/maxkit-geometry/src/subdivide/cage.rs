//! From a mesh to the first level of its subdivision.

use maxkit_mesh::buffer::{filled, with_capacity};
use maxkit_mesh::{EdgeVisibility, Face, Mesh, MeshKind};

use super::Subdivision;
use super::level::{ALWAYS_SHARP, Faces, Level};
use crate::edit::PolyMesh;
use crate::error::GeometryError;
use crate::faces::{NONE, Sides};

/// The mesh with its triangles joined across hidden edges.
pub(super) fn polygons(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let hides_an_edge = |face: Face<'_>| face.edge_visibility() != EdgeVisibility::ALL;
    if mesh.kind() == MeshKind::Polygons || !mesh.faces().any(hides_an_edge) {
        return Ok(mesh.clone());
    }
    PolyMesh::from_mesh(mesh).to_mesh()
}

pub(super) fn first_level(cage: &Mesh, settings: &Subdivision) -> Result<Level, GeometryError> {
    let sides = Sides::of(cage)?;
    let twins = sides.twins(cage)?;
    let sharpness = sharpness(cage, &sides, &twins, settings)?;
    let staggers = settings.output == MeshKind::Triangles;
    let listed = cage
        .numbering()
        .map_or(&[][..], |numbering| &numbering.edges);
    // Few edges have more sides, and a file must not make the search long.
    let listed = listed.iter().map(|&ends| sides.between(ends).take(8));
    Level::new(Faces::of(cage)?, twins, sharpness, staggers, listed)
}

/// The sharpness of each side, or nothing if all are smooth.
fn sharpness(
    cage: &Mesh,
    sides: &Sides,
    twins: &[u32],
    settings: &Subdivision,
) -> Result<Vec<f32>, GeometryError> {
    let separates = settings.separates_materials || settings.separates_smoothing_groups;
    if !separates && cage.creases().is_empty() {
        return Ok(Vec::new());
    }
    let mut sharpness = filled(0.0, twins.len())?;
    for crease in cage.creases() {
        for side in sides.between(crease.ends) {
            sharpness[side] = crease.sharpness.max(sharpness[side]);
        }
    }
    let mut faces = with_capacity(twins.len())?;
    faces.extend(
        cage.faces()
            .flat_map(|face| face.corner_range().map(move |_| face)),
    );
    for (side, &twin) in twins.iter().enumerate().filter(|&(_, &twin)| twin != NONE) {
        let (a, b) = (faces[side], faces[twin as usize]);
        let is_hard = !a.smoothing_groups().intersects(b.smoothing_groups());
        if settings.separates_materials && a.material_id() != b.material_id()
            || settings.separates_smoothing_groups && is_hard
        {
            sharpness[side] = ALWAYS_SHARP;
        }
    }
    Ok(sharpness)
}
