//! What all of glTF's objects have in common, and the macro that declares one.

use std::io;

use maxkit_io::{Error, ErrorKind};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::fields;

/// JSON that is kept as its text.
pub(crate) type Raw = Box<RawValue>;

/// The data of an object's extensions, by name.
pub(crate) type Extensions = Map<String, Value>;

/// Declares objects, with the [`Presence`](super::fields::Presence) of each field. A field's key is
/// its name, unless another follows `as`.
macro_rules! objects {
    ($($(#[$meta:meta])* $name:ident {
        $($presence:ident { $($field:ident $(as $key:literal)?: $type:ty),+ })*
    })+) => {$(
        objects! { @all $(#[$meta])* $name;
            Lenient name: Option<String>,
            $($($presence $field $(as $key)?: $type,)+)*
            Lenient extensions: Extensions,
            Optional extras: Option<Raw>,
        }
    )+};
    (@all $(#[$meta:meta])* $name:ident;
        $($presence:ident $field:ident $(as $key:literal)?: $type:ty,)+
    ) => {
        $(#[$meta])*
        #[derive(Clone, Default)]
        pub(crate) struct $name {
            $(pub(crate) $field: $type,)+
            /// Properties that the specification does not have.
            pub(crate) other: Extensions,
        }

        impl fields::Object for $name {
            fn table(&self) -> (&'static str, &'static [(&'static str, fields::Presence)]) {
                let table = const { &[$(([$($key,)? stringify!($field)][0], fields::Presence::$presence)),+] };
                (stringify!($name), table)
            }
            fn field(&self, position: usize) -> &dyn fields::Json {
                [$(&self.$field as &dyn fields::Json),+][position]
            }
            fn field_mut(&mut self, position: usize) -> &mut dyn fields::Json {
                [$(&mut self.$field as &mut dyn fields::Json),+][position]
            }
            fn other(&self) -> &Extensions {
                &self.other
            }
            fn other_mut(&mut self) -> &mut Extensions {
                &mut self.other
            }
        }

        impl fields::Json for $name {
            fn view(&self) -> fields::View<'_> {
                fields::View::Object(self)
            }
            fn slot(&mut self) -> fields::Slot<'_> {
                fields::Slot::Object(self)
            }
            fn reset(&mut self) {
                *self = Self::default();
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                fields::View::Object(self).serialize(out)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let mut object = Self::default();
                serde::de::DeserializeSeed::deserialize(fields::Slot::Object(&mut object), input)?;
                Ok(object)
            }
        }
    };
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

/// Reads an object that was kept as text, so that a fault in it costs only that object.
pub(crate) fn parse<T: DeserializeOwned>(text: &RawValue) -> Result<T, Error> {
    let fault = |cause: serde_json::Error| {
        let cause = cause.to_string();
        let without_place = cause.split(" at line ").next().unwrap_or_default();
        Error::new(ErrorKind::Invalid, without_place.to_owned())
    };
    serde_json::from_str(text.get()).map_err(fault)
}

/// Goes by way of the text, so that each object has only one parser to compile.
pub(crate) fn from_value<T: DeserializeOwned>(value: &Value) -> Result<T, Error> {
    parse(&raw(value)?)
}

pub(crate) fn raw(object: &impl Serialize) -> Result<Raw, Error> {
    Ok(serde_json::value::to_raw_value(object).map_err(io::Error::from)?)
}

/// The JSON number with the fewest digits that reads back as `number`.
pub(crate) fn real(number: f32) -> f64 {
    let shortest = zmij::Buffer::new().format(number).parse();
    shortest.unwrap_or(f64::from(number))
}
