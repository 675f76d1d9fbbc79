use maxkit_io::{Warning, WarningKind};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, PlaceholderObject, Scene};

use super::{cameras, helpers, lights};
use crate::contents::{ClassKey, Object, superclass};
use crate::controllers::Evaluator;

const TARGET: [u32; 2] = [0x0000_1020, 0];
/// A marker that has a figure, which the table of objects reads.
const BONE: [u32; 2] = ClassKey::BONE.id;
/// The parts of rigs that plug-ins draw. They are not rendered, and the file holds no mesh of them.
const RIG_PARTS: [[u32; 2]; 3] = [
    [0x0000_9125, 0],           // Biped Object
    [0x2E6A_0C09, 0x43D5_C9C0], // CAT Bone
    [0x73DC_4833, 0x65C9_3CAA], // CAT Hub
];

pub(in crate::scene) fn is_rig_part(key: ClassKey) -> bool {
    key.superclass == superclass::GEOMETRY && RIG_PARTS.contains(&key.id)
}

/// Whether the class is a helper, a bone, a target or a space warp, whose node is all there is to it.
pub(in crate::scene) fn is_marker(key: ClassKey) -> bool {
    matches!(key.superclass, superclass::HELPER | superclass::SPACE_WARP)
        || key.superclass == superclass::GEOMETRY && [TARGET, BONE].contains(&key.id)
        || is_rig_part(key)
}

/// Adds the object of `node`, unless it is of a kind that has a mesh. `aspect` is the picture's.
pub(in crate::scene) fn add<'a>(
    object: Object<'a>,
    node: Handle<Node>,
    aspect: f32,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Option<AnyHandle> {
    if let Some(helper) = helpers::add(object, evaluator, scene) {
        return Some(helper);
    }
    let class = object.class().name();
    if matches!(
        object.key().superclass,
        superclass::CAMERA | superclass::LIGHT
    ) {
        evaluator.fault_kind = WarningKind::Lost;
    }
    let (outcome, kind) = match object.key().superclass {
        superclass::CAMERA => (
            cameras::add(object, node, aspect, evaluator, scene),
            "camera",
        ),
        superclass::LIGHT => {
            let light = lights::read(object, evaluator);
            (light.map(|light| Some(scene.add(light?).any())), "light")
        }
        superclass::GEOMETRY if object.key().id == BONE => return None,
        _ => {
            return is_marker(object.key()).then(|| scene.add(PlaceholderObject::new(class)).any());
        }
    };
    evaluator.budget.owe(object.chunk_count());
    let text = match outcome {
        Ok(Some(handle)) => return Some(handle),
        Ok(None) => format!("has a {class} {kind}, which is not read; only its place is kept"),
        Err(damage) => format!("has a damaged {class} {kind} ({damage}); only its place is kept"),
    };
    evaluator.note(Warning::lost(text).with_class(class));
    Some(scene.add(PlaceholderObject::new(class)).any())
}
