//! A scene, with what an editor keeps beside it.

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use maxkit::formats::{self, Saved};
use maxkit::prelude::*;
use maxkit::refgraph::Revision;

const UNDO_STEPS: usize = 200;

/// The open scene, its file, and the selection.
pub struct Document {
    pub scene: Scene,
    /// Errors and warnings, oldest first.
    pub messages: Vec<String>,
    pub path: Option<PathBuf>,
    selected: Option<Handle<Node>>,
    saved: Revision,
    is_in_gesture: bool,
    saving: Option<Saving>,
}

struct Saving {
    path: PathBuf,
    revision: Revision,
    thread: JoinHandle<Result<Saved, formats::Error>>,
}

impl Document {
    /// History starts here, so building the scene cannot be undone.
    pub fn new(mut scene: Scene) -> Self {
        scene
            .graph_mut()
            .set_undo_limit(UndoLimit::Steps(UNDO_STEPS));
        Self {
            saved: scene.graph().revision(),
            scene,
            messages: Vec::new(),
            path: None,
            selected: None,
            is_in_gesture: false,
            saving: None,
        }
    }

    pub fn open(path: &Path) -> maxkit::Result<Self> {
        let mut scene = Scene::new();
        let imported = formats::import(&mut scene, path, &ReadOptions::default())?;
        if scene.playing().is_none() {
            let first = scene.animations().next();
            scene.play(first)?;
        }
        Ok(Self {
            messages: imported.warnings.iter().map(ToString::to_string).collect(),
            path: Some(path.to_owned()),
            ..Self::new(scene)
        })
    }

    /// Undo returns to an earlier revision, so this needs no flag that edits must set.
    pub fn is_modified(&self) -> bool {
        self.scene.graph().revision() != self.saved
    }

    /// A handle keeps nothing alive, so an undo may have taken the selected node away.
    pub fn selected(&self) -> Option<Handle<Node>> {
        self.selected
            .filter(|&node| self.scene.graph().contains(node))
    }

    pub fn select(&mut self, node: Option<Handle<Node>>) {
        self.selected = node;
    }

    /// Runs something that may fail. A call that fails has changed nothing, so a message will do.
    pub fn attempt<T>(&mut self, action: impl FnOnce(&mut Self) -> maxkit::Result<T>) -> Option<T> {
        action(self)
            .map_err(|error| self.report(error.to_string()))
            .ok()
    }

    pub fn report(&mut self, message: String) {
        if self.messages.last() != Some(&message) {
            self.messages.push(message);
        }
    }

    /// Makes all edits until [`end_gesture`](Self::end_gesture) one undo step.
    pub fn begin_gesture(&mut self, name: &str) {
        if !std::mem::replace(&mut self.is_in_gesture, true) {
            self.scene.graph_mut().begin(name);
        }
    }

    pub fn end_gesture(&mut self) {
        if std::mem::take(&mut self.is_in_gesture) {
            self.attempt(|document| Ok(document.scene.graph_mut().commit()?));
        }
    }

    /// Writes the scene as it is now on another thread, while editing goes on.
    pub fn save(&mut self, path: PathBuf) {
        self.finish_saving();
        let (snapshot, target) = (self.scene.snapshot(), path.clone());
        let write = move || formats::save(&snapshot, target, &WriteOptions::default());
        self.saving = Some(Saving {
            path,
            revision: self.scene.graph().revision(),
            thread: std::thread::spawn(write),
        });
    }

    /// Takes the result of a save that has ended, and returns whether one still runs.
    pub fn poll_saving(&mut self) -> bool {
        if self
            .saving
            .as_ref()
            .is_some_and(|saving| saving.thread.is_finished())
        {
            self.finish_saving();
        }
        self.saving.is_some()
    }

    /// Waits for the save, if one runs. Only maxkit's own format holds everything, so an export
    /// leaves the document modified.
    pub fn finish_saving(&mut self) {
        let Some(Saving {
            path,
            revision,
            thread,
        }) = self.saving.take()
        else {
            return;
        };
        match thread.join() {
            Ok(Ok(saved)) => {
                self.messages
                    .extend(saved.warnings.iter().map(ToString::to_string));
                self.report(format!("Wrote {}", path.display()));
                if is_archive(&path) {
                    (self.saved, self.path) = (revision, Some(path));
                }
            }
            Ok(Err(error)) => self.report(error.to_string()),
            Err(_) => self.report(format!("Writing {} stopped", path.display())),
        }
    }
}

pub(crate) fn is_archive(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("mkit"))
}
