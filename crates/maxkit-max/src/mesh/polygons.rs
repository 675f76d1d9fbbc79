//! Editable Poly, in the layout of 3ds Max 4 and in the packed one that followed.

use maxkit_geometry::edit::Element;
use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh, MeshKind, Numbering, Selection, SmoothingGroups};

use super::arrays::{self, point, word};
use super::channels::ChannelChunks;
use super::edges::Edges;
use super::faces::LiveFaces;
use super::level::SelectionLevel;
use super::polygon_records::{DEAD, SELECTED, StoredFace, optional};
use super::{normals, positions};
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const VERTICES: ChunkId = 0x0100;
const PACKED_FACES: ChunkId = 0x011A;
const NORMALS: ChunkId = 0x0300;
const CHANNELS: ChannelChunks = ChannelChunks {
    number: 0x0124,
    vertices: 0x0128,
    faces: 0x012B,
};

const FACE_COUNT: ChunkId = 0x0110;
const FACE: ChunkId = 0x0118;

/// Each attribute that is lost or mended adds to `notes`.
pub(crate) fn read(
    chunk: Chunk<'_>,
    level: SelectionLevel,
    notes: &mut Vec<Warning>,
) -> Result<Mesh, Damage> {
    let mut polygons = Polygons::default();
    let vertices = chunk.child(VERTICES).map(Chunk::cursor);
    match chunk.child(PACKED_FACES) {
        Some(faces) => polygons.read_packed(vertices, faces.cursor())?,
        None => polygons.read_chunked(vertices, chunk)?,
    }
    if polygons.degenerate_count > 0 {
        let count = polygons.degenerate_count;
        notes.push(Warning::repaired(format!(
            "has {count} faces with fewer than three corners; they are left out"
        )));
    }
    let faces = polygons
        .degrees
        .iter()
        .scan(&polygons.corners[..], |rest, &degree| {
            rest.split_off(..degree as usize)
        });
    positions::mend(&mut polygons.positions, faces, notes);
    let mut mesh = Mesh::from_polygons(polygons.positions, &polygons.degrees, polygons.corners)?;
    mesh.set_smoothing_groups(polygons.smoothing_groups)?;
    mesh.set_material_ids(polygons.material_ids)?;

    mesh.set_kind(MeshKind::Polygons);
    mesh.set_diagonals(polygons.diagonals)?;

    let edges = Edges::read(chunk, &polygons.living_vertices).unwrap_or_else(|damage| {
        notes.push(Warning::repaired(format_args!(
            "has a damaged list of edges ({damage}); they are numbered anew"
        )));
        Edges::default()
    });
    let mut numbering = Numbering::default();
    (numbering.edges, numbering.edge_gaps) = (edges.ends, edges.gaps);
    numbering.vertex_gaps = gaps(polygons.living_vertices.iter().map(Option::is_some));
    numbering.face_gaps = gaps(polygons.face_lives.iter().copied());
    mesh.set_numbering(numbering)?;
    mesh.set_creases(edges.creases)?;
    mesh.set_selection(match level.0 {
        None => Selection::Object,
        Some(Element::Vertex) => Selection::Vertices(polygons.selected_vertices),
        Some(Element::Edge) => Selection::Edges(edges.selected),
        Some(Element::Face) => Selection::Faces(polygons.selected_faces),
    })?;

    let live_faces = LiveFaces::Some(polygons.face_lives);
    CHANNELS.read(chunk, &mut mesh, notes, |mesh, mut bytes| {
        Ok(live_faces.corner_indices(mesh, std::iter::from_fn(|| bytes.array().ok())))
    })?;
    if let Some(chunk) = chunk.child(NORMALS) {
        normals::read(chunk, MeshKind::Polygons, &mut mesh, &live_faces, notes);
    }
    Ok(mesh)
}

