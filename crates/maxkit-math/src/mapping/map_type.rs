/// The shape that a [`UvwMapper`](crate::UvwMapper) projects from.
///
/// In the formulas, (x, y, z) is the point in mapping space, ρ its distance from the Z axis and
/// φ = atan2(y, x). Within 1e-6 of the axis φ is 0, and a point that close to the origin lies on
/// the equator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum MapType {
    /// Along Z: ((x + 1) / 2, (y + 1) / 2, z + ½).
    #[doc(alias = "MAP_PLANAR")]
    Planar,
    /// Around Z: (φ / 2π + ½, z + ½, ρ). A cap is ((x + 1) / 2, (y + 1) / 2, z / 2).
    #[doc(alias = "MAP_CYLINDRICAL")]
    Cylindrical,
    /// Longitude and latitude: (φ / 2π + ½, atan2(z, ρ) / π + ½, length).
    #[doc(alias = "MAP_SPHERICAL")]
    Spherical,
    /// Shrink wrap, with a single pole at -Z: (½ + r cos φ, ½ + r sin φ, length), where r is the
    /// angle from +Z in turns.
    #[doc(alias = "MAP_BALL", alias = "ShrinkWrap")]
    Ball,
    /// From the side that the normal faces: (triple + 1) / 2, where the triple is (y, z, x) for
    /// +X, (-x, z, y) for +Y, (x, y, z) for +Z, (-y, z, x) for -X, (x, z, y) for -Y and
    /// (-x, y, z) for -Z.
    #[doc(alias = "MAP_BOX")]
    #[default]
    Box,
    /// The whole texture on every face. It needs a mesh: a lone point has no value.
    #[doc(alias = "MAP_FACE")]
    Face,
    /// AutoCAD's planar type, projected as [`Planar`](Self::Planar).
    #[doc(alias = "MAP_ACAD_PLANAR")]
    AcadPlanar,
    /// AutoCAD's box type, projected as [`Box`](Self::Box).
    #[doc(alias = "MAP_ACAD_BOX")]
    AcadBox,
    /// AutoCAD's cylindrical type, projected as [`Cylindrical`](Self::Cylindrical).
    #[doc(alias = "MAP_ACAD_CYLINDRICAL")]
    AcadCylindrical,
    /// AutoCAD's spherical type, projected as [`Spherical`](Self::Spherical).
    #[doc(alias = "MAP_ACAD_SPHERICAL")]
    AcadSpherical,
    /// XYZ to UVW, for solid textures: (x, y, z). A flip negates, and a [`Gizmo`](crate::Gizmo)
    /// of this type gives the position in the object's own space.
    Xyz,
}

/// The distinct projections behind the map types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Plane,
    Cylinder,
    Sphere,
    Ball,
    Box,
    Face,
    Xyz,
}

impl MapType {
    /// The type that the SDK numbers `code`, from 0 to 9.
    pub const fn from_code(code: u32) -> Option<Self> {
        Some(match code {
            0 => Self::Planar,
            1 => Self::Cylindrical,
            2 => Self::Spherical,
            3 => Self::Ball,
            4 => Self::Box,
            5 => Self::Face,
            6 => Self::AcadPlanar,
            7 => Self::AcadBox,
            8 => Self::AcadCylindrical,
            9 => Self::AcadSpherical,
            _ => return None,
        })
    }

    /// The SDK's number for this type. The SDK's mapper lacks [`Xyz`](Self::Xyz), which gives 10.
    pub const fn code(self) -> u32 {
        self as u32
    }

    /// The type that this one projects as: an AutoCAD type's namesake, otherwise itself.
    #[inline]
    #[must_use]
    pub const fn projection(self) -> Self {
        match self.shape() {
            Shape::Plane => Self::Planar,
            Shape::Cylinder => Self::Cylindrical,
            Shape::Sphere => Self::Spherical,
            Shape::Ball => Self::Ball,
            Shape::Box => Self::Box,
            Shape::Face => Self::Face,
            Shape::Xyz => Self::Xyz,
        }
    }

    #[inline]
    pub(super) const fn shape(self) -> Shape {
        match self {
            Self::Planar | Self::AcadPlanar => Shape::Plane,
            Self::Cylindrical | Self::AcadCylindrical => Shape::Cylinder,
            Self::Spherical | Self::AcadSpherical => Shape::Sphere,
            Self::Ball => Shape::Ball,
            Self::Box | Self::AcadBox => Shape::Box,
            Self::Face => Shape::Face,
            Self::Xyz => Shape::Xyz,
        }
    }
}
