//! What glTF has no place for, under the key `maxkit` of an object's `extras`.
//!
//! The reader takes the key out, since the scene then models what it says. The writer puts it back.

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_scene::organisation::{Attribute, AttributeValue};
use serde_json::{Value, json};

use crate::json_path::{self, Object};
use crate::numbers::single;
use crate::schema::{Raw, parse, raw, real};

const KEY: &str = "maxkit";

/// Takes maxkit's data out of `extras`. Extras without any keep their very text.
pub(crate) fn take(extras: &mut Option<Raw>) -> Option<Object> {
    let text = extras
        .as_ref()
        .filter(|it| it.get().contains("\"maxkit\""))?;
    let mut all: Object = parse(text).ok()?;
    let Value::Object(own) = all.remove(KEY)? else {
        return None;
    };
    *extras = raw(&all).ok().filter(|_| !all.is_empty());
    Some(own)
}

/// Adds maxkit's data to `extras`. Returns `false` if they are no object, and so have no room.
pub(crate) fn put(extras: &mut Option<Raw>, own: Object) -> Result<bool, Error> {
    if own.is_empty() {
        return Ok(true);
    }
    let Ok(mut all) = extras.as_deref().map_or(Ok(Object::new()), parse::<Object>) else {
        return Ok(false);
    };
    all.insert(KEY.into(), own.into());
    *extras = Some(raw(&all)?);
    Ok(true)
}

/// Sets a property, unless its value is `false`, null or empty.
pub(crate) fn set(object: &mut Object, key: &str, value: Value) {
    let is_empty = value == false
        || value == ""
        || value.is_null()
        || value.as_array().is_some_and(Vec::is_empty);
    if !is_empty {
        object.insert(key.into(), value);
    }
}

pub(crate) fn text<'a>(object: &'a Object, key: &str) -> &'a str {
    object.get(key).and_then(Value::as_str).unwrap_or_default()
}

pub(crate) fn flag(object: &Object, key: &str) -> bool {
    object.get(key).is_some_and(|value| value == true)
}

/// The objects in a list.
pub(crate) fn objects<'a>(object: &'a Object, key: &str) -> impl Iterator<Item = &'a Object> {
    let list = object.get(key).and_then(Value::as_array);
    list.map_or(&[][..], Vec::as_slice)
        .iter()
        .filter_map(Value::as_object)
}

pub(crate) fn encode_point(point: Point3) -> Value {
    json!(point.to_array().map(real))
}

pub(crate) fn decode_point(value: &Value) -> Option<Point3> {
    let numbers = json_path::numbers(value, 3)?;
    Some([0, 1, 2].map(|axis| single(numbers[axis])).into())
}

pub(crate) fn encode_attributes(attributes: &[Attribute]) -> Value {
    let encode = |attribute: &Attribute| {
        let (kind, value) = match attribute.value {
            AttributeValue::Flag(flag) => ("flag", flag.into()),
            AttributeValue::Integer(number) => ("integer", number.into()),
            AttributeValue::Number(number) => ("number", real(number).into()),
            AttributeValue::Angle(number) => ("angle", real(number).into()),
            AttributeValue::Length(number) => ("length", real(number).into()),
            AttributeValue::Text(ref text) => ("text", text.as_str().into()),
            AttributeValue::Point(point) => ("point", encode_point(point)),
            AttributeValue::Color(color) => ("color", encode_point(color)),
            _ => ("unknown", Value::Null),
        };
        let mut json = Object::new();
        set(&mut json, "group", attribute.group.as_str().into());
        set(&mut json, "name", attribute.name.as_str().into());
        set(&mut json, "type", kind.into());
        json.insert("value".into(), value);
        Value::Object(json)
    };
    attributes.iter().map(encode).collect()
}

/// `None` in place of each one that is malformed.
pub(crate) fn decode_attributes(own: &Object) -> Vec<Option<Attribute>> {
    let decode = |json: &Object| {
        let value = json.get("value")?;
        let number = value.as_f64().map(single);
        let value = match text(json, "type") {
            "flag" => AttributeValue::Flag(value.as_bool()?),
            "integer" => AttributeValue::Integer(value.as_i64()?),
            "number" => AttributeValue::Number(number?),
            "angle" => AttributeValue::Angle(number?),
            "length" => AttributeValue::Length(number?),
            "text" => AttributeValue::Text(value.as_str()?.into()),
            "point" => AttributeValue::Point(decode_point(value)?),
            "color" => AttributeValue::Color(decode_point(value)?),
            _ => return None,
        };
        Some(Attribute::new(text(json, "name"), value).in_group(text(json, "group")))
    };
    objects(own, "attributes").map(decode).collect()
}
