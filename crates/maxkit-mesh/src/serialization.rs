//! The form in which serde stores a mesh.

use std::borrow::Cow;

use bytemuck::{Pod, cast_slice, cast_vec};
use maxkit_math::Point3;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::channel_id::ChannelId;
use crate::corner_values::CornerValues;
use crate::crease::Crease;
use crate::error::MeshError;
use crate::face_data::MaterialId;
use crate::face_groups::FaceGroups;
use crate::kind::MeshKind;
use crate::mesh::Mesh;
use crate::numbering::Numbering;
use crate::selection::Selection;
use crate::strand::{Strand, StrandKind};
use crate::tangents::Tangent;
use crate::vertex_data::{VertexData, VertexLayout};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Mesh")]
struct Stored<'a> {
    positions: Cow<'a, [Point3]>,
    /// `None` if all faces are triangles.
    degrees: Option<Vec<u32>>,
    corners: Cow<'a, [u32]>,
    parts: Vec<Part<'a>>,
}

/// Something that a mesh may have. Codecs that do not describe their data store a variant as its
/// position, so new ones go at the end and the old ones never change.
#[derive(Serialize, Deserialize)]
enum Part<'a> {
    SmoothingGroups(Cow<'a, [u32]>),
    MaterialIds(Cow<'a, [u32]>),
    EdgeVisibility(Cow<'a, [u8]>),
    FaceGroups {
        names: Cow<'a, [String]>,
        indices: Cow<'a, [u32]>,
    },
    Normals(Values<'a>),
    Channel(ChannelId, Values<'a>),
    Kind(MeshKind),
    Selection(Cow<'a, Selection>),
    Diagonals(Cow<'a, [[u32; 2]]>),
    Creases(Cow<'a, [Crease]>),
    Numbering {
        edges: Cow<'a, [[u32; 2]]>,
        vertex_gaps: Cow<'a, [u32]>,
        edge_gaps: Cow<'a, [u32]>,
        face_gaps: Cow<'a, [u32]>,
    },
    /// The kind, vertices and material id of each.
    Strands(Vec<(StrandKind, Cow<'a, [u32]>, u32)>),
    VertexData(Cow<'a, str>, VertexLayout, Cow<'a, [u8]>),
    Tangents(ChannelId, Cow<'a, [Tangent]>),
    SoftSelection(Cow<'a, [f32]>),
}

#[derive(Serialize, Deserialize)]
struct Values<'a> {
    values: Cow<'a, [Point3]>,
    /// `None` if they are the mesh's own corners.
    indices: Option<Cow<'a, [u32]>>,
    filler_count: u32,
}

impl<'a> Values<'a> {
    fn of(mesh: &Mesh, set: &'a CornerValues) -> Self {
        Self {
            values: set.values().into(),
            indices: (set.indices() != mesh.corners()).then(|| set.indices().into()),
            filler_count: set.filler_count(),
        }
    }

    fn validate(self, mesh: &Mesh) -> Result<CornerValues, MeshError> {
        let indices = self.indices.unwrap_or(mesh.corners().into());
        let set = CornerValues::new(self.values.into_owned(), indices.into_owned())?;
        Ok(set.with_filler_count(self.filler_count))
    }
}

fn parts(mesh: &Mesh) -> Vec<Part<'_>> {
    fn plain<A: Pod, B: Pod>(items: Option<&[A]>) -> Option<Cow<'_, [B]>> {
        items.map(|items| cast_slice(items).into())
    }
    let values = |set| Values::of(mesh, set);
    let optional = [
        plain(mesh.smoothing_groups()).map(Part::SmoothingGroups),
        plain(mesh.material_ids()).map(Part::MaterialIds),
        plain(mesh.edge_visibility()).map(Part::EdgeVisibility),
        mesh.face_groups().map(|groups| Part::FaceGroups {
            names: groups.names().into(),
            indices: groups.indices().into(),
        }),
        mesh.explicit_normals().map(values).map(Part::Normals),
        (mesh.kind != MeshKind::default()).then_some(Part::Kind(mesh.kind)),
        (mesh.selection.as_deref().map(Cow::Borrowed)).map(Part::Selection),
        plain(mesh.soft_selection()).map(Part::SoftSelection),
        mesh.diagonals().map(Cow::Borrowed).map(Part::Diagonals),
        (mesh.creases.as_ref()).map(|_| Part::Creases(mesh.creases().into())),
        mesh.numbering().map(|numbering| Part::Numbering {
            edges: Cow::from(&numbering.edges),
            vertex_gaps: Cow::from(&numbering.vertex_gaps),
            edge_gaps: Cow::from(&numbering.edge_gaps),
            face_gaps: Cow::from(&numbering.face_gaps),
        }),
    ];
    let channels = mesh.channels();
    let channels = channels.map(|(id, channel)| Part::Channel(id, values(channel)));
    let mut parts: Vec<_> = optional.into_iter().flatten().chain(channels).collect();
    if !mesh.strands().is_empty() {
        let strands = mesh.strands().iter();
        let strands = strands.map(|it| (it.kind(), it.vertices().into(), it.material_id().0));
        parts.push(Part::Strands(strands.collect()));
    }
    for (name, data) in mesh.all_vertex_data() {
        parts.push(Part::VertexData(
            name.into(),
            data.layout(),
            data.bytes().into(),
        ));
    }
    // Last, since setting normals or a channel drops them.
    parts.extend(
        mesh.tangents()
            .map(|(id, values)| Part::Tangents(id, values.into())),
    );
    parts
}

impl Part<'_> {
    fn add_to(self, mesh: &mut Mesh) -> Result<(), MeshError> {
        match self {
            Self::SmoothingGroups(bits) => mesh.set_smoothing_groups(cast_vec(bits.into_owned())),
            Self::MaterialIds(ids) => mesh.set_material_ids(cast_vec(ids.into_owned())),
            Self::EdgeVisibility(bits) => mesh.set_edge_visibility(cast_vec(bits.into_owned())),
            Self::FaceGroups { names, indices } => {
                mesh.set_face_groups(FaceGroups::new(names.into_owned(), indices.into_owned())?)
            }
            Self::Normals(values) => mesh.set_explicit_normals(values.validate(mesh)?),
            Self::Channel(id, values) => mesh.set_channel(id, values.validate(mesh)?),
            Self::Kind(kind) => {
                mesh.set_kind(kind);
                Ok(())
            }
            Self::Selection(selection) => mesh.set_selection(selection.into_owned()),
            Self::SoftSelection(weights) => mesh.set_soft_selection(weights.into_owned()),
            Self::Diagonals(diagonals) => mesh.set_diagonals(diagonals.into_owned()),
            Self::Creases(creases) => mesh.set_creases(creases.into_owned()),
            Self::Numbering {
                edges,
                vertex_gaps,
                edge_gaps,
                face_gaps,
            } => mesh.set_numbering(Numbering {
                edges: edges.into_owned(),
                vertex_gaps: vertex_gaps.into_owned(),
                edge_gaps: edge_gaps.into_owned(),
                face_gaps: face_gaps.into_owned(),
            }),
            Self::Strands(strands) => {
                let strands = strands.into_iter().map(|(kind, vertices, id)| {
                    Strand::new(kind, vertices.into_owned(), MaterialId(id))
                });
                mesh.set_strands(strands.collect())
            }
            Self::VertexData(name, layout, bytes) => {
                mesh.set_vertex_data(name, VertexData::new(layout, bytes.into_owned()))
            }
            Self::Tangents(id, values) => mesh.set_tangents(id, values.into_owned()),
        }
    }
}

impl Stored<'_> {
    fn validate(self) -> Result<Mesh, MeshError> {
        let degrees = (self.degrees).unwrap_or_else(|| vec![3; self.corners.len() / 3]);
        let (positions, corners) = (self.positions.into_owned(), self.corners.into_owned());
        let mut mesh = Mesh::from_polygons(positions, &degrees, corners)?;
        for part in self.parts {
            part.add_to(&mut mesh)?;
        }
        Ok(mesh)
    }
}

impl Serialize for Mesh {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let has_polygons = self.as_triangles().is_none();
        let stored = Stored {
            positions: self.positions().into(),
            degrees: has_polygons.then(|| self.degrees().collect()),
            corners: self.corners().into(),
            parts: parts(self),
        };
        stored.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Mesh {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(input)?;
        stored.validate().map_err(de::Error::custom)
    }
}

impl Serialize for ChannelId {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_i32(self.get())
    }
}

impl<'de> Deserialize<'de> for ChannelId {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let number = i32::deserialize(input)?;
        let missing = || de::Error::custom(format_args!("there is no map channel {number}"));
        Self::new(number).ok_or_else(missing)
    }
}
