use super::map_type::{MapType, Shape};
use crate::{matrix3::Matrix3, point::Point3};

/// Gives points their texture coordinates by one of 3ds Max's projections.
///
/// The matrix takes points into mapping space, where the gizmo is centred on the origin and
/// reaches from -1 to 1 (from -½ to ½ along Z for the plane and the cylinder).
/// A [`Gizmo`](crate::Gizmo) works that matrix out from a size or a bounding box.
///
/// With finite settings, a finite point never gives NaN. The default is an uncapped box map with
/// tiles of 1, no flips and the identity matrix.
///
/// # Example: wrap a texture twice around a globe
///
/// ```
/// use maxkit_math::{MapType, Matrix3, Point3, UvwMapper};
///
/// let mapper = UvwMapper::new(MapType::Spherical, Matrix3::IDENTITY)
///     .with_tile(Point3::new(2.0, 1.0, 1.0));
///
/// let mut uvws = [Point3::ZERO; 2];
/// mapper.map_points(&[Point3::X, Point3::Y], None, &mut uvws)?;
/// assert_eq!(uvws, [Point3::new(1.0, 0.5, 1.0), Point3::new(1.5, 0.5, 1.0)]);
/// # Ok::<(), maxkit_math::MapError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct UvwMapper {
    map_type: MapType,
    cap: bool,
    tile: Point3,
    flip: Flip,
    matrix: Matrix3,
}

/// Which texture coordinates run backwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Flip {
    /// U becomes 1 - U.
    pub u: bool,
    /// V becomes 1 - V.
    pub v: bool,
    /// W becomes 1 - W.
    pub w: bool,
}

impl Flip {
    /// Nothing is flipped.
    pub const NONE: Self = Self {
        u: false,
        v: false,
        w: false,
    };
}

/// # Settings
impl UvwMapper {
    /// A mapper without cap or flips, and with tiles of 1. `matrix` leads into mapping space.
    pub const fn new(map_type: MapType, matrix: Matrix3) -> Self {
        Self {
            map_type,
            cap: false,
            tile: Point3::ONE,
            flip: Flip::NONE,
            matrix,
        }
    }

    /// Sets whether a cylinder's ends get a planar map. Other types ignore this.
    #[must_use]
    pub const fn with_cap(self, cap: bool) -> Self {
        Self { cap, ..self }
    }

    /// Sets how often the texture repeats in U, V and W.
    #[must_use]
    pub const fn with_tile(self, tile: Point3) -> Self {
        Self { tile, ..self }
    }

    /// Sets which coordinates run backwards.
    #[must_use]
    pub const fn with_flip(self, flip: Flip) -> Self {
        Self { flip, ..self }
    }

    /// Sets the matrix into mapping space.
    #[must_use]
    pub const fn with_matrix(self, matrix: Matrix3) -> Self {
        Self { matrix, ..self }
    }

    /// The projection.
    #[inline]
    pub const fn map_type(&self) -> MapType {
        self.map_type
    }

    /// Whether a cylinder's ends get a planar map.
    #[inline]
    pub const fn cap(&self) -> bool {
        self.cap
    }

    /// How often the texture repeats in U, V and W.
    #[inline]
    pub const fn tile(&self) -> Point3 {
        self.tile
    }

    /// Which coordinates run backwards.
    #[inline]
    pub const fn flip(&self) -> Flip {
        self.flip
    }

    /// The matrix into mapping space.
    #[inline]
    pub const fn matrix(&self) -> Matrix3 {
        self.matrix
    }

    /// Whether the result depends on the normal: for a box, and for a capped cylinder.
    #[doc(alias = "NormalMatters")]
    #[inline]
    pub const fn normal_matters(&self) -> bool {
        match self.map_type.shape() {
            Shape::Box => true,
            Shape::Cylinder => self.cap,
            _ => false,
        }
    }
}

impl Default for UvwMapper {
    fn default() -> Self {
        Self::new(MapType::default(), Matrix3::IDENTITY)
    }
}
