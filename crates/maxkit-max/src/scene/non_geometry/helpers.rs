//! The Dummy and Point helpers.

use maxkit_io::{Warning, WarningKind};
use maxkit_math::Box3;
use maxkit_refgraph::AnyHandle;
use maxkit_scene::Scene;
use maxkit_scene::organisation::{Dummy, PointHelper};

use crate::contents::{ClassKey, Object, ParameterId, Parameters};
use crate::controllers::{Evaluator, Settings};
use crate::storage::{ChunkId, Damage};

const DUMMY_BOX: ChunkId = 0x09ED;

const SIZE: ParameterId = 0;
const SHOWS_CENTER: ParameterId = 1;
const SHOWS_AXES: ParameterId = 2;
const SHOWS_CROSS: ParameterId = 3;
const SHOWS_BOX: ParameterId = 4;

/// `None` for an object of another class.
pub(super) fn add<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Option<AnyHandle> {
    let (mut dummy, mut point) = (Dummy::default(), PointHelper::default());
    let (outcome, handle) = match object.key() {
        ClassKey::DUMMY => (read_dummy(object, &mut dummy), scene.add(dummy).any()),
        ClassKey::POINT => (
            read_point(object, &mut point, evaluator),
            scene.add(point).any(),
        ),
        _ => return None,
    };
    if let Err(damage) = outcome {
        let class = object.class().name();
        let text = format!("has a damaged {class} helper ({damage}); it has the usual size");
        evaluator.note(Warning::lost(text).with_class(class));
    }
    Some(handle)
}

fn read_dummy(object: Object<'_>, dummy: &mut Dummy) -> Result<(), Damage> {
    if let Some(chunk) = object.chunk().child(DUMMY_BOX) {
        let mut bytes = chunk.cursor();
        let bounds = Box3::new(bytes.floats()?.into(), bytes.floats()?.into());
        let read = Dummy::from_bounds(bounds);
        if !read.size.is_finite() || !read.center.is_finite() {
            return Err(Damage::new("its box overflows"));
        }
        *dummy = read;
    }
    Ok(())
}

fn read_point<'a>(
    object: Object<'a>,
    point: &mut PointHelper,
    evaluator: &mut Evaluator<'a>,
) -> Result<(), Damage> {
    if !object.slot(0).is_some_and(Parameters::is_block) {
        return Ok(());
    }
    evaluator.fault_kind = WarningKind::Lost;
    let mut settings = Settings::of(object, 0, evaluator)?;
    settings.copy(SIZE, 1.0, ("size", &mut point.size))?;
    for (id, switch) in [
        (SHOWS_CENTER, &mut point.shows_center),
        (SHOWS_AXES, &mut point.shows_axes),
        (SHOWS_CROSS, &mut point.shows_cross),
        (SHOWS_BOX, &mut point.shows_box),
    ] {
        *switch = settings.switch(id)?.unwrap_or(*switch);
    }
    Ok(())
}
