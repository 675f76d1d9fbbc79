//! One node's mesh, as OBJ can hold it.

use std::collections::BTreeMap;

use maxkit_io::{Warning, WriteContext};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Face, MaterialId, Mesh};

use super::pools::Points;
use crate::layout::{FaceRun, Layout};
use crate::pool::Pool;
use crate::text::checked_name;

pub(super) struct Part<'a> {
    /// Safe to write.
    pub(super) name: String,
    /// In world space.
    pub(super) mesh: Mesh,
    pub(super) layout: Option<&'a Layout>,
    /// The safe name of each id's material.
    materials: BTreeMap<MaterialId, &'a str>,
    /// The safe name of each face group.
    pub(super) groups: Vec<String>,
    uvws: Option<CornerValues>,
    normals: Option<CornerValues>,
    colors: Vec<Option<Point3>>,
}

impl<'a> Part<'a> {
    pub(super) fn new(
        name: &str,
        mesh: Mesh,
        layout: Option<&'a Layout>,
        materials: BTreeMap<MaterialId, &'a str>,
        context: &mut WriteContext<'_>,
    ) -> Self {
        let groups = mesh.face_groups().map_or(&[][..], |groups| groups.names());
        // Few programs read smoothing groups, so a mesh that OBJ did not give us gets normals too.
        let needs_normals = layout.is_none() && mesh.smoothing_groups().is_some();
        Self {
            name: checked_name(name, context),
            groups: groups
                .iter()
                .map(|group| checked_name(group, context))
                .collect(),
            uvws: texture_channel(name, &mesh, context),
            normals: (needs_normals || mesh.explicit_normals().is_some())
                .then(|| mesh.corner_normals()),
            colors: vertex_colors(name, &mesh, layout, context),
            mesh,
            layout,
            materials,
        }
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
        let (points, colors) = match self.attribute(pool) {
            Some(given) => {
                let count = given.values().len() - given.filler_count() as usize;
                (&given.values()[..count], &[][..])
            }
            None if pool == Pool::Positions => (self.mesh.positions(), &self.colors[..]),
            None => return Points::default(),
        };
        let numbers = self.layout.map(|layout| &layout.numbers[pool]);
        let numbers = numbers.filter(|numbers| numbers.len() == points.len() as u64);
        Points {
            points,
            colors,
            numbers,
        }
    }

    /// Each corner's index into the points of a pool that may be absent.
    pub(super) fn indices(&self, pool: Pool) -> &[u32] {
        self.attribute(pool).map_or(&[], CornerValues::indices)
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

    pub(super) fn material(&self, face: Face<'_>) -> Option<&'a str> {
        self.materials.get(&face.material_id()).copied()
    }
}

/// The first channel of texture coordinates. OBJ has one.
fn texture_channel(
    name: &str,
    mesh: &Mesh,
    context: &mut WriteContext<'_>,
) -> Option<CornerValues> {
    let chosen = mesh.channels().find(|&(id, _)| id >= ChannelId::TEXTURE);
    for (id, _) in mesh.channels() {
        if id != ChannelId::COLOR && id != ChannelId::TEXTURE {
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
    if channel.values().len() == mesh.vertex_count() && channel.indices() == mesh.corners() {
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
