//! One parser and one printer for all of glTF's objects, which describe their fields in tables.
//! Derived ones would be compiled anew for each object, which slows the build.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::codes::{Component, Interpolation, Mode, Shape, Target};
use super::material::Material;
use super::uint::Uint;

/// The value of a field.
pub(super) trait Json {
    fn view(&self) -> View<'_>;
    fn slot(&mut self) -> Slot<'_>;
    fn reset(&mut self);
    /// Whether an optional field need not be written. glTF forbids empty lists.
    fn is_omitted(&self) -> bool {
        false
    }
}

pub(super) trait Object {
    fn table(&self) -> (&'static str, &'static [(&'static str, Presence)]);
    fn field(&self, position: usize) -> &dyn Json;
    fn field_mut(&mut self, position: usize) -> &mut dyn Json;
    /// The properties that the table lacks.
    fn other(&self) -> &Map<String, Value>;
    fn other_mut(&mut self) -> &mut Map<String, Value>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Presence {
    Required,
    /// It has a default, which is not written.
    Optional,
    /// It also takes its default in place of a malformed value.
    Lenient,
}

/// A list or an option.
pub(super) trait Items {
    fn get(&self, position: usize) -> Option<&dyn Json>;
    fn push(&mut self) -> &mut dyn Json;
}

/// Declares the types that have parsers of their own, with the test for those that can be omitted.
macro_rules! leaves {
    ($($variant:ident($type:ty) $(if $test:expr)?;)+) => {
        pub(super) enum View<'a> {
            Object(&'a dyn Object),
            List(&'a dyn Items),
            Null,
            $($variant(&'a $type),)+
        }

        pub(super) enum Slot<'a> {
            Object(&'a mut dyn Object),
            List(&'a mut dyn Items),
            Option(&'a mut dyn Items),
            $($variant(&'a mut $type),)+
        }

        $(impl Json for $type {
            fn view(&self) -> View<'_> {
                View::$variant(self)
            }
            fn slot(&mut self) -> Slot<'_> {
                Slot::$variant(self)
            }
            fn reset(&mut self) {
                *self = Self::default();
            }
            $(fn is_omitted(&self) -> bool {
                let test: fn(&Self) -> bool = $test;
                test(self)
            })?
        })+

        impl Serialize for View<'_> {
            fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                match *self {
                    Self::Object(object) => write_object(object, out),
                    Self::List(list) => out.collect_seq((0..).map_while(|at| Some(list.get(at)?.view()))),
                    Self::Null => out.serialize_none(),
                    $(Self::$variant(value) => value.serialize(out),)+
                }
            }
        }

        impl<'de> DeserializeSeed<'de> for Slot<'_> {
            type Value = ();

            fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
                match self {
                    Self::Object(object) => input.deserialize_map(ObjectVisitor(object)),
                    Self::List(list) => input.deserialize_seq(ItemsVisitor(list)),
                    Self::Option(option) => input.deserialize_option(ItemsVisitor(option)),
                    $(Self::$variant(value) => Deserialize::deserialize(input).map(|it| *value = it),)+
                }
            }
        }
    };
}

leaves! {
    Uint(Uint) if |number| number.0 == 0;
    Flag(bool) if |flag| !flag;
    Attributes(BTreeMap<String, Uint>) if BTreeMap::is_empty;
    Extensions(Map<String, Value>) if Map::is_empty;
    Number(f64); Vector([f64; 3]); Quaternion([f64; 4]); Matrix([f64; 16]);
    Text(String); Raw(Box<RawValue>); Material(Material);
    Component(Component); Interpolation(Interpolation); Mode(Mode); Shape(Shape); Target(Target);
}

impl<T: Json + Default> Json for Vec<T> {
    fn view(&self) -> View<'_> {
        View::List(self)
    }
    fn slot(&mut self) -> Slot<'_> {
        Slot::List(self)
    }
    fn reset(&mut self) {
        self.clear();
    }
    fn is_omitted(&self) -> bool {
        self.is_empty()
    }
}

impl<T: Json + Default> Items for Vec<T> {
    fn get(&self, position: usize) -> Option<&dyn Json> {
        Some(self[..].get(position)?)
    }
    fn push(&mut self) -> &mut dyn Json {
        let index = Uint::push(self, T::default());
        &mut self[index.0]
    }
}

impl<T: Json + Default> Json for Option<T> {
    fn view(&self) -> View<'_> {
        self.as_ref().map_or(View::Null, T::view)
    }
    fn slot(&mut self) -> Slot<'_> {
        Slot::Option(self)
    }
    fn reset(&mut self) {
        *self = None;
    }
    fn is_omitted(&self) -> bool {
        self.is_none()
    }
}

impl<T: Json + Default> Items for Option<T> {
    fn get(&self, position: usize) -> Option<&dyn Json> {
        Some(self.as_slice().get(position)?)
    }
    fn push(&mut self) -> &mut dyn Json {
        self.insert(T::default())
    }
}

impl<T: Json> Json for Box<T> {
    fn view(&self) -> View<'_> {
        T::view(self)
    }
    fn slot(&mut self) -> Slot<'_> {
        T::slot(self)
    }
    fn reset(&mut self) {
        T::reset(self);
    }
}

