//! A mesh made ready for glTF: triangulated, divided into pools and split at its seams.

use std::borrow::Cow;
use std::rc::Rc;

use maxkit_bake::BakedMorph;
use maxkit_bake::triangles::SplitVertices;
use maxkit_bake::triangles::Triangles;
use maxkit_io::{Error, Warning};
use maxkit_mesh::buffer;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, Tangent};

use super::pools::Pools;
use super::{normals, tangents};
use crate::attribute::{NORMAL, TANGENT, channel_of_set};
use crate::error::too_large;
use crate::material::textures::normal_set;
use crate::remainder::MeshLayout;
use crate::write::output::Output;
use crate::write::output::buffer::Timing;
use crate::write::source::files::SourceRef;

/// What is to be written.
#[derive(Clone, Copy)]
pub(super) struct Model<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) targets: &'a [BakedMorph],
    /// The glTF mesh that it was read from.
    pub(super) place: Option<SourceRef<'a>>,
    /// The name of a node that shows it, for messages.
    pub(super) name: &'a str,
    pub(super) metres_per_unit: f64,
}

impl<'a> Model<'a> {
    pub(super) fn notes(self) -> Option<&'a MeshLayout> {
        let place = self.place?;
        place.file.kept.meshes.get(place.index)
    }
}

pub(super) struct Geometry<'a> {
    pub(super) model: Model<'a>,
    pub(super) faces: Rc<Triangles>,
    pub(super) pools: Pools<'a>,
    pub(super) vertices: Rc<SplitVertices>,
    pub(super) normals: Option<CornerValues>,
    /// For each pool, whether it gets normals.
    pub(super) has_normals: Vec<bool>,
    /// For each pool.
    pub(super) tangents: Vec<Tangents>,
    /// For each corner, in the pools whose tangents are new.
    pub(super) new_tangents: Vec<Tangent>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tangents {
    None,
    Stored,
    /// Made anew, for the UVs of this channel.
    New(ChannelId),
}

impl<'a> Geometry<'a> {
    pub(super) fn new(model: Model<'a>, output: &mut Output<'_, '_>) -> Result<Self, Error> {
        let mesh = model.mesh;
        if mesh.channel(ChannelId::ILLUMINATION).is_some() {
            output.warn(Warning::lost(
                "vertex illumination (map channel -1) is left out",
            ));
        }
        if mesh
            .face_groups()
            .is_some_and(|groups| groups.names().len() > 1)
        {
            output.warn(Warning::lost("the face groups of meshes are left out"));
        }
        let faces = Triangles::new(mesh)?;
        let mut geometry = Self {
            pools: Pools::new(mesh, &faces, model.place),
            vertices: Rc::default(),
            normals: match mesh
                .explicit_normals()
                .filter(|_| model.notes().is_some_and(|it| it.has_faulty_normals))
            {
                Some(as_they_were) => Some(as_they_were.clone()),
                None => normals::usable(mesh, model.name, output)?,
            },
            has_normals: Vec::new(),
            tangents: Vec::new(),
            new_tangents: Vec::new(),
            faces: Rc::new(faces),
            model,
        };
        geometry.choose_normals();
        geometry.choose_tangents(output);
        geometry.make_tangents()?;
        geometry.split()?;
        Ok(geometry)
    }

    /// Arrays that are made late keep alive what they are made from. That saves memory only if
    /// the mesh holds nearly all of it anyway.
    pub(super) fn timing(&self) -> Timing {
        let has_new_normals =
            self.normals.is_some() && self.model.mesh.explicit_normals().is_none();
        match self.faces.are_as_in_mesh() && !has_new_normals {
            true => Timing::Late,
            false => Timing::Now,
        }
    }

    /// A pool that had no normals gets none as long as its faces are flat.
    fn choose_normals(&mut self) {
        let (mesh, pools) = (self.model.mesh, &self.pools);
        let gets_them = pools
            .list
            .iter()
            .map(|pool| !pool.is_points_or_lines() && !pool.lacked(NORMAL));
        self.has_normals = gets_them
            .map(|gets| gets && self.normals.is_some())
            .collect();
        let Some(normals) = self
            .normals
            .as_ref()
            .filter(|_| self.has_normals.contains(&false))
        else {
            return;
        };
        for face in mesh.faces() {
            let has_normals = &mut self.has_normals[pools.of_id(face.material_id())];
            *has_normals = *has_normals
                || face
                    .corner_range()
                    .any(|at| normals.get(at) != Some(face.normal()));
        }
    }

