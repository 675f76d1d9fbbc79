use maxkit_math::Point2;
use serde::{Deserialize, Serialize};

/// How a texture is tiled, turned and shifted. A mesh's coordinates are scaled, then turned about
/// the origin, then offset, and the result is looked up in the image. V runs up.
///
/// ```
/// use maxkit_math::Point2;
/// use maxkit_scene::TextureTransform;
///
/// let mut bricks = TextureTransform::IDENTITY;
/// bricks.scale = Point2::new(4.0, 2.0);
/// bricks.offset = Point2::new(0.5, 0.0);
/// assert_eq!(bricks.apply(Point2::ONE), Point2::new(4.5, 2.0));
/// ```
#[doc(alias = "StdUVGen", alias = "KHR_texture_transform")]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextureTransform {
    /// How often the image repeats between 0 and 1.
    pub scale: Point2,
    /// The angle in radians by which the coordinates turn from U towards V.
    pub rotation: f32,
    /// What is added last.
    pub offset: Point2,
}

impl TextureTransform {
    /// The transform that changes nothing. This is the default.
    pub const IDENTITY: Self = Self::new(Point2::ONE, 0.0, Point2::ZERO);

    /// A transform from its parts, in the order in which they act.
    pub const fn new(scale: Point2, rotation: f32, offset: Point2) -> Self {
        Self {
            scale,
            rotation,
            offset,
        }
    }

    /// The place in the image for a mesh's coordinates.
    pub fn apply(self, uv: Point2) -> Point2 {
        let Point2 { x, y } = uv * self.scale;
        let (sin, cos) = libm::sincosf(self.rotation);
        Point2::new(cos * x - sin * y, sin * x + cos * y) + self.offset
    }
}

impl Default for TextureTransform {
    fn default() -> Self {
        Self::IDENTITY
    }
}
