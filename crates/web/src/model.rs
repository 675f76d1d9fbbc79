//! An open model.

use std::collections::HashSet;

use maxkit::formats::max::MaxFile;
use maxkit::formats::{self, Destination, FileAccess, Formats, Source, Warning};
use maxkit::prelude::*;
use maxkit::refgraph::{AnyObject, GraphError, ParameterValue};
use maxkit::report::{Problem, Report, to_json};
use maxkit::scene::GizmoSpace;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::failure::Failure;
use crate::files::{Files, in_plain_words};
use crate::progress::{Observer, monitor};

#[wasm_bindgen]
pub(crate) struct Model {
    scene: Scene,
    /// Those of reading.
    warnings: Vec<Warning>,
    report: String,
    thumbnail: Option<Thumbnail>,
}

#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub(crate) struct Thumbnail {
    pub width: u32,
    pub height: u32,
    pub rgb: Vec<u8>,
}

#[wasm_bindgen]
impl Model {
    pub fn open(name: &str, files: &Files, observer: Observer) -> Result<Self, Failure> {
        let (format, mut options) = (Format::from_path(name)?, ReadOptions::default());
        // There are no files but those that the user has given.
        (options.file_access, options.monitor) = (FileAccess::Anywhere, monitor(observer));
        let (bytes, mut scene) = (files.0.get(name).unwrap_or_default(), Scene::new());
        let source = Source::bytes(bytes).with_name(name).with_side_files(files);
        let warnings = Formats::new()
            .read(&mut scene, source, format, &options)?
            .warnings;
        let file = (format == Format::Max).then(|| MaxFile::from_bytes(bytes, &options.limits));
        Self::new(scene, format, file.transpose()?, warnings)
    }

    pub fn sample() -> Result<Self, Failure> {
        Self::new(crate::sample::scene()?, Format::Mkit, None, Vec::new())
    }

    /// As JSON.
    pub fn report(&self) -> String {
        self.report.clone()
    }

    pub fn thumbnail(&self) -> Option<Thumbnail> {
        self.thumbnail.clone()
    }

    /// Maps every node that has faces, in place of the map that an earlier call gave it.
    pub fn apply_map(&mut self, map_type: &str, tile: f64) -> Result<(), Failure> {
        let mut map = AnyObject::new(UvwMap::default());
        let settings: [(_, ParameterValue); 3] = [
            ("map_type", map_type.into()),
            ("u_tile", tile.into()),
            ("v_tile", tile.into()),
        ];
        for (name, value) in settings {
            map.set_parameter(name, value).map_err(GraphError::from)?;
        }
        self.remove_map()?;
        self.scene.transact("Map", |scene| {
            let map = scene.graph_mut().add_any(map);
            let (map, mut maps) = (scene.graph().downcast(map)?, Vec::new());
            for node in scene.nodes() {
                let has_faces = scene
                    .rendered_mesh(node)?
                    .is_some_and(|it| it.face_count() > 0);
                maps.extend(has_faces.then_some((node, map)));
            }
            Ok(scene.map_nodes(&maps, GizmoSpace::Object).map(drop)?)
        })
    }

    pub fn remove_map(&mut self) -> Result<(), Failure> {
        Ok(self.scene.graph_mut().undo().map(drop)?)
    }

    /// Adds the model and its side files to `files`, and returns the new problems as JSON.
    pub fn write(
        &mut self,
        name: &str,
        skip_hidden: bool,
        shapes_as_lines: bool,
        files: &mut Files,
        observer: Observer,
    ) -> Result<String, Failure> {
        let (format, mut options) = (Format::from_path(name)?, WriteOptions::default());
        options.monitor = monitor(observer);
        let mut bytes = Vec::new();
        let mut write = |scene: &mut Scene| {
            if skip_hidden {
                formats::remove_hidden(scene)?;
            }
            if shapes_as_lines {
                formats::shapes_to_lines(scene)?;
            }
            let destination = Destination::stream(&mut bytes).with_name(name);
            Formats::new().write(
                scene,
                destination.with_side_files(&mut files.0),
                format,
                &options,
            )
        };
        self.scene.graph_mut().begin("Write");
        let saved = write(&mut self.scene);
        self.scene.graph_mut().rollback()?;
        let (warnings, known) = (saved?.warnings, HashSet::<_>::from_iter(&self.warnings));
        files.0.insert(name, bytes);
        let new = warnings.iter().filter(|warning| !known.contains(warning));
        let new = Vec::from_iter(new.map(|warning| in_plain_words(warning, &self.scene)));
        Ok(to_json(&Vec::from_iter(new.iter().map(Problem::from)))?)
    }
}

impl Model {
    fn new(
        mut scene: Scene,
        format: Format,
        file: Option<MaxFile>,
        warnings: Vec<Warning>,
    ) -> Result<Self, Failure> {
        let report = Report::of_import(
            format,
            &scene,
            file.as_ref(),
            &warnings,
            &Default::default(),
        )?;
        let thumbnail = file.as_ref().and_then(|file| file.thumbnail().ok()?);
        // The one step that can be undone is the map.
        scene.graph_mut().set_undo_limit(UndoLimit::Steps(1));
        Ok(Self {
            scene,
            warnings,
            report: to_json(&report)?,
            thumbnail: thumbnail.map(|it| Thumbnail {
                width: it.width(),
                height: it.height(),
                rgb: it.rgb().to_vec(),
            }),
        })
    }
}
