//! Postcard bytes to serde values, with bounded depth and work, and with handles restored.

use std::cell::Cell;
use std::fmt;

use serde::de::value::U128Deserializer;
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::limits::{Fault, TOO_MANY_ELEMENTS, element_limit};
use crate::handle::{AnyHandle, SERDE_NAME};

#[inline(always)]
pub(super) fn decode<'de, T: Deserialize<'de>, E>(
    bytes: &'de [u8],
    handles: &[AnyHandle],
    error: impl Fn(String) -> E,
) -> Result<T, E> {
    let elements_left = Cell::new(element_limit(bytes.len()));
    let context = Context {
        handles,
        elements_left,
        fault: Fault::default(),
    };
    let mut deserializer = postcard::Deserializer::from_bytes(bytes);
    let checked = Checked::<_, FIXED> {
        inner: &mut deserializer,
        context: &context,
        depth: 0,
    };
    let value = T::deserialize(checked).map_err(|cause| error(context.fault.explain(&cause)))?;
    match deserializer.finalize() {
        Ok([]) => Ok(value),
        _ => Err(error("the chunk is longer than its value".to_owned())),
    }
}

struct Context<'a> {
    handles: &'a [AnyHandle],
    elements_left: Cell<usize>,
    fault: Fault,
}

/// A deserializer, visitor, seed or access that stays within the limits.
struct Checked<'c, X, const LENGTH: Length = FIXED> {
    inner: X,
    context: &'c Context<'c>,
    depth: u32,
}

/// Where the number of a compound's elements comes from. It is part of the type, so that a struct's
/// fields are read with no counting.
type Length = bool;
const FIXED: Length = false;
const FROM_FILE: Length = true;

impl<'c, X, const LENGTH: Length> Checked<'c, X, LENGTH> {
    #[inline]
    fn beside<Y, const ITS_LENGTH: Length>(&self, inner: Y) -> Checked<'c, Y, ITS_LENGTH> {
        Checked {
            inner,
            context: self.context,
            depth: self.depth,
        }
    }

    #[inline]
    fn nested<Y, E: Error>(&self, inner: Y) -> Result<Checked<'c, Y>, E> {
        let depth = self.depth + 1;
        self.context.fault.check_depth(depth).map_err(E::custom)?;
        Ok(Checked {
            inner,
            context: self.context,
            depth,
        })
    }

    #[inline]
    fn charge<T, E: Error>(&self, element: Option<T>) -> Result<Option<T>, E> {
        if LENGTH == FROM_FILE && element.is_some() {
            let left = self.context.elements_left.get().checked_sub(1);
            let left =
                left.ok_or_else(|| E::custom(self.context.fault.raise(TOO_MANY_ELEMENTS)))?;
            self.context.elements_left.set(left);
        }
        Ok(element)
    }

    fn bound(&self, hint: Option<usize>) -> Option<usize> {
        hint.map(|len| len.min(self.context.elements_left.get()))
    }
}

type Name = &'static str;
type Names = &'static [&'static str];

macro_rules! leaves {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, X::Error> {
            self.inner.$method(visitor)
        }
    )*};
}

macro_rules! self_describing {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, _: V) -> Result<V::Value, X::Error> {
            let why = "the type needs a self-describing format, as serde's `tag`, `untagged` and `flatten` do";
            Err(Error::custom(self.context.fault.raise(why)))
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($($argument:ident: $type:ty),*) $length:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, X::Error> {
            let visitor = self.beside::<_, $length>(visitor);
            self.inner.$method($($argument,)* visitor)
        }
    )*};
}

impl<'de, X: Deserializer<'de>> Deserializer<'de> for Checked<'_, X> {
    type Error = X::Error;

