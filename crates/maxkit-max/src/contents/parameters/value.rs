use maxkit_math::Point3;

use crate::contents::object::Object;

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
    /// Text, a matrix or a bitmap.
    Other,
}
