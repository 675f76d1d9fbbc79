//! Files in memory, on their way in or out.

use std::io;

use maxkit::formats::{Input, MemoryFiles, SideFiles, Warning};
use maxkit::scene::{Scene, Texture};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
#[derive(Default)]
pub(crate) struct Files(pub(crate) MemoryFiles);

#[wasm_bindgen]
impl Files {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn insert(&mut self, name: String, bytes: Vec<u8>) {
        self.0.insert(name, bytes);
    }

    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(|(name, _)| name.to_owned()).collect()
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        self.0.get(name).unwrap_or_default().to_vec()
    }
}

/// People drop textures without the folders that the model expects them in.
impl SideFiles for Files {
    fn open(&self, name: &str) -> io::Result<Input<'_>> {
        let last_part = |path: &str| path.rsplit('/').next().unwrap_or(path).to_lowercase();
        self.0.open(name).or_else(|missing| {
            let wanted = last_part(name);
            let namesake = self.0.iter().find(|(path, _)| last_part(path) == wanted);
            namesake
                .map(|(_, bytes)| Input::bytes(bytes))
                .ok_or(missing)
        })
    }

    fn list(&self, folder: &str) -> Vec<String> {
        self.0.list(folder)
    }
}

/// A warning of a texture that is out of reach speaks of folders, which mean nothing here.
pub(crate) fn in_plain_words(warning: &Warning, scene: &Scene) -> Warning {
    let textures = scene.graph().objects_of::<Texture>();
    let paths = textures.filter_map(|(_, texture)| Some(texture.path()?.replace('\\', "/")));
    let is_meant = |path: &String| warning.message().contains(&format!(": {path}: "));
    let Some(path) = paths.filter(|_| warning.needs_access()).find(is_meant) else {
        return warning.clone();
    };
    let name = path.rsplit('/').next().unwrap_or(&path);
    (warning.clone()).with_message(format_args!(
        "texture {name:?} is missing; open it together with the model"
    ))
}
