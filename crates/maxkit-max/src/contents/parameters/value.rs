use maxkit_math::Point3;

use crate::contents::object::Object;
use crate::storage::{Damage, narrow_text, utf16};

/// A parameter's index in the older kind of block, or its id in the newer.
pub(crate) type ParameterId = u16;

/// A stored value.
#[derive(Clone, Copy)]
pub(crate) enum Parameter<'a> {
    Float(f32),
    /// An integer, a choice or a switch.
    Integer(i32),
    /// A colour without its alpha, or a point.
    Triple(Point3),
    /// The value of this controller.
    Animated(Option<Object<'a>>),
    Reference(Option<Object<'a>>),
    Text(Text<'a>),
    /// A matrix or a bitmap.
    Other,
}

/// The bytes of a text, which is decoded only if it is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) is_utf16: bool,
}

impl Text<'_> {
    /// The text up to its terminator.
    pub(crate) fn decode(self) -> String {
        match self.is_utf16 {
            true => utf16(self.bytes),
            false => narrow_text(self.bytes),
        }
    }
}

/// What a parameter of the newer kind of block means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParameterType {
    Number,
    Angle,
    Length,
    Integer,
    Flag,
    Color,
    Point,
    Text,
    Other,
}

/// A value with all that its block says of it.
pub(crate) struct TypedValue<'a> {
    pub(crate) id: ParameterId,
    pub(crate) kind: ParameterType,
    /// Its place in a table, if the parameter is one.
    pub(crate) position: Option<usize>,
    pub(crate) value: Result<Parameter<'a>, Damage>,
}
