//! glTF's enumerations.

use maxkit_mesh::StrandKind;
use serde::{Deserialize, Serialize};

use super::uint::Uint;

/// Names the accessor that stands in for missing UV sets, since glTF allows no gaps between them.
pub(crate) const GAP_NAME: &str = "maxkit.no-uv";

/// An enumeration that the file holds as a number.
macro_rules! coded {
    ($(#[$doc:meta])* $name:ident, $what:literal, $($(#[$mark:meta])* $variant:ident = $code:literal),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(try_from = "Uint", into = "Uint")]
        pub(crate) enum $name {
            $($(#[$mark])* $variant = $code),+
        }

        impl TryFrom<Uint> for $name {
            type Error = String;

            fn try_from(code: Uint) -> Result<Self, String> {
                match code.0 {
                    $($code => Ok(Self::$variant),)+
                    _ => Err(format!("{code} is not {}", $what)),
                }
            }
        }

        impl From<$name> for Uint {
            fn from(value: $name) -> Self {
                Self(value as usize)
            }
        }
    };
}

coded!(
    /// The type of an accessor's numbers.
    Component, "a component type", I8 = 5120, U8 = 5121, I16 = 5122, U16 = 5123, U32 = 5125,
    #[default] F32 = 5126
);
coded!(
    /// What a primitive's indices make.
    Mode, "a primitive mode",
    Points = 0, Lines = 1, LineLoop = 2, LineStrip = 3, #[default] Triangles = 4, Strip = 5, Fan = 6
);
coded!(
    /// What a buffer view holds.
    Target, "a buffer view target", #[default] Vertices = 34962, Indices = 34963
);

const STRANDS: [(Mode, StrandKind); 4] = [
    (Mode::Points, StrandKind::Points),
    (Mode::Lines, StrandKind::Segments),
    (Mode::LineLoop, StrandKind::Loop),
    (Mode::LineStrip, StrandKind::Path),
];

impl Mode {
    /// `None` for the modes that make triangles.
    pub(crate) fn strand_kind(self) -> Option<StrandKind> {
        STRANDS.iter().find(|row| row.0 == self).map(|row| row.1)
    }

    pub(crate) fn of_strand(kind: StrandKind) -> Self {
        STRANDS
            .iter()
            .find(|row| row.1 == kind)
            .map_or(Self::Points, |row| row.0)
    }
}

impl Component {
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }
}

/// An accessor's element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Shape {
    #[default]
    Scalar,
    Vec2,
    Vec3,
    Vec4,
    Mat2,
    Mat3,
    Mat4,
}

impl Shape {
    /// How many numbers it has.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Scalar => 1,
            Self::Vec2 => 2,
            Self::Vec3 => 3,
            Self::Vec4 | Self::Mat2 => 4,
            Self::Mat3 => 9,
            Self::Mat4 => 16,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Interpolation {
    #[default]
    Linear,
    Step,
    CubicSpline,
}
