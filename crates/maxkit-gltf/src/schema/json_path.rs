//! Values deep inside a JSON object.

use serde_json::{Map, Value};

use super::uint::Uint;

pub(crate) type Object = Map<String, Value>;

/// The keys that lead to a value.
pub(crate) type Path = &'static [&'static str];

pub(crate) fn get<'a>(object: &'a Object, path: &[&str]) -> Option<&'a Value> {
    let (first, rest) = path.split_first()?;
    let found = rest
        .iter()
        .try_fold(object.get(*first)?, |value, key| value.get(key));
    found.filter(|value| !value.is_null())
}

pub(crate) fn get_mut<'a>(object: &'a mut Object, path: &[&str]) -> Option<&'a mut Value> {
    let (first, rest) = path.split_first()?;
    (rest.iter()).try_fold(object.get_mut(*first)?, |value, key| value.get_mut(key))
}

/// The index with which a part of a JSON pointer starts, and what follows it.
pub(crate) fn split_index(pointer: &str) -> Option<(Uint, &str)> {
    let (index, rest) = pointer.split_at(pointer.find('/').unwrap_or(pointer.len()));
    Some((Uint(index.parse().ok()?), rest))
}

/// Makes the objects on the way.
pub(crate) fn set(object: &mut Object, path: &[&str], value: Value) {
    let Some((first, rest)) = path.split_first() else {
        return;
    };
    let mut place = object.entry(*first).or_insert(Value::Null);
    for key in rest {
        if !place.is_object() {
            *place = Object::new().into();
        }
        place = &mut place[key];
    }
    *place = value;
}

pub(crate) fn remove(object: &mut Object, path: &[&str]) -> Option<Value> {
    let (last, way) = path.split_last()?;
    let holder = way
        .iter()
        .try_fold(object, |object, key| object.get_mut(*key)?.as_object_mut());
    holder?.remove(*last)
}

pub(crate) fn uint(value: &Value) -> Option<Uint> {
    Uint::try_from(value.as_f64()?).ok()
}

/// A number or a list of numbers, if there are just `count`.
pub(crate) fn numbers(value: &Value, count: usize) -> Option<Vec<f64>> {
    let list = value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    let numbers = list.iter().map(Value::as_f64).collect::<Option<Vec<_>>>();
    numbers.filter(|numbers| numbers.len() == count)
}
