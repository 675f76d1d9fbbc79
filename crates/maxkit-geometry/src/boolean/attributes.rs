//! Giving the triangles of a result what their sources had.

use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, EdgeVisibility, Mesh, MeshKind, SmoothingGroups};

use super::triangles::{Sources, Triangle, Triangles};
use crate::error::GeometryError;
use crate::faces::{NONE, Sides};
use crate::sort;

pub(super) fn to_mesh(
    Triangles {
        positions,
        mut faces,
    }: Triangles,
    sources: &Sources<'_>,
) -> Result<Mesh, GeometryError> {
    sort::stable_by_key(&mut faces, |face| face.source.into());
    let (mut used, mut numbers) = (Vec::new(), vec![NONE; positions.len()]);
    for vertex in faces.iter_mut().flat_map(|face| &mut face.vertices) {
        let number = &mut numbers[*vertex as usize];
        if *number == NONE {
            *number = used.len() as u32;
            used.push(positions[*vertex as usize]);
        }
        *vertex = *number;
    }
    let triangles = Vec::from_iter(faces.iter().map(|face| face.vertices));
    let mut mesh = Mesh::from_triangles(used, triangles)?;
    mesh.set_kind(MeshKind::Triangles);
    let material = |face: &Triangle| sources.get(face.source).face.material_id();
    mesh.set_material_ids(Vec::from_iter(faces.iter().map(material)))?;
    mesh.set_smoothing_groups(smoothing(&faces, mesh.vertex_count(), sources))?;
    mesh.set_edge_visibility(visibility(&mesh, &faces, sources)?)?;

    let meshes = || sources.operands.iter().map(|operand| operand.mesh);
    for (id, _) in meshes().flat_map(Mesh::channels) {
        if mesh.channel(id).is_none() {
            let sets = Vec::from_iter(meshes().map(|mesh| mesh.channel(id).cloned()));
            mesh.set_channel(id, interpolated(&mesh, &faces, sources, &sets, |it| it)?)?;
        }
    }
    if meshes().any(|mesh| mesh.explicit_normals().is_some()) {
        let mut sets = Vec::new();
        for operand in &sources.operands {
            let normals = operand.mesh.try_corner_normals()?;
            let sign = if operand.is_subtracted { -1.0 } else { 1.0 };
            let values = Vec::from_iter(normals.values().iter().map(|&normal| normal * sign));
            sets.push(Some(CornerValues::new(values, normals.indices().to_vec())?));
        }
        let unit = |normal: Point3| normal.try_normalize().unwrap_or(Point3::Z);
        mesh.set_explicit_normals(interpolated(&mesh, &faces, sources, &sets, unit)?)?;
    }
    Ok(mesh)
}

/// An operand leaves the groups in which it would meet an earlier one, while others are free.
fn smoothing(
    faces: &[Triangle],
    vertex_count: usize,
    sources: &Sources<'_>,
) -> Vec<SmoothingGroups> {
    let source = |face: &Triangle| sources.get(face.source);
    let bits = |face: &Triangle| source(face).face.smoothing_groups().bits();
    let (mut groups, mut used_at) = (Vec::new(), vec![0; vertex_count]);
    for operand in faces.chunk_by(|a, b| source(a).operand == source(b).operand) {
        let (mut own, mut met) = (0, 0);
        for face in operand {
            own |= bits(face);
            met |= (face.vertices.iter()).fold(0, |met, &at| met | used_at[at as usize]);
        }
        let mut free = (0..32).filter(|bit| (own | met) >> bit & 1 == 0);
        let moved: [u32; 32] = std::array::from_fn(|bit| match (own & met) >> bit & 1 {
            0 => bit as u32,
            _ => free.next().unwrap_or(bit as u32),
        });
        for face in operand {
            let (mut old, mut new) = (bits(face), 0);
            while old != 0 {
                new |= 1 << moved[old.trailing_zeros() as usize];
                old &= old - 1;
            }
            groups.push(SmoothingGroups::from_bits(new));
            (face.vertices.iter()).for_each(|&at| used_at[at as usize] |= new);
        }
    }
    groups
}

fn visibility(
    mesh: &Mesh,
    faces: &[Triangle],
    sources: &Sources<'_>,
) -> Result<Vec<EdgeVisibility>, GeometryError> {
    let twins = Sides::of(mesh)?.twins(mesh)?;
    let polygon = |side: usize| Some(sources.polygon(faces.get(side / 3)?.source));
    let shows = |side: usize| u8::from(polygon(side) != polygon(twins[side] as usize));
    let bits = |face: usize| shows(3 * face) | shows(3 * face + 1) << 1 | shows(3 * face + 2) << 2;
    let all = (0..faces.len()).map(|face| EdgeVisibility::from_bits(bits(face)));
    Ok(all.collect())
}

/// `sets` has the values of each operand. One without them gives zeros.
fn interpolated(
    mesh: &Mesh,
    faces: &[Triangle],
    sources: &Sources<'_>,
    sets: &[Option<CornerValues>],
    normalize: fn(Point3) -> Point3,
) -> Result<CornerValues, GeometryError> {
    /// So many earlier values of a vertex are searched for an equal one.
    const SEARCHED: usize = 16;
    let (mut values, mut indices) = (Vec::<Point3>::new(), Vec::new());
    let mut values_at = vec![Vec::new(); mesh.vertex_count()];
    for face in faces {
        for (vertex, source) in face.vertices.into_iter().zip(face.corner_sources) {
            let (source, position) = (sources.get(source), mesh.positions()[vertex as usize]);
            let set = sets[source.operand].as_ref();
            let at = |corner: u32| set.and_then(|set| set.get(corner as usize));
            let [a, b, c] = source.corners.map(|corner| at(corner).unwrap_or_default());
            let [u, v, w] = weights(position, sources.positions(source));
            let value = normalize(a * u + b * v + c * w);
            let known: &mut Vec<u32> = &mut values_at[vertex as usize];
            let is_equal = |index: &u32| values[*index as usize].abs_diff_eq(value, 1e-5);
            let equal = known.iter().rev().take(SEARCHED).copied().find(is_equal);
            indices.push(equal.unwrap_or_else(|| {
                known.push(values.len() as u32);
                values.push(value);
                values.len() as u32 - 1
            }));
        }
    }
    Ok(CornerValues::new(values, indices)?)
}

/// The barycentric coordinates of a point that lies in a triangle, but for rounding.
fn weights(point: Point3, corners: [Point3; 3]) -> [f32; 3] {
    let [a, b, c] = corners.map(|corner| corner - point);
    let areas = [b.cross(c), c.cross(a), a.cross(b)].map(Point3::length);
    match areas.iter().sum::<f32>() {
        sum if sum.is_normal() => areas.map(|area| area / sum),
        _ => [1.0, 0.0, 0.0],
    }
}
