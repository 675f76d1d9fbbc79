//! Mapping some faces: they are mapped as a mesh of their own, then merged into the channel.

use maxkit_math::Point3;

use crate::corner_values::CornerValues;
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;

pub(super) struct Selection<'a> {
    mesh: &'a Mesh,
    is_selected: Vec<bool>,
}

impl<'a> Selection<'a> {
    pub(super) fn new(mesh: &'a Mesh, faces: &[u32]) -> Result<Self, MeshError> {
        let count = mesh.face_count();
        let mut is_selected = vec![false; count];
        for &face in faces {
            let flag = is_selected.get_mut(face as usize);
            *flag.ok_or(MeshError::FaceOutOfRange { face, count })? = true;
        }
        Ok(Self { mesh, is_selected })
    }

    fn faces(&self) -> impl Iterator<Item = Face<'a>> {
        self.mesh
            .faces()
            .filter(|face| self.is_selected[face.index()])
    }

    /// The selected faces, over all the vertices.
    pub(super) fn to_mesh(&self) -> Result<Mesh, MeshError> {
        let degrees: Vec<u32> = self
            .faces()
            .map(|face| face.vertices().len() as u32)
            .collect();
        let corners: Vec<u32> = self.faces().flat_map(Face::vertices).copied().collect();
        let mut part = Mesh::from_polygons(self.mesh.positions(), &degrees, corners)?;
        part.set_edge_visibility(self.faces().map(Face::edge_visibility).collect::<Vec<_>>())?;
        part.set_kind(self.mesh.kind());
        Ok(part)
    }

    /// The old channel with `mapped` on the selected faces. Fillers stay at the end.
    pub(super) fn merge(
        &self,
        old: Option<&CornerValues>,
        mapped: &CornerValues,
    ) -> Result<CornerValues, MeshError> {
        let (given, fillers) = old.map_or((&[][..], &[Point3::ZERO][..]), |old| {
            let values = old.values();
            values.split_at(values.len() - old.filler_count() as usize)
        });
        let pool = [given, mapped.values(), fillers].concat();
        let old_place = |corner: usize| {
            let index = old.map_or(0, |old| old.indices()[corner] as usize);
            if index < given.len() {
                index
            } else {
                index + mapped.values().len()
            }
        };
        let mut new_places = mapped
            .indices()
            .iter()
            .map(|&index| given.len() + index as usize);
        let mut places = Vec::with_capacity(self.mesh.corners().len());
        for face in self.mesh.faces() {
            if self.is_selected[face.index()] {
                places.extend(new_places.by_ref().take(face.vertices().len()));
            } else {
                places.extend(face.corner_range().map(old_place));
            }
        }
        drop_unused(&pool, &places, fillers.len())
    }
}

/// The values of `pool` that `places` names, in their order. Its last `fillers` are fillers.
fn drop_unused(
    pool: &[Point3],
    places: &[usize],
    fillers: usize,
) -> Result<CornerValues, MeshError> {
    let mut is_used = vec![false; pool.len()];
    for &place in places {
        is_used[place] = true;
    }
    let mut values = Vec::new();
    let mut new_index = Vec::with_capacity(pool.len());
    for (&value, &used) in pool.iter().zip(&is_used) {
        new_index.push(values.len() as u32);
        values.extend(used.then_some(value));
    }
    let indices: Vec<u32> = places.iter().map(|&place| new_index[place]).collect();
    let fillers = is_used
        .iter()
        .rev()
        .take(fillers)
        .filter(|&&used| used)
        .count();
    Ok(CornerValues::new(values, indices)?.with_filler_count(fillers as u32))
}
