//! Editable Mesh.

use maxkit_geometry::edit::{Element, select_in_triangles};
use maxkit_io::Warning;
use maxkit_mesh::{EdgeVisibility, MaterialId, Mesh, MeshKind, SmoothingGroups};

use super::arrays::{self, word};
use super::bits::Bits;
use super::channels::ChannelChunks;
use super::faces::LiveFaces;
use super::level::SelectionLevel;
use super::{normals, positions};
use crate::storage::{Chunk, ChunkId, Damage};

const VERTICES: ChunkId = 0x0914;
const FACES: ChunkId = 0x0912;
const SELECTED_VERTICES: ChunkId = 0x092C;
const SELECTED_FACES: ChunkId = 0x092D;
const SELECTED_EDGES: ChunkId = 0x092E;
const NORMALS: ChunkId = 0x23A0;
const CHANNELS: ChannelChunks = ChannelChunks {
    number: 0x0959,
    vertices: 0x2394,
    faces: 0x2396,
};

/// Each attribute that is lost or mended adds to `notes`.
pub(crate) fn read(
    chunk: Chunk<'_>,
    level: SelectionLevel,
    notes: &mut Vec<Warning>,
) -> Result<Mesh, Damage> {
    // A mesh without vertices or faces leaves their chunks out.
    let positions = chunk
        .child(VERTICES)
        .map(|chunk| arrays::points(chunk.cursor()))
        .transpose()?;
    let faces = chunk
        .child(FACES)
        .map(|chunk| chunk.cursor().array::<20>())
        .transpose()?;
    let faces = faces.unwrap_or_default().iter();

    let triangles = faces
        .clone()
        .map(|face| [0, 1, 2].map(|corner| word(face, corner)));
    let groups = faces
        .clone()
        .map(|face| SmoothingGroups::from_bits(word(face, 3)));
    let flags = faces.map(|face| word(face, 4));
    let (mut positions, triangles) = (positions.unwrap_or_default(), Vec::from_iter(triangles));
    positions::mend(
        &mut positions,
        triangles.iter().map(|face| &face[..]),
        notes,
    );
    let mut mesh = Mesh::from_triangles(positions, triangles)?;
    if let Some(element) = level.0 {
        let selected = match element {
            Element::Vertex => SELECTED_VERTICES,
            Element::Edge => SELECTED_EDGES,
            Element::Face => SELECTED_FACES,
        };
        mesh.set_selection(select_in_triangles(
            &mesh,
            element,
            &Bits::of(chunk, selected).numbers(),
        ))?;
    }
    mesh.set_smoothing_groups(Vec::from_iter(groups))?;
    mesh.set_material_ids(Vec::from_iter(
        flags.clone().map(|flags| MaterialId(flags >> 16)),
    ))?;
    mesh.set_edge_visibility(Vec::from_iter(
        flags.map(|flags| EdgeVisibility::from_bits(flags as u8)),
    ))?;

    CHANNELS.read(chunk, &mut mesh, notes, |mesh, mut bytes| {
        let faces = bytes.array::<12>()?;
        if faces.len() != mesh.face_count() {
            return Err(Damage::new(format!(
                "it has {} faces, not {}",
                faces.len(),
                mesh.face_count()
            )));
        }
        Ok(arrays::indices(faces.as_flattened().as_chunks().0).collect())
    })?;
    if let Some(chunk) = chunk.child(NORMALS) {
        normals::read(
            chunk,
            MeshKind::Triangles,
            &mut mesh,
            &LiveFaces::All,
            notes,
        );
    }
    Ok(mesh)
}
