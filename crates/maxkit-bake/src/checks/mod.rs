//! Naming the nodes whose baked form does not keep up with the live one.

mod parameters;
mod shapes;

pub(crate) use parameters::report_animated_parameters;
pub(crate) use shapes::report_changing_shapes;
