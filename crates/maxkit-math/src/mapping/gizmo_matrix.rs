//! From a gizmo's settings to a mapper.

use core::f64::consts::PI;

use super::{
    gizmo::{Gizmo, GizmoSize, Placement},
    map_type::Shape,
    mapper::UvwMapper,
};
use crate::{
    axis::Axis,
    box3::Box3,
    matrix3::Matrix3,
    point::Point3,
    wide::{self, Linear, Vector},
};

/// Keeps a fitted object's outermost vertices just inside the texture, as 3ds Max does.
const FIT_MARGIN: f64 = 1.001;

// Written out, because the cosine of a right angle in f32 is not zero.
const ONTO_X: Matrix3 = Matrix3::from_axes([[0., 0., 1.], [0., 1., 0.], [-1., 0., 0.]]);
const ONTO_Y: Matrix3 = Matrix3::from_axes([[1., 0., 0.], [0., 0., 1.], [0., -1., 0.]]);
const QUARTER_TURN: Matrix3 = Matrix3::from_axes([[0., 1., 0.], [-1., 0., 0.], [0., 0., 1.]]);
const HALF_TURN: Matrix3 = Matrix3::from_scale(Point3::new(-1.0, -1.0, 1.0));

/// Why a [`Gizmo`] gives no mapper.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GizmoError {
    /// A fixed size is zero, infinite or NaN.
    #[error("the gizmo's {dimension} is {value}, but a size must be finite and not zero")]
    Size {
        /// `"length"`, `"width"` or `"height"`.
        dimension: &'static str,
        /// The size that was given.
        value: f32,
    },
    /// A tile count is infinite or NaN.
    #[error("the tile counts are {0}, but they must be finite")]
    Tile(Point3),
    /// The placement has no inverse.
    #[error("the gizmo's placement is singular or not finite")]
    Placement,
    /// The bounds are needed, and are infinite.
    #[error("the gizmo cannot be fitted to an object whose bounds are not finite")]
    Bounds,
    /// The matrix into mapping space would overflow `f32`.
    #[error("the gizmo's size is too small for its position: the mapping overflows")]
    Overflow,
}

impl Gizmo {
    /// The mapper for an object with these `bounds`. They are read only for
    /// [`GizmoSize::Fit`], [`Placement::Centered`] and [`Placement::AboutCenter`], and may be empty.
    ///
    /// # Errors
    ///
    /// If a size is zero, a setting or the bounds are not finite, the placement is singular, or
    /// the matrix would overflow.
    pub fn mapper(&self, bounds: Box3) -> Result<UvwMapper, GizmoError> {
        if !self.tile.is_finite() {
            return Err(GizmoError::Tile(self.tile));
        }
        if self.map_type.shape() == Shape::Xyz {
            let mapper = UvwMapper::new(self.map_type, Matrix3::IDENTITY);
            return Ok(mapper.with_tile(self.tile).with_flip(self.flip));
        }
        let reads_bounds = self.size == GizmoSize::Fit
            || matches!(
                self.placement,
                Placement::Centered | Placement::AboutCenter(_)
            );
        let is_bounded = bounds.is_empty() || (bounds.min.is_finite() && bounds.max.is_finite());
        if reads_bounds && !is_bounded {
            return Err(GizmoError::Bounds);
        }
        let frame = self.frame(bounds);
        let into_frame = Linear::of(&frame.rows())
            .inverse()
            .filter(|_| frame.is_finite());
        let into_frame = into_frame.ok_or(GizmoError::Placement)?;
        let (extents, size) = match self.size {
            GizmoSize::Fit => {
                let extents = extents(bounds, &into_frame);
                (extents, fit(self.map_type.shape(), extents))
            }
            GizmoSize::Fixed {
                length,
                width,
                height,
            } => {
                let size = [
                    checked("width", width)?,
                    checked("length", length)?,
                    checked("height", height)?,
                ];
                (size, size)
            }
        };
        let (size, tile) = match self.real_world {
            true => ([1.0; 3], self.real_world_tile(extents, size)),
            false => (size, self.tile),
        };
        let matrix = self.matrix(&into_frame, frame.translation(), size);
        if !matrix.is_finite() {
            return Err(GizmoError::Overflow);
        }
        let mapper = UvwMapper::new(self.map_type, matrix).with_cap(self.cap && !self.real_world);
        Ok(mapper.with_tile(tile).with_flip(self.flip))
    }

