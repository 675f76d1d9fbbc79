//! Editable Poly, in the layout of 3ds Max 4 and in the packed one that followed.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh, SmoothingGroups};

use super::arrays::{self, point, word};
use super::channels::ChannelChunks;
use super::faces::Survivors;
use super::normals;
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
const FACE_FLAGS: ChunkId = 0x0100;
const FACE_VERTICES: ChunkId = 0x0110;
const FACE_MATERIAL: ChunkId = 0x0130;
const FACE_SMOOTHING: ChunkId = 0x0140;

const HAS_FLAGS: u16 = 0x01;
const HAS_MATERIAL: u16 = 0x08;
const HAS_SMOOTHING: u16 = 0x10;
const HAS_DIAGONALS: u16 = 0x20;

/// The flag of a deleted vertex or face, which keeps its number.
const DEAD: u32 = 2;

pub(super) fn read(chunk: Chunk<'_>, notes: &mut Vec<Warning>) -> Result<Mesh, Damage> {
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
    let mut mesh = Mesh::from_polygons(polygons.positions, &polygons.degrees, polygons.corners)?;
    mesh.set_smoothing_groups(polygons.smoothing_groups)?;
    mesh.set_material_ids(polygons.material_ids)?;

    let survivors = Survivors::Some(polygons.face_lives);
    CHANNELS.read(chunk, &mut mesh, notes, |mesh, mut bytes| {
        Ok(survivors.corner_indices(mesh, std::iter::from_fn(|| bytes.array().ok())))
    })?;
    if let Some(chunk) = chunk.child(NORMALS) {
        normals::read(
            chunk,
            &mut mesh,
            &survivors,
            |mut face| face.array().ok(),
            notes,
        );
    }
    Ok(mesh)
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
}

struct StoredFace<'a> {
    vertices: &'a [[u8; 4]],
    flags: u32,
    material: u16,
    smoothing: u32,
}

impl Polygons {
    fn read_packed(
        &mut self,
        vertices: Option<Cursor<'_>>,
        mut faces: Cursor<'_>,
    ) -> Result<(), Damage> {
        if let Some(mut vertices) = vertices {
            for _ in 0..vertices.count(4)? {
                let lives = vertices.u32()? & DEAD == 0;
                let record = lives.then(|| vertices.bytes::<12>()).transpose()?;
                self.add_vertex(record.map(|record| point(&record, 0)));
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
            self.add_vertex((word(record, 0) & DEAD == 0).then(|| point(record, 1)));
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

    fn add_vertex(&mut self, position: Option<Point3>) {
        self.living_vertices
            .push(position.map(|_| self.positions.len() as u32));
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
        self.degrees.push(face.vertices.len() as u32);
        self.smoothing_groups
            .push(SmoothingGroups::from_bits(face.smoothing));
        self.material_ids.push(MaterialId(face.material.into()));
        Ok(())
    }
}

impl<'a> StoredFace<'a> {
    fn read_packed(bytes: &mut Cursor<'a>) -> Result<Self, Damage> {
        let vertices = bytes.array()?;
        let mask = bytes.u16()?;
        if mask & !(HAS_FLAGS | HAS_MATERIAL | HAS_SMOOTHING | HAS_DIAGONALS) != 0 {
            return Err(Damage::new(format!(
                "a face has the unknown fields {mask:#X}"
            )));
        }
        let flags = if mask & HAS_FLAGS != 0 {
            bytes.u32()?
        } else {
            0
        };
        let material = if mask & HAS_MATERIAL != 0 {
            bytes.u16()?
        } else {
            0
        };
        let smoothing = if mask & HAS_SMOOTHING != 0 {
            bytes.u32()?
        } else {
            0
        };
        if mask & HAS_DIAGONALS != 0 {
            bytes.take(8 * vertices.len().saturating_sub(3))?;
        }
        Ok(Self {
            vertices,
            flags,
            material,
            smoothing,
        })
    }

    fn read_chunked(face: Chunk<'a>) -> Result<Self, Damage> {
        Ok(Self {
            vertices: optional(face, FACE_VERTICES, Cursor::array)?,
            flags: optional(face, FACE_FLAGS, Cursor::u32)?,
            material: optional(face, FACE_MATERIAL, Cursor::u16)?,
            smoothing: optional(face, FACE_SMOOTHING, Cursor::u32)?,
        })
    }
}

fn optional<'a, T: Default>(
    parent: Chunk<'a>,
    id: ChunkId,
    read: impl FnOnce(&mut Cursor<'a>) -> Result<T, Damage>,
) -> Result<T, Damage> {
    parent
        .child(id)
        .map_or_else(|| Ok(T::default()), |child| read(&mut child.cursor()))
}
