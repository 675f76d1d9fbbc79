//! What each operation in an Edit Poly's list means.

use maxkit_geometry::edit::{
    Chamfer, ChamferKind, Connection, Cut, CutStart, Edit, Element, Extrusion, LooseVertices,
    Operation,
};
use maxkit_io::WarningKind;
use maxkit_math::{Matrix3, Point3};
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
const NEW_EDGES: ChunkId = 0x0640;
const STROKES: ChunkId = 0x0840;
const SLICE_PLANE: ChunkId = 0x0420;
const CONTEXT: ChunkId = 0x0430;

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
        Edit::Move(offsets) => moves(offsets, Edit::Move),
        Edit::Slide(offsets) => moves(offsets, Edit::Slide),
        Edit::Attach(_)
        | Edit::Create(..)
        | Edit::TargetWeld(_)
        | Edit::Cut(_)
        | Edit::CreateEdges(_) => Operation::new(edit, []),
        edit => stored.operation(edit),
    });
    Ok(operations.collect())
}

/// A transform stores an offset for every vertex, most of them zero.
fn moves(offsets: Vec<Point3>, edit: fn(Vec<Point3>) -> Edit) -> Operation {
    let count = offsets.len() as u32;
    let moved = (0..)
        .zip(offsets)
        .filter(|(_, offset)| *offset != Point3::ZERO && offset.is_finite());
    let (vertices, offsets): (Vec<u32>, _) = moved.unzip();
    let mut operation = Operation::new(edit(offsets), vertices);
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
        let id = self.stored.id;
        let edit = match id {
            // Hiding, diagonals, unused map vertices, and the end of a dragged extrusion.
            1..=6 | 29 | 48 | 61 | 79 | 92 => return Ok(Ok(Vec::new())),
            // Operations on the selection, when nothing is selected.
            12 | 21 | 25..=28 | 33 | 34 | 39 | 40 | 45 | 74 | 75
                if self.stored.has_no_elements() =>
            {
                return Ok(Ok(Vec::new()));
            }
            // A hinge that does not turn.
            45 if self.float(44)? == 0.0 => return Ok(Ok(Vec::new())),
            87 | 88 => {
                let rest = "that makes edges hard or smooth; the faces keep their smoothing groups";
                self.from.warn(WarningKind::Lost, rest);
                return Ok(Ok(Vec::new()));
            }
            20 | 21 if self.stored.pending.is_none() => Edit::Slice {
                frame: self.slice_plane()?,
                opens: self.integer(15)? != 0,
                cuts_all: id == 20,
            },
            23 => Edit::WeldEdges(self.float(32)?),
            27 if self.is_whole_smoothing()? => Edit::Subdivide,
            28 if self.are_zero(&[19, 20])? => Edit::Tessellate,
            33 => Edit::ChamferVertices {
                amount: self.float(28)?,
                is_open: self.integer(100)? != 0,
            },
            34 => Edit::ChamferEdges(self.chamfer()?),
            35 if self.are_zero(&[15])? => match self.strokes()? {
                Some(strokes) => Edit::Cut(strokes),
                None => return Ok(Err("a cut from inside a face".into())),
            },
            39 => Edit::ExtrudeVertices {
                height: self.float(30)?,
                width: self.float(29)?,
            },
            40 => Edit::ExtrudeEdges {
                height: self.float(33)?,
                width: self.float(34)?,
            },
            62 => Edit::CreateEdges(self.new_edges()?),
            74 | 82 if self.is_plain_bridge()? => Edit::BridgeEdges(self.segments(64)?),
            75 if self.is_plain_bridge()? => Edit::BridgeFaces(self.segments(64)?),
            76 => Edit::MakePlanar(Point3::X),
            77 => Edit::MakePlanar(Point3::Y),
            78 => Edit::MakePlanar(Point3::Z),
            80 if self.are_zero(&[75])? => Edit::Relax {
                amount: self.float(72)?,
                iterations: self.integer(73)?.max(0).unsigned_abs(),
                holds_borders: self.integer(74)? != 0,
            },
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
                let mut how = Connection::new(self.segments(31)?);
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
                Some(offsets) if self.integer(14)? == 1 => Edit::Slide(offsets),
                Some(_) if self.integer(14)? != 0 => {
                    return Ok(Err("a move along faces or normals".into()));
                }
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

    fn segments(&mut self, id: ParameterId) -> Result<u32, Damage> {
        Ok(self.integer(id)?.max(1).unsigned_abs())
    }

    fn are_zero(&mut self, ids: &[ParameterId]) -> Result<bool, Damage> {
        for &id in ids {
            if self.float(id)? != 0.0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has(&mut self, id: ParameterId) -> Result<bool, Damage> {
        match self.stored.pending {
            Some(_) => Ok(self.from.settings(0)?.float(id)?.is_some()),
            None => Ok(self.stored.parameter(id).is_some()),
        }
    }

    fn chamfer(&mut self) -> Result<Chamfer, Damage> {
        let mut how = Chamfer::new(self.float(35)?);
        (how.segments, how.is_open) = (self.segments(86)?, self.integer(101)? != 0);
        (how.kind, how.depth) = match (self.integer(108)?, self.has(123)?) {
            (0, _) => (ChamferKind::Standard, how.depth),
            (_, true) => (ChamferKind::Quad, self.float(123)?),
            (_, false) => (ChamferKind::QuadAlongEdges, 1.0 - self.float(109)?),
        };
        Ok(how)
    }

    /// Whether a bridge joins the selection, and has no taper, bias or twist.
    fn is_plain_bridge(&mut self) -> Result<bool, Damage> {
        Ok(self.integer(70)? != 0 && self.are_zero(&[66, 67, 68, 69])?)
    }

    /// Whether a MeshSmooth takes every vertex, in full and across all edges.
    fn is_whole_smoothing(&mut self) -> Result<bool, Damage> {
        let chosen = self.stored.operation(Edit::Subdivide);
        let is_whole = chosen.count == Some(chosen.elements.len() as u32);
        Ok(is_whole && self.float(16)? == 1.0 && self.are_zero(&[17, 18])?)
    }

    fn slice_plane(&self) -> Result<Matrix3, Damage> {
        let plane = self
            .stored
            .matrix(SLICE_PLANE)?
            .ok_or_else(|| Damage::new("it has no plane"))?;
        Ok(plane * self.stored.matrix(CONTEXT)?.unwrap_or(Matrix3::IDENTITY))
    }

    fn new_edges(&self) -> Result<Vec<[u32; 2]>, Damage> {
        let Some(stored) = self.stored.data(NEW_EDGES).next() else {
            return Ok(Vec::new());
        };
        let ends = Vec::from_iter(mesh::indices(stored.cursor().array()?));
        Ok(ends.as_chunks().0.to_vec())
    }

    /// The strokes of a cut, unless one starts inside a face.
    fn strokes(&self) -> Result<Option<Vec<Cut>>, Damage> {
        let Some(mut bytes) = self.stored.data(STROKES).next().map(Chunk::cursor) else {
            return Ok(Some(Vec::new()));
        };
        let count = bytes.count(2 * 4 + 3 * 12)?;
        let words = Vec::from_iter(mesh::indices(bytes.take(2 * 4 * count)?.as_chunks().0));
        let points = bytes.take(3 * 12 * count)?.as_chunks::<12>().0;
        let mut strokes = Vec::new();
        for at in 0..count {
            let [start, end, view] = [0, 1, 2].map(|row| mesh::point(&points[row * count + at], 0));
            let start = match words[at] {
                1 => CutStart::Vertex(words[count + at]),
                2 => CutStart::Edge(words[count + at], start),
                _ => return Ok(None),
            };
            strokes.push(Cut::new(start, end, view));
        }
        Ok(Some(strokes))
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
        12 => "a detaching of vertices",
        20 | 21 => "a slice that was not finished",
        25 | 26 => "a flattening",
        27 => "a MeshSmooth of a part, or with creases",
        28 => "a tessellation with tension or from the centres",
        35 => "a cut that splits",

        45 => "a hinge",
        74 | 75 | 82 => "a bridge with a taper, a twist or picked ends",
        80 => "a relaxation that holds outer points",
        _ => return format!("of the kind {id}"),
    };
    name.into()
}
