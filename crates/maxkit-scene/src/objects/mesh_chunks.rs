//! A mesh as chunks, each array in bulk.

use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, FaceGroups, Mesh, MeshError, MeshKind, Numbering, Selection};
use maxkit_mesh::{MaterialId, Strand, VertexData, VertexLayout};
use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

use crate::stored::channel_id;

const POSITIONS: Tag = Tag(1);
const CORNERS: Tag = Tag(2);
/// Absent when all faces are triangles.
const DEGREES: Tag = Tag(3);
const SMOOTHING_GROUPS: Tag = Tag(4);
const MATERIAL_IDS: Tag = Tag(5);
const EDGE_VISIBILITY: Tag = Tag(6);
const GROUP_NAMES: Tag = Tag(7);
const GROUP_INDICES: Tag = Tag(8);
/// For each set of corner values: its channel, or none for normals, and its filler count.
const CORNER_SETS: Tag = Tag(9);
const VALUES: Tag = Tag(10);
const INDICES: Tag = Tag(11);
const KIND: Tag = Tag(12);
const SELECTION: Tag = Tag(13);
const DIAGONALS: Tag = Tag(14);
const CREASES: Tag = Tag(15);
const EDGES: Tag = Tag(16);
/// The unused numbers of vertices, edges and faces. It comes with `EDGES`.
const GAPS: Tag = Tag(17);
/// The kind and material id of one strand. Its vertices come with it.
const STRAND: Tag = Tag(18);
const STRAND_VERTICES: Tag = Tag(19);
/// The name and layout of one set of vertex data. Its bytes come with it.
const DATA: Tag = Tag(20);
const DATA_BYTES: Tag = Tag(21);
const TANGENT_CHANNEL: Tag = Tag(22);
const TANGENTS: Tag = Tag(23);
const SOFT_SELECTION: Tag = Tag(24);

pub(super) fn save(mesh: &Mesh, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    out.array(POSITIONS, mesh.positions())?;
    out.array(CORNERS, mesh.corners())?;
    if mesh.as_triangles().is_none() {
        out.array(DEGREES, &mesh.degrees().collect::<Vec<_>>())?;
    }
    if let Some(groups) = mesh.smoothing_groups() {
        out.array(SMOOTHING_GROUPS, groups)?;
    }
    if let Some(ids) = mesh.material_ids() {
        out.array(MATERIAL_IDS, ids)?;
    }
    if let Some(edges) = mesh.edge_visibility() {
        out.array(EDGE_VISIBILITY, edges)?;
    }
    if let Some(groups) = mesh.face_groups() {
        out.value(GROUP_NAMES, &groups.names())?;
        out.array(GROUP_INDICES, groups.indices())?;
    }
    let normals = mesh.explicit_normals().map(|normals| (None, normals));
    let channels = mesh
        .channels()
        .map(|(id, channel)| (Some(id.get()), channel));
    let sets: Vec<_> = normals.into_iter().chain(channels).collect();
    let heads: Vec<_> = sets
        .iter()
        .map(|(id, set)| (id, set.filler_count()))
        .collect();
    out.value(CORNER_SETS, &heads)?;
    sets.iter().try_for_each(|(_, set)| {
        out.array(VALUES, set.values())?;
        out.array(INDICES, set.indices())
    })?;
    save_stack_parts(mesh, out)?;
    save_vertex_parts(mesh, out)
}

fn save_vertex_parts(mesh: &Mesh, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    for strand in mesh.strands() {
        out.value(STRAND, &(strand.kind(), strand.material_id().0))?;
        out.array(STRAND_VERTICES, strand.vertices())?;
    }
    for (name, data) in mesh.all_vertex_data() {
        out.value(DATA, &(name, data.layout()))?;
        out.bytes(DATA_BYTES, data.bytes())?;
    }
    if let Some((channel, tangents)) = mesh.tangents() {
        out.value(TANGENT_CHANNEL, &channel)?;
        out.array(TANGENTS, tangents)?;
    }
    Ok(())
}

/// What one modifier hands to the next.
fn save_stack_parts(mesh: &Mesh, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    if mesh.kind() != MeshKind::default() {
        out.value(KIND, &mesh.kind())?;
    }
    if *mesh.selection() != Selection::Object {
        out.value(SELECTION, mesh.selection())?;
    }
    if let Some(weights) = mesh.soft_selection() {
        out.array(SOFT_SELECTION, weights)?;
    }
    if let Some(diagonals) = mesh.diagonals() {
        out.array(DIAGONALS, diagonals)?;
    }
    if !mesh.creases().is_empty() {
        out.array(CREASES, mesh.creases())?;
    }
    if let Some(numbers) = mesh.numbering() {
        out.array(EDGES, &numbers.edges)?;
        let gaps = [&numbers.vertex_gaps, &numbers.edge_gaps, &numbers.face_gaps];
        out.value(GAPS, &gaps)?;
    }
    Ok(())
}

