//! Serde values to postcard bytes, with each handle replaced by an index into a list.

use std::cell::{Cell, RefCell};

use serde::ser::{self, Error as _, Serialize, Serializer};

use super::limits::{Fault, TOO_MANY_ELEMENTS, element_limit};
use crate::handle::{AnyHandle, SERDE_NAME};

/// Appends the value to `bytes`, and its handles to `handles`.
#[inline]
pub(super) fn encode<T: Serialize + ?Sized>(
    value: &T,
    bytes: &mut Vec<u8>,
    handles: &mut Vec<AnyHandle>,
) -> Result<(), String> {
    let start = bytes.len();
    let context = Context {
        handles: RefCell::new(handles),
        elements: Cell::new(0),
        fault: Fault::default(),
    };
    let mut serializer = postcard::Serializer {
        output: Append(bytes),
    };
    let checked = Checked {
        inner: &mut serializer,
        context: &context,
        depth: 0,
    };
    value
        .serialize(checked)
        .map_err(|error| context.fault.explain(&error))?;
    if context.elements.get() > element_limit(bytes.len() - start) {
        return Err(TOO_MANY_ELEMENTS.to_owned());
    }
    Ok(())
}

/// The handles that [`encode`] would list, found without writing anything.
#[inline]
pub(super) fn find_handles<T: Serialize>(value: &T) -> Vec<AnyHandle> {
    let mut handles = Vec::new();
    let context = Context {
        handles: RefCell::new(&mut handles),
        elements: Cell::new(0),
        fault: Fault::default(),
    };
    let output = postcard::ser_flavors::Size::default();
    // A value that refuses has shown the handles that it can.
    let _ = value.serialize(Checked {
        inner: &mut postcard::Serializer { output },
        context: &context,
        depth: 0,
    });
    handles
}

struct Append<'a>(&'a mut Vec<u8>);

impl postcard::ser_flavors::Flavor for Append<'_> {
    type Output = ();

    #[inline]
    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.0.push(byte);
        Ok(())
    }
    #[inline]
    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }
    fn finalize(self) -> postcard::Result<()> {
        Ok(())
    }
}

struct Context<'h> {
    handles: RefCell<&'h mut Vec<AnyHandle>>,
    elements: Cell<usize>,
    fault: Fault,
}

/// A serializer, a compound in the making, or a value, that stays within the limits.
struct Checked<'c, 'h, X> {
    inner: X,
    context: &'c Context<'h>,
    depth: u32,
}

impl<'c, 'h, X> Checked<'c, 'h, X> {
    #[inline]
    fn nested<Y>(&self, inner: Y) -> Checked<'c, 'h, Y> {
        Checked {
            inner,
            context: self.context,
            depth: self.depth + 1,
        }
    }

    #[inline]
    fn then<Y, E>(self, start: impl FnOnce(X) -> Result<Y, E>) -> Result<Checked<'c, 'h, Y>, E> {
        Ok(Checked {
            inner: start(self.inner)?,
            context: self.context,
            depth: self.depth,
        })
    }

    fn count(&self, len: Option<usize>) {
        self.context
            .elements
            .update(|elements| elements.saturating_add(len.unwrap_or(0)));
    }
}

impl<T: Serialize + ?Sized> Serialize for Checked<'_, '_, &T> {
    #[inline]
    fn serialize<S: Serializer>(&self, inner: S) -> Result<S::Ok, S::Error> {
        self.context
            .fault
            .check_depth(self.depth)
            .map_err(S::Error::custom)?;
        self.inner.serialize(Checked {
            inner,
            context: self.context,
            depth: self.depth,
        })
    }
}

/// Recovers a handle from the number that it serializes itself as.
fn handle_from(bits: &(impl Serialize + ?Sized)) -> Option<AnyHandle> {
    let mut buffer = [0; 19];
    AnyHandle::from_bits(postcard::from_bytes(postcard::to_slice(bits, &mut buffer).ok()?).ok()?)
}

type Name = &'static str;

macro_rules! leaves {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        #[inline]
        fn $method(self, $($argument: $type),*) -> Result<S::Ok, S::Error> {
            self.inner.$method($($argument),*)
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($($argument:ident: $type:ty),*) -> $compound:ident $(counting $len:ident)?;)*) => {$(
        type $compound = Checked<'c, 'h, S::$compound>;
        #[inline]
        fn $method(self, $($argument: $type),*) -> Result<Self::$compound, S::Error> {
            $(self.count($len);)?
            self.then(|inner| inner.$method($($argument),*))
        }
    )*};
}

impl<'c, 'h, S: Serializer> Serializer for Checked<'c, 'h, S> {
    type Ok = S::Ok;
    type Error = S::Error;

    leaves! {
        serialize_i8(v: i8) serialize_i16(v: i16) serialize_i32(v: i32) serialize_i64(v: i64)
        serialize_u8(v: u8) serialize_u16(v: u16) serialize_u32(v: u32) serialize_u64(v: u64)
        serialize_i128(v: i128) serialize_u128(v: u128) serialize_f32(v: f32) serialize_f64(v: f64)
        serialize_bool(v: bool) serialize_char(v: char) serialize_str(v: &str)
        serialize_bytes(v: &[u8]) serialize_none() serialize_unit()
        serialize_unit_struct(name: Name) serialize_unit_variant(name: Name, index: u32, v: Name)
    }

    compounds! {
        serialize_seq(len: Option<usize>) -> SerializeSeq counting len;
        serialize_map(len: Option<usize>) -> SerializeMap counting len;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Name, len: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: Name, i: u32, v: Name, len: usize) -> SerializeTupleVariant;
        serialize_struct(name: Name, len: usize) -> SerializeStruct;
        serialize_struct_variant(name: Name, i: u32, v: Name, len: usize) -> SerializeStructVariant;
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        let value = self.nested(value);
        self.inner.serialize_some(&value)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        if name == SERDE_NAME {
            let mut handles = self.context.handles.borrow_mut();
            handles.push(handle_from(value).ok_or_else(|| S::Error::custom("not a handle"))?);
            return self.inner.serialize_u64(handles.len() as u64 - 1);
        }
        let value = self.nested(value);
        self.inner.serialize_newtype_struct(name, &value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Name,
        index: u32,
        variant: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let value = self.nested(value);
        self.inner
            .serialize_newtype_variant(name, index, variant, &value)
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

macro_rules! compound_parts {
    ($($compound:ident: $($method:ident($($key:ident)?))+ $(, $skip:ident)?;)*) => {$(
        impl<S: ser::$compound> ser::$compound for Checked<'_, '_, S> {
            type Ok = S::Ok;
            type Error = S::Error;
            $(
                #[inline]
                fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), S::Error> {
                    let value = self.nested(value);
                    self.inner.$method($($key,)? &value)
                }
            )+
            $(
                // Fields are known by position, so one left out would shift the others.
                fn $skip(&mut self, _: Name) -> Result<(), S::Error> {
                    let why = "a field with `skip_serializing_if` could not be read back";
                    Err(S::Error::custom(self.context.fault.raise(why)))
                }
            )?
            #[inline]
            fn end(self) -> Result<S::Ok, S::Error> {
                self.inner.end()
            }
        }
    )*};
}

compound_parts! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key() serialize_value();
    SerializeStruct: serialize_field(key), skip_field;
    SerializeStructVariant: serialize_field(key), skip_field;
}
