use maxkit_io::{Error, ErrorKind};

/// An opaque image in sRGB.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    rgb: Vec<u8>,
}

impl Picture {
    /// A picture from red, green and blue bytes, with the top row first.
    ///
    /// # Errors
    /// If it has no pixels, or there are not three bytes for each.
    pub fn from_rgb(width: u32, height: u32, rgb: Vec<u8>) -> Result<Self, Error> {
        if rgb.is_empty() || rgb.len() as u128 != 3 * u128::from(width) * u128::from(height) {
            let cause = format!("{} bytes make no picture of {width} by {height}", rgb.len());
            return Err(Error::new(ErrorKind::Invalid, cause));
        }
        Ok(Self { width, height, rgb })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Red, green and blue of each pixel, with the top row first.
    pub fn rgb(&self) -> &[u8] {
        &self.rgb
    }

    /// This picture with another at its right, as high as the lower of the two.
    #[must_use]
    pub fn beside(&self, right: &Self) -> Self {
        let [a, b] = [self, right].map(|it| it.rgb.chunks_exact(3 * it.width as usize));
        let rows = Vec::from_iter(a.zip(b).flat_map(|(left, right)| [left, right]));
        Self {
            width: self.width + right.width,
            height: self.height.min(right.height),
            rgb: rows.concat(),
        }
    }

    /// The bytes of a PNG file.
    ///
    /// # Errors
    /// If the picture is too large for that format.
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(&self.rgb)?;
            writer.finish()
        });
        written.map_err(|cause| Error::new(ErrorKind::Limit, cause))?;
        Ok(file)
    }
}
