use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::{Class, ParameterType, ParameterValue, Slot, SlotList};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::motion::signed_parts;
use crate::traits::Controller;

/// Layers the values of several controllers, each with a weight that can be animated.
/// [`Scene::add_controller_list`](crate::Scene::add_controller_list) makes one.
#[doc(alias = "IListControl")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0605), name = "List", offers(dyn Controller))]
#[slot(ENTRIES: strong, class = ListEntry, many)]
#[non_exhaustive]
pub struct ControllerList {
    /// How numbers and points are layered.
    #[param(id = 0, choices(Add, Multiply))]
    pub blend: ListBlend,
}

/// One layer of a [`ControllerList`]. Its value is that of the controller in its slot.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0606), name = "List Entry", offers(dyn Controller))]
#[slot(CONTROLLER: strong, offers = dyn Controller)]
#[non_exhaustive]
pub struct ListEntry {
    /// How much the layer counts: at 0 not at all, and at 1 in full.
    #[param(id = 0)]
    pub weight: f32,
}

/// How a [`ControllerList`] layers numbers and points. Rotations and matrices always follow one
/// another, each in the space that those before it leave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ListBlend {
    /// They add up, as positions do.
    #[default]
    Add,
    /// They multiply, as scales do.
    Multiply,
}

impl ListBlend {
    /// The value of these layers, each a value and its weight. There is none if there is no layer,
    /// or they are not all numbers, all points, all rotations or all matrices.
    pub fn combine(self, layers: &[(ParameterValue, f32)]) -> Option<ParameterValue> {
        let (neutral, join): (f32, fn(f32, f32, f32) -> f32) = match self {
            Self::Add => (0.0, |sum, value, weight| sum + value * weight),
            Self::Multiply => (1.0, |product, value, weight| {
                product * (value * weight + (1.0 - weight))
            }),
        };
        match layers.first()?.0 {
            ParameterValue::Point(_) => {
                fold(layers, Point3::splat(neutral), |below, point, weight| {
                    std::array::from_fn(|axis| join(below[axis], point[axis], weight)).into()
                })
            }
            ParameterValue::Rotation(_) => fold(layers, Quat::IDENTITY, |below, turn, weight| {
                Quat::IDENTITY.slerp(turn.normalize(), weight) * below
            }),
            ParameterValue::Matrix(_) => {
                fold(layers, Matrix3::IDENTITY, |below, matrix, weight| {
                    partly(matrix, weight) * below
                })
            }
            _ => fold(layers, neutral, join),
        }
    }
}

fn fold<T: ParameterType>(
    layers: &[(ParameterValue, f32)],
    neutral: T,
    join: impl Fn(T, T, f32) -> T,
) -> Option<ParameterValue> {
    let layer =
        |below, (value, weight): &(ParameterValue, f32)| Some(join(below, value.to()?, *weight));
    layers.iter().try_fold(neutral, layer).map(Into::into)
}

/// A share of the way from the identity to a transform.
fn partly(matrix: Matrix3, share: f32) -> Matrix3 {
    if share == 1.0 {
        return matrix;
    }
    let mut parts = signed_parts(&matrix);
    parts.translation *= share;
    parts.rotation = Quat::IDENTITY.slerp(parts.rotation, share);
    parts.scale = Point3::ONE.lerp(parts.scale, share);
    parts.to_matrix()
}

impl ControllerList {
    /// A list without entries.
    pub fn new(blend: ListBlend) -> Self {
        Self { blend }
    }
}

impl Controller for ControllerList {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let count = evaluation
            .graph()
            .slot_count(evaluation.handle(), SlotList::Direct)?;
        let mut layers = Vec::with_capacity(count);
        for slot in (0..count).map(Slot::Direct) {
            let weight = evaluation
                .object::<ListEntry>(slot)?
                .map(|entry| entry.weight);
            layers.extend(evaluation.controller_value(slot)?.zip(weight));
        }
        let combined = self.blend.combine(&layers);
        Ok(combined.ok_or("it needs at least one entry, and all of one kind")?)
    }
}

impl ListEntry {
    /// An entry with this weight, and no controller yet.
    pub fn new(weight: f32) -> Self {
        Self { weight }
    }
}

impl Default for ListEntry {
    fn default() -> Self {
        Self::new(1.0)
    }
}

impl Controller for ListEntry {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let value = evaluation.controller_value(Self::CONTROLLER)?;
        Ok(value.ok_or("it has no controller")?)
    }
}
