//! From meshes and materials to the text of a file.

mod faces;
mod geometry;
mod output;
mod part;
mod pools;

use std::collections::{BTreeMap, HashSet};
use std::io::Write;

use maxkit_io::{Error, WriteContext};
use maxkit_mesh::{MaterialId, Mesh};

use self::geometry::{GeometryWriter, Style};
use self::part::Part;
use super::layout::{Heading, Layout};
use super::mtl::{Libraries, Surface, write_library};

/// A node that has a mesh.
pub(super) struct Item<N> {
    pub(super) node: N,
    pub(super) name: String,
    /// For each material id that has a material, an index into the surfaces.
    pub(super) materials: BTreeMap<MaterialId, usize>,
    pub(super) layout: Option<Layout>,
    pub(super) libraries: Option<Libraries>,
}

impl<N> Item<N> {
    fn follows(&self, earlier: &Self) -> bool {
        let layouts = self.layout.as_ref().zip(earlier.layout.as_ref());
        layouts.is_some_and(|(layout, earlier)| layout.follows(earlier))
    }
}

/// `world_mesh` is called as the writing goes on, so that instances are not all held at once.
pub(super) fn write_model<N>(
    items: &[Item<N>],
    surfaces: &[Surface<'_>],
    mut world_mesh: impl FnMut(&N) -> Result<Mesh, Error>,
    stream: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let sources: Vec<&Libraries> = items
        .iter()
        .filter_map(|item| item.libraries.as_ref())
        .collect();
    let written = write_library(surfaces, &sources, context);
    let mut writer = GeometryWriter::new(stream, style(items), context.options().obj_up);
    writer.output.statement("#", "Written by maxkit")?;
    for library in &written.libraries {
        writer.output.statement("mtllib", library)?;
    }
    let name = |(&id, &surface): (&MaterialId, &usize)| (id, written.materials[surface].as_str());
    for of_one_file in items.chunk_by(|earlier, item| item.follows(earlier)) {
        let mut parts = Vec::with_capacity(of_one_file.len());
        for item in of_one_file {
            let materials = item.materials.iter().map(name).collect();
            let mesh = world_mesh(&item.node)?;
            parts.push(Part::new(
                &item.name,
                mesh,
                item.layout.as_ref(),
                materials,
                context,
            ));
        }
        writer.write(&parts)?;
    }
    Ok(writer.output.flush()?)
}

/// Objects are named as their file named them, if they are all from one and can still be told apart.
fn style<N>(items: &[Item<N>]) -> Style {
    if !items.is_sorted_by(|earlier, item| item.follows(earlier)) {
        return Style::Objects;
    }
    let mut groups = HashSet::new();
    let had_no_o = items.iter().all(|item| match &item.layout {
        Some(layout) if layout.heading == Heading::Group => {
            !item.name.is_empty() && groups.insert(&item.name)
        }
        Some(layout) => layout.implies(&item.name),
        None => false,
    });
    if had_no_o {
        Style::Groups
    } else {
        Style::ObjectsAsRead
    }
}
