//! The Loft compound object.

use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::{Loft, LoftScale, Shape};
use maxkit_math::Point2;
use maxkit_refgraph::Handle;
use maxkit_scene::Stack;
use maxkit_scene::shapes::{LoftObject, LoftSection};

use super::base::{Added, Base};
use super::booleans::stored_matrix;
use crate::contents::Object;
use crate::storage::{Chunk, ChunkId, Damage};

pub(super) const ID: [u32; 2] = [0x10B0, 0];
/// The slots before it hold the deformation curves, those of the scale first.
const FIRST_SHAPE_SLOT: usize = 8;

const PATH: ChunkId = 0x0974;
const LEVEL: ChunkId = 0x0988;
const SECTION: ChunkId = 0x03E8;
const SECTION_MATRIX: ChunkId = 0x03ED;
/// A level's place, or the number of a path's or a section's shape.
const VALUE: ChunkId = 0x03F2;
const STEPS: ChunkId = 0x0A82;
const IS_SCALED: ChunkId = 0x09BA;
const CURVE_POINT: ChunkId = 0x1030;
const POINT_VALUES: ChunkId = 0x1000;
/// The switches of twist, teeter, bevel and fit. The last two only continue the row of the others.
const OTHER_DEFORMATIONS: [ChunkId; 4] = [0x09C4, 0x09CE, 0x09D8, 0x09E2];

const MOST_STEPS: u32 = 100;
const CURVE_PIECES: u8 = 6;

pub(super) fn shapes(loft: Object<'_>) -> Vec<Object<'_>> {
    let chunk = loft.chunk();
    let levels = chunk.children().filter(|it| it.id == LEVEL);
    let holders = levels
        .filter_map(|it| it.child(SECTION))
        .chain(chunk.child(PATH));
    holders.filter_map(|it| shape_in(loft, it)).collect()
}

fn shape_in<'a>(loft: Object<'a>, holder: Chunk<'_>) -> Option<Object<'a>> {
    let number = holder.field(VALUE).ok()?.u32().ok()?;
    loft.slot(FIRST_SHAPE_SLOT.checked_add(number as usize)?)
}

pub(super) fn read(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (chunk, mut loft) = (base.object.chunk(), LoftObject::default());
    let mut steps = chunk.field(STEPS)?;
    loft.shape_steps = steps.u32()?.min(MOST_STEPS);
    loft.path_steps = steps.u32()?.min(MOST_STEPS);
    (loft.real_world_map_size, loft.faces) = (base.has_real_world_size(), base.faces);
    if chunk.child(IS_SCALED).is_some() {
        loft.scales = scales(base.object)?;
    }
    let (path_stack, path) = evaluated(base, chunk.child(PATH))?;
    let path = (path.splines.first()).ok_or_else(|| Damage::new("its path has no spline"))?;
    let (mut sections, mut shapes) = (Vec::new(), Vec::new());
    for level in chunk.children().filter(|it| it.id == LEVEL) {
        let (stack, shape) = evaluated(base, level.child(SECTION))?;
        let mut section = LoftSection::new(level.field(VALUE)?.f32()?.clamp(0.0, 1.0));
        let matrix = level.child(SECTION).and_then(|it| it.child(SECTION_MATRIX));
        section.transform = stored_matrix(matrix)?;
        shapes.push((section.place, shape));
        sections.push((section, stack));
    }
    if OTHER_DEFORMATIONS
        .into_iter()
        .any(|id| chunk.child(id).is_some())
    {
        base.warn("whose twist, teeter, bevel or fit is not evaluated; it is used without");
    } else if sections.len() > 1 || !loft.scales.is_empty() {
        base.warn("whose section changes along the path; 3ds Max may blend it in another way");
    }
    let mut sizes = Loft::default();
    (sizes.shape_steps, sizes.path_steps) = (loft.shape_steps, loft.path_steps);
    sizes.scales.clone_from(&loft.scales);
    let loft = base.scene.add(loft);
    (base.scene.graph_mut()).replace_reference(loft, LoftObject::PATH, path_stack)?;
    for (section, stack) in sections {
        base.scene.add_section(loft, section, stack)?;
    }
    Ok(Added::new(loft, sizes.face_count(path, &shapes)).renumbered())
}

fn evaluated(
    base: &mut Base<'_, '_>,
    holder: Option<Chunk<'_>>,
) -> Result<(Handle<Stack>, Shape), Damage> {
    let object = holder.and_then(|holder| shape_in(base.object, holder));
    let built = base
        .operands
        .take(object, FaceForm::Quads, base.evaluator)?;
    // Each level keeps a copy of its shape while the faces are counted.
    let bytes = usize::try_from(built.state.faces.saturating_mul(48));
    base.evaluator.budget.owe(bytes.unwrap_or(usize::MAX));
    if base.evaluator.budget.remaining() == 0 {
        return Err(Damage::new("its shapes are too large"));
    }
    base.scene.set_object(base.node, built.stack)?;
    let shape = base.scene.shape(base.node)?.cloned();
    let shape = shape.ok_or_else(|| Damage::new("its path or a section is no shape"))?;
    Ok((built.stack, shape))
}

/// The curves for X and Y, at the points of both.
fn scales(loft: Object<'_>) -> Result<Vec<LoftScale>, Damage> {
    let curves = [curve(loft.slot(0))?, curve(loft.slot(1))?];
    let value_at = |curve: &[Point2], place: f32| {
        let next = curve.partition_point(|point| point.x < place);
        match (curve.get(next.wrapping_sub(1)), curve.get(next)) {
            (Some(a), Some(b)) => a.y + (b.y - a.y) * ((place - a.x) / (b.x - a.x)),
            (a, b) => a.or(b).map_or(1.0, |point| point.y),
        }
    };
    let (mut scales, mut rests) = (Vec::new(), [&curves[0][..], &curves[1]]);
    while let Some(place) = (rests.iter().filter_map(|rest| Some(rest.first()?.x))).reduce(f32::min)
    {
        let factors = Point2::new(value_at(&curves[0], place), value_at(&curves[1], place));
        scales.push(LoftScale { place, factors });
        rests = rests.map(|rest| &rest[rest.partition_point(|point| point.x <= place)..]);
    }
    Ok(scales)
}

/// A Bezier curve of per cents, as a polyline of parts that runs from left to right.
fn curve(object: Option<Object<'_>>) -> Result<Vec<Point2>, Damage> {
    let chunks = object.into_iter().flat_map(|it| it.chunk().children());
    let (mut points, mut before) = (Vec::<Point2>::new(), None);
    for chunk in chunks.filter(|it| it.id == CURVE_POINT) {
        let mut bytes = chunk.field(POINT_VALUES)?;
        let mut next = || bytes.floats().map(|[x, y]| Point2::new(x, y) / 100.0);
        let (point, in_handle, out_handle) = (next()?, next()?, next()?);
        if let Some((from, handle)) =
            before.filter(|it: &(_, _)| it.0 != it.1 || point != in_handle)
        {
            points.extend((1..CURVE_PIECES).map(|piece| {
                let t = f32::from(piece) / f32::from(CURVE_PIECES);
                let blend = |[a, b, c]: [Point2; 3]| a.lerp(b, t).lerp(b.lerp(c, t), t);
                blend([from, handle, in_handle]).lerp(blend([handle, in_handle, point]), t)
            }));
        }
        points.push(point);
        before = Some((point, out_handle));
    }
    let mut reached = 0.0;
    for point in &mut points {
        reached = point.x.clamp(reached, 1.0);
        point.x = reached;
    }
    Ok(points)
}
