//! Reading and writing models as the common flags ask.

use std::collections::HashSet;
use std::path::Path;

use maxkit::formats::{self, ErrorKind, OnWarning};
use maxkit::prelude::*;
use maxkit::scene::SaveOptions;

use crate::args::Common;
use crate::failure::Failure;
use crate::terminal::Terminal;

const NAMES_IN_A_HINT: usize = 8;

pub(crate) struct Job {
    pub(crate) terminal: Terminal,
    pub(crate) options: ReadOptions,
}

impl Job {
    pub(crate) fn new(common: &Common) -> Self {
        Self {
            terminal: Terminal::new(),
            options: common.read_options(),
        }
    }

    /// Adds a file to the scene. Its warnings are shown, and returned too.
    pub(crate) fn import(&self, scene: &mut Scene, path: &Path) -> Result<Vec<String>, Failure> {
        self.terminal
            .working_on(format_args!("Reading {}", path.display()));
        let warnings = formats::import(scene, path, &self.options)?.warnings;
        self.show_warnings(path, &warnings);
        Ok(warnings.iter().map(ToString::to_string).collect())
    }

    pub(crate) fn save(
        &self,
        scene: &Scene,
        path: &Path,
        content: SaveOptions,
    ) -> Result<(), Failure> {
        self.terminal
            .working_on(format_args!("Writing {}", path.display()));
        let mut options = WriteOptions::default();
        options.content = content;
        options.obj_up = self.options.obj_up;
        options.file_access = self.options.file_access;
        options.on_warning = self.options.on_warning;
        options.limits = self.options.limits.clone();
        self.show_warnings(path, &formats::save(scene, path, &options)?.warnings);
        Ok(())
    }

    /// A warning of the command's own, which is an error under `--strict`.
    pub(crate) fn warn(&self, message: String) -> Result<(), Failure> {
        if self.options.on_warning == OnWarning::Fail {
            return Err(Failure::Input(message));
        }
        self.terminal.tell("warning", message);
        Ok(())
    }

    /// Refuses a scene whose instances are too many to visit one by one.
    pub(crate) fn check_placed_faces(&self, scene: &Scene, path: &Path) -> Result<(), Failure> {
        let size = |mesh: &Mesh| mesh.vertex_count().max(mesh.corners().len() / 3) as u64;
        // A stack that fails is reported by whoever needs its mesh.
        let faces: u64 = scene
            .nodes()
            .filter_map(|node| scene.mesh(node).ok()?)
            .map(size)
            .sum();
        let limit = self.options.limits.placed_faces;
        if faces > limit {
            let path = path.display();
            let cause = format!("its instances add up to {faces} faces, past the limit of {limit}");
            return Err(Failure::Input(format!(
                "{path}: {cause} (see --max-placed-faces)"
            )));
        }
        Ok(())
    }

    pub(crate) fn report(&self, failure: &Failure) {
        let Failure::File(error) = failure else {
            return self.terminal.tell("error", failure);
        };
        self.show_warnings(error.path().unwrap_or(Path::new("")), error.warnings());
        self.terminal.tell("error", error);
        match error.kind() {
            ErrorKind::Limit => self.terminal.tell(
                "hint",
                "`maxkit --help` lists the flags that raise the limits",
            ),
            ErrorKind::Access => self
                .terminal
                .tell("hint", "--allow-outside-files reads any local file"),
            _ => {}
        }
    }

    fn show_warnings(&self, path: &Path, warnings: &[formats::Warning]) {
        for warning in warnings {
            self.terminal
                .tell("warning", format_args!("{}: {warning}", path.display()));
        }
    }
}

/// All nodes with one of these names and their descendants, or `None` without names.
pub(crate) fn select(
    scene: &Scene,
    names: &[String],
) -> Result<Option<Vec<Handle<Node>>>, Failure> {
    if names.is_empty() {
        return Ok(None);
    }
    let known: HashSet<_> = scene.nodes().map(|node| &scene[node].name).collect();
    if let Some(missing) = names.iter().find(|name| !known.contains(name)) {
        let some = scene
            .nodes()
            .take(NAMES_IN_A_HINT)
            .map(|node| format!("{:?}", scene[node].name));
        let list = some.collect::<Vec<_>>().join(", ");
        let hint = match scene.nodes().count() {
            0 => "the scene has no nodes".to_owned(),
            1..=NAMES_IN_A_HINT => format!("the scene has {list}"),
            _ => format!("the scene has {list} and more, which `maxkit inspect` lists"),
        };
        return Err(Failure::Input(format!(
            "there is no node named {missing:?}: {hint}"
        )));
    }
    let named: Vec<_> = scene
        .nodes()
        .filter(|&node| names.contains(&scene[node].name))
        .collect();
    Ok(Some(scene.with_descendants(&named)?))
}
