//! What each operation in an Edit Poly's list means.

use maxkit_geometry::edit::{Connection, Edit, Element, Extrusion, LooseVertices, Operation};
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, SmoothingGroups};

use super::edit_poly_chunks::StoredOperation;
use super::translation::Translation;
use crate::contents::ParameterId;
use crate::mesh::{self, SelectionLevel};
use crate::storage::{Chunk, ChunkId, Damage};

const AS_CLONE: ChunkId = 0x0601;
const WITH_VERTICES: ChunkId = 0x1601;
const OFFSET_COUNT: ChunkId = 0x12C3;
const OFFSETS: ChunkId = 0x12C4;
const INSERTIONS: ChunkId = 0x1600;
const ATTACHED: ChunkId = 0x0E00;
const WELD_STARTS: ChunkId = 0x06C0;
const WELD_TARGETS: ChunkId = 0x06C4;
const NEW_POINTS: ChunkId = 0x0600;
const NEW_FACE: ChunkId = 0x0610;

/// The operations that stand for a stored one. An error goes on from "operation N".
pub(super) fn read<'a>(
    stored: &StoredOperation<'a>,
    from: &mut Translation<'a, '_>,
) -> Result<Vec<Operation>, Damage> {
    let mut reader = Reader { stored, from };
    let edits = reader
        .edits()
        .map_err(|damage| Damage::new(format!("is damaged ({damage})")))?;
    let edits = edits.map_err(|name| Damage::new(format!("is {name}, which is not evaluated")))?;
    let operations = edits.into_iter().map(|edit| match edit {
        Edit::Move(offsets) => moves(offsets),
        Edit::Attach(_) | Edit::Create(..) | Edit::TargetWeld(_) => Operation::new(edit, []),
        edit => stored.operation(edit),
    });
    Ok(operations.collect())
}

/// A transform stores an offset for every vertex, most of them zero.
fn moves(offsets: Vec<Point3>) -> Operation {
    let count = offsets.len() as u32;
    let moved = (0..)
        .zip(offsets)
        .filter(|(_, offset)| *offset != Point3::ZERO && offset.is_finite());
    let (vertices, offsets): (Vec<u32>, _) = moved.unzip();
    let mut operation = Operation::new(Edit::Move(offsets), vertices);
    operation.count = Some(count);
    operation
}

struct Reader<'a, 'r, 't> {
    stored: &'r StoredOperation<'a>,
    from: &'r mut Translation<'a, 't>,
}

