//! Files in memory, on their way in or out.

use std::io;

use maxkit::formats::{Input, MemoryFiles, SideFiles};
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
