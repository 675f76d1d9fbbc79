//! Controllers that hold others of their own kind: lists, and wrappers such as Spring.

use maxkit_refgraph::ParameterType;
use maxkit_scene::{Animatable, ListBlend, SceneError};

use super::animated::{Animated, ControllerFactory, Inputs};
use super::evaluator::{Evaluator, Fallback};
use super::keys::Keyframes;
use crate::contents::{ClassKey, Object, Parameters, superclass};
use crate::storage::{ChunkId, Damage};

const LIST_LENGTH: ChunkId = 0x1010;
const LIST_WEIGHTS: u16 = 0;
/// Lists may hold lists, even themselves. These bound one list with all that is inside it.
const MOST_ENTRIES: usize = 64;
const DEEPEST_LIST: usize = 8;

/// Reads a controller that is no list.
pub(super) type ReadValue<'a, 'r, T> =
    &'r mut dyn FnMut(&mut Evaluator<'a>, Object<'a>) -> Option<Animated<T>>;

type Layer<T> = (Animated<T>, Animated<f32>);

impl<'a> Evaluator<'a> {
    /// The value of a controller that may be a list. `None` if nothing in it gives one.
    pub(super) fn layered<T: Animatable + ParameterType>(
        &mut self,
        controller: Object<'a>,
        read_value: ReadValue<'a, '_, T>,
    ) -> Option<Animated<T>> {
        let (is_list, wrapped) = (is_list(controller.key()), self.wrapped(controller));
        if !is_list && wrapped.is_none() {
            return read_value(self, controller);
        }
        if self.depth == 0 {
            self.entries = 0;
        }
        if self.depth == DEEPEST_LIST || self.entries > MOST_ENTRIES {
            self.entries = MOST_ENTRIES + 1;
            return None;
        }
        self.depth += 1;
        let found = match wrapped.filter(|_| !is_list) {
            Some(inner) => {
                self.note_unevaluated(controller, Fallback::InnerController);
                Ok(self.layered(inner, read_value))
            }
            None => {
                (self.layers(controller, read_value)).map(|layers| combined(controller, layers))
            }
        };
        self.depth -= 1;
        let found = found.and_then(|found| match self.depth == 0 && self.entries > MOST_ENTRIES {
            true => Err(Damage::new(format!(
                "it has more than {MOST_ENTRIES} entries, or lists more than {DEEPEST_LIST} deep"
            ))),
            false => Ok(found),
        });
        found.unwrap_or_else(|damage| {
            self.note_damage(controller, &damage, Fallback::Nothing);
            None
        })
    }

    /// The controller of the same kind that an unknown one works on, if it has one.
    fn wrapped(&self, controller: Object<'a>) -> Option<Object<'a>> {
        let key = controller.key();
        let is_part = [
            superclass::POSITION,
            superclass::ROTATION,
            superclass::SCALE,
        ];
        let inner = controller
            .slot(0)
            .filter(|inner| inner.key().superclass == key.superclass)?;
        self.budget.owe(controller.chunk_count());
        (is_part.contains(&key.superclass)
            && !Keyframes::of(controller, self.budget).is_keyframed())
        .then_some(inner)
    }

    fn layers<T: Animatable + ParameterType>(
        &mut self,
        list: Object<'a>,
        read_value: ReadValue<'a, '_, T>,
    ) -> Result<Vec<Layer<T>>, Damage> {
        self.budget.owe(list.chunk_count() + MOST_ENTRIES);
        list.check()?;
        let length = (list.chunk().field(LIST_LENGTH)?.u32()? as usize).min(MOST_ENTRIES + 1);
        let mut weights = Vec::new();
        let last_slot = list.slots().len().saturating_sub(1);
        // Lists have had weights since 3ds Max 5.
        if list.slot(last_slot).is_some_and(Parameters::is_block) {
            let block = Parameters::of(list, last_slot, self.budget)?;
            block.for_each_element(LIST_WEIGHTS, |weight| {
                weights.extend((weights.len() < length).then_some(weight));
            })?;
        }
        let mut layers = Vec::new();
        for (slot, entry) in list.slots().take(length).enumerate() {
            self.entries += 1;
            let Some(entry) = entry.filter(|_| self.entries <= MOST_ENTRIES) else {
                continue;
            };
            let weight = self.animated_number(weights.get(slot).copied());
            let weight = weight.unwrap_or(Animated::fixed(1.0));
            if weight.is_animated() || weight.value != 0.0 {
                let layer = self.layered(entry, read_value);
                if layer.is_some() && self.is_constraint(entry) {
                    if weight.is_animated() || weight.value != 1.0 {
                        self.note_ignored(entry, "its weight in a list");
                    }
                    layers = Vec::from_iter(layer.zip(Some(Animated::fixed(1.0))));
                    continue;
                }
                layers.extend(layer.zip(Some(weight)));
            }
        }
        Ok(layers)
    }
}

/// Whether this is a list that has any entry.
pub(super) fn has_entries(controller: Object<'_>) -> bool {
    let length = || controller.chunk().field(LIST_LENGTH)?.u32();
    is_list(controller.key()) && length().is_ok_and(|length| length > 0)
}

fn is_list(key: ClassKey) -> bool {
    use ClassKey as Key;
    [
        Key::FLOAT_LIST,
        Key::POINT3_LIST,
        Key::POSITION_LIST,
        Key::ROTATION_LIST,
        Key::SCALE_LIST,
    ]
    .contains(&key)
}

fn combined<T: Animatable + ParameterType>(
    list: Object<'_>,
    mut layers: Vec<Layer<T>>,
) -> Option<Animated<T>> {
    if matches!(&layers[..], [(_, weight)] if weight.value == 1.0 && !weight.is_animated()) {
        return layers.pop().map(|(only, _)| only);
    }
    let blend = match list.key() {
        ClassKey::SCALE_LIST => ListBlend::Multiply,
        _ => ListBlend::Add,
    };
    let at_zero = layers
        .iter()
        .map(|(layer, weight)| (layer.value.into(), weight.value));
    let value = blend.combine(&at_zero.collect::<Vec<_>>())?.to()?;
    if !layers
        .iter()
        .any(|(layer, weight)| layer.is_animated() || weight.is_animated())
    {
        return Some(Animated::fixed(value));
    }
    let factory: ControllerFactory = Box::new(move |scene| {
        let (mut entries, mut weights) = (Vec::new(), Vec::new());
        for (layer, weight) in layers {
            let mut inputs = Inputs::default();
            entries.push((layer.into_factory()(scene)?, inputs.take("weight", weight)));
            weights.push(inputs);
        }
        let list = scene.add_controller_list(blend, &entries)?;
        for (entry, inputs) in scene.list_entries(list)?.into_iter().zip(weights) {
            inputs.bind(scene, entry.any())?;
        }
        Ok::<_, SceneError>(list.any())
    });
    Some(Animated {
        value,
        factory: Some(factory),
    })
}
