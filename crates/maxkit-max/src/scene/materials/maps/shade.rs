//! What a tree of maps comes down to.

use maxkit_math::Point3;
use maxkit_scene::TextureUse;

/// The source of a texture.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::scene::materials) enum Image {
    /// A path, as the author's machine had it.
    File(String),
    /// A PNG that was made of a map.
    Baked { name: String, png: Vec<u8> },
}

/// A colour, times at most one picture and the colours of the vertices.
pub(in crate::scene::materials) struct Shade {
    pub(in crate::scene::materials) color: Point3,
    pub(in crate::scene::materials) picture: Option<TextureUse<Image>>,
    pub(in crate::scene::materials) has_vertex_colors: bool,
}

impl Shade {
    pub(super) fn flat(color: Point3) -> Self {
        Self {
            color,
            picture: None,
            has_vertex_colors: false,
        }
    }

    pub(super) fn of_picture(picture: TextureUse<Image>) -> Self {
        Self {
            picture: Some(picture),
            ..Self::flat(Point3::ONE)
        }
    }

    pub(super) fn is_flat(&self) -> bool {
        self.picture.is_none() && !self.has_vertex_colors
    }

    /// The mix with this share of `other`. A material cannot add to a picture, so one that is not
    /// flat stands for both, and of two the heavier.
    pub(super) fn mixed(self, other: Self, share: f32) -> Self {
        match (self.is_flat(), other.is_flat()) {
            (true, true) => Self::flat(self.color + (other.color - self.color) * share),
            (true, false) => other,
            (false, false) if share > 0.5 => other,
            (false, _) => self,
        }
    }

    /// The product. Of two pictures it keeps the first.
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            color: self.color * other.color,
            picture: self.picture.or(other.picture),
            has_vertex_colors: self.has_vertex_colors || other.has_vertex_colors,
        }
    }
}

/// The number that a colour gives where one is wanted.
pub(in crate::scene::materials) fn brightness(color: Point3) -> f32 {
    (color.x + color.y + color.z) / 3.0
}
