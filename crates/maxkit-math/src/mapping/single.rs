//! Mapping one point.

use super::{
    exact,
    facing::Facing,
    formula::{AXIS_RADIUS, Ball, CappedCylinder, Cube, Cylinder, Formula, Plane, Solid, Sphere},
    map_type::Shape,
    mapper::UvwMapper,
    tiling,
};
use crate::{axis::MainAxis, float, point::Point3};

/// Within this many radians of the axis, rounding rather than the model decides the longitude.
const POLE_ANGLE: f32 = 1e-4;
/// The limit of that angle, which grows where a gizmo is far from the origin for its size.
const WIDEST_POLE_ANGLE: f32 = 2e-3;

/// What [`UvwMapper::map_point`] gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MappedPoint {
    /// The texture coordinates, tiled and flipped.
    pub uvw: Point3,
    /// Whether the faces around this vertex may each need their own value. That is so everywhere
    /// for a box, a capped cylinder and face mapping, at both poles of a sphere, and at the -Z
    /// pole of a ball. A pole is what lies within 1e-4 radians of the axis, or up to
    /// 2e-3 where the gizmo is so far from the origin that `f32` is coarser than that.
    #[doc(alias = "nan")]
    pub per_face: bool,
}

/// # Mapping one point
impl UvwMapper {
    /// The texture coordinates of `point`. The `normal` may have any length, and is read only
    /// if [`normal_matters`](Self::normal_matters).
    ///
    /// Face mapping has no value for a lone point, and gives that of the texture's origin.
    #[doc(alias = "MapPoint")]
    #[inline]
    pub fn map_point(&self, point: Point3, normal: Point3) -> MappedPoint {
        let side = if self.normal_matters() {
            self.main_axis(normal)
        } else {
            MainAxis::PosZ
        };
        MappedPoint {
            uvw: self.map_point_on_side(point, side),
            per_face: self.is_per_face(point),
        }
    }

    /// The coordinates that [`map_point`](Self::map_point) gives for a normal whose
    /// [`main_axis`](Self::main_axis) is `side`, so that a face finds its side only once.
    #[inline]
    pub fn map_point_on_side(&self, point: Point3, side: MainAxis) -> Point3 {
        let (mapped, facing) = (self.matrix().transform_point(point).to_array(), side.into());
        let (uvw, is_sound) = match self.map_type().shape() {
            Shape::Plane => Plane::project(mapped, facing),
            Shape::Cylinder if self.cap() => CappedCylinder::project(mapped, facing),
            Shape::Cylinder => Cylinder::project(mapped, facing),
            Shape::Sphere => Sphere::project(mapped, facing),
            Shape::Ball => Ball::project(mapped, facing),
            Shape::Box => Cube::project(mapped, facing),
            Shape::Xyz => Solid::project(mapped, facing),
            Shape::Face => (mapped, false),
        };
        self.tile_flip(if is_sound {
            uvw.into()
        } else {
            exact::project(self, point, side)
        })
    }

    /// The direction in mapping space that `normal` is nearest to; ties go to X, then Y.
    ///
    /// As in 3ds Max, the normal goes through the matrix like any vector, not through its inverse
    /// transpose. A zero normal gives +X.
    #[doc(alias = "MainAxis")]
    #[inline]
    pub fn main_axis(&self, normal: Point3) -> MainAxis {
        let (facing, is_sound) = Facing::of(self.matrix().transform_vector(normal).to_array());
        if is_sound {
            return facing.into();
        }
        Facing::of(exact::direction(&self.matrix().no_trans(), normal).to_array())
            .0
            .into()
    }

    /// Applies the flips and tiles: t · tile, or (1 - t) · tile where flipped. For
    /// [`MapType::Xyz`](crate::MapType::Xyz) a flip gives -t · tile.
    ///
    /// The mapping calls include this step. Leaving it for later, by mapping with tiles of 1 and
    /// no flips, gives the same bits.
    #[doc(alias = "TileFlip")]
    #[inline]
    pub fn tile_flip(&self, uvw: Point3) -> Point3 {
        tiling::tile_flip(self, uvw.to_array()).into()
    }

    #[inline]
    fn is_per_face(&self, point: Point3) -> bool {
        let is_pole = || {
            let Point3 { x, y, z } = match self.matrix().transform_point(point) {
                mapped if float::is_moderate(mapped.length_squared()) => mapped,
                _ => exact::direction(&self.matrix(), point),
            };
            let rounding = self.matrix().translation().length() * (2.0 * f32::EPSILON);
            let angle = (POLE_ANGLE + rounding).min(WIDEST_POLE_ANGLE);
            x.abs().max(y.abs()) <= z.abs() * angle
        };
        match self.map_type().shape() {
            Shape::Plane | Shape::Xyz => false,
            Shape::Cylinder => self.cap(),
            Shape::Sphere => is_pole(),
            Shape::Ball => is_pole() && self.matrix().transform_point(point).z <= -AXIS_RADIUS,
            Shape::Box | Shape::Face => true,
        }
    }
}
