//! What all of glTF's objects have in common, and the macro that declares one.

use std::collections::BTreeMap;
use std::io;

use maxkit_io::{Error, ErrorKind};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::whole::Whole;

/// JSON that is kept as its text.
pub(crate) type Raw = Box<RawValue>;

/// The data of an object's extensions, by name.
pub(crate) type Extensions = Map<String, Value>;

/// Declares objects. `required` fields must be there; `optional` ones have a default, which is not
/// written (glTF forbids empty lists); `lenient` ones also take it for a value that is malformed.
macro_rules! objects {
    ($($(#[$meta:meta])* $name:ident {
        $(required { $($(#[$required_meta:meta])* $required:ident: $required_type:ty),+ })?
        $(optional { $($optional:ident: $optional_type:ty),+ })?
        $(lenient { $($lenient:ident: $lenient_type:ty),+ })?
    })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "camelCase")]
        pub(crate) struct $name {
            #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "lenient")]
            pub(crate) name: Option<String>,
            $($($(#[$required_meta])* pub(crate) $required: $required_type,)+)?
            $($(
                #[serde(default, skip_serializing_if = "Omitted::is_omitted")]
                pub(crate) $optional: $optional_type,
            )+)?
            $($(
                #[serde(default, skip_serializing_if = "Omitted::is_omitted")]
                #[serde(deserialize_with = "lenient")]
                pub(crate) $lenient: $lenient_type,
            )+)?
            #[serde(default, skip_serializing_if = "serde_json::Map::is_empty")]
            #[serde(deserialize_with = "lenient")]
            pub(crate) extensions: Extensions,
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub(crate) extras: Option<Raw>,
            /// Properties that the specification does not have.
            #[serde(flatten)]
            pub(crate) other: serde_json::Map<String, serde_json::Value>,
        }
    )+};
}
pub(super) use objects;

objects! {
    /// What an object has besides its data.
    Label {}
}

impl Label {
    pub(crate) fn is_empty(&self) -> bool {
        self.name.is_none() && self.extras.is_none() && self.extensions.is_empty()
    }
}

/// Lets objects whose data is written anew hand their labels on.
macro_rules! labelled {
    ($($name:ident),+) => {$(
        impl $name {
            pub(crate) fn label(&self) -> Label {
                Label {
                    name: self.name.clone(),
                    extensions: self.extensions.clone(),
                    extras: self.extras.clone(),
                    other: self.other.clone(),
                }
            }

            pub(crate) fn set_label(&mut self, label: Label) {
                (self.name, self.extensions) = (label.name, label.extensions);
                (self.extras, self.other) = (label.extras, label.other);
            }
        }
    )+};
}
pub(super) use labelled;

pub(super) fn lenient<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(
    input: D,
) -> Result<T, D::Error> {
    let text = Raw::deserialize(input)?;
    Ok(serde_json::from_str(text.get()).unwrap_or_default())
}

/// Reads an object that was kept as text, so that a fault in it costs only that object.
pub(crate) fn parse<T: DeserializeOwned>(text: &RawValue) -> Result<T, Error> {
    let fault = |cause: serde_json::Error| {
        let cause = cause.to_string();
        let without_place = cause.split(" at line ").next().unwrap_or_default();
        Error::new(ErrorKind::Invalid, without_place.to_owned())
    };
    serde_json::from_str(text.get()).map_err(fault)
}

pub(crate) fn raw(object: &impl Serialize) -> Result<Raw, Error> {
    Ok(serde_json::value::to_raw_value(object).map_err(io::Error::from)?)
}

/// The JSON number with the fewest digits that reads back as `number`.
pub(crate) fn real(number: f32) -> f64 {
    let shortest = zmij::Buffer::new().format(number).parse();
    shortest.unwrap_or(f64::from(number))
}

/// A value that need not be written.
pub(super) trait Omitted {
    fn is_omitted(&self) -> bool;
}

macro_rules! omitted {
    ($($type:ty $([$parameter:ident])?: $test:expr;)+) => {$(
        impl$(<$parameter>)? Omitted for $type {
            fn is_omitted(&self) -> bool {
                let test: fn(&Self) -> bool = $test;
                test(self)
            }
        }
    )+};
}

omitted! {
    Option<T> [T]: Option::is_none;
    Vec<T> [T]: Vec::is_empty;
    BTreeMap<String, T> [T]: BTreeMap::is_empty;
    Whole: |whole| whole.0 == 0;
    bool: |flag| !flag;
}