fn gaps(lives: impl Iterator<Item = bool>) -> Vec<u32> {
    let dead = (0..).zip(lives).filter(|&(_, lives)| !lives);
    dead.map(|(number, _)| number).collect()
}

/// Gathers the living vertices and faces.
#[derive(Default)]
struct Polygons {
    positions: Vec<Point3>,
    /// Each stored vertex's place in `positions`.
    living_vertices: Vec<Option<u32>>,
    face_lives: Vec<bool>,
    degenerate_count: usize,
    degrees: Vec<u32>,
    corners: Vec<u32>,
    smoothing_groups: Vec<SmoothingGroups>,
    material_ids: Vec<MaterialId>,
    diagonals: Vec<[u32; 2]>,
    selected_vertices: Vec<u32>,
    selected_faces: Vec<u32>,
}

impl Polygons {
    fn read_packed(
        &mut self,
        vertices: Option<Cursor<'_>>,
        mut faces: Cursor<'_>,
    ) -> Result<(), Damage> {
        if let Some(mut vertices) = vertices {
            for _ in 0..vertices.count(4)? {
                let flags = vertices.u32()?;
                let record = (flags & DEAD == 0)
                    .then(|| vertices.bytes::<12>())
                    .transpose()?;
                self.add_vertex(flags, record.map(|record| point(&record, 0)));
            }
        }
        for _ in 0..faces.count(6)? {
            self.add_face(&StoredFace::read_packed(&mut faces)?)?;
        }
        Ok(())
    }

    fn read_chunked(
        &mut self,
        vertices: Option<Cursor<'_>>,
        chunk: Chunk<'_>,
    ) -> Result<(), Damage> {
        for record in vertices.map_or(Ok(&[][..]), |mut vertices| vertices.array::<16>())? {
            let flags = word(record, 0);
            self.add_vertex(flags, (flags & DEAD == 0).then(|| point(record, 1)));
        }
        for face in chunk.children().filter(|child| child.id == FACE) {
            self.add_face(&StoredFace::read_chunked(face)?)?;
        }
        let (stated, found) = (
            optional(chunk, FACE_COUNT, Cursor::u32)?,
            self.face_lives.len(),
        );
        if stated as usize != found {
            return Err(Damage::new(format!(
                "it states {stated} faces and holds {found}"
            )));
        }
        Ok(())
    }

    fn add_vertex(&mut self, flags: u32, position: Option<Point3>) {
        let place = position.map(|_| self.positions.len() as u32);
        self.living_vertices.push(place);
        self.selected_vertices
            .extend(place.filter(|_| flags & SELECTED != 0));
        self.positions.extend(position);
    }

    fn add_face(&mut self, face: &StoredFace<'_>) -> Result<(), Damage> {
        let number = self.face_lives.len();
        let is_dead = face.flags & DEAD != 0 || face.vertices.is_empty();
        let lives = !is_dead && face.vertices.len() >= 3;
        self.face_lives.push(lives);
        if !lives {
            self.degenerate_count += usize::from(!is_dead);
            return Ok(());
        }
        for vertex in arrays::indices(face.vertices) {
            let living = self.living_vertices.get(vertex as usize).copied().flatten();
            let missing = || {
                Damage::new(format!(
                    "face {number} uses vertex {vertex}, which does not exist"
                ))
            };
            self.corners.push(living.ok_or_else(missing)?);
        }
        if face.flags & SELECTED != 0 {
            self.selected_faces.push(self.degrees.len() as u32);
        }
        let diagonals = face
            .diagonals
            .iter()
            .map(|pair| [word(pair, 0), word(pair, 1)]);
        let or_open = diagonals.chain(std::iter::repeat([0; 2]));
        self.diagonals.extend(or_open.take(face.vertices.len() - 3));
        self.degrees.push(face.vertices.len() as u32);
        self.smoothing_groups
            .push(SmoothingGroups::from_bits(face.smoothing));
        self.material_ids.push(MaterialId(face.material.into()));
        Ok(())
    }
}
