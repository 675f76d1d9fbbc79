//! The document's lists of objects, and the extensions that their objects have.

use maxkit_io::Error;
use serde_json::Value;

use crate::extensions::LIGHTS;
use crate::schema::{Document, Extensions, Label, Raw, Uint, parse, raw};
use crate::{json_path, light};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum List {
    Scenes,
    Nodes,
    Meshes,
    Skins,
    Cameras,
    Lights,
    Animations,
    Materials,
    Textures,
    Samplers,
    Images,
}

impl List {
    /// Each list, with the start of a JSON pointer to one of its objects.
    pub(crate) const ALL: [(Self, &str); 11] = [
        (Self::Scenes, "/scenes/"),
        (Self::Nodes, "/nodes/"),
        (Self::Meshes, "/meshes/"),
        (Self::Skins, "/skins/"),
        (Self::Cameras, "/cameras/"),
        (Self::Lights, "/extensions/KHR_lights_punctual/lights/"),
        (Self::Animations, "/animations/"),
        (Self::Materials, "/materials/"),
        (Self::Textures, "/textures/"),
        (Self::Samplers, "/samplers/"),
        (Self::Images, "/images/"),
    ];

    pub(crate) fn len_in(self, document: &Document) -> usize {
        match self {
            Self::Scenes => document.scenes.len(),
            Self::Nodes => document.nodes.len(),
            Self::Meshes => document.meshes.len(),
            Self::Skins => document.skins.len(),
            Self::Cameras => document.cameras.len(),
            Self::Lights => light::list_of(document).len(),
            Self::Animations => document.animations.len(),
            Self::Materials => document.materials.len(),
            Self::Textures => document.textures.len(),
            Self::Samplers => document.samplers.len(),
            Self::Images => document.images.len(),
        }
    }

    /// Shows `visit` the extensions of one of the list's objects, and those of a mesh's primitives.
    pub(crate) fn visit_extensions(
        self,
        document: &mut Document,
        Uint(index): Uint,
        visit: &mut dyn FnMut(&mut Extensions),
    ) -> Result<(), Error> {
        match self {
            Self::Scenes => visit(&mut document.scenes[index].extensions),
            Self::Nodes => visit(&mut document.nodes[index].extensions),
            Self::Textures => visit(&mut document.textures[index].extensions),
            Self::Samplers => visit(&mut document.samplers[index].extensions),
            Self::Images => visit(&mut document.images[index].extensions),
            Self::Meshes => {
                let mesh = &mut document.meshes[index];
                visit(&mut mesh.extensions);
                (mesh.primitives.iter_mut()).for_each(|primitive| visit(&mut primitive.extensions));
            }
            Self::Materials => {
                visit_json(document.materials[index].json.get_mut("extensions"), visit)
            }
            Self::Lights => {
                let lights = json_path::get_mut(&mut document.extensions, &[LIGHTS, "lights"]);
                visit_json(
                    lights.and_then(|lights| lights.get_mut(index)?.get_mut("extensions")),
                    visit,
                );
            }
            Self::Skins => visit_text(&mut document.skins[index], visit)?,
            Self::Cameras => visit_text(&mut document.cameras[index], visit)?,
            Self::Animations => visit_text(&mut document.animations[index], visit)?,
        }
        Ok(())
    }
}

fn visit_json(extensions: Option<&mut Value>, visit: &mut dyn FnMut(&mut Extensions)) {
    if let Some(Value::Object(extensions)) = extensions {
        visit(extensions);
    }
}

/// The text stays as it is unless the extensions change.
fn visit_text(text: &mut Raw, visit: &mut dyn FnMut(&mut Extensions)) -> Result<(), Error> {
    if text.get().contains("\"extensions\"")
        && let Ok(mut object) = parse::<Label>(text)
    {
        let before = object.extensions.clone();
        visit(&mut object.extensions);
        if object.extensions != before {
            *text = raw(&object)?;
        }
    }
    Ok(())
}