pub(super) fn load(input: &mut ChunkReader<'_>) -> Result<Mesh, PayloadError> {
    let positions = input.array::<Point3>(POSITIONS)?;
    let mesh = match input.contains(DEGREES) {
        true => Mesh::from_polygons(positions, &input.array(DEGREES)?, input.array(CORNERS)?),
        false => Mesh::from_triangles(positions, input.array(CORNERS)?),
    };
    let mut mesh = mesh.map_err(invalid)?;
    if input.contains(SMOOTHING_GROUPS) {
        mesh.set_smoothing_groups(input.array(SMOOTHING_GROUPS)?)
            .map_err(invalid)?;
    }
    if input.contains(MATERIAL_IDS) {
        mesh.set_material_ids(input.array(MATERIAL_IDS)?)
            .map_err(invalid)?;
    }
    if input.contains(EDGE_VISIBILITY) {
        mesh.set_edge_visibility(input.array(EDGE_VISIBILITY)?)
            .map_err(invalid)?;
    }
    if input.contains(GROUP_NAMES) {
        let names: Vec<String> = input.value(GROUP_NAMES)?;
        let groups = FaceGroups::new(names, input.array(GROUP_INDICES)?);
        groups
            .and_then(|groups| mesh.set_face_groups(groups))
            .map_err(invalid)?;
    }
    for (channel, filler_count) in input.value::<Vec<(Option<i32>, u32)>>(CORNER_SETS)? {
        let set =
            CornerValues::new(input.array(VALUES)?, input.array(INDICES)?).map_err(invalid)?;
        let set = set.with_filler_count(filler_count);
        match channel {
            Some(number) => mesh.set_channel(channel_id(number)?, set),
            None => mesh.set_explicit_normals(set),
        }
        .map_err(invalid)?;
    }
    load_stack_parts(&mut mesh, input)?;
    load_vertex_parts(&mut mesh, input)?;
    Ok(mesh)
}

fn load_stack_parts(mesh: &mut Mesh, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
    if input.contains(KIND) {
        mesh.set_kind(input.value(KIND)?);
    }
    if input.contains(SELECTION) {
        let selection = input.value(SELECTION)?;
        mesh.set_selection(selection).map_err(invalid)?;
    }
    if input.contains(SOFT_SELECTION) {
        let weights = input.array(SOFT_SELECTION)?;
        mesh.set_soft_selection(weights).map_err(invalid)?;
    }
    if input.contains(DIAGONALS) {
        let diagonals = input.array(DIAGONALS)?;
        mesh.set_diagonals(diagonals).map_err(invalid)?;
    }
    if input.contains(CREASES) {
        mesh.set_creases(input.array(CREASES)?).map_err(invalid)?;
    }
    if input.contains(EDGES) {
        let mut numbers = Numbering::default();
        numbers.edges = input.array(EDGES)?.to_vec();
        [numbers.vertex_gaps, numbers.edge_gaps, numbers.face_gaps] = input.value(GAPS)?;
        mesh.set_numbering(numbers).map_err(invalid)?;
    }
    Ok(())
}

fn load_vertex_parts(mesh: &mut Mesh, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
    let mut strands = Vec::new();
    while input.contains(STRAND) {
        let (kind, id) = input.value(STRAND)?;
        strands.push(Strand::new(
            kind,
            input.array(STRAND_VERTICES)?,
            MaterialId(id),
        ));
    }
    mesh.set_strands(strands).map_err(invalid)?;
    while input.contains(DATA) {
        let (name, layout): (String, VertexLayout) = input.value(DATA)?;
        let data = VertexData::new(layout, input.array(DATA_BYTES)?);
        mesh.set_vertex_data(name, data).map_err(invalid)?;
    }
    if input.contains(TANGENTS) {
        mesh.set_tangents(input.value(TANGENT_CHANNEL)?, input.array(TANGENTS)?)
            .map_err(invalid)?;
    }
    Ok(())
}

fn invalid(error: MeshError) -> PayloadError {
    PayloadError::new(error.to_string())
}
