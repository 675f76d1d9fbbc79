//! Finding a type's layout, by answering its `Deserialize` with sample values and noting what it
//! asks for. Where the type refuses a sample, the rest stays unknown.

use std::cell::Cell;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::de::value::{U32Deserializer, U128Deserializer};
use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::tree::{Layout, MAX_DEPTH, NumberType};
use crate::handle::{AnyHandle, SERDE_NAME};

/// A run sees one variant of each enum, so a type takes as many runs as its enums have variants.
const MAX_RUNS: u32 = 256;

/// A recursive type could otherwise ask for a number of values that is exponential in the depth.
const MAX_VALUES: u32 = 1 << 14;

pub(super) fn trace(deserialize: fn(Tracer<'_>)) -> Layout {
    let (mut layout, values_left) = (Layout::Unknown, Cell::new(MAX_VALUES));
    for _ in 0..MAX_RUNS {
        let before = layout.clone();
        let tracer = Tracer {
            layout: &mut layout,
            depth: 0,
            values_left: &values_left,
        };
        let has_panicked = catch_unwind(AssertUnwindSafe(|| deserialize(tracer))).is_err();
        if has_panicked || layout == before || !has_unseen_variant(&layout) {
            break;
        }
    }
    layout.flattened()
}

/// A variant that was seen is a tuple.
fn has_unseen_variant(layout: &Layout) -> bool {
    match layout {
        Layout::Option(item) | Layout::List(item) => has_unseen_variant(item),
        Layout::Tuple(parts) => parts.iter().any(has_unseen_variant),
        Layout::Enum(variants) => variants.iter().any(needs_a_run),
        _ => false,
    }
}

fn needs_a_run(variant: &Layout) -> bool {
    *variant == Layout::Unknown || has_unseen_variant(variant)
}

/// Fills in one part of a layout, and keeps what earlier runs found there.
pub(super) struct Tracer<'a> {
    layout: &'a mut Layout,
    depth: u32,
    values_left: &'a Cell<u32>,
}

/// The parts of a tuple, or the sample item of a list, still to be handed out.
struct Parts<'a> {
    layouts: std::slice::IterMut<'a, Layout>,
    depth: u32,
    values_left: &'a Cell<u32>,
}

#[derive(Debug, thiserror::Error)]
#[error("the trace ends here")]
pub(super) struct Stop;

impl de::Error for Stop {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

impl<'a> Tracer<'a> {
    /// Notes the kind of compound that is here, and returns its children.
    fn enter(self, blank: Layout) -> Parts<'a> {
        if *self.layout == Layout::Unknown {
            *self.layout = blank;
        }
        let children = match self.layout {
            Layout::Option(item) | Layout::List(item) => std::slice::from_mut(&mut **item),
            Layout::Tuple(parts) | Layout::Enum(parts) => parts,
            _ => &mut [],
        };
        Parts {
            layouts: children.iter_mut(),
            depth: self.depth + 1,
            values_left: self.values_left,
        }
    }

    fn tuple(self, len: usize) -> Result<Parts<'a>, Stop> {
        let is_small = len <= self.values_left.get() as usize;
        let parts = is_small.then(|| vec![Layout::Unknown; len]).ok_or(Stop)?;
        Ok(self.enter(Layout::Tuple(parts)))
    }

    fn variant(self, count: usize) -> Result<Variant<'a>, Stop> {
        let mut variants = self.enter(Layout::Enum(vec![Layout::Unknown; count]));
        let unseen = variants.layouts.as_slice().iter().position(needs_a_run);
        let index = unseen.unwrap_or(0);
        variants.layouts.by_ref().take(index).for_each(drop);
        let mut content = variants.next().ok_or(Stop)?;
        content.depth -= 1;
        let index = index as u32;
        Ok(Variant { index, content })
    }
}

impl<'a> Parts<'a> {
    fn next(&mut self) -> Option<Tracer<'a>> {
        let left = self.values_left.get().checked_sub(1)?;
        self.values_left.set(left);
        Some(Tracer {
            layout: self.layouts.next().filter(|_| self.depth <= MAX_DEPTH)?,
            depth: self.depth,
            values_left: self.values_left,
        })
    }
}

type Name = &'static str;
type Names = &'static [&'static str];