    leaves! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_bool deserialize_f32 deserialize_f64 deserialize_char deserialize_str
        deserialize_string deserialize_bytes deserialize_byte_buf deserialize_unit
    }

    self_describing! { deserialize_any deserialize_identifier deserialize_ignored_any }

    compounds! {
        deserialize_seq() FROM_FILE;
        deserialize_map() FROM_FILE;
        deserialize_option() FIXED;
        deserialize_unit_struct(name: Name) FIXED;
        deserialize_tuple(len: usize) FIXED;
        deserialize_tuple_struct(name: Name, len: usize) FIXED;
        deserialize_struct(name: Name, fields: Names) FIXED;
        deserialize_enum(name: Name, variants: Names) FIXED;
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: Name,
        visitor: V,
    ) -> Result<V::Value, X::Error> {
        if name == SERDE_NAME {
            let Context { handles, fault, .. } = self.context;
            let handle = handles.get(usize::deserialize(self.inner)?);
            let handle = handle
                .ok_or_else(|| Error::custom(fault.raise("a handle's index is out of range")))?;
            return visitor.visit_newtype_struct(U128Deserializer::new(handle.to_bits()));
        }
        let visitor = self.beside::<_, FIXED>(visitor);
        self.inner.deserialize_newtype_struct(name, visitor)
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

macro_rules! visits {
    ($($method:ident($access:ident))*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, access: A) -> Result<X::Value, A::Error> {
            let access = self.beside::<_, LENGTH>(access);
            self.inner.$method(access)
        }
    )*};
}

impl<'de, X: Visitor<'de>, const LENGTH: Length> Visitor<'de> for Checked<'_, X, LENGTH> {
    type Value = X::Value;

    visits! { visit_seq(SeqAccess) visit_map(MapAccess) visit_enum(EnumAccess) }

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }
    fn visit_none<E: Error>(self) -> Result<X::Value, E> {
        self.inner.visit_none()
    }
    fn visit_unit<E: Error>(self) -> Result<X::Value, E> {
        self.inner.visit_unit()
    }
    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<X::Value, D::Error> {
        let value = self.nested(value)?;
        self.inner.visit_some(value)
    }
    fn visit_newtype_struct<D: Deserializer<'de>>(self, value: D) -> Result<X::Value, D::Error> {
        let value = self.nested(value)?;
        self.inner.visit_newtype_struct(value)
    }
}

impl<'de, X: DeserializeSeed<'de>> DeserializeSeed<'de> for Checked<'_, X> {
    type Value = X::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, value: D) -> Result<X::Value, D::Error> {
        let value = self.nested(value)?;
        self.inner.deserialize(value)
    }
}

macro_rules! next_element {
    ($method:ident) => {
        #[inline]
        fn $method<T: DeserializeSeed<'de>>(
            &mut self,
            seed: T,
        ) -> Result<Option<T::Value>, X::Error> {
            let seed = self.beside::<_, FIXED>(seed);
            let element = self.inner.$method(seed)?;
            self.charge(element)
        }

        fn size_hint(&self) -> Option<usize> {
            self.bound(self.inner.size_hint())
        }
    };
}

impl<'de, X: SeqAccess<'de>, const LENGTH: Length> SeqAccess<'de> for Checked<'_, X, LENGTH> {
    type Error = X::Error;

    next_element!(next_element_seed);
}

impl<'de, X: MapAccess<'de>, const LENGTH: Length> MapAccess<'de> for Checked<'_, X, LENGTH> {
    type Error = X::Error;

    next_element!(next_key_seed);

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, X::Error> {
        let seed = self.beside::<_, FIXED>(seed);
        self.inner.next_value_seed(seed)
    }
}

impl<'de, 'c, X: EnumAccess<'de>, const LENGTH: Length> EnumAccess<'de> for Checked<'c, X, LENGTH> {
    type Error = X::Error;
    type Variant = Checked<'c, X::Variant>;

    fn variant_seed<T: DeserializeSeed<'de>>(
        self,
        seed: T,
    ) -> Result<(T::Value, Self::Variant), X::Error> {
        let Self {
            inner,
            context,
            depth,
        } = self;
        let (variant, inner) = inner.variant_seed(seed)?;
        Ok((
            variant,
            Checked {
                inner,
                context,
                depth,
            },
        ))
    }
}

impl<'de, X: VariantAccess<'de>> VariantAccess<'de> for Checked<'_, X> {
    type Error = X::Error;

    compounds! {
        tuple_variant(len: usize) FIXED;
        struct_variant(fields: Names) FIXED;
    }

    fn unit_variant(self) -> Result<(), X::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, X::Error> {
        let seed = self.beside::<_, FIXED>(seed);
        self.inner.newtype_variant_seed(seed)
    }
}
