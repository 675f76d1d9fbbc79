//! Decoding a planned mesh.

use std::iter::repeat_n;

use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_mesh::buffer;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, Tangent};

use super::plan::Plan;
use super::pool::{Attribute, Morphed, Pool};
use super::source::Source;
use super::topology::Topology;
use super::vertices::Vertices;
use crate::attribute::{is_unit, set_of_channel};
use crate::axes;
use crate::error::invalid;
use crate::remainder::{MeshLayout, PoolLayout};
use crate::schema::{Component, Uint};

pub(super) struct Built {
    pub(super) mesh: Mesh,
    pub(super) targets: Vec<MorphTarget>,
    pub(super) notes: MeshLayout,
}

pub(super) fn build(plan: &Plan<'_>, source: &Source<'_>) -> Result<Built, Error> {
    let Topology {
        vertices,
        triangles,
        faces_of_parts,
        strands,
    } = Topology::of(plan)?;
    let positions = vertices.values(None, direction, Point3::ZERO)?;
    let mut mesh = Mesh::from_triangles(positions, triangles).map_err(invalid)?;
    mesh.set_strands(strands).map_err(invalid)?;
    if faces_of_parts.iter().any(|(part, _)| part.id.0 > 0) {
        let mut ids = buffer::with_capacity(mesh.face_count())?;
        for (part, faces) in &faces_of_parts {
            ids.extend(repeat_n(part.id, faces.len()));
        }
        mesh.set_material_ids(ids).map_err(invalid)?;
    }
    for attribute in plan.attributes().keys() {
        match attribute {
            Attribute::Normal => {
                let normals = vertices.values(Some(attribute), direction, Point3::Z)?;
                let normals = per_vertex(&mesh, "normals", normals)?;
                let flat = faces_of_parts.iter();
                let flat = flat
                    .filter(|(part, _)| !plan.pools[part.pool].attributes.contains_key(attribute));
                let normals =
                    with_flat_faces(&mesh, normals, flat.flat_map(|(_, faces)| faces.clone()))?;
                mesh.set_explicit_normals(normals).map_err(invalid)?;
            }
            &Attribute::Channel(id) => {
                let values = channel(&mesh, &vertices, id)?;
                mesh.set_channel(id, values).map_err(invalid)?;
            }
            Attribute::Data(name) => {
                let data = vertices.data(name, source)?;
                mesh.set_vertex_data(name.clone(), data).map_err(invalid)?;
            }
            Attribute::Tangent => {
                let tangents = vertices.values(Some(attribute), tangent, Tangent::default())?;
                if mesh
                    .set_tangents(plan.tangent_channel.unwrap_or_default(), tangents)
                    .is_err()
                {
                    source.warn(Warning::repaired(
                        "tangents that are not finite are made anew",
                    ));
                }
            }
            Attribute::Offsets(..) => {}
        }
    }
    let primitives = &source.document.meshes[plan.meshes[0].0].primitives;
    let target_count = primitives
        .iter()
        .map(|it| it.targets.len())
        .max()
        .unwrap_or(0);
    let targets = (0..target_count).map(|target| morph_target(&vertices, target, source));
    Ok(Built {
        targets: targets.collect::<Result<_, _>>()?,
        notes: notes(plan, &mesh, &vertices, primitives.len()),
        mesh,
    })
}

fn direction([x, y, z, _]: [f32; 4], _: &Pool<'_>) -> Point3 {
    axes::to_scene(Point3::new(x, y, z))
}

fn tangent(parts: [f32; 4], pool: &Pool<'_>) -> Tangent {
    Tangent {
        direction: direction(parts, pool),
        handedness: parts[3],
    }
}

fn per_vertex(mesh: &Mesh, what: &str, values: Vec<Point3>) -> Result<CornerValues, Error> {
    mesh.per_vertex(values)
        .map_err(|cause| invalid(format_args!("{what}: {cause}")))
}