macro_rules! leaves {
    ($($method:ident: $visit:ident($($sample:expr)?) $layout:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
            self.enter($layout);
            visitor.$visit($($sample)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Tracer<'_> {
    type Error = Stop;

    // One is the number that most types accept.
    leaves! {
        deserialize_bool: visit_bool(false) Layout::Number(NumberType::Bool);
        deserialize_u8: visit_u8(1) unsigned(8);
        deserialize_u16: visit_u16(1) unsigned(16);
        deserialize_u32: visit_u32(1) unsigned(32);
        deserialize_u64: visit_u64(1) unsigned(64);
        deserialize_u128: visit_u128(1) unsigned(128);
        deserialize_i8: visit_i8(1) signed(8);
        deserialize_i16: visit_i16(1) signed(16);
        deserialize_i32: visit_i32(1) signed(32);
        deserialize_i64: visit_i64(1) signed(64);
        deserialize_i128: visit_i128(1) signed(128);
        deserialize_f32: visit_f32(1.0) Layout::Number(NumberType::F32);
        deserialize_f64: visit_f64(1.0) Layout::Number(NumberType::F64);
        deserialize_char: visit_char('1') Layout::Text;
        deserialize_str: visit_borrowed_str("1") Layout::Text;
        deserialize_string: visit_borrowed_str("1") Layout::Text;
        deserialize_bytes: visit_borrowed_bytes(&[]) Layout::List(Box::new(unsigned(8)));
        deserialize_byte_buf: visit_borrowed_bytes(&[]) Layout::List(Box::new(unsigned(8)));
        deserialize_unit: visit_unit() Layout::Tuple(Vec::new());
    }

    serde::forward_to_deserialize_any!(identifier ignored_any);

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Stop> {
        Err(Stop)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        match self.enter(Layout::Option(Box::default())).next() {
            Some(item) => visitor.visit_some(item),
            None => visitor.visit_none(),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: Name, v: V) -> Result<V::Value, Stop> {
        self.deserialize_unit(v)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: Name,
        visitor: V,
    ) -> Result<V::Value, Stop> {
        if name == SERDE_NAME {
            self.enter(Layout::Handle);
            return visitor
                .visit_newtype_struct(U128Deserializer::new(AnyHandle::DANGLING.to_bits()));
        }
        visitor.visit_newtype_struct(self.tuple(1)?.next().ok_or(Stop)?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        visitor.visit_seq(self.enter(Layout::List(Box::default())))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        let entry = self.enter(Layout::List(Box::default())).next();
        visitor.visit_map(entry.ok_or(Stop)?.tuple(2)?)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Stop> {
        visitor.visit_seq(self.tuple(len)?)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: Name,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, Stop> {
        self.deserialize_tuple(len, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: Name,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Stop> {
        self.deserialize_tuple(fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: Name,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Stop> {
        visitor.visit_enum(self.variant(variants.len())?)
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

fn unsigned(bits: u8) -> Layout {
    Layout::Number(NumberType::Unsigned { bits })
}

fn signed(bits: u8) -> Layout {
    Layout::Number(NumberType::Signed { bits })
}

impl<'de> SeqAccess<'de> for Parts<'_> {
    type Error = Stop;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Stop> {
        self.next().map(|part| seed.deserialize(part)).transpose()
    }
}

impl<'de> MapAccess<'de> for Parts<'_> {
    type Error = Stop;

    fn next_key_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Stop> {
        self.next_element_seed(seed)
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Stop> {
        seed.deserialize(self.next().ok_or(Stop)?)
    }
}

/// The variant that this run sees of an enum.
struct Variant<'a> {
    index: u32,
    content: Tracer<'a>,
}

impl<'de> EnumAccess<'de> for Variant<'_> {
    type Error = Stop;
    type Variant = Self;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Self), Stop> {
        Ok((seed.deserialize(U32Deserializer::new(self.index))?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_> {
    type Error = Stop;

    fn unit_variant(self) -> Result<(), Stop> {
        self.content.tuple(0).map(drop)
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, Stop> {
        seed.deserialize(self.content.tuple(1)?.next().ok_or(Stop)?)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Stop> {
        self.content.deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Stop> {
        self.content.deserialize_tuple(fields.len(), visitor)
    }
}
