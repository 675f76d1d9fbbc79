//! glTF's enumerations.

use serde::{Deserialize, Serialize};

use super::whole::Whole;

/// Names the accessor that stands in for missing UV sets, since glTF allows no gaps between them.
pub(crate) const GAP_NAME: &str = "maxkit.no-uv";

/// An enumeration that the file holds as a number.
macro_rules! coded {
    ($(#[$doc:meta])* $name:ident, $what:literal, $($variant:ident = $code:literal),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(try_from = "Whole", into = "Whole")]
        pub(crate) enum $name {
            $($variant = $code),+
        }

        impl TryFrom<Whole> for $name {
            type Error = String;

            fn try_from(code: Whole) -> Result<Self, String> {
                match code.0 {
                    $($code => Ok(Self::$variant),)+
                    _ => Err(format!("{code} is not {}", $what)),
                }
            }
        }

        impl From<$name> for Whole {
            fn from(value: $name) -> Self {
                Self(value as usize)
            }
        }
    };
}

coded!(
    /// The type of an accessor's numbers.
    Component, "a component type", I8 = 5120, U8 = 5121, I16 = 5122, U16 = 5123, U32 = 5125, F32 = 5126
);
coded!(
    /// What a primitive's indices make.
    Mode, "a primitive mode",
    Points = 0, Lines = 1, LineLoop = 2, LineStrip = 3, Triangles = 4, Strip = 5, Fan = 6
);
coded!(
    /// What a buffer view holds.
    Target, "a buffer view target", Vertices = 34962, Indices = 34963
);

impl Component {
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }
}

/// An accessor's element. The value is its number of components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Shape {
    Scalar = 1,
    Vec2 = 2,
    Vec3 = 3,
    Vec4 = 4,
    /// No mesh has one, so its size is never needed.
    #[serde(alias = "MAT2", alias = "MAT3", alias = "MAT4")]
    Matrix = 0,
}
