use maxkit_scene::TextureComponent;

/// One number for each pixel of an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plane<'a> {
    /// The image's file.
    pub bytes: &'a [u8],
    /// Which number. `None` is the brightness; but for the alpha of the result, it is the image's
    /// own alpha if any pixel is not opaque.
    pub component: Option<TextureComponent>,
    /// Whether black and white change places.
    pub inverted: bool,
}

impl<'a> Plane<'a> {
    /// One number of the image in this file, not inverted.
    pub const fn new(bytes: &'a [u8], component: Option<TextureComponent>) -> Self {
        Self {
            bytes,
            component,
            inverted: false,
        }
    }
}
