use maxkit_io::Warning;
use maxkit_math::Point3;

use super::keys::Track;
use super::stored::{self, Decoder};
use crate::contents::{ClassKey, Object, Parameter, Parameters};
use crate::storage::{Budget, ChunkId, Damage};

const CACHED_NUMBERS: ChunkId = 0x2501;
const LIST_LENGTH: ChunkId = 0x1010;
const LIST_WEIGHTS: u16 = 0;
/// Lists may hold lists, even themselves.
const MOST_LIST_ENTRIES: usize = 64;

/// Evaluates the controllers of one node or object, and notes what it could not do.
pub(crate) struct Evaluator<'a> {
    pub(crate) budget: &'a Budget,
    notes: Vec<Warning>,
}

/// A controller, and the weight that the lists above it give it.
pub(super) type Layer<'a> = (Object<'a>, f32);

impl<'a> Evaluator<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            notes: Vec::new(),
        }
    }

    /// Each note goes on from the name of a node or a material.
    pub(crate) fn into_notes(self) -> Vec<Warning> {
        self.notes
    }

    pub(crate) fn note(&mut self, note: Warning) {
        self.budget.owe(note.message().len() + self.notes.len());
        if self.budget.remaining() > 0 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// `None`, with a note, if the controller gives no value.
    pub(crate) fn float(&mut self, controller: Object<'a>) -> Option<f32> {
        let layers = self.layers(controller, ClassKey::FLOAT_LIST).into_iter();
        let values = layers.filter_map(|(layer, weight)| {
            Some(weight * self.leaf(layer, CACHED_NUMBERS, |bytes| bytes.f32())?)
        });
        values.reduce(|sum, value| sum + value)
    }

    pub(crate) fn triple(&mut self, controller: Object<'a>) -> Option<Point3> {
        self.leaf(controller, CACHED_NUMBERS, stored::point)
    }

    /// The value of a controller that has none below it.
    pub(super) fn leaf<T>(
        &mut self,
        controller: Object<'a>,
        cache: ChunkId,
        decode: Decoder<T>,
    ) -> Option<T> {
        if self.budget.remaining() == 0 {
            return None;
        }
        self.budget.owe(controller.chunk_count());
        self.read_leaf(controller, cache, decode)
            .unwrap_or_else(|damage| {
                self.note_damage(controller, &damage);
                None
            })
    }

    pub(super) fn note_damage(&mut self, controller: Object<'_>, damage: &Damage) {
        let class = controller.class().name();
        self.note(
            Warning::geometry(format!(
                "has a damaged {class} controller ({damage}); it is ignored"
            ))
            .with_class(class),
        );
    }

    pub(super) fn note_unevaluated(&mut self, controller: Object<'_>, instead: &str) {
        let class = controller.class().name();
        self.note(
            Warning::geometry(format!(
                "has a {class} controller, which is not evaluated; {instead}"
            ))
            .with_class(class),
        );
    }

    fn read_leaf<T>(
        &mut self,
        controller: Object<'a>,
        cache: ChunkId,
        decode: Decoder<T>,
    ) -> Result<Option<T>, Damage> {
        controller.check()?;
        let track = Track::of(controller);
        let class = controller.class().name();
        let cached = track.cache(cache).map(|mut bytes| decode(&mut bytes));
        if !track.is_keyframed() {
            let value = cached.and_then(Result::ok);
            let instead = if value.is_some() {
                "the value it last gave is used"
            } else {
                "it is ignored"
            };
            self.note_unevaluated(controller, instead);
            return Ok(value);
        }
        let is_current = cached.is_some() && track.cache_holds_at_zero();
        let keyed = if is_current {
            None
        } else {
            track.keyed_value(decode)?
        };
        if track.is_animated() {
            let note = match is_current || keyed.is_some() {
                true => Warning::lost(format_args!(
                    "is animated by a {class} controller; only frame 0 is kept"
                )),
                false => Warning::geometry(format_args!(
                    "is animated by a {class} controller whose keys are not read; the frame it was saved at is kept"
                )),
            };
            self.note(note.with_class(class));
        }
        let value = keyed
            .map(Ok)
            .or(cached)
            .ok_or_else(|| Damage::new("it holds no value"))?;
        value.map(Some)
    }

    /// The controller itself or, if it is a list, the entries that count, first to last.
    pub(super) fn layers(&mut self, controller: Object<'a>, list: ClassKey) -> Vec<Layer<'a>> {
        let mut layers = Vec::new();
        let mut pending = vec![(controller, 1.0)];
        for _ in 0..=MOST_LIST_ENTRIES {
            match pending.pop() {
                None => break,
                Some((layer, weight)) if layer.key() != list => layers.push((layer, weight)),
                Some((layer, weight)) => match self.list_entries(layer) {
                    Ok(entries) => pending.extend(
                        entries
                            .into_iter()
                            .rev()
                            .map(|(entry, share)| (entry, share * weight)),
                    ),
                    Err(damage) => self.note_damage(layer, &damage),
                },
            }
        }
        if !pending.is_empty() {
            self.note_damage(
                controller,
                &Damage::new(format!("it has more than {MOST_LIST_ENTRIES} entries")),
            );
            layers.clear();
        }
        layers
    }

    fn list_entries(&mut self, list: Object<'a>) -> Result<Vec<Layer<'a>>, Damage> {
        self.budget.owe(list.chunk_count() + MOST_LIST_ENTRIES);
        list.check()?;
        let length = (list.chunk().field(LIST_LENGTH)?.u32()? as usize).min(MOST_LIST_ENTRIES + 1);
        let mut stored_weights = Vec::new();
        let last_slot = list.slots().len().saturating_sub(1);
        // Lists have had weights since 3ds Max 5.
        if list.slot(last_slot).is_some_and(Parameters::is_block) {
            Parameters::of(list, last_slot, self.budget)?.for_each_element(
                LIST_WEIGHTS,
                |weight| {
                    if stored_weights.len() < length {
                        stored_weights.push(weight);
                    }
                },
            )?;
        }
        let entries = list
            .slots()
            .take(length)
            .enumerate()
            .filter_map(|(slot, entry)| {
                let weight = match stored_weights.get(slot) {
                    Some(&Parameter::Float(weight)) => Some(weight),
                    Some(&Parameter::Animated(Some(weight))) => {
                        self.leaf(weight, CACHED_NUMBERS, |bytes| bytes.f32())
                    }
                    _ => None,
                };
                Some((entry?, weight.unwrap_or(1.0))).filter(|&(_, weight)| weight != 0.0)
            });
        Ok(entries.collect())
    }
}