    /// The gizmo's axes and centre in the object's space, without its size.
    fn frame(&self, bounds: Box3) -> Matrix3 {
        let align = match self.align {
            Axis::X => ONTO_X,
            Axis::Y => ONTO_Y,
            Axis::Z => Matrix3::IDENTITY,
        };
        let (seam_turn, stored_turn) = match self.map_type.shape() {
            Shape::Cylinder | Shape::Sphere | Shape::Ball => {
                (QUARTER_TURN * HALF_TURN, QUARTER_TURN)
            }
            Shape::Plane | Shape::Box | Shape::Face | Shape::Xyz => (Matrix3::IDENTITY, HALF_TURN),
        };
        match self.placement {
            Placement::Centered => (align * seam_turn).with_translation(bounds.center()),
            Placement::Matrix(matrix) => align * seam_turn * matrix,
            Placement::AboutCenter(matrix) => {
                (align * seam_turn * matrix).translate(bounds.center())
            }
            Placement::Modifier(matrix) => align * stored_turn * matrix,
        }
    }

    /// The inverse of the frame, then of the scale from mapping space to `size`.
    fn matrix(&self, into_frame: &Linear, center: Point3, size: Vector) -> Matrix3 {
        let spans = match self.map_type.shape() {
            Shape::Plane | Shape::Cylinder => [2.0, 2.0, 1.0],
            _ => [2.0; 3],
        };
        let scaled = |row: Vector| core::array::from_fn(|i| row[i] * spans[i] / size[i]);
        let [x, y, z] = into_frame.0.map(|row| wide::narrow(scaled(row)));
        // From the rounded rows, so that the centre lands exactly on the axis.
        let linear = Matrix3::from_rows([x, y, z, Point3::ZERO]);
        linear.with_translation(Point3::ZERO - linear.transform_vector(center))
    }

    fn real_world_tile(&self, extents: Vector, size: Vector) -> Point3 {
        let [u, v] = match self.map_type.shape() {
            Shape::Cylinder => [PI * (extents[0].abs() + extents[1].abs()) / 2.0, 1.0],
            Shape::Sphere => [PI * size[0].abs(), PI * size[1].abs() / 2.0],
            _ => [1.0; 2],
        };
        let tile = wide::widen(self.tile);
        wide::narrow_finite([tile[0] * u, tile[1] * v, tile[2]])
    }
}

fn checked(dimension: &'static str, value: f32) -> Result<f64, GizmoError> {
    let is_size = value.is_finite() && value != 0.0;
    is_size
        .then_some(value.into())
        .ok_or(GizmoError::Size { dimension, value })
}

/// The extents of `bounds` along the axes of a frame.
fn extents(bounds: Box3, into_frame: &Linear) -> Vector {
    if bounds.is_empty() {
        return [0.0; 3];
    }
    let (min, max) = (wide::widen(bounds.min), wide::widen(bounds.max));
    let reach = Linear(into_frame.0.map(|row| row.map(f64::abs)));
    reach.apply(core::array::from_fn(|i| max[i] - min[i]))
}

fn fit(shape: Shape, [x, y, z]: Vector) -> Vector {
    let size = match shape {
        Shape::Sphere | Shape::Ball => [x.max(y).max(z); 3],
        Shape::Cylinder => [x.max(y), x.max(y), z],
        Shape::Plane | Shape::Box | Shape::Face | Shape::Xyz => [x, y, z],
    };
    // An extent too small to divide by is as flat as zero.
    size.map(|extent| {
        if extent < f64::from(f32::MIN_POSITIVE) {
            1.0
        } else {
            extent * FIT_MARGIN
        }
    })
}
