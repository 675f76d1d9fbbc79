//! Building an object's mesh.

use std::borrow::Cow;
use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, FaceGroups, MaterialId, Mesh, MeshError, Strand};

use super::grouping::ObjectFaces;
use super::smoothing::Smoothing;
use super::subset::Subset;
use crate::colors::Scale;
use crate::details::Details;
use crate::layout::{FaceRun, Heading, Layout, Numbers};
use crate::parse::{MISSING, ObjFile, Run};
use crate::pool::{PerPool, Pool};

pub(crate) struct Object {
    pub(crate) name: String,
    pub(crate) mesh: Mesh,
    /// For each material id, the material's number in the file.
    pub(crate) materials: Vec<Option<u32>>,
    pub(crate) layout: Layout,
    pub(crate) details: Details,
}

pub(super) fn build(
    file: &ObjFile,
    grouping: ObjectFaces,
    mut subsets: PerPool<Subset>,
    place: Place,
    scale: Scale,
) -> Result<Object, MeshError> {
    let runs = &grouping.runs[..];
    let numbers = PerPool::from_fn(|pool| std::mem::take(&mut subsets[pool].numbers));
    let [vertices, uvws, normals] = Pool::ALL.map(|pool| std::mem::take(&mut subsets[pool]));
    let degrees: Cow<'_, [u32]> = match runs {
        [run] => file.degrees[run.faces.clone()].into(),
        _ => runs
            .iter()
            .flat_map(|run| &file.degrees[run.faces.clone()])
            .copied()
            .collect(),
    };
    let mut mesh = Mesh::from_polygons(vertices.points, &degrees, vertices.indices)?;

    let smoothing = Smoothing::of(runs);
    if smoothing.is_used() {
        mesh.set_smoothing_groups(per_face(runs, |run| smoothing.groups(run)))?;
    }
    let (materials, ids) = distinct(grouping.states().map(|state| state.material));
    if materials.len() > 1 {
        mesh.set_material_ids(per_face(runs, |run| MaterialId(ids[&run.state.material])))?;
    }
    let (groups, indices) = distinct(runs.iter().map(|run| run.state.group));
    let group_name =
        |group: &Option<u32>| group.map_or("", |at| &file.groups[at as usize]).to_owned();
    if grouping.heading != Heading::Group && groups.iter().any(Option::is_some) {
        let names: Vec<String> = groups.iter().map(group_name).collect();
        let indices = per_face(runs, |run| indices[&run.state.group]);
        mesh.set_face_groups(FaceGroups::new(names, indices)?)?;
    }
    set_uvws(&mut mesh, uvws)?;
    set_normals(&mut mesh, normals, &smoothing, file.has_repaired_normals)?;
    let uncolored = set_colors(&mut mesh, file, &numbers[Pool::Positions], scale)?;
    let mut details = Details {
        has_byte_colors: scale.is_bytes,
        ..Details::default()
    };
    let strand_groups = grouping.strands.iter().map(|strand| &strand.state.group);
    if grouping.heading != Heading::Group && strand_groups.clone().any(Option::is_some) {
        details.strand_groups = strand_groups.map(group_name).collect();
    }
    let strands = grouping.strands.into_iter().map(|strand| {
        Strand::new(
            strand.kind,
            strand.vertices,
            MaterialId(ids[&strand.state.material]),
        )
    });
    mesh.set_strands(strands.collect())?;

    let face_run = |run: &Run| FaceRun {
        start: run.faces.start as u32,
        count: run.faces.len() as u32,
        smoothing: (run.state.smoothing, smoothing.groups(run).bits()),
    };
    let layout = Layout {
        file: place.file,
        place: place.object,
        heading: grouping.heading,
        numbers,
        uncolored,
        runs: runs.iter().map(face_run).collect(),
        unused: PerPool::default(),
    };
    Ok(Object {
        name: grouping.name,
        mesh,
        materials,
        layout,
        details,
    })
}

/// Which object of which file this is; see [`Layout`].
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) file: [u64; 2],
    pub(super) object: u64,
}

fn per_face<T: Clone>(runs: &[Run], value: impl Fn(&Run) -> T) -> Vec<T> {
    let mut values = Vec::with_capacity(runs.iter().map(|run| run.faces.len()).sum());
    for run in runs {
        values.resize(values.len() + run.faces.len(), value(run));
    }
    values
}

type Name = Option<u32>;

