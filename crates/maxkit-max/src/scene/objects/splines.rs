//! Splines that are stored knot by knot.

use maxkit_geometry::shapes::{Interpolation, Knot, KnotKind, SegmentKind, Spline};
use maxkit_mesh::MaterialId;

use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const SPLINE: ChunkId = 0x1010;
const STEPS: ChunkId = 0x1050;
const OPTIMIZE: ChunkId = 0x1060;
const KNOT_COUNT: ChunkId = 0x2900;
const KNOTS: ChunkId = 0x290A;
const CLOSED: ChunkId = 0x290D;
const KNOT_BYTES: usize = 52;

pub(super) fn read(shape: Chunk<'_>) -> Result<Vec<Spline>, Damage> {
    let splines = shape.children().filter(|chunk| chunk.id == SPLINE);
    splines.map(spline).collect()
}

pub(super) fn interpolation_of(shape: Chunk<'_>) -> Result<Interpolation, Damage> {
    let number = |id| {
        shape
            .child(id)
            .map(|chunk| chunk.cursor().i32())
            .transpose()
    };
    Ok(match number(STEPS)? {
        Some(steps) => interpolation(steps, number(OPTIMIZE)? != Some(0)),
        None => Interpolation::default(),
    })
}

/// A negative number of steps means adaptive.
pub(super) fn interpolation(steps: i32, optimize: bool) -> Interpolation {
    match u32::try_from(steps) {
        Err(_) => Interpolation::Adaptive,
        Ok(steps) if optimize => Interpolation::Optimized(steps),
        Ok(steps) => Interpolation::Uniform(steps),
    }
}

fn spline(chunk: Chunk<'_>) -> Result<Spline, Damage> {
    let count = chunk.field(KNOT_COUNT)?.u32()? as usize;
    if count == 0 {
        return Ok(Spline::default());
    }
    let stored = chunk.field(KNOTS)?.take(count.saturating_mul(KNOT_BYTES))?;
    let (records, _) = stored.as_chunks::<KNOT_BYTES>();
    let knots = records.iter().map(|record| knot(Cursor::new(record)));
    Ok(Spline {
        knots: knots.collect::<Result<_, _>>()?,
        closed: chunk.field(CLOSED)?.u32()? != 0,
    })
}

fn knot(mut record: Cursor<'_>) -> Result<Knot, Damage> {
    let (kind, segment) = (record.u32()?, record.u32()?);
    record.take(4)?;
    let mut knot = Knot::corner(record.floats()?.into());
    knot.in_handle = record.floats()?.into();
    knot.out_handle = record.floats()?.into();
    // Smooth and Bezier knots are even. Corners and Bezier corners are odd.
    if kind % 2 == 0 {
        knot.kind = KnotKind::Smooth;
    }
    if segment == 1 {
        knot.segment = SegmentKind::Line;
    }
    let _flags = record.u16()?;
    knot.material = MaterialId(record.u16()?.into());
    Ok(knot)
}
