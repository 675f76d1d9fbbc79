//! What the scene has only kept of a file's meshes.

use maxkit_io::Error;
use serde_json::{Value, json};

use crate::extensions::VARIANTS;
use crate::json_path;
use crate::schema::{Mesh, Primitive, Target};
use crate::write::export::Export;
use crate::write::output::Output;
use crate::write::source::accessors::{Owner, declare_type};
use crate::write::source::files::{SourceFile, SourceRef};

/// Makes the materials and textures that its extensions name point at the output's.
pub(crate) fn carry_extensions(
    primitive: &mut Primitive,
    file: &SourceFile,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let mappings = primitive
        .extensions
        .get_mut(VARIANTS)
        .and_then(|it| it.get_mut("mappings")?.as_array_mut());
    if let Some(mappings) = mappings {
        for material in mappings
            .iter_mut()
            .filter_map(|mapping| mapping.get_mut("material"))
        {
            let old =
                json_path::uint(material).map(|old| export.materials.kept(file.at(old), output));
            *material = json!(old.transpose()?.flatten());
        }
        mappings.retain(|mapping| mapping.get("material").is_some_and(Value::is_number));
        if mappings.is_empty() {
            primitive.extensions.remove(VARIANTS);
        }
    }
    export.carry(&mut primitive.extensions, file, output)
}

/// A mesh that no node shows.
pub(crate) fn unused(
    place: SourceRef<'_>,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Mesh, Error> {
    let file = place.file;
    let mut mesh = place
        .get(|document| &document.meshes)
        .cloned()
        .unwrap_or_default();
    for primitive in &mut mesh.primitives {
        let targets = primitive
            .targets
            .iter_mut()
            .map(|target| (Owner::Target, target));
        for (owner, attributes) in targets.chain([(Owner::Primitive, &mut primitive.attributes)]) {
            for (name, index) in attributes {
                *index =
                    export
                        .carried
                        .accessor(file.at(*index), Some(Target::Vertices), output)?;
                declare_type(name, owner, *index, output);
            }
        }
        if let Some(index) = &mut primitive.indices {
            *index = export
                .carried
                .accessor(file.at(*index), Some(Target::Indices), output)?;
        }
        if let Some(material) = primitive.material {
            primitive.material = export.materials.kept(file.at(material), output)?;
        }
        carry_extensions(primitive, file, export, output)?;
    }
    export.carry(&mut mesh.extensions, file, output)?;
    Ok(mesh)
}
