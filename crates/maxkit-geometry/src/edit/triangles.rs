//! Polygons as the triangles that an Editable Mesh would hold.

use maxkit_mesh::{CornerValues, EdgeVisibility, Mesh, MeshKind, Numbering, Selection};

use crate::error::GeometryError;

/// Cuts every polygon into triangles whose diagonals are hidden edges, so that
/// [`PolyMesh::from_mesh`](super::PolyMesh::from_mesh) joins them again. Vertices keep their
/// numbers, and triangles follow the order of their faces.
///
/// # Errors
/// If memory runs out.
#[doc(alias = "OutToTri")]
pub fn to_triangles(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    if mesh.as_triangles().is_some() {
        let mut same = mesh.clone();
        same.set_kind(MeshKind::Triangles);
        same.set_numbering(Numbering::default())?;
        return Ok(same);
    }
    let triangles = mesh.try_triangulate()?;
    let pick = |indices: &[u32]| {
        Vec::from_iter(
            triangles
                .iter()
                .map(|it| it.corners.map(|corner| indices[corner as usize])),
        )
    };
    let picked = |all: &CornerValues| {
        CornerValues::new(all.values().to_vec(), pick(all.indices()).into_flattened())
    };
    let faces = triangles
        .iter()
        .filter_map(|it| mesh.face(it.face as usize));
    let visibility = triangles.iter().zip(faces.clone()).map(|(triangle, face)| {
        let (range, corners) = (face.corner_range(), triangle.corners.map(|it| it as usize));
        let follows =
            |from: usize, to: usize| to == from + 1 || (from + 1, to) == (range.end, range.start);
        let bits =
            (0..3).map(|side| u8::from(follows(corners[side], corners[(side + 1) % 3])) << side);
        EdgeVisibility::from_bits(bits.sum::<u8>() & face.edge_visibility().bits())
    });

    let mut cut = Mesh::from_triangles(mesh.positions().to_vec(), pick(mesh.corners()))?;
    cut.set_edge_visibility(Vec::from_iter(visibility))?;
    cut.set_smoothing_groups(Vec::from_iter(
        faces.clone().map(|it| it.smoothing_groups()),
    ))?;
    cut.set_material_ids(Vec::from_iter(faces.map(|it| it.material_id())))?;
    cut.set_creases(mesh.creases().to_vec())?;
    for (id, channel) in mesh.channels() {
        cut.set_channel(id, picked(channel)?)?;
    }
    if let Some(normals) = mesh.explicit_normals() {
        cut.set_explicit_normals(picked(normals)?)?;
    }
    cut.set_selection(match mesh.selection() {
        Selection::Faces(faces) => {
            let chosen = (0..)
                .zip(&triangles)
                .filter(|(_, it)| faces.binary_search(&it.face).is_ok());
            Selection::Faces(chosen.map(|(number, _)| number).collect())
        }
        other => other.clone(),
    })?;
    Ok(cut)
}
