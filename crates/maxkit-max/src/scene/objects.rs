//! The objects at the bottom of stacks.

use maxkit_geometry::FaceForm;
use maxkit_io::Warning;
use maxkit_refgraph::{AnyHandle, Class};
use maxkit_scene::{PlaceholderObject, Scene};

use super::primitives;
use crate::contents::{ClassKey, Object};
use crate::controllers::Evaluator;

pub(super) struct Added {
    pub(super) handle: AnyHandle,
    /// The faces that evaluating it will make.
    pub(super) generated_faces: u64,
}

/// Adds the object, or a placeholder if it cannot be evaluated.
pub(super) fn add<'a>(
    object: Object<'a>,
    _form: FaceForm,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Added {
    let class = object.class().name();
    let outcome = match object.key() {
        ClassKey::BOX => {
            Some(primitives::read_box(object, evaluator).map(|shape| primitive(shape, scene)))
        }
        ClassKey::SPHERE => {
            Some(primitives::read_sphere(object, evaluator).map(|shape| primitive(shape, scene)))
        }
        ClassKey::CYLINDER => {
            Some(primitives::read_cylinder(object, evaluator).map(|shape| primitive(shape, scene)))
        }
        ClassKey::PLANE => {
            Some(primitives::read_plane(object, evaluator).map(|shape| primitive(shape, scene)))
        }
        _ => None,
    };
    evaluator.note(
        Warning::geometry(match outcome {
            Some(Ok(added)) => return added,
            Some(Err(damage)) => format!("has a damaged {class} ({damage}); it has no geometry"),
            None => format!("has a {class} object, which is not evaluated; it has no geometry"),
        })
        .with_class(class),
    );
    Added {
        handle: scene.add(PlaceholderObject::new(class)).any(),
        generated_faces: 0,
    }
}

fn primitive(shape: impl Class + maxkit_scene::Object, scene: &mut Scene) -> Added {
    Added {
        generated_faces: shape.face_count(),
        handle: scene.add(shape).any(),
    }
}
