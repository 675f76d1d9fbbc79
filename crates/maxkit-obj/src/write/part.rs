//! One node's mesh, as OBJ can hold it.

use std::collections::BTreeMap;

use maxkit_io::{Error, ErrorKind, Warning, WriteContext};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh};

use super::item::{Item, Placed};
use super::pools::Points;
use crate::colors::Scale;
use crate::layout::{FaceRun, Heading, Layout};
use crate::pool::Pool;
use crate::text::checked_name;

pub(super) struct Part<'a> {
    /// Safe to write.
    pub(super) name: String,
    /// In world space, but measured from `origin`.
    pub(super) mesh: Mesh,
    origin: Point3,
    pub(super) layout: Option<&'a Layout>,
    /// The safe name of each id's material.
    materials: BTreeMap<MaterialId, &'a str>,
    /// The safe name of each face group.
    pub(super) groups: Vec<String>,
    pub(super) strand_groups: Vec<String>,
    uvws: Option<CornerValues>,
    normals: Option<CornerValues>,
    /// On the file's scale.
    colors: Vec<Option<Point3>>,
    alphas: Vec<f32>,
}

impl<'a> Part<'a> {
    pub(super) fn new(
        item: &'a Item<'_>,
        Placed { mesh, origin }: Placed,
        materials: BTreeMap<MaterialId, &'a str>,
        context: &mut WriteContext<'_>,
    ) -> Result<Self, Error> {
        let (name, layout, details) = (item.name.as_str(), item.layout.as_ref(), &item.details);
        let safe_name = checked_name(name, context);
        let mut checked =
            |names: &[String]| Vec::from_iter(names.iter().map(|name| checked_name(name, context)));
        let groups = checked(mesh.face_groups().map_or(&[], |groups| groups.names()));
        let has_same_strands = details.strand_groups.len() == mesh.strands().len();
        let strand_groups = checked(if has_same_strands {
            &details.strand_groups
        } else {
            &[]
        });
        // Few programs read smoothing groups, so a mesh that OBJ did not give us gets normals too.
        let needs_normals = layout.is_none() && mesh.smoothing_groups().is_some();
        let normals =
            (needs_normals || mesh.explicit_normals().is_some()).then(|| mesh.try_corner_normals());
        let scale = Scale {
            space: context.options().obj_colors,
            is_bytes: details.has_byte_colors,
        };
        // Few read a seventh number either, so only a mesh that came with one gets it.
        let alphas = mesh.channel(ChannelId::ALPHA).filter(|alphas| {
            layout.is_some()
                && mesh.channel(ChannelId::COLOR).is_some()
                && is_per_vertex(alphas, &mesh)
        });
        let alphas = alphas.iter().flat_map(|alphas| alphas.values());
        let alphas: Vec<_> = alphas
            .map(|alpha| scale.of_alpha().to_file(alpha.x))
            .collect();
        let uvws = texture_channel(name, &mesh, !alphas.is_empty(), context);
        let mut colors = vertex_colors(name, &mesh, layout, context);
        for color in colors.iter_mut().flatten() {
            *color = color.to_array().map(|part| scale.to_file(part)).into();
        }
        Ok(Self {
            name: safe_name,
            normals: normals
                .transpose()
                .map_err(|cause| Error::new(ErrorKind::Limit, cause))?,
            mesh,
            origin,
            layout,
            materials,
            groups,
            strand_groups,
            uvws,
            colors,
            alphas,
        })
    }

    fn attribute(&self, pool: Pool) -> Option<&CornerValues> {
        match pool {
            Pool::Positions => None,
            Pool::Uvws => self.uvws.as_ref(),
            Pool::Normals => self.normals.as_ref(),
        }
    }

