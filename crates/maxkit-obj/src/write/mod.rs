//! From meshes and materials to the text of a file.

mod faces;
mod geometry;
mod item;
mod output;
mod part;
mod pools;
mod text;

use std::collections::HashSet;
use std::io::Write;

use maxkit_io::{Error, WriteContext};
use maxkit_mesh::MaterialId;

use self::geometry::{GeometryWriter, Style};
pub(super) use self::item::Item;
use self::part::Part;
use super::layout::Heading;
use super::mtl::{Libraries, SIGNATURE, Surface, write_library};
use super::text::safe_text;

/// Meshes are put into world space as the writing goes on, so that instances are not all held at once.
pub(super) fn write_model(
    items: &[Item<'_>],
    surfaces: &[Surface],
    stream: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let sources: Vec<&Libraries> = items
        .iter()
        .filter_map(|item| item.libraries.as_ref())
        .collect();
    let written = write_library(surfaces, &sources, context);
    let mut writer = GeometryWriter::new(stream, style(items), context.options().obj_up);
    writer.output.statement(SIGNATURE, "")?;
    for comment in items.iter().flat_map(|item| &item.details.comments) {
        let line = format!("#{}", safe_text(comment));
        if line != SIGNATURE {
            writer.output.statement(&line, "")?;
        }
    }
    for library in &written.libraries {
        writer.output.statement("mtllib", library)?;
    }
    let name = |(&id, &surface): (&MaterialId, &usize)| (id, written.materials[surface].as_str());
    for of_one_file in items.chunk_by(|earlier, item| item.follows(earlier)) {
        let mut parts = Vec::with_capacity(of_one_file.len());
        for item in of_one_file {
            let materials = item.materials.iter().map(name).collect();
            parts.push(Part::new(item, item.in_world()?, materials, context)?);
        }
        writer.write(&parts)?;
    }
    Ok(writer.output.flush()?)
}

/// Objects are named as their file named them, if they are all from one and can still be told apart.
fn style(items: &[Item<'_>]) -> Style {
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
