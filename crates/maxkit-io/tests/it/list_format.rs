//! A format with one texture's file on each line.

use std::fs;
use std::io::Write;
use std::path::Path;

use maxkit_io::*;
use maxkit_scene::{Scene, Texture, Unit};

pub(crate) struct List;

impl Reader for List {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        for name in lines(input)? {
            scene.add(context.files().texture(&name));
        }
        Ok(None)
    }
}

impl Writer for List {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        for (_, texture) in scene.graph().objects_of::<Texture>() {
            let name = match texture.bytes() {
                Some(bytes) => context.add_side_file(&texture.name, "png", bytes.to_vec()),
                None => context.texture_path(texture),
            };
            match name {
                Some(name) => writeln!(out, "{name}")?,
                None => context.warn(Warning::lost("a texture is left out")),
            }
        }
        Ok(())
    }

    fn own_side_files(&self, old: Input<'_>, _: &FileSearch<'_>) -> Vec<String> {
        lines(old).unwrap()
    }
}

fn lines(input: Input<'_>) -> Result<Vec<String>, Error> {
    let text = String::from_utf8_lossy(&input.into_bytes()?).into_owned();
    Ok(text.lines().map(str::to_owned).collect())
}

pub(crate) fn put(root: &Path, name: &str, text: &str) {
    let path = root.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}