/// The names, in order of first use, and the place of each among them.
fn distinct(names: impl Iterator<Item = Name>) -> (Vec<Name>, HashMap<Name, u32>) {
    let (mut list, mut places) = (Vec::new(), HashMap::new());
    for name in names {
        places.entry(name).or_insert_with(|| {
            list.push(name);
            list.len() as u32 - 1
        });
    }
    (list, places)
}

fn set_uvws(mesh: &mut Mesh, mut uvws: Subset) -> Result<(), MeshError> {
    if uvws.is_per_vertex {
        return mesh.set_channel(ChannelId::TEXTURE, mesh.per_vertex(uvws.points)?);
    }
    if uvws.indices.is_empty() {
        return Ok(());
    }
    let has_gaps = uvws.indices.contains(&MISSING);
    if has_gaps {
        let filler = uvws.points.len() as u32;
        uvws.points.push(Point3::ZERO);
        uvws.indices
            .iter_mut()
            .for_each(|index| *index = filler.min(*index));
    }
    let channel = corner_values(mesh, uvws)?.with_filler_count(has_gaps.into());
    mesh.set_channel(ChannelId::TEXTURE, channel)
}

/// Sets the normals that the file gives, and computes those that it leaves out.
fn set_normals(
    mesh: &mut Mesh,
    mut normals: Subset,
    smoothing: &Smoothing<'_>,
    is_repair: bool,
) -> Result<(), MeshError> {
    if normals.is_per_vertex {
        return mesh.set_explicit_normals(mesh.per_vertex(normals.points)?);
    }
    if normals.indices.is_empty() && !smoothing.overflows() {
        return Ok(());
    }
    let given = normals.points.len();
    normals.indices.resize(mesh.corners().len(), MISSING);
    if normals.indices.contains(&MISSING) {
        let computed = smoothing.normals(mesh)?;
        let mut fillers = vec![None; computed.values().len()];
        let corners = normals.indices.iter_mut().zip(computed.indices());
        for (index, &computed_index) in corners.filter(|(index, _)| **index == MISSING) {
            *index = *fillers[computed_index as usize].get_or_insert_with(|| {
                normals
                    .points
                    .push(computed.values()[computed_index as usize]);
                normals.points.len() as u32 - 1
            });
        }
    }
    // Fillers are not written back, but what replaces a faulty normal is.
    let fillers = if is_repair {
        0
    } else {
        (normals.points.len() - given) as u32
    };
    mesh.set_explicit_normals(corner_values(mesh, normals)?.with_filler_count(fillers))
}

/// Where a pool turns out to be numbered as the vertices are, one list of indices serves.
fn corner_values(mesh: &Mesh, subset: Subset) -> Result<CornerValues, MeshError> {
    if subset.points.len() == mesh.vertex_count() && subset.indices == mesh.corners() {
        mesh.per_vertex(subset.points)
    } else {
        CornerValues::new(subset.points, subset.indices)
    }
}

/// Returns the vertices that had no colour and were made white.
fn set_colors(
    mesh: &mut Mesh,
    file: &ObjFile,
    numbers: &Numbers,
    scale: Scale,
) -> Result<Numbers, MeshError> {
    let colors = || {
        numbers
            .iter()
            .map(|number| *file.colors.get(number as usize)?)
    };
    if file.colors.is_empty() || colors().all(|color| color.is_none()) {
        return Ok(Numbers::default());
    }
    let meaning = |color: Point3| color.to_array().map(|part| scale.to_scene(part)).into();
    let values = Vec::from_iter(colors().map(|color| color.map_or(Point3::ONE, meaning)));
    mesh.set_channel(ChannelId::COLOR, mesh.per_vertex(values)?)?;
    let alphas = || {
        numbers
            .iter()
            .map(|number| *file.alphas.get(number as usize)?)
    };
    if alphas().flatten().any(|alpha| alpha != 1.0) {
        let meaning = |alpha| Point3::splat(scale.of_alpha().to_scene(alpha));
        let values = Vec::from_iter(alphas().map(|alpha| alpha.map_or(Point3::ONE, meaning)));
        mesh.set_channel(ChannelId::ALPHA, mesh.per_vertex(values)?)?;
    }
    let uncolored = (0..).zip(colors()).filter(|(_, color)| color.is_none());
    Ok(uncolored.map(|(vertex, _)| vertex).collect())
}
