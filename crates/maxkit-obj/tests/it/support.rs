//! A scratch folder of models, and shorthands for converting them.

use std::fs;
use std::path::{MAIN_SEPARATOR, PathBuf};

use maxkit_io::{Destination, Error, ReadOptions, Source, Warning, WriteOptions};
use maxkit_mesh::Mesh;
use maxkit_obj::Obj;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};
use proptest::test_runner::{Config, RngSeed};
use tempfile::TempDir;

pub(super) struct Folder {
    folder: TempDir,
    pub(super) read_options: ReadOptions,
    pub(super) write_options: WriteOptions,
}

impl Folder {
    pub(super) fn new() -> Self {
        Self {
            folder: TempDir::new().unwrap(),
            read_options: ReadOptions::default(),
            write_options: WriteOptions::default(),
        }
    }

    /// With this text as `model.obj`.
    pub(super) fn with_model(text: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("model.obj", text);
        folder
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(super) fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(super) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A file without its comments and empty lines.
    pub(super) fn statements(&self, name: &str) -> String {
        let text = self.read(name);
        text.split_inclusive('\n')
            .filter(|line| !line.starts_with(['#', '\n']))
            .collect()
    }

    pub(super) fn try_load(&self, name: &str) -> Result<(Scene, Vec<Warning>), Error> {
        let mut scene = Scene::new();
        let imported = maxkit_io::read(
            &Obj,
            &mut scene,
            Source::path(self.path(name)),
            &self.read_options,
        )?;
        Ok((scene, imported.warnings))
    }

    pub(super) fn load(&self, name: &str) -> Scene {
        self.try_load(name).unwrap().0
    }

    pub(super) fn load_error(&self) -> String {
        self.shortened(self.try_load("model.obj").map(drop).unwrap_err())
    }

    pub(super) fn try_save(&self, scene: &Scene, name: &str) -> Result<Vec<String>, Error> {
        let warnings = maxkit_io::write(
            &Obj,
            scene,
            Destination::path(self.path(name)),
            &self.write_options,
        )?
        .warnings;
        Ok(warnings
            .iter()
            .map(|warning| self.shortened(warning))
            .collect())
    }

    /// Returns the warnings.
    pub(super) fn save(&self, scene: &Scene, name: &str) -> Vec<String> {
        self.try_save(scene, name).unwrap()
    }

    /// Returns the warnings of both steps.
    pub(super) fn convert(&self, input: &str, output: &str) -> Vec<String> {
        let (scene, warnings) = self.try_load(input).unwrap();
        let warnings = warnings.iter().map(|warning| self.shortened(warning));
        warnings.chain(self.save(&scene, output)).collect()
    }

    fn shortened(&self, message: impl ToString) -> String {
        let folder = format!("{}{MAIN_SEPARATOR}", self.folder.path().display());
        message.to_string().replace(&folder, "")
    }
}

/// The statements that a model is written as, and the warnings on the way.
pub(super) fn convert(text: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let folder = Folder::with_model(text);
    let warnings = folder.convert("model.obj", "out.obj");
    (folder.statements("out.obj"), warnings)
}

pub(super) fn rewritten(text: impl AsRef<[u8]>) -> String {
    convert(text).0
}

/// The name and mesh of each node of a model.
pub(super) fn meshes(text: impl AsRef<[u8]>) -> Vec<(String, Mesh)> {
    let scene = Folder::with_model(text).load("model.obj");
    let entry = |node: Handle<Node>| {
        (
            scene[node].name.clone(),
            scene.mesh(node).unwrap().unwrap().clone(),
        )
    };
    scene.nodes().map(entry).collect()
}

pub(super) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x006f_626a),
        failure_persistence: None,
        ..Config::default()
    }
}
