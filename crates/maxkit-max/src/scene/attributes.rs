//! The custom attributes that scripts have added to objects and materials.

use maxkit_io::Warning;
use maxkit_scene::organisation::{Attribute, AttributeValue};

use super::stacks::input_of;
use crate::contents::{
    ClassKey, Document, Object, Parameter, ParameterType, TypedValue, for_each_value,
};
use crate::controllers::Evaluator;

/// The memory that an attribute takes beside its texts.
const ATTRIBUTE_BYTES: usize = 128;

/// What becomes of a stored value.
enum Outcome {
    Kept(AttributeValue),
    /// It moves, and this is its value at frame 0.
    Sampled(AttributeValue),
    /// It is a reference to nothing, so nothing is lost.
    Empty,
    Lost,
}

/// A node's attributes, which are mostly on its base object. Those of its modifiers count too.
pub(super) fn of_node<'a>(
    node: Object<'a>,
    top: Option<Object<'a>>,
    document: &Document,
    evaluator: &mut Evaluator<'a>,
) -> Vec<Attribute> {
    let (mut attributes, budget) = (read(node, document, evaluator), evaluator.budget);
    // The levels of a damaged stack may be a ring.
    let levels = std::iter::successors(top, |&level| input_of(level));
    for level in levels
        .take(document.object_count())
        .take_while(|_| budget.remaining() > 0)
    {
        let modifier_count = input_of(level).map_or(0, |_| level.slots().len() - 1);
        budget.owe(1 + modifier_count);
        for owner in level.slots().take(modifier_count).flatten().chain([level]) {
            attributes.extend(read(owner, document, evaluator));
        }
    }
    attributes
}

/// The owner's attributes. What is not kept is noted.
pub(super) fn read<'a>(
    owner: Object<'a>,
    document: &Document,
    evaluator: &mut Evaluator<'a>,
) -> Vec<Attribute> {
    let (mut attributes, budget) = (Vec::new(), evaluator.budget);
    let definitions = owner
        .custom_attributes()
        .into_iter()
        .flat_map(Object::slots);
    for definition in definitions.take_while(|_| budget.remaining() > 0) {
        budget.owe(1 + definition.map_or(0, |it| it.slots().len()));
        let names = definition.and_then(|it| document.attribute_names.of(it.class()));
        let Some((definition, names)) = definition.zip(names) else {
            continue;
        };
        let group = definition.class().name();
        let (mut lost, mut sampled) = (0_usize, 0_usize);
        let blocks = definition.slots().flatten();
        let blocks = blocks.filter(|block| block.key() == ClassKey::PARAM_BLOCK_2);
        for (index, block) in blocks.enumerate().take_while(|_| budget.remaining() > 0) {
            budget.owe(block.chunk().payload.len());
            let walked = for_each_value(block, &mut |stored| {
                let name = names
                    .get(index)
                    .and_then(|it| it.get(usize::from(stored.id)));
                let (name, value) = match (name, outcome(&stored, Evaluator::new(budget))) {
                    (_, Outcome::Empty) => return,
                    (None, _) | (_, Outcome::Lost) => return lost += 1,
                    (Some(name), Outcome::Kept(value)) => (name, value),
                    (Some(name), Outcome::Sampled(value)) => {
                        sampled += 1;
                        (name, value)
                    }
                };
                budget.owe(ATTRIBUTE_BYTES + group.len() + name.len());
                if budget.remaining() > 0 {
                    // The elements of a table are numbered from 1, as in the script.
                    let element = |position: usize| format!("{name}[{}]", position + 1);
                    let name = stored.position.map_or_else(|| name.clone(), element);
                    attributes.push(Attribute::new(name, value).in_group(group));
                }
            });
            lost += usize::from(walked.is_err());
        }
        for (count, fate) in [
            (lost, "that cannot be kept, such as links or matrices"),
            (sampled, "that controllers drive; only frame 0 is kept"),
        ] {
            if count > 0 {
                let text = format!("has custom attributes ({count}) in \"{group}\" {fate}");
                evaluator.note(Warning::lost(text).with_class(group));
            }
        }
    }
    attributes
}

fn outcome<'a>(stored: &TypedValue<'a>, mut evaluator: Evaluator<'a>) -> Outcome {
    let is_triple = matches!(stored.kind, ParameterType::Color | ParameterType::Point);
    let value = match stored.value {
        Ok(Parameter::Reference(None)) => return Outcome::Empty,
        Ok(Parameter::Animated(Some(it))) if is_triple => {
            evaluator.triple(it).map(Parameter::Triple)
        }
        Ok(Parameter::Animated(Some(it))) => evaluator.float(it).map(Parameter::Float),
        Ok(value) => Some(value),
        Err(_) => None,
    };
    match value.and_then(|value| convert(stored.kind, value)) {
        None => Outcome::Lost,
        Some(value) if evaluator.into_notes().is_empty() => Outcome::Kept(value),
        Some(value) => Outcome::Sampled(value),
    }
}

fn convert(kind: ParameterType, value: Parameter<'_>) -> Option<AttributeValue> {
    use ParameterType::{Angle, Color, Flag, Integer, Length, Number, Point, Text};
    Some(match (kind, value) {
        (_, Parameter::Float(number)) if !number.is_finite() => return None,
        (Number, Parameter::Float(number)) => AttributeValue::Number(number),
        (Angle, Parameter::Float(number)) => AttributeValue::Angle(number),
        (Length, Parameter::Float(number)) => AttributeValue::Length(number),
        (Integer, Parameter::Integer(number)) => AttributeValue::Integer(number.into()),
        (Integer, Parameter::Float(number)) => AttributeValue::Integer(number.round() as i64),
        (Flag, Parameter::Integer(number)) => AttributeValue::Flag(number != 0),
        (Flag, Parameter::Float(number)) => AttributeValue::Flag(number >= 0.5),
        (Color, Parameter::Triple(color)) => AttributeValue::Color(color),
        (Point, Parameter::Triple(point)) => AttributeValue::Point(point),
        (Text, Parameter::Text(text)) => AttributeValue::Text(text.decode()),
        _ => return None,
    })
}
