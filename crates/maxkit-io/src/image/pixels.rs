/// A decoded image.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pixels {
    /// The width, which is at least 1.
    pub width: u32,
    /// The height, which is at least 1.
    pub height: u32,
    /// Red, green, blue and alpha of each pixel, with the top row first.
    pub rgba: Vec<[u8; 4]>,
}
