//! The parameters of primitives. Both kinds of block number them alike.

use maxkit_io::{Warning, WarningKind};
use maxkit_scene::{BoxObject, CylinderObject, PlaneObject, SphereObject};

use super::real_world::has_real_world_size;
use crate::contents::{Object, ParameterId};
use crate::controllers::{Evaluator, Settings};
use crate::storage::Damage;

/// Leaves room for the sums that place vertices.
const LARGEST_SIZE: f32 = f32::MAX / 4.0;

pub(super) fn read_box<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<BoxObject, Damage> {
    let mut from = Source::of(object, evaluator)?;
    let mut shape = BoxObject::new(from.size(0)?, from.size(1)?, from.size(2)?);
    shape.width_segments = from.count(3)?;
    shape.length_segments = from.count(4)?;
    shape.height_segments = from.count(5)?;
    shape.generate_mapping = from.mapping(6)?;
    Ok(shape)
}

pub(super) fn read_sphere<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<SphereObject, Damage> {
    let mut from = Source::of(object, evaluator)?;
    let mut shape = SphereObject::new(from.size(0)?);
    shape.segments = from.count(1)?;
    shape.smooth = from.switch(2)?;
    if from
        .settings
        .float(3)?
        .is_some_and(|hemisphere| hemisphere != 0.0)
    {
        from.note_option(
            WarningKind::Geometry,
            "hemisphere",
            "the whole sphere is used",
        );
    }
    shape.base_to_pivot = from.switch(5)?;
    shape.generate_mapping = from.mapping(6)?;
    from.check_slice(7)?;
    Ok(shape)
}

pub(super) fn read_cylinder<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<CylinderObject, Damage> {
    let mut from = Source::of(object, evaluator)?;
    let mut shape = CylinderObject::new(from.size(0)?, from.size(1)?);
    shape.height_segments = from.count(2)?;
    shape.cap_segments = from.count(3)?;
    shape.sides = from.count(4)?;
    shape.smooth = from.switch(5)?;
    from.check_slice(6)?;
    shape.generate_mapping = from.mapping(9)?;
    Ok(shape)
}

/// Parameters 4 and 5 multiply its size and its segments only in renders.
pub(super) fn read_plane<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<PlaneObject, Damage> {
    let mut from = Source::of(object, evaluator)?;
    let mut shape = PlaneObject::new(from.size(0)?, from.size(1)?);
    shape.width_segments = from.count(2)?;
    shape.length_segments = from.count(3)?;
    for id in [4, 5] {
        if from.settings.float(id)?.is_some_and(|factor| factor != 1.0) {
            from.note_option(
                WarningKind::Geometry,
                "render multiplier",
                "the plane of the viewport is used",
            );
        }
    }
    shape.generate_mapping = from.mapping(6)?;
    Ok(shape)
}

struct Source<'a, 'e> {
    object: Object<'a>,
    settings: Settings<'a, 'e>,
}

impl<'a, 'e> Source<'a, 'e> {
    fn of(object: Object<'a>, evaluator: &'e mut Evaluator<'a>) -> Result<Self, Damage> {
        object.check()?;
        Ok(Self {
            object,
            settings: Settings::of(object, 0, evaluator)?,
        })
    }

    fn size(&mut self, id: ParameterId) -> Result<f32, Damage> {
        let size =
            Some(self.settings.required_float(id)?).filter(|size| size.abs() <= LARGEST_SIZE);
        size.ok_or_else(|| Damage::new(format!("parameter {id} is too large")))
    }

    /// The primitive raises a count that is too small to its own least.
    fn count(&mut self, id: ParameterId) -> Result<u32, Damage> {
        Ok(self
            .settings
            .integer(id)?
            .unwrap_or(1)
            .max(1)
            .unsigned_abs())
    }

    fn switch(&mut self, id: ParameterId) -> Result<bool, Damage> {
        Ok(self.settings.switch(id)?.unwrap_or(false))
    }

    fn mapping(&mut self, id: ParameterId) -> Result<bool, Damage> {
        let is_mapped = self.switch(id)?;
        if is_mapped && has_real_world_size(self.object) {
            self.note_option(
                WarningKind::Lost,
                "real-world map size",
                "it is mapped from 0 to 1",
            );
        }
        Ok(is_mapped)
    }

    fn check_slice(&mut self, id: ParameterId) -> Result<(), Damage> {
        if self.switch(id)? {
            self.note_option(WarningKind::Geometry, "slice", "it goes all the way round");
        }
        Ok(())
    }

    fn note_option(&mut self, kind: WarningKind, option: &str, instead: &str) {
        let class = self.object.class().name();
        self.settings.note(
            Warning::new(
                kind,
                format!("has a {class} whose {option} is not evaluated; {instead}"),
            )
            .with_class(class),
        );
    }
}
