use std::io;
use std::path::Path;

use maxkit::refgraph::replace_file;

use crate::failure::Failure;

/// Writes rows of red, green and blue bytes, top first.
pub(crate) fn write_png(path: &Path, width: u32, height: u32, rgb: &[u8]) -> Result<(), Failure> {
    let written = replace_file(path, |out| -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(rgb)?;
        Ok(writer.finish()?)
    });
    written.map_err(|cause| Failure::about(path, cause))
}