fn channel(mesh: &Mesh, vertices: &Vertices<'_>, id: ChannelId) -> Result<CornerValues, Error> {
    let attribute = Attribute::Channel(id);
    let Some(set) = set_of_channel(id) else {
        let color = |[r, g, b, a]: [f32; 4], _: &Pool<'_>| match id {
            ChannelId::ALPHA => Point3::splat(a),
            _ => Point3::new(r, g, b),
        };
        let colors = vertices.values(Some(&attribute), color, Point3::ONE)?;
        return per_vertex(mesh, "colours", colors);
    };
    let uvw = |[u, v, ..]: [f32; 4], pool: &Pool<'_>| {
        let unpacking = pool.unpacking.filter(|it| it.sets.contains(&Uint(set)));
        let [u, v] = axes::flip_v(unpacking.map_or([u, v], |it| it.grid.unpack([u, v])));
        Point3::new(u, v, 0.0)
    };
    let uvws = vertices.values(Some(&attribute), uvw, Point3::ZERO)?;
    per_vertex(mesh, "texture coordinates", uvws)
}

fn morph_target(
    vertices: &Vertices<'_>,
    target: usize,
    source: &Source<'_>,
) -> Result<MorphTarget, Error> {
    let offsets = |morphed| {
        let attribute = Attribute::Offsets(target, morphed);
        if !vertices
            .pools
            .iter()
            .any(|taken| taken.pool.attributes.contains_key(&attribute))
        {
            return Ok::<_, Error>(None);
        }
        let mut offsets = vertices.values(Some(&attribute), direction, Point3::ZERO)?;
        if !offsets.iter().all(|offset| offset.is_finite()) {
            source.warn(Warning::repaired(
                "morph offsets that are not finite are taken as zero",
            ));
            offsets
                .iter_mut()
                .filter(|it| !it.is_finite())
                .for_each(|it| *it = Point3::ZERO);
        }
        Ok(Some(offsets))
    };
    let mut made =
        MorphTarget::new(offsets(Morphed::Positions)?.unwrap_or_default()).map_err(invalid)?;
    if let Some(normals) = offsets(Morphed::Normals)? {
        made = made.with_normals(normals).map_err(invalid)?;
    }
    if let Some(tangents) = offsets(Morphed::Tangents)? {
        made = made.with_tangents(tangents).map_err(invalid)?;
    }
    Ok(made)
}

fn notes(
    plan: &Plan<'_>,
    mesh: &Mesh,
    vertices: &Vertices<'_>,
    primitive_count: usize,
) -> MeshLayout {
    let mut pool_of = vec![None; primitive_count];
    for part in &plan.parts {
        pool_of[part.id.0 as usize] = Some(part.pool);
    }
    let pools = vertices.pools.iter().map(|taken| PoolLayout {
        vertices: taken.first..taken.first + taken.count() as u32,
        has_alpha: taken
            .pool
            .attributes
            .contains_key(&Attribute::Channel(ChannelId::ALPHA)),
    });
    let mut attributes = plan.pools.iter().flat_map(|pool| &pool.attributes);
    // Small integers are off by their rounding, which is no fault of theirs.
    let mut normal_sources = plan
        .pools
        .iter()
        .filter_map(|it| it.attributes.get(&Attribute::Normal));
    let normals = mesh
        .explicit_normals()
        .map_or(&[][..], CornerValues::values);
    let colors = [ChannelId::COLOR, ChannelId::ALPHA]
        .into_iter()
        .filter_map(|id| mesh.channel(id));
    let mut color_parts = colors
        .flat_map(CornerValues::values)
        .flat_map(|it| it.to_array());
    MeshLayout {
        has_faulty_normals: normal_sources.all(|it| it.source.component_type == Component::F32)
            && !normals.iter().all(|&normal| is_unit(normal)),
        has_faulty_colors: color_parts.any(|part| !(0.0..=1.0).contains(&part)),
        pools: pools.collect(),
        pool_of,
        has_sparse_targets: attributes.any(|(attribute, accessor)| {
            matches!(attribute, Attribute::Offsets(..)) && accessor.source.sparse.is_some()
        }),
    }
}

/// Gives faces their own normals, as glTF does for a primitive without any.
fn with_flat_faces(
    mesh: &Mesh,
    normals: CornerValues,
    faces: impl Iterator<Item = usize> + Clone,
) -> Result<CornerValues, Error> {
    let count = faces.clone().count();
    if count == 0 {
        return Ok(normals);
    }
    let mut values = buffer::with_capacity(normals.values().len() + count)?;
    values.extend(normals.values());
    let mut indices = buffer::collect(normals.indices().iter().copied())?;
    for face in faces.filter_map(|face| mesh.face(face)) {
        indices[face.corner_range()].fill(values.len() as u32);
        values.push(face.normal());
    }
    CornerValues::new(values, indices).map_err(invalid)
}
