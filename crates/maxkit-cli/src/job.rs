//! Reading and writing models as the common flags ask.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;
use std::fs::OpenOptions;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use maxkit::formats::{Destination, Error, ErrorKind, Formats, OnWarning, Source, Warning};
use maxkit::prelude::*;
use maxkit::report::{check_placed_faces, summarize};

use crate::args::Common;
use crate::endpoint::Endpoint;
use crate::failure::{Failure, about};
use crate::terminal::{StandardOutput, Terminal};

const OUTSIDE_HINT: &str = "--allow-outside-files reads any local file, and --texture-folder those of one \
                            folder; --copy-textures keeps an output's textures beside it";

/// The work on one output, from the inputs that go into it.
pub(crate) struct Job<'a> {
    pub(crate) common: &'a Common,
    pub(crate) terminal: &'a Terminal,
    pub(crate) options: ReadOptions,
    /// All that were shown.
    warnings: RefCell<Vec<Warning>>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(common: &'a Common, terminal: &'a Terminal) -> Self {
        Self {
            common,
            terminal,
            options: common.read_options(),
            warnings: RefCell::default(),
        }
    }

    /// Adds a model to the scene, shows its warnings, and returns its nodes.
    pub(crate) fn import(
        &self,
        scene: &mut Scene,
        input: &Endpoint,
    ) -> Result<Vec<Handle<Node>>, Failure> {
        let source = match input.is_standard {
            true => Source::stream(io::stdin().lock()),
            false => Source::path(&input.name),
        };
        self.import_from(scene, source, input)
    }

    pub(crate) fn import_from(
        &self,
        scene: &mut Scene,
        source: Source<'_>,
        input: &Endpoint,
    ) -> Result<Vec<Handle<Node>>, Failure> {
        self.terminal.working_on(format_args!("Reading {input}"));
        let imported = Formats::new().read(scene, source, input.format, &self.options);
        let imported = imported.map_err(|error| error.in_file(&input.name))?;
        self.show(&input.name, imported.warnings);
        Ok(imported.nodes)
    }

    pub(crate) fn save(
        &self,
        scene: &Scene,
        output: &Endpoint,
        options: &WriteOptions,
    ) -> Result<(), Failure> {
        self.terminal.working_on(format_args!("Writing {output}"));
        let path = &output.name;
        let write = |destination: Destination<'_>| {
            let saved = Formats::new().write(scene, destination, output.format, options);
            saved.map_err(|error| error.in_file(path))
        };
        let saved = if output.is_standard {
            if matches!(output.format, Format::Glb | Format::Fbx | Format::Mkit)
                && io::stdout().is_terminal()
            {
                return Err(Failure::about(
                    path,
                    "a binary model is not written to a terminal",
                ));
            }
            self.terminal.finish();
            let mut out = StandardOutput::new();
            let saved = write(Destination::stream(&mut out));
            out.check_open()?;
            saved?
        } else if path.exists() && !path.is_file() && Format::from_path(path).is_err() {
            // A device, such as /dev/null, has no folder for side files.
            let device = OpenOptions::new().write(true).open(path);
            let device: &mut dyn Write =
                &mut device.map_err(|cause| Error::from(cause).in_file(path))?;
            write(Destination::stream(device))?
        } else {
            write(Destination::path(path))?
        };
        self.show(path, self.without_repeats(saved.warnings));
        Ok(())
    }

    /// A warning of the command's own about a file, which is an error under `--strict`.
    pub(crate) fn warn(&self, path: &Path, warning: Warning) -> Result<(), Failure> {
        self.warn_all(path, vec![warning])
    }

    pub(crate) fn warn_all(&self, path: &Path, warnings: Vec<Warning>) -> Result<(), Failure> {
        let options = &self.options;
        let fails = |warning: &&Warning| {
            options.on_warning == OnWarning::Fail
                && !options.allowed_warnings.contains(&warning.kind())
        };
        if let Some(warning) = warnings.iter().find(fails) {
            self.warnings.borrow_mut().push(warning.clone());
            return Err(Failure::about(path, warning));
        }
        self.show(path, self.without_repeats(warnings));
        Ok(())
    }

    /// A flag that changes nothing spoils no result, so this passes even under `--strict`.
    pub(crate) fn note_idle_flag(&self, path: &Path, message: impl Display) {
        self.show(path, vec![Warning::note(message)]);
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        self.warnings.borrow().clone()
    }

    /// Goes to the chosen time.
    pub(crate) fn pose(&self, scene: &mut Scene, input: &Path) -> Result<(), Failure> {
        if !self.common.time.is_given() {
            return Ok(());
        }
        if let Some(message) = self.common.time.idle_flag(scene) {
            self.note_idle_flag(input, message);
        }
        self.within_face_limit(scene, &|scene| self.common.time.pose(scene))
    }

    /// At another time, keys may raise a segment count past what the reader allowed.
    pub(crate) fn within_face_limit(
        &self,
        scene: &mut Scene,
        pose: &dyn Fn(&mut Scene) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let before = scene.generated_faces()?;
        pose(scene)?;
        let (faces, limit) = (
            scene.generated_faces()?,
            self.options.limits.generated_faces,
        );
        if faces > limit.max(before) {
            return Err(Failure::Input(format!(
                "at that time the scene would generate {faces} faces, past the limit of {limit} \
                 (see --max-generated-faces)"
            )));
        }
        Ok(())
    }

    /// Refuses a scene whose instances are too many to visit one by one.
    pub(crate) fn check_placed_faces(&self, scene: &Scene, path: &Path) -> Result<(), Failure> {
        let outcome = check_placed_faces(scene, &self.options.limits);
        outcome
            .map_err(|cause| Failure::about(path, format_args!("{cause} (see --max-placed-faces)")))
    }

    pub(crate) fn report(&self, failure: &Failure) {
        let error = match failure {
            Failure::Reported => return,
            Failure::File(error) => error,
            _ => return self.terminal.tell("error", failure),
        };
        // These are the cause of the failure, so they are shown even with --quiet.
        let path = error.path().unwrap_or(Path::new(""));
        for line in summarize(error.warnings()) {
            self.terminal.tell("warning", about(path, line));
        }
        self.warnings
            .borrow_mut()
            .extend_from_slice(error.warnings());
        self.terminal.tell("error", error);
        let hint = match error.kind() {
            ErrorKind::Limit => "`maxkit --help` lists the flags that raise the limits".to_owned(),
            ErrorKind::Access => OUTSIDE_HINT.to_owned(),
            ErrorKind::Warnings if error.warnings().iter().any(Warning::needs_access) => {
                OUTSIDE_HINT.to_owned()
            }
            ErrorKind::Warnings => {
                let kinds = BTreeSet::from_iter(
                    error.warnings().iter().map(|warning| warning.kind().name()),
                );
                format!(
                    "--allow {} lets such warnings pass",
                    Vec::from_iter(kinds).join(",")
                )
            }
            _ => return,
        };
        self.terminal.inform("hint", hint);
    }

    /// What a modifier says when it is evaluated may be reported by the reader and by the writer.
    fn without_repeats(&self, mut warnings: Vec<Warning>) -> Vec<Warning> {
        let shown = self.warnings.borrow();
        let shown: HashSet<_> = shown.iter().collect();
        warnings.retain(|warning| !shown.contains(warning));
        warnings
    }

    fn show(&self, path: &Path, warnings: Vec<Warning>) {
        for line in summarize(&warnings) {
            self.terminal.inform("warning", about(path, line));
        }
        if warnings.iter().any(Warning::needs_access) {
            self.terminal.inform("hint", OUTSIDE_HINT);
        }
        self.warnings.borrow_mut().extend(warnings);
    }
}