fn write_object<S: Serializer>(object: &dyn Object, out: S) -> Result<S::Ok, S::Error> {
    let mut map = out.serialize_map(None)?;
    for (position, &(key, presence)) in object.table().1.iter().enumerate() {
        let value = object.field(position);
        if presence == Presence::Required || !value.is_omitted() {
            map.serialize_entry(key, &value.view())?;
        }
    }
    for (key, value) in object.other() {
        map.serialize_entry(key, value)?;
    }
    map.end()
}

struct ObjectVisitor<'a>(&'a mut dyn Object);

impl<'de> Visitor<'de> for ObjectVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "struct {}", self.0.table().0)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let (object, mut seen) = (self.0, 0_u64);
        let table = object.table().1;
        while let Some(key) = map.next_key_seed(KeyVisitor(table))? {
            let position = match key {
                Key::Field(position) => position,
                Key::Other(key) => {
                    object.other_mut().insert(key, map.next_value()?);
                    continue;
                }
            };
            if seen & (1 << position) != 0 {
                return Err(Error::duplicate_field(table[position].0));
            }
            seen |= 1 << position;
            let field = object.field_mut(position);
            if table[position].1 != Presence::Lenient {
                map.next_value_seed(field.slot())?;
                continue;
            }
            let mut text = serde_json::Deserializer::from_str(map.next_value::<&RawValue>()?.get());
            if field.slot().deserialize(&mut text).is_err() {
                field.reset();
            }
        }
        let is_missing = |&at: &usize| table[at].1 == Presence::Required && seen & (1 << at) == 0;
        let missing = (0..table.len()).find(is_missing);
        missing.map_or(Ok(()), |at| Err(Error::missing_field(table[at].0)))
    }
}

enum Key {
    Field(usize),
    Other(String),
}

struct KeyVisitor(&'static [(&'static str, Presence)]);

impl<'de> DeserializeSeed<'de> for KeyVisitor {
    type Value = Key;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Key, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl Visitor<'_> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property's name")
    }

    fn visit_str<E>(self, key: &str) -> Result<Key, E> {
        let position = self.0.iter().position(|field| field.0 == key);
        Ok(position.map_or_else(|| Key::Other(key.to_owned()), Key::Field))
    }
}

struct ItemsVisitor<'a>(&'a mut dyn Items);

impl<'de> Visitor<'de> for ItemsVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(ItemsVisitor(self.0))?.is_some() {}
        Ok(())
    }

    fn visit_none<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.deserialize(input)
    }
}

/// Reads one more item.
impl<'de> DeserializeSeed<'de> for ItemsVisitor<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.0.push().slot().deserialize(input)
    }
}
