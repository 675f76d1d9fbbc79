//! The mesh that an Unwrap UVW modifier stores with its map.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, MeshKind, Numbering};

use super::arrays::{self, point};
use super::positions;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const MAP_VERTICES: ChunkId = 0x0860;
const FACES: ChunkId = 0x0870;
const POINTS: ChunkId = 0x0330;
/// Older modifiers hold the records themselves, each kind after a chunk with its count.
const OLD_MAP_VERTICES: ChunkId = 0x0270;
const OLD_FACE_COUNT: ChunkId = 0x0230;
const OLD_FACES: ChunkId = 0x0310;

const IS_UNTOUCHED: u32 = 1;
const IS_PATCH: u32 = 0x20;
const LEAST_FACE_BYTES: usize = 16;

pub(crate) struct Unwrapped {
    pub(crate) mesh: Mesh,
    /// The faces that were outside the selection.
    pub(crate) untouched_faces: Vec<u32>,
    /// Whether the mesh has its shape, and not only its faces.
    pub(crate) has_points: bool,
}

#[derive(Default)]
struct Faces {
    degrees: Vec<u32>,
    vertices: Vec<u32>,
    map_vertices: Vec<u32>,
    materials: Vec<MaterialId>,
    untouched: Vec<u32>,
    gaps: Vec<u32>,
    has_patches: bool,
}

impl Unwrapped {
    /// `None` if the modifier holds no map.
    pub(crate) fn read(
        modifier: Chunk<'_>,
        local: Option<Chunk<'_>>,
        channel: ChannelId,
    ) -> Result<Option<Self>, Damage> {
        let (values, points, faces) =
            if let Some(local) = local.filter(|it| it.child(FACES).is_some()) {
                let mut faces = local.field(FACES)?;
                let count = faces.count(LEAST_FACE_BYTES)?;
                let values = local
                    .child(MAP_VERTICES)
                    .map(|it| it.cursor().array::<24>())
                    .transpose()?;
                let points = local
                    .child(POINTS)
                    .map(|it| arrays::points(it.cursor()))
                    .transpose()?;
                (
                    firsts(values.unwrap_or_default()),
                    points.unwrap_or_default(),
                    Faces::read(faces, count)?,
                )
            } else if let Some(faces) = modifier.child(OLD_FACES) {
                let bytes = |id| modifier.child(id).map_or(&[][..], |it| it.payload);
                let count = modifier.field(OLD_FACE_COUNT)?.u32()? as usize;
                let values = firsts(bytes(OLD_MAP_VERTICES).as_chunks::<20>().0);
                (
                    values,
                    firsts(bytes(POINTS).as_chunks::<12>().0),
                    Faces::read(faces.cursor(), count)?,
                )
            } else {
                return Ok(None);
            };
        let is_empty = faces.degrees.is_empty();
        (!is_empty)
            .then(|| Self::assemble(values, points, faces, channel))
            .transpose()
    }

    fn assemble(
        mut values: Vec<Point3>,
        mut points: Vec<Point3>,
        faces: Faces,
        channel: ChannelId,
    ) -> Result<Self, Damage> {
        let needed = faces
            .vertices
            .iter()
            .max()
            .map_or(0, |&last| last as usize + 1);
        let has_points = needed <= points.len() && !faces.has_patches;
        if needed > points.len() + faces.vertices.len() {
            return Err(Damage::new(format!(
                "a face uses vertex {}, which does not exist",
                needed - 1
            )));
        }
        points.resize(points.len().max(needed), Point3::ZERO);
        // Dead vertices are stored like the others, and only their lack of faces tells.
        let mut places = vec![None; points.len()];
        faces
            .vertices
            .iter()
            .for_each(|&vertex| places[vertex as usize] = Some(0));
        let mut positions = Vec::new();
        let mut numbering = Numbering::default();
        for ((number, place), point) in (0..).zip(&mut places).zip(points) {
            match place {
                Some(place) => *place = positions.len() as u32,
                None => numbering.vertex_gaps.push(number),
            }
            positions.extend(place.map(|_| point));
        }
        numbering.face_gaps = faces.gaps;
        let corners = Vec::from_iter(faces.vertices.iter().filter_map(|&it| places[it as usize]));
        positions::mend(&mut positions, corners.windows(2), &mut Vec::new());

        let mut mesh = Mesh::from_polygons(positions, &faces.degrees, corners)?;
        if mesh.as_triangles().is_none() {
            mesh.set_kind(MeshKind::Polygons);
        }
        mesh.set_numbering(numbering)?;
        mesh.set_material_ids(faces.materials)?;
        values
            .iter_mut()
            .filter(|it| !it.is_finite())
            .for_each(|it| *it = Point3::ZERO);
        let mut indices = faces.map_vertices;
        // Faces outside the selection may name no map vertex.
        let count = values.len() as u32;
        if indices.iter().any(|&index| index >= count) {
            indices
                .iter_mut()
                .for_each(|index| *index = count.min(*index));
            values.push(Point3::ZERO);
        }
        mesh.set_channel(channel, CornerValues::new(values, indices)?)?;
        Ok(Self {
            mesh,
            untouched_faces: faces.untouched,
            has_points,
        })
    }
}

impl Faces {
    fn read(mut bytes: Cursor<'_>, count: usize) -> Result<Self, Damage> {
        let mut faces = Self::default();
        for number in 0..count as u32 {
            let map_vertices = bytes.array::<4>()?;
            let degree = map_vertices.len();
            let (_own_number, material, flags) = (bytes.u32()?, bytes.u32()?, bytes.u32()?);
            let vertices = bytes.take(4 * degree)?.as_chunks().0;
            if flags & IS_PATCH != 0 {
                faces.has_patches = true;
                bytes.take(24 * degree)?;
            }
            if degree < 3 {
                faces.gaps.push(number);
                continue;
            }
            faces
                .untouched
                .extend((flags & IS_UNTOUCHED != 0).then_some(faces.degrees.len() as u32));
            faces.degrees.push(degree as u32);
            faces.vertices.extend(arrays::indices(vertices));
            faces.map_vertices.extend(arrays::indices(map_vertices));
            faces.materials.push(MaterialId(material & 0xFFFF));
        }
        Ok(faces)
    }
}

/// The point at the start of each record.
fn firsts<const N: usize>(records: &[[u8; N]]) -> Vec<Point3> {
    records.iter().map(|record| point(record, 0)).collect()
}
