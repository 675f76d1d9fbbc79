//! Controllers that have none below them.

use maxkit_io::Warning;
use maxkit_math::{Point3, Quat};
use maxkit_scene::Animatable;

use super::animated::Animated;
use super::evaluator::{Evaluator, Fallback};
use super::keys::{Keyframes, Keys};
use super::matrices;
use crate::contents::{ClassKey, Object, superclass};
use crate::storage::{ChunkId, Cursor, Damage};

const CACHED_NUMBERS: ChunkId = 0x2501;
const CACHED_SWITCH: ChunkId = 0x3006;
const CACHED_POSITION: ChunkId = 0x2503;
const CACHED_ROTATION: ChunkId = 0x2504;
const CACHED_SCALE: ChunkId = 0x2505;

/// A value, and for a scale the tilt of its axes.
type ValueAndAxes<T> = (Animated<T>, Animated<Quat>);

impl<'a> Evaluator<'a> {
    /// A number, multiplied by `factor`. `None`, with a note, if the controller gives no value.
    pub(super) fn number_value(
        &mut self,
        controller: Object<'a>,
        factor: f32,
    ) -> Option<Animated<f32>> {
        let cache = |bytes: &mut Cursor<'_>| Ok((bytes.f32()? * factor, Quat::IDENTITY));
        let is_switch = controller.key() == ClassKey::BOOLEAN_CONTROLLER;
        let id = if is_switch {
            CACHED_SWITCH
        } else {
            CACHED_NUMBERS
        };
        Some(
            self.keys_or_cache(controller, |keys| keys.numbers(factor), id, cache)?
                .0,
        )
    }

    pub(super) fn point_value(&mut self, controller: Object<'a>) -> Option<Animated<Point3>> {
        let is_position = controller.key().superclass == superclass::POSITION;
        let id = if is_position {
            CACHED_POSITION
        } else {
            CACHED_NUMBERS
        };
        let cache = |bytes: &mut Cursor<'_>| Ok((matrices::point(bytes)?, Quat::IDENTITY));
        Some(
            self.keys_or_cache(controller, Keyframes::points, id, cache)?
                .0,
        )
    }

    pub(super) fn rotation_value(&mut self, controller: Object<'a>) -> Option<Animated<Quat>> {
        let cache = |bytes: &mut Cursor<'_>| Ok((matrices::quaternion(bytes)?, Quat::IDENTITY));
        Some(
            self.keys_or_cache(controller, Keyframes::rotations, CACHED_ROTATION, cache)?
                .0,
        )
    }

    pub(super) fn scale_value(&mut self, controller: Object<'a>) -> Option<ValueAndAxes<Point3>> {
        self.keys_or_cache(controller, Keyframes::points, CACHED_SCALE, matrices::scale)
    }

    /// The keys if there are any, and otherwise the value that the controller last gave.
    fn keys_or_cache<T: Animatable>(
        &mut self,
        controller: Object<'a>,
        keys: impl FnOnce(&Keyframes<'a>) -> Result<Option<Keys<T>>, Damage>,
        cache: ChunkId,
        decode: impl FnOnce(&mut Cursor<'_>) -> Result<(T, Quat), Damage>,
    ) -> Option<ValueAndAxes<T>> {
        if self.budget.remaining() == 0 {
            return None;
        }
        self.budget.owe(controller.chunk_count());
        if let Err(damage) = controller.check() {
            self.note_damage(controller, &damage, Fallback::Nothing);
            return None;
        }
        let stored = Keyframes::of(controller, self.budget);
        let cached = stored
            .field(cache)
            .ok_or_else(|| Damage::new("it holds no value"));
        let cached = cached.and_then(|mut bytes| decode(&mut bytes));
        let fallback = if cached.is_ok() {
            Fallback::LastValue
        } else {
            Fallback::Nothing
        };
        match (stored.is_keyframed().then(|| keys(&stored)), &cached) {
            (None, _) => self.note_unevaluated(controller, fallback),
            (Some(Ok(Some(keys))), _) => return self.keyed(controller, keys),
            (Some(Err(damage)), _) => self.note_damage(controller, &damage, fallback),
            (Some(Ok(None)), Err(damage)) => self.note_damage(controller, damage, fallback),
            (Some(Ok(None)), Ok(_)) if stored.claims_keys() => {
                let class = controller.class().name();
                let text = format!(
                    "is animated by a {class} controller whose keys are not read; \
                     the frame it was saved at is kept"
                );
                self.note(Warning::lost(text).with_class(class));
            }
            (Some(Ok(None)), Ok(_)) => {}
        }
        let (value, axes) = cached.ok()?;
        Some((Animated::fixed(value), Animated::fixed(axes)))
    }

    fn keyed<T: Animatable>(
        &mut self,
        controller: Object<'a>,
        keys: Keys<T>,
    ) -> Option<ValueAndAxes<T>> {
        let class = controller.class().name();
        if keys.were_disordered {
            let text = format!(
                "has a {class} controller with keys that are out of order or repeated; \
                 they are sorted, and the first at each time is kept"
            );
            self.note(Warning::repaired(text).with_class(class));
        }
        if let Some(setting) = keys.ignored.filter(|_| keys.track.is_animated()) {
            let text = format!("has a {class} controller with {setting}, which is ignored");
            self.note(Warning::lost(text).with_class(class));
        }
        let axes = keys
            .axes
            .map_or(Animated::fixed(Quat::IDENTITY), Animated::of_track);
        Some((Animated::of_track(keys.track), axes))
    }
}