    /// The points to write, without fillers.
    pub(super) fn points(&self, pool: Pool) -> Points<'_> {
        let own = match self.attribute(pool) {
            Some(given) => Points {
                points: &given.values()[..given.values().len() - given.filler_count() as usize],
                ..Points::default()
            },
            None if pool == Pool::Positions => Points {
                points: self.mesh.positions(),
                colors: &self.colors,
                alphas: &self.alphas,
                origin: self.origin,
                numbers: None,
            },
            None => return Points::default(),
        };
        let numbers = self.layout.map(|layout| &layout.numbers[pool]);
        let numbers = numbers.filter(|numbers| numbers.len() == own.points.len() as u64);
        Points { numbers, ..own }
    }

    /// Its name if a `g` gave it that, and otherwise none.
    pub(super) fn own_group(&self) -> &str {
        let is_group = self
            .layout
            .is_some_and(|layout| layout.heading == Heading::Group);
        if is_group { &self.name } else { "" }
    }

    /// Each corner's index into the points of a pool. Empty if the mesh lacks that pool.
    pub(super) fn indices(&self, pool: Pool) -> &[u32] {
        match pool {
            Pool::Positions => self.mesh.corners(),
            _ => self.attribute(pool).map_or(&[], CornerValues::indices),
        }
    }

    /// Whether it had no name in its file, and has been given none since.
    pub(super) fn has_implied_name(&self) -> bool {
        self.layout.is_some_and(|layout| layout.implies(&self.name))
    }

    /// The runs that the faces had in their file, unless the faces have changed.
    pub(super) fn runs(&self) -> Option<&'a [FaceRun]> {
        let runs = &self.layout?.runs;
        let count: u64 = runs.iter().map(|run| u64::from(run.count)).sum();
        (count == self.mesh.face_count() as u64).then_some(runs)
    }

    pub(super) fn material(&self, id: MaterialId) -> Option<&'a str> {
        self.materials.get(&id).copied()
    }
}

/// The first channel of texture coordinates. OBJ has one.
fn texture_channel(
    name: &str,
    mesh: &Mesh,
    has_alphas: bool,
    context: &mut WriteContext<'_>,
) -> Option<CornerValues> {
    let chosen = mesh.channels().find(|&(id, _)| id >= ChannelId::TEXTURE);
    for (id, _) in mesh.channels() {
        if id != ChannelId::COLOR
            && id != ChannelId::TEXTURE
            && !(has_alphas && id == ChannelId::ALPHA)
        {
            let is_chosen = chosen.is_some_and(|(chosen, _)| chosen == id);
            let fate = if is_chosen {
                "is written as channel 1"
            } else {
                "is left out"
            };
            context.warn(
                Warning::lost(format_args!(
                    "{name:?}: OBJ has one texture channel, so map channel {id} {fate}"
                ))
                .with_node(name),
            );
        }
    }
    chosen.map(|(_, channel)| channel.clone())
}

/// The colour of each vertex, or nothing for a mesh without colours.
fn vertex_colors(
    name: &str,
    mesh: &Mesh,
    layout: Option<&Layout>,
    context: &mut WriteContext<'_>,
) -> Vec<Option<Point3>> {
    let Some(channel) = mesh.channel(ChannelId::COLOR) else {
        return Vec::new();
    };
    if is_per_vertex(channel, mesh) {
        let mut colors: Vec<_> = channel.values().iter().copied().map(Some).collect();
        for vertex in layout
            .iter()
            .flat_map(|layout| layout.uncolored.iter())
            .take(colors.len())
        {
            if let Some(color) = colors.get_mut(vertex as usize) {
                color.take_if(|color| *color == Point3::ONE);
            }
        }
        return colors;
    }
    let mut colors = vec![Some(Point3::ONE); mesh.vertex_count()];
    let corners = mesh.corners().iter().zip(channel.indices());
    let mut corners =
        corners.map(|(&vertex, &index)| (vertex as usize, Some(channel.values()[index as usize])));
    for (vertex, color) in corners.clone().rev() {
        colors[vertex] = color;
    }
    if corners.any(|(vertex, color)| colors[vertex] != color) {
        context.warn(Warning::lost(format_args!(
            "{name:?}: OBJ has one colour for each vertex, so each takes that of its first corner"
        )).with_node(name));
    }
    colors
}

fn is_per_vertex(channel: &CornerValues, mesh: &Mesh) -> bool {
    channel.values().len() == mesh.vertex_count() && channel.indices() == mesh.corners()
}
