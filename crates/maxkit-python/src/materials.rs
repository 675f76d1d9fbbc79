//! Materials and their textures.

use std::path::{Path, PathBuf};

use maxkit::mesh::MaterialId;
use maxkit::scene::{Material, TextureRole, TextureUse};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::document::{Document, Object};
use crate::error::Result;

#[derive(IntoPyObject)]
pub(crate) struct TextureFields<'py> {
    role: String,
    name: String,
    path: Option<PathBuf>,
    data: Option<Bound<'py, PyBytes>>,
    channel: i32,
    wrap: (String, String),
    scale: (f32, f32),
    rotation: f32,
    offset: (f32, f32),
    strength: f32,
    component: Option<String>,
    inverted: bool,
}

#[pyfunction]
pub(crate) fn materials(document: &Document) -> Result<Vec<Object>> {
    let scene = document.scene()?;
    Ok(Object::list(
        scene.graph().objects_of::<Material>().map(|it| it.0),
    ))
}

#[pyfunction]
pub(crate) fn face_material(document: &Document, node: Object, id: u32) -> Result<Option<Object>> {
    let scene = document.scene()?;
    let material = scene.any_face_material(node.typed(&scene)?, MaterialId(id))?;
    Ok(material.map(Object))
}

#[pyfunction]
pub(crate) fn textures<'py>(
    py: Python<'py>,
    document: &Document,
    material: Object,
) -> Result<Vec<TextureFields<'py>>> {
    let scene = document.scene()?;
    let Ok(material) = scene.graph().downcast::<Material>(material.0) else {
        scene.graph().get_any(material.0)?;
        return Ok(Vec::new());
    };
    let fields = |(role, used): (TextureRole, TextureUse)| {
        let (texture, transform) = (&scene[used.texture], used.transform);
        let path = texture.path().map(|path| path.replace('\\', "/"));
        // A drive's letter makes a path absolute on any system.
        let folder = texture
            .folder()
            .filter(|_| path.as_ref().is_some_and(|it| it.get(1..3) != Some(":/")));
        TextureFields {
            role: snake_case(&role),
            name: texture.name.clone(),
            path: path.map(|path| folder.unwrap_or(Path::new("")).join(path)),
            data: texture.bytes().map(|bytes| PyBytes::new(py, bytes)),
            channel: used.channel.get(),
            wrap: used.wrap.map(|wrap| snake_case(&wrap)).into(),
            scale: (transform.scale.x, transform.scale.y),
            rotation: transform.rotation,
            offset: (transform.offset.x, transform.offset.y),
            strength: used.strength,
            component: used.component.map(|component| snake_case(&component)),
            inverted: used.inverted,
        }
    };
    Ok(scene.textures(material)?.into_iter().map(fields).collect())
}

/// The name of a variant, as parameters name their choices.
pub(crate) fn snake_case(variant: &dyn std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
