//! What every class of shape has in common.

use maxkit_geometry::shapes::{Interpolation, Section, Thickness};
use maxkit_refgraph::{ParameterId, ParameterInfo, ParameterKind};

/// Up to so many knots, a shape is made in order to count its faces. Past it they are estimated.
pub(super) const MOST_COUNTED_KNOTS: u64 = 100_000;
/// The points of an adaptive segment that turns through a whole circle.
const ADAPTIVE_POINTS: u64 = 128;
const ROUND_SIDES: u32 = 12;

pub(super) const STEPS: ParameterInfo =
    ParameterInfo::new(ParameterId(110), "steps", ParameterKind::Integer)
        .with_help("The number of points between the knots of a curved segment, or -1 to adapt.")
        .with_range(-1.0..=f64::INFINITY);
pub(super) const THICKNESS: ParameterInfo =
    ParameterInfo::new(ParameterId(111), "thickness", ParameterKind::Length)
        .with_help("The distance across the solid that is made of each spline, or 0 for none.")
        .with_range(0.0..=f64::INFINITY);
pub(super) const THICKNESS_SIDES: ParameterInfo =
    ParameterInfo::new(ParameterId(112), "thickness_sides", ParameterKind::Integer)
        .with_help("The number of faces around that solid, if it is round.")
        .with_range(3.0..=f64::INFINITY);

pub(super) fn steps(interpolation: Interpolation) -> i64 {
    match interpolation {
        Interpolation::Uniform(steps) | Interpolation::Optimized(steps) => steps.into(),
        _ => -1,
    }
}

pub(super) fn set_steps(interpolation: &mut Interpolation, steps: i32) {
    *interpolation = match (u32::try_from(steps), *interpolation) {
        (Err(_), _) => Interpolation::Adaptive,
        (Ok(steps), Interpolation::Uniform(_)) => Interpolation::Uniform(steps),
        (Ok(steps), _) => Interpolation::Optimized(steps),
    };
}

pub(super) fn size(thickness: Option<Thickness>) -> f32 {
    match thickness.map(|thickness| thickness.section) {
        Some(Section::Round { diameter, .. }) => diameter,
        Some(Section::Rectangle { width, .. }) => width,
        _ => 0.0,
    }
}

pub(super) fn set_size(thickness: &mut Option<Thickness>, size: f32) {
    if size == 0.0 {
        *thickness = None;
        return;
    }
    let (diameter, sides) = (size, ROUND_SIDES);
    let round = Thickness::new(Section::Round { diameter, sides });
    if let Section::Round {
        diameter: across, ..
    }
    | Section::Rectangle { width: across, .. } = &mut thickness.get_or_insert(round).section
    {
        *across = size;
    }
}

pub(super) fn sides(thickness: Option<Thickness>) -> u32 {
    match thickness.map(|thickness| thickness.section) {
        Some(Section::Round { sides, .. }) => sides,
        Some(_) => 4,
        None => ROUND_SIDES,
    }
}

pub(super) fn set_sides(thickness: &mut Option<Thickness>, count: u32) -> Result<(), String> {
    let is_unchanged = count == sides(*thickness);
    match thickness.as_mut().map(|thickness| &mut thickness.section) {
        Some(Section::Round { sides, .. }) => *sides = count,
        _ if is_unchanged => {}
        _ => return Err("a new value only while the shape has a round thickness".into()),
    }
    Ok(())
}

pub(super) fn estimated_faces(
    knots: u64,
    interpolation: Interpolation,
    thickness: Option<Thickness>,
) -> u64 {
    let points = u64::try_from(steps(interpolation)).map_or(ADAPTIVE_POINTS, |steps| steps + 1);
    let sides = thickness.map_or(1, |_| sides(thickness).max(3));
    knots.saturating_mul(points).saturating_mul(sides.into())
}

/// Implements `Object`, and the parameters `STEPS`, `THICKNESS` and `THICKNESS_SIDES`, for a class
/// with the fields `interpolation` and `thickness` and the methods `splines` and `knot_count`.
macro_rules! shape_class {
    ($class:ty) => {
        const _: () = {
            use maxkit_geometry::GeometryError;
            use maxkit_geometry::shapes::Shape;
            use maxkit_mesh::Mesh;
            use maxkit_refgraph::{Parameter, ParameterType};

            use super::shape;
            use crate::error::EvaluationError;
            use crate::evaluation::Evaluation;

            impl $class {
                const STEPS: Parameter<Self> = Parameter::new(
                    shape::STEPS,
                    |this| shape::steps(this.interpolation).into(),
                    |this, value| {
                        i32::from_value(value)
                            .map(|steps| shape::set_steps(&mut this.interpolation, steps))
                    },
                );
                const THICKNESS: Parameter<Self> = Parameter::new(
                    shape::THICKNESS,
                    |this| shape::size(this.thickness).into(),
                    |this, value| {
                        f32::from_value(value)
                            .map(|size| shape::set_size(&mut this.thickness, size))
                    },
                );
                const THICKNESS_SIDES: Parameter<Self> = Parameter::new(
                    shape::THICKNESS_SIDES,
                    |this| shape::sides(this.thickness).into(),
                    |this, value| shape::set_sides(&mut this.thickness, u32::from_value(value)?),
                );

                fn to_shape(&self) -> Result<Shape, GeometryError> {
                    let mut shape = Shape::new(self.splines()?);
                    (shape.interpolation, shape.thickness) = (self.interpolation, self.thickness);
                    Ok(shape)
                }
            }

            impl crate::traits::Object for $class {
                fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
                    Ok(self.to_shape()?.surface()?)
                }

                fn shape(&self, _: &Evaluation<'_>) -> Result<Option<Shape>, EvaluationError> {
                    Ok(Some(self.to_shape()?))
                }

                fn face_count(&self) -> u64 {
                    match self.knot_count() {
                        ..=shape::MOST_COUNTED_KNOTS => {
                            self.to_shape().map_or(0, |shape| shape.face_count())
                        }
                        knots => shape::estimated_faces(knots, self.interpolation, self.thickness),
                    }
                }
            }
        };
    };
}
pub(super) use shape_class;
