//! The morph targets of one pool. A vertex that a seam has split has its source's offsets.

use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::Error;
use maxkit_math::{Box3, Point3};

use super::attributes::PoolWriter;
use super::geometry::{Geometry, Tangents};
use super::tangents::along_surface;
use super::values::Reader;
use crate::attribute::{self, NORMAL, POSITION, TANGENT};
use crate::axes;
use crate::schema::{Attributes, Component, Shape, Sparse, SparseIndices, SparseValues, Uint};
use crate::write::output::{Output, accessor};
use crate::write::source::accessors::Owner;

/// `base` has the attributes that the pool itself has.
pub(super) fn write(
    writer: PoolWriter<'_>,
    base: &Attributes,
    output: &mut Output<'_, '_>,
) -> Result<Vec<Attributes>, Error> {
    let model = writer.geometry.model;
    let old_targets = writer
        .pool
        .old
        .map(|old| &old.targets)
        .filter(|it| it.len() == model.targets.len());
    let mut targets = Vec::new();
    for (at, morph) in model.targets.iter().enumerate() {
        let old = old_targets.map(|targets| &targets[at]);
        targets.push(write_offsets(writer, &morph.target, base, old, output)?);
    }
    for (name, data) in model.mesh.all_vertex_data() {
        let Some((at, name)) = attribute::split_target(name) else {
            continue;
        };
        let had_it = old_targets
            .and_then(|it| it.get(at))
            .is_some_and(|old| old.contains_key(name));
        if had_it && let Some(index) = writer.data(name, Owner::Target, data, output)? {
            targets[at].insert(name.into(), index);
        }
    }
    for (at, target) in targets.iter_mut().enumerate() {
        if target.is_empty() {
            target.insert(POSITION.into(), writer.bounded(&|_| [0.0; 3], output)?);
        }
        for (name, &index) in &*target {
            writer.copy_label(old_targets.map(|targets| &targets[at]), name, index, output);
        }
    }
    Ok(targets)
}

fn write_offsets(
    writer: PoolWriter<'_>,
    target: &MorphTarget,
    base: &Attributes,
    old: Option<&Attributes>,
    output: &mut Output<'_, '_>,
) -> Result<Attributes, Error> {
    let Geometry {
        model,
        vertices,
        normals,
        ..
    } = writer.geometry;
    let at = |offsets: &[Point3], vertex| {
        offsets
            .get(vertices.source(vertex))
            .copied()
            .unwrap_or_default()
    };
    let (turns, twists) = (target.normals(), target.tangents());
    let mut written = Attributes::new();
    for (name, offsets) in [
        (POSITION, target.positions()),
        (NORMAL, turns),
        (TANGENT, twists),
    ] {
        let moves = || {
            writer
                .pool
                .vertices()
                .any(|vertex| at(offsets, vertex) != Point3::ZERO)
        };
        let is_wanted = match old {
            Some(old) if old.contains_key(name) => true,
            Some(_) => base.contains_key(name) && moves(),
            None => base.contains_key(name) && !offsets.is_empty(),
        };
        if !is_wanted {
            continue;
        }
        let scale = if name == POSITION {
            model.metres_per_unit
        } else {
            1.0
        };
        let index = match writer.tangents {
            // The old offsets belong to the old tangents. The new ones follow the morphed normal.
            kind @ Tangents::New(_) if name == TANGENT => {
                let normal = Reader::new(vertices, normals.as_ref(), Point3::Z);
                let offset = |vertex| {
                    let (tangent, turn) = (
                        writer.geometry.tangent(kind, vertex).direction,
                        at(turns, vertex),
                    );
                    if turn == Point3::ZERO {
                        turn
                    } else {
                        along_surface(tangent, normal.at(vertex) + turn) - tangent
                    }
                };
                write_points(
                    writer,
                    &|vertex| axes::to_file(offset(vertex)).to_array(),
                    output,
                )?
            }
            _ => write_points(
                writer,
                &|vertex| axes::position_to_file(at(offsets, vertex), scale),
                output,
            )?,
        };
        written.insert(name.into(), index);
    }
    Ok(written)
}

/// Sparse if the file had sparse targets and that is smaller.
fn write_points(
    writer: PoolWriter<'_>,
    point: &dyn Fn(u32) -> [f32; 3],
    output: &mut Output<'_, '_>,
) -> Result<Uint, Error> {
    let notes = writer.geometry.model.notes();
    if !notes.is_some_and(|notes| notes.has_sparse_targets) {
        return writer.bounded(point, output);
    }
    let all = (0_u32..).zip(writer.pool.vertices().map(&point));
    let moved: Vec<_> = all.filter(|(_, point)| *point != [0.0; 3]).collect();
    if moved.len() * 4 >= writer.pool.count() * 3 {
        return writer.bounded(point, output);
    }
    // A sparse accessor has at least one element.
    let moved = if moved.is_empty() {
        vec![(0, [0.0; 3])]
    } else {
        moved
    };
    let (index_view, bytes) = output.view(moved.len() * size_of::<u32>(), None)?;
    bytes
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(&moved)
        .for_each(|(bytes, it)| *bytes = it.0.to_le_bytes());
    let (value_view, bytes) = output.view(moved.len() * size_of::<[f32; 3]>(), None)?;
    let numbers = moved.iter().flat_map(|it| it.1);
    bytes
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(numbers)
        .for_each(|(bytes, it)| *bytes = it.to_le_bytes());
    let mut stored = accessor(None, Component::F32, Shape::Vec3, writer.pool.count());
    stored.sparse = Some(Box::new(Sparse {
        count: Uint(moved.len()),
        indices: SparseIndices {
            buffer_view: index_view,
            component_type: Component::U32,
            ..Default::default()
        },
        values: SparseValues {
            buffer_view: value_view,
            ..Default::default()
        },
        ..Sparse::default()
    }));
    let bounds: Box3 = moved
        .iter()
        .map(|it| Point3::from(it.1))
        .chain([Point3::ZERO])
        .collect();
    writer.set_bounds(output.add_accessor(stored), bounds, output)
}
