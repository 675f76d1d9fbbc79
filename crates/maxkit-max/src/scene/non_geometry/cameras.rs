//! The Free, Target and Physical cameras.

use std::f32::consts::PI;

use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{FieldAxis, LookAt, Node, OrthographicCamera, PerspectiveCamera, Scene};

use crate::contents::{ClassKey, Document, Object};
use crate::controllers::{Evaluator, Settings};
use crate::storage::{ChunkId, Damage};

const FREE: [u32; 2] = [0x1001, 0];
const TARGET: [u32; 2] = [0x1002, 0];
const PHYSICAL: [u32; 2] = [0x4669_7218, 0x28E8_008D];

const ANGLE: u16 = 0;
const DISTANCE: u16 = 1;
const NEAR: u16 = 2;
const FAR: u16 = 3;
const CLIPS: ChunkId = 0x2686;
const IS_ORTHOGRAPHIC: ChunkId = 0x268C;
/// An orthographic view must end somewhere, even where 3ds Max does not clip it.
const UNCLIPPED_DEPTH: f32 = 1e6;

const PHYSICAL_DEGREES: u16 = 20;
const PHYSICAL_CLIPS: u16 = 47;
const PHYSICAL_NEAR: u16 = 48;
const PHYSICAL_FAR: u16 = 49;

const RENDER_SETTINGS_SLOT: usize = 4;
const PICTURE_PATH: [ChunkId; 2] = [0x0110, 0x2000];
const PICTURE_SIZE: [ChunkId; 2] = [0x0190, 0x0200];
const USUAL_ASPECT: f32 = 640.0 / 480.0;

/// The width of the rendered picture over its height.
pub(in crate::scene) fn picture_aspect(document: &Document) -> f32 {
    let stored = || {
        let settings = document
            .objects_of(ClassKey::SCENE)
            .last()?
            .slot(RENDER_SETTINGS_SLOT)?;
        let picture = PICTURE_PATH
            .into_iter()
            .try_fold(settings.chunk(), |chunk, id| chunk.child(id))?;
        let [width, height] =
            PICTURE_SIZE.map(|id| picture.field(id).ok()?.i32().ok().filter(|&size| size > 0));
        Some(width? as f32 / height? as f32)
    };
    stored().unwrap_or(USUAL_ASPECT)
}

/// `None` for a class that is not known.
pub(super) fn add<'a>(
    object: Object<'a>,
    node: Handle<Node>,
    aspect: f32,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Result<Option<AnyHandle>, Damage> {
    if ![FREE, TARGET, PHYSICAL].contains(&object.key().id) {
        return Ok(None);
    }
    let mut settings = Settings::of(object, 0, evaluator)?;
    let has = |id| object.chunk().child(id).is_some();
    let mut camera = PerspectiveCamera::default();
    (camera.field_axis, camera.aspect_ratio) = (FieldAxis::Horizontal, Some(aspect));
    let (angle, to_radians, clips) = match object.key().id {
        PHYSICAL => {
            let clips = settings.switch(PHYSICAL_CLIPS)?.unwrap_or(false);
            (
                PHYSICAL_DEGREES,
                PI / 180.0,
                clips.then_some([PHYSICAL_NEAR, PHYSICAL_FAR]),
            )
        }
        _ => (ANGLE, 1.0, has(CLIPS).then_some([NEAR, FAR])),
    };
    if let Some([near, far]) = clips {
        camera.clips_far = true;
        settings.copy(near, 1.0, ("near", &mut camera.near))?;
        settings.copy(far, 1.0, ("far", &mut camera.far))?;
    }
    camera.field_of_view = settings.required_float(angle)? * to_radians;
    if !(0.0..PI).contains(&camera.field_of_view) {
        return Err(Damage::new(format!(
            "its angle is {} radians",
            camera.field_of_view
        )));
    }
    if !has(IS_ORTHOGRAPHIC) {
        settings.drives_scaled(angle, "field_of_view", to_radians)?;
        return Ok(Some(scene.add(camera).any()));
    }
    // The stored distance is stale if the camera has a target.
    let distance =
        distance_to_target(node, scene).map_or_else(|| settings.required_float(DISTANCE), Ok)?;
    let half_width = distance * libm::tanf(camera.field_of_view / 2.0);
    let mut flat = OrthographicCamera::new(half_width, half_width / aspect);
    (flat.near, flat.far) = clips.map_or((0.0, UNCLIPPED_DEPTH), |_| (camera.near, camera.far));
    Ok(Some(scene.add(flat).any()))
}

fn distance_to_target(node: Handle<Node>, scene: &Scene) -> Option<f32> {
    let controller = scene.controller(node, "transform", None).ok()??;
    let look = scene.graph().downcast::<LookAt>(controller).ok()?;
    let target = scene.graph().reference_as(look, LookAt::TARGET).ok()??;
    let [eye, target] = [node, target].map(|node| scene.world_transform(node).ok());
    Some(eye?.translation().distance(target?.translation()))
}
