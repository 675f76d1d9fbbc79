use super::{map_type::MapType, mapper::Flip};
use crate::{axis::Axis, matrix3::Matrix3, point::Point3};

/// The settings of the UVW Map modifier. [`mapper`](Self::mapper) turns them into the
/// [`UvwMapper`](crate::UvwMapper) for one object.
///
/// The round types have their seam at the gizmo's +Y.
///
/// # Example: fit a label around a bottle that lies along X
///
/// ```
/// use maxkit_math::{Axis, Box3, Gizmo, MapType, Point3};
///
/// let mut gizmo = Gizmo::new(MapType::Cylindrical);
/// gizmo.align = Axis::Y; // As in 3ds Max, a round gizmo aligned to Y lies along X.
///
/// let bottle = Box3::new(Point3::new(0.0, -4.0, -4.0), Point3::new(30.0, 4.0, 4.0));
/// let mapper = gizmo.mapper(bottle)?;
/// let front = mapper.map_point(Point3::new(15.0, -4.0, 0.0), -Point3::Y).uvw;
/// assert!(front.abs_diff_eq(Point3::new(0.5, 0.5, 1.0), 0.002));
/// # Ok::<(), maxkit_math::GizmoError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Gizmo {
    /// The projection.
    pub map_type: MapType,
    /// Whether a cylinder's ends get a planar map.
    pub cap: bool,
    /// How often the texture repeats in U, V and W.
    pub tile: Point3,
    /// Which coordinates run backwards.
    pub flip: Flip,
    /// The axis of the object that a flat projection runs along.
    ///
    /// The round types are turned about Z after they are aligned, as in 3ds Max. So one that is
    /// aligned to X goes around the object's Y, and one that is aligned to Y around its X.
    pub align: Axis,
    /// How large the gizmo is.
    pub size: GizmoSize,
    /// Where the gizmo is.
    pub placement: Placement,
    /// Whether one unit of the scene is one tile of the texture.
    ///
    /// The gizmo then measures 1 each way, and [`size`](Self::size) only sets the tiles of the
    /// round types, which [`tile`](Self::tile) multiplies. A cylinder has no cap and π · (width +
    /// length) / 2 tiles in U; a sphere has π · width in U and π · length / 2 in V.
    pub real_world: bool,
}

/// How large a [`Gizmo`] is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum GizmoSize {
    /// 1.001 times the object's extents along the gizmo's axes. A sphere and a ball take the
    /// largest extent, and a cylinder the larger of its two across. A zero extent becomes 1.
    #[default]
    Fit,
    /// The given size. Each must be finite and not zero; a negative one mirrors.
    Fixed {
        /// The size along the gizmo's Y.
        length: f32,
        /// The size along the gizmo's X.
        width: f32,
        /// The size along the projection's axis.
        height: f32,
    },
}

/// Where a [`Gizmo`] is in its object's space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Placement {
    /// At the centre of the object's bounding box.
    #[default]
    Centered,
    /// Moved, turned or scaled by this transform, after the alignment. To choose a centre, use
    /// [`Matrix3::from_translation`].
    Matrix(Matrix3),
    /// As a `.max` file stores it: the modifier's gizmo transform times the inverse of its context
    /// matrix. Between the alignment and this transform, the gizmo is turned about Z, by 90° for
    /// the round types and 180° for the others.
    Modifier(Matrix3),
    /// Turned or scaled by this transform, after the alignment, and then moved by the centre of
    /// the object's bounding box.
    AboutCenter(Matrix3),
}

impl Gizmo {
    /// A gizmo aligned to Z that fits its object, without cap or flips and with tiles of 1.
    pub const fn new(map_type: MapType) -> Self {
        Self {
            map_type,
            cap: false,
            tile: Point3::ONE,
            flip: Flip::NONE,
            align: Axis::Z,
            size: GizmoSize::Fit,
            placement: Placement::Centered,
            real_world: false,
        }
    }
}
