//! Decoded textures, and looking up a point in one.

use std::collections::HashMap;
use std::sync::Arc;

use maxkit_io::image::{Pixels, decode};
use maxkit_io::{ReadOptions, Warning, texture_bytes};
use maxkit_math::Point2;
use maxkit_refgraph::Handle;
use maxkit_scene::{Scene, Texture, Wrap};

/// A larger texture is thinned to this, so that a scene with many fits in memory.
const LONGEST_SIDE: u32 = 1024;

pub(crate) struct Bitmap {
    width: u32,
    height: u32,
    texels: Vec<[u8; 4]>,
    pub(crate) has_alpha: bool,
}

/// A texture as it was when it was read, and what came of that.
type Entry = (Texture, Result<Arc<Bitmap>, Warning>);

#[derive(Default)]
pub(crate) struct Textures {
    pub(crate) options: ReadOptions,
    /// Those of the picture before.
    earlier: HashMap<Handle<Texture>, Entry>,
    current: HashMap<Handle<Texture>, Entry>,
    /// One for each of the current ones that could not be read.
    pub(crate) warnings: Vec<Warning>,
}

impl Textures {
    /// Forgets the textures that the last picture did not use.
    pub(crate) fn start_picture(&mut self) {
        self.earlier = std::mem::take(&mut self.current);
        self.warnings.clear();
    }

    pub(crate) fn get(&mut self, scene: &Scene, handle: Handle<Texture>) -> Option<Arc<Bitmap>> {
        let entry = self.current.entry(handle).or_insert_with(|| {
            let texture = &scene[handle];
            let kept = self
                .earlier
                .remove(&handle)
                .filter(|(old, _)| old == texture);
            let entry = kept.unwrap_or_else(|| (texture.clone(), read(texture, &self.options)));
            self.warnings.extend(entry.1.as_ref().err().cloned());
            entry
        });
        entry.1.as_ref().ok().cloned()
    }
}

fn read(texture: &Texture, options: &ReadOptions) -> Result<Arc<Bitmap>, Warning> {
    let pixels = texture_bytes(texture, options).and_then(|bytes| decode(&bytes, &options.limits));
    let pixels = pixels.map_err(|cause| {
        let name = texture.path().unwrap_or(&texture.name);
        let message = format!("texture {name:?} is not drawn: {cause}");
        Warning::lost(message).with_needs_access(cause.needs_access())
    })?;
    Ok(Arc::new(Bitmap::new(&pixels)))
}

impl Bitmap {
    fn new(pixels: &Pixels) -> Self {
        let [across, down] = [pixels.width, pixels.height].map(|side| side.div_ceil(LONGEST_SIDE));
        let rows = pixels
            .rgba
            .chunks_exact(pixels.width as usize)
            .step_by(down as usize);
        let texels =
            Vec::from_iter(rows.flat_map(|row| row.iter().step_by(across as usize).copied()));
        Self {
            width: pixels.width.div_ceil(across),
            height: pixels.height.div_ceil(down),
            has_alpha: texels.iter().any(|texel| texel[3] < u8::MAX),
            texels,
        }
    }

    /// The nearest texel's red, green, blue and alpha, from 0 to 1. V runs up the image.
    pub(crate) fn at(&self, uv: Point2, wrap: [Wrap; 2]) -> [f32; 4] {
        let index = |t: f32, wrap: Wrap, size: u32| {
            let t = match wrap {
                Wrap::Clamp => t,
                Wrap::Mirror => 1.0 - (t - 2.0 * (t / 2.0).floor() - 1.0).abs(),
                _ => t - t.floor(),
            };
            ((t * size as f32) as u32).min(size - 1)
        };
        let row = self.height - 1 - index(uv.y, wrap[1], self.height);
        let texel = self.texels[(row * self.width + index(uv.x, wrap[0], self.width)) as usize];
        texel.map(|part| f32::from(part) / 255.0)
    }
}