impl Reader<'_, '_, '_> {
    /// The edits, or what the operation is called if it is not evaluated.
    fn edits(&mut self) -> Result<Result<Vec<Edit>, String>, Damage> {
        let edit = match self.stored.id {
            // Hiding, diagonals, unused map vertices, and the end of a dragged extrusion.
            1..=6 | 29 | 48 | 61 | 79 | 92 => return Ok(Ok(Vec::new())),
            // Chamfers, and extrusions of vertices or edges, of nothing.
            33 | 34 | 39 | 40 if self.stored.has_no_elements() => return Ok(Ok(Vec::new())),
            9 => Edit::Cap,
            10 => Edit::Delete(Element::Vertex, self.loose_vertices()?),
            11 => Edit::Delete(Element::Face, self.loose_vertices()?),
            13 if self.stored.is_set(AS_CLONE) => Edit::Duplicate,
            13 => Edit::Detach,
            14 => Edit::SplitAlong,
            16 => Edit::Collapse(Element::Vertex),
            17 => Edit::Collapse(Element::Edge),
            18 => Edit::Collapse(Element::Face),
            22 => Edit::Weld(self.float(27)?),
            30 | 31 => Edit::Flip,
            32 => Edit::Bevel {
                how: extrusion(self.integer(38)?),
                height: self.float(39)?,
                outline: self.float(40)?,
            },
            38 => Edit::Inset(extrusion(2 * self.integer(41)?.signum()), self.float(42)?),
            41 => Edit::Extrude(extrusion(self.integer(36)?), self.float(37)?),
            43 => {
                let mut how = Connection::new(self.integer(31)?.max(1).unsigned_abs());
                how.pinch = self.integer(91)? as f32 / 100.0;
                how.slide = self.integer(92)? as f32 / 100.0;
                Edit::ConnectEdges(how)
            }
            44 => Edit::ConnectVertices,
            47 => Edit::DeleteLooseVertices,
            49 => Edit::RemoveVertices,
            50 if self.stored.is_set(WITH_VERTICES) => Edit::RemoveEdgesCleanly,
            50 => Edit::RemoveEdges,
            51 => Edit::Outline(self.float(43)?),
            53 => match self.offsets()? {
                None => return Ok(Ok(Vec::new())),
                Some(_) if self.integer(14)? != 0 => return Ok(Err("a constrained move".into())),
                Some(offsets) => Edit::Move(offsets),
            },
            54 => Edit::Delete(Element::Edge, self.loose_vertices()?),
            56 => self.creation()?,
            58 => return self.attachments().map(Ok),
            59 => Edit::TargetWeld(self.weld_pairs()?),
            64 => Edit::PullOutEdges,
            65 => Edit::Duplicate,
            66 => Edit::InsertVertices(self.insertions()?),
            68 => Edit::AutoSmooth(self.float(55)?),
            69 => Edit::ChangeSmoothing {
                leave: SmoothingGroups::from_bits(self.integer(57)?.cast_unsigned()),
                join: SmoothingGroups::from_bits(self.integer(56)?.cast_unsigned()),
            },
            70 => Edit::SetMaterialId(MaterialId(self.integer(58)?.cast_unsigned() & 0xFFFF)),
            91 => Edit::Extrude(Extrusion::Group, 0.0),
            id => return Ok(Err(name_of(id))),
        };
        Ok(Ok(vec![edit]))
    }

    /// A parameter that an older release did not have is 0.
    fn integer(&mut self, id: ParameterId) -> Result<i32, Damage> {
        match self.stored.pending {
            Some(_) => Ok(self.from.settings(0)?.integer(id)?.unwrap_or(0)),
            None => self.stored.parameter(id).map_or(Ok(0), |mut it| it.i32()),
        }
    }

    fn float(&mut self, id: ParameterId) -> Result<f32, Damage> {
        match self.stored.pending {
            Some(_) => Ok(self.from.settings(0)?.float(id)?.unwrap_or(0.0)),
            None => self.stored.parameter(id).map_or(Ok(0.0), |mut it| it.f32()),
        }
    }

    fn loose_vertices(&mut self) -> Result<LooseVertices, Damage> {
        Ok(match self.integer(26)? {
            0 => LooseVertices::Keep,
            _ => LooseVertices::Delete,
        })
    }

    fn offsets(&self) -> Result<Option<Vec<Point3>>, Damage> {
        let (Some(count), Some(offsets)) = (
            self.stored.data(OFFSET_COUNT).next(),
            self.stored.data(OFFSETS).next(),
        ) else {
            return Ok(None);
        };
        let bytes = offsets
            .cursor()
            .take((count.cursor().u32()? as usize).saturating_mul(12))?;
        Ok(Some(
            bytes
                .as_chunks::<12>()
                .0
                .iter()
                .map(|it| mesh::point(it, 0))
                .collect(),
        ))
    }

    fn insertions(&self) -> Result<Vec<(u32, f32)>, Damage> {
        let Some(mut bytes) = self.stored.data(INSERTIONS).next().map(Chunk::cursor) else {
            return Ok(Vec::new());
        };
        let edges = mesh::indices(bytes.array()?);
        edges.map(|edge| Ok((edge, bytes.f32()?))).collect()
    }

    fn weld_pairs(&self) -> Result<Vec<[u32; 2]>, Damage> {
        let list = |id| {
            self.stored
                .data(id)
                .next()
                .map_or(Ok(&[][..]), |it| it.cursor().array())
        };
        let pairs = mesh::indices(list(WELD_STARTS)?).zip(mesh::indices(list(WELD_TARGETS)?));
        Ok(pairs.map(<[u32; 2]>::from).collect())
    }

    fn creation(&self) -> Result<Edit, Damage> {
        let points = self
            .stored
            .data(NEW_POINTS)
            .next()
            .map(|it| mesh::points(it.cursor()));
        let faces = self.stored.data(NEW_FACE).map(|face| {
            let mut bytes = face.cursor();
            let _ordinal = bytes.i32()?;
            Ok(mesh::indices(bytes.array()?).collect())
        });
        let faces = faces.collect::<Result<_, Damage>>()?;
        Ok(Edit::Create(points.transpose()?.unwrap_or_default(), faces))
    }

    fn attachments(&mut self) -> Result<Vec<Edit>, Damage> {
        let mut notes = Vec::new();
        let meshes = self
            .stored
            .data(ATTACHED)
            .map(|it| mesh::read_polygons(it, SelectionLevel(None), &mut notes));
        let edits = meshes
            .map(|mesh| Ok(Edit::Attach(Box::new(mesh?))))
            .collect();
        notes
            .into_iter()
            .for_each(|note| self.from.evaluator.note(note));
        edits
    }
}

fn extrusion(code: i32) -> Extrusion {
    match code {
        1 => Extrusion::LocalNormal,
        2 => Extrusion::ByPolygon,
        _ => Extrusion::Group,
    }
}

fn name_of(id: i32) -> String {
    let name = match id {
        20 | 21 => "a slice",
        23 => "a weld of edges",
        27 => "MeshSmooth",
        28 => "a tessellation",
        33 | 34 => "a chamfer",
        35 => "a cut",
        39 | 40 => "an extrusion of vertices or edges",
        74 | 75 | 82 => "a bridge",
        _ => return format!("of the kind {id}"),
    };
    name.into()
}
