//! Running a writer, and storing what it wrote.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use maxkit_refgraph::PendingFile;
use maxkit_scene::{Scene, Texture};

use crate::destination::{Destination, Sink};
use crate::error::Error;
use crate::evaluation::{evaluate, evaluation_warnings, unwritten_shapes};
use crate::input::Input;
use crate::monitor::MonitoredOutput;
use crate::new_files::NewFiles;
use crate::options::{OnWarning, ReadOptions, WriteOptions};
use crate::selection;
use crate::side_files::names::folder_of;
use crate::side_files::{BaseFolder, FileSearch, SideFiles};
use crate::warning::Warning;
use crate::write_context::{WriteContext, real_path};
use crate::writer::Writer;

/// What writing a model has to report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Saved {
    /// What could not be carried over.
    pub warnings: Vec<Warning>,
}

const MOST_ATTEMPTS: usize = 64;

type NamedBytes = Vec<(String, Vec<u8>)>;

/// Writes a scene, or the part of it that the options choose.
///
/// # Errors
/// If the scene cannot be evaluated or goes past the limits, or writing fails or is cancelled. Files
/// on disk are then as they were. A stream may have been given a part of the model, unless the cause
/// is a warning.
pub fn write(
    writer: &dyn Writer,
    scene: &Scene,
    destination: Destination<'_>,
    options: &WriteOptions,
) -> Result<Saved, Error> {
    let Destination {
        sink,
        name,
        side_files,
    } = destination;
    let job = Job {
        writer,
        scene,
        options,
    };
    let name = name.as_deref();
    let warnings = match (sink, side_files) {
        (Sink::Stream(stream), files) => job.fill_stream(stream, name, files),
        (Sink::File(path), None) => job.replace_files(&path),
        (Sink::File(path), files) => maxkit_refgraph::replace_file(&path, |out| {
            let own_name = name.filter(|&name| name != path);
            job.fill_stream(out, own_name.or(path.file_name().map(Path::new)), files)
        }),
    };
    let warnings = warnings.map_err(|error| error.in_optional_file(name))?;
    Ok(Saved { warnings })
}

struct Job<'a> {
    writer: &'a dyn Writer,
    scene: &'a Scene,
    options: &'a WriteOptions,
}

impl Job<'_> {
    /// Another job may take a side file's name while this one writes. It then chooses names anew.
    fn replace_files(&self, path: &Path) -> Result<Vec<Warning>, Error> {
        for _ in 0..MOST_ATTEMPTS {
            if let Some(warnings) = self.try_to_replace(path)? {
                return Ok(warnings);
            }
        }
        Err(io::Error::other("other programs keep taking the names of its side files").into())
    }

    /// `None` if a name was taken meanwhile. Nothing has changed then.
    fn try_to_replace(&self, path: &Path) -> Result<Option<Vec<Warning>>, Error> {
        let mut main = PendingFile::create(path)?;
        let target = main.target().unwrap_or(path).to_owned();
        let (replaceable, can_retry) = (self.replaceable(&target), main.target().is_some());
        let files = NewFiles::new(BaseFolder::beside(&target), replaceable.clone());
        let (warnings, side_files) = self.run(&mut main, Some(&target), files)?;
        let mut pending = Vec::with_capacity(side_files.len() + 1);
        for (name, bytes) in side_files {
            let path = folder_of(&target).join(name);
            let prepare = || {
                let is_own = dunce::canonicalize(&path).is_ok_and(|it| replaceable.contains(&it));
                let mut file = if is_own {
                    PendingFile::create(&path)?
                } else {
                    PendingFile::create_new(&path)?
                };
                file.write_all(&bytes)?;
                file.close()
            };
            pending.push(prepare().map_err(|error| Error::from(error).in_file(&path))?);
        }
        // The main file is last, so that it never names one that is not there.
        pending.push(main.close()?);
        match maxkit_refgraph::ClosedFile::commit_all(pending) {
            Err(cause) if can_retry && cause.kind() == io::ErrorKind::AlreadyExists => Ok(None),
            committed => Ok(committed.map(|()| Some(warnings))?),
        }
    }

    fn fill_stream(
        &self,
        stream: &mut dyn Write,
        name: Option<&Path>,
        store: Option<&mut dyn SideFiles>,
    ) -> Result<Vec<Warning>, Error> {
        let base =
            (store.as_deref()).map_or(BaseFolder::Nowhere, |store| BaseFolder::of(store, name));
        let start = BaseFolder::folder_in_store(name);
        let files = NewFiles::new(base, HashSet::new());
        let mut out = BufWriter::with_capacity(64 << 10, stream);
        // What a stream has been given cannot be taken back after a warning.
        let mut held = Vec::new();
        let (warnings, side_files) = match self.options.on_warning {
            OnWarning::Fail => self.run(&mut held, name, files)?,
            OnWarning::Continue => self.run(&mut out, name, files)?,
        };
        if let Some(store) = store {
            for (name, bytes) in side_files {
                let name = format!("{start}/{name}");
                let name = name.trim_start_matches('/');
                (store.write(name, &bytes)).map_err(|error| Error::from(error).in_file(name))?;
            }
        }
        out.write_all(&held)?;
        out.flush()?;
        Ok(warnings)
    }

    fn run(
        &self,
        out: &mut dyn Write,
        name: Option<&Path>,
        files: NewFiles<'_>,
    ) -> Result<(Vec<Warning>, NamedBytes), Error> {
        let options = self.options;
        let mut context = WriteContext {
            options,
            name,
            chosen: options.content.nodes.as_deref(),
            files,
            warnings: Vec::new(),
        };
        if !self.writer.keeps_stacks() || options.content.collapse {
            let nodes = context.nodes(self.scene)?;
            evaluate(self.scene, &nodes, &options.monitor)?;
            context.warnings = evaluation_warnings(self.scene, &nodes);
            context
                .warnings
                .extend(unwritten_shapes(self.scene, &nodes));
        }
        let mut part = None;
        if !self.writer.chooses_nodes() {
            let nodes = context.nodes(self.scene)?;
            if context.chosen.take().is_some() || nodes.len() < self.scene.nodes().count() {
                part = Some(selection::extract(self.scene, &nodes)?);
            }
        }
        let (scene, monitor) = (part.as_ref().unwrap_or(self.scene), &options.monitor);
        let out = &mut MonitoredOutput::new(out, monitor);
        monitor.outcome(self.writer.write(scene, out, &mut context))?;
        (options.on_warning).check(&context.warnings, &options.allowed_warnings)?;
        Ok((context.warnings, context.files.list))
    }

    /// The side files of the file at `path`, but for those that the scene's textures are in.
    fn replaceable(&self, path: &Path) -> HashSet<PathBuf> {
        let options = ReadOptions {
            limits: self.options.limits.clone(),
            ..ReadOptions::default()
        };
        let old = path
            .is_file()
            .then(|| Input::open(path).ok()?.within(&options.limits).ok());
        let Some(old) = old.flatten() else {
            return HashSet::new();
        };
        let base = BaseFolder::beside(path);
        let names =
            (self.writer).own_side_files(old, &FileSearch::new(vec![base.clone()], &options));
        let locate = |name: &String| base.locate(name, options.file_access).ok();
        let mut own: HashSet<_> = names.iter().filter_map(locate).collect();
        if !own.is_empty() {
            let textures = self.scene.graph().objects_of::<Texture>();
            for path in textures.filter_map(|(_, texture)| real_path(texture)) {
                own.remove(&path);
            }
        }
        own
    }
}