    fn choose_tangents(&mut self, output: &mut Output<'_, '_>) {
        let Model {
            mesh, place, name, ..
        } = self.model;
        let stored = mesh.tangents().map(|(channel, _)| channel);
        let old_mesh = place.and_then(|place| place.get(|document| &document.meshes));
        for pool in &self.pools.list {
            let mut candidates = old_mesh.into_iter().flat_map(|old| &old.primitives);
            let old = pool
                .old
                .or_else(|| candidates.find(|it| it.attributes.contains_key(TANGENT)));
            let old = old.filter(|old| old.attributes.contains_key(TANGENT));
            let material = place.zip(old.and_then(|old| old.material));
            let material =
                material.and_then(|(place, it)| place.file.document().materials.get(it.0));
            let channel = channel_of_set(material.map_or(0, normal_set)).unwrap_or_default();
            self.tangents.push(match (old, stored) {
                _ if pool.is_points_or_lines() || pool.lacked(TANGENT) => Tangents::None,
                (None, None) => Tangents::None,
                (None, Some(_)) => Tangents::Stored,
                (_, Some(stored)) if stored == channel || mesh.channel(channel).is_none() => {
                    Tangents::Stored
                }
                _ if mesh.channel(channel).is_some() => Tangents::New(channel),
                _ => {
                    let loss = format_args!(
                        "node {name:?}: its tangents are left out: they no longer have UVs"
                    );
                    output.warn(Warning::lost(loss).with_node(name));
                    Tangents::None
                }
            });
        }
    }

    fn make_tangents(&mut self) -> Result<(), Error> {
        let mesh = self.model.mesh;
        if !self
            .tangents
            .iter()
            .any(|it| matches!(it, Tangents::New(_)))
        {
            return Ok(());
        }
        let normals = match &self.normals {
            Some(normals) => Cow::Borrowed(normals),
            None => Cow::Owned(mesh.try_corner_normals().map_err(too_large)?),
        };
        self.new_tangents = buffer::collect(std::iter::repeat_n(
            Tangent::default(),
            mesh.corners().len(),
        ))?;
        for (id, range) in self.faces.groups() {
            let Tangents::New(channel) = self.tangents[self.pools.of_id(*id)] else {
                continue;
            };
            let Some(uvs) = mesh.channel(channel) else {
                continue;
            };
            let corners = buffer::collect(range.clone().map(|at| self.faces.corner(at) as u32))?;
            tangents::compute(
                mesh,
                corners.as_chunks().0,
                (&normals, uvs),
                &mut self.new_tangents,
            )?;
        }
        Ok(())
    }

    fn split(&mut self) -> Result<(), Error> {
        let mesh = self.model.mesh;
        let mut vertices = SplitVertices::new(mesh);
        if let Some(normals) = &self.normals {
            let have_all = !self.has_normals.contains(&false);
            let has_one = |corner: usize| {
                have_all || self.has_normals[self.pools.of_vertex(mesh.corners()[corner])]
            };
            vertices.split_by_values(normals, |corner, normal| {
                if has_one(corner) {
                    normal.to_array()
                } else {
                    [0.0; 3]
                }
            })?;
        }
        for (id, channel) in mesh.channels() {
            match id {
                ChannelId::ILLUMINATION => {}
                ChannelId::ALPHA | ChannelId::COLOR => {
                    vertices.split_by_values(channel, |_, it| it.to_array())?
                }
                // W is not written, so it splits nothing.
                _ => vertices.split_by_values(channel, |_, uvw| [uvw.x, uvw.y])?,
            }
        }
        if !self.new_tangents.is_empty() {
            let tangent = |corner: usize| bytemuck::cast::<_, [f32; 4]>(self.new_tangents[corner]);
            vertices.split_by(|_, _| false, tangent)?;
        }
        self.pools.take_copies(&vertices);
        self.vertices = Rc::new(vertices);
        Ok(())
    }

    /// The tangent of a vertex in a pool that has tangents.
    pub(super) fn tangent(&self, kind: Tangents, vertex: u32) -> Tangent {
        let tangent = match kind {
            Tangents::New(_) => self
                .vertices
                .corner(vertex)
                .map(|corner| self.new_tangents[corner]),
            _ => self
                .model
                .mesh
                .tangents()
                .map(|(_, all)| all[self.vertices.source(vertex)]),
        };
        tangent.unwrap_or(Tangent {
            direction: maxkit_math::Point3::X,
            handedness: 1.0,
        })
    }
}
