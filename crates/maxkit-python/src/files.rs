//! Reading, writing and describing files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use maxkit::formats::max::MaxFile;
use maxkit::formats::{
    self, Destination, Folder, Format, Formats, Imported, MemoryFiles, ReadOptions, Source, Warning,
};
use maxkit::report::{self, Report};
use maxkit::scene::Scene;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict};

use crate::document::{Document, Object};
use crate::error::{Problem, Result, problems};
use crate::options::Options;

/// A model on disk, or in memory if it has `data`.
#[derive(FromPyObject)]
pub(crate) struct Model {
    path: Option<PathBuf>,
    data: Option<PyBackedBytes>,
    format: Option<String>,
    folder: Option<PathBuf>,
    side_files: Option<BTreeMap<String, PyBackedBytes>>,
}

fn format_of(name: Option<&str>, path: Option<&Path>) -> Result<Format, formats::Error> {
    match name {
        Some(name) => Format::from_path(format!("format.{}", name.trim_start_matches('.')))
            .map_err(|_| {
                formats::Error::new(
                    formats::ErrorKind::Unsupported,
                    format!("there is no format {name:?}"),
                )
            }),
        None => Format::from_path(path.unwrap_or(Path::new(""))),
    }
}

impl Model {
    fn format(&self) -> Result<Format, formats::Error> {
        format_of(self.format.as_deref(), self.path.as_deref())
    }

    fn read(&self, scene: &mut Scene, options: &ReadOptions) -> Result<Imported, formats::Error> {
        let (folder, mut files) = (self.folder.as_ref().map(Folder::new), MemoryFiles::new());
        let mut source = match (&self.data, &self.path) {
            (Some(data), Some(name)) => Source::bytes(data).with_name(name),
            (Some(data), None) => Source::bytes(data),
            (None, path) => Source::path(path.as_deref().unwrap_or(Path::new(""))),
        };
        if let Some(given) = &self.side_files {
            given
                .iter()
                .for_each(|(name, bytes)| files.insert(name, &bytes[..]));
            source = source.with_side_files(&files);
        } else if let Some(folder) = &folder {
            source = source.with_side_files(folder);
        }
        Formats::new().read(scene, source, self.format()?, options)
    }

    fn max_file(&self, options: &ReadOptions) -> Result<Option<MaxFile>, formats::Error> {
        match (self.format()?, &self.data, &self.path) {
            (Format::Max, Some(data), _) => MaxFile::from_bytes(data, &options.limits).map(Some),
            (Format::Max, _, Some(path)) => MaxFile::open(path, &options.limits).map(Some),
            _ => Ok(None),
        }
    }
}

#[pyfunction]
pub(crate) fn read(
    document: &Document,
    model: Model,
    options: &Bound<'_, PyDict>,
) -> Result<(Vec<Object>, Vec<Problem>)> {
    let (py, Options { read, watch, .. }) = (options.py(), Options::parse(options)?);
    let scene = &mut *document.scene_mut()?;
    let imported = watch.run(py, || model.read(scene, &read))?;
    Ok((Object::list(imported.nodes), problems(&imported.warnings)))
}

/// The report as JSON and as text.
#[pyfunction]
pub(crate) fn inspect(model: Model, options: &Bound<'_, PyDict>) -> Result<(String, String)> {
    let (py, Options { read, watch, .. }) = (options.py(), Options::parse(options)?);
    watch.run(py, || {
        let mut scene = Scene::new();
        let warnings = model.read(&mut scene, &read)?.warnings;
        let file = model.max_file(&read)?;
        let report = Report::of_import(
            model.format()?,
            &scene,
            file.as_ref(),
            &warnings,
            &read.limits,
        )?;
        Ok((report::to_json(&report)?, report.to_string()))
    })
}

/// Where a model goes, and which nodes of it.
#[derive(FromPyObject)]
pub(crate) struct Output {
    path: Option<PathBuf>,
    format: Option<String>,
    is_in_memory: bool,
    has_side_files: bool,
    nodes: Option<Vec<Object>>,
}

#[derive(IntoPyObject)]
pub(crate) struct Written<'py> {
    data: Bound<'py, PyBytes>,
    side_files: BTreeMap<String, Bound<'py, PyBytes>>,
    problems: Vec<Problem>,
}

#[pyfunction]
pub(crate) fn write<'py>(
    document: &Document,
    output: Output,
    options: &Bound<'py, PyDict>,
) -> Result<Written<'py>> {
    let (
        py,
        Options {
            mut write, watch, ..
        },
    ) = (options.py(), Options::parse(options)?);
    let scene = &*document.scene()?;
    let nodes = (output.nodes.iter().flatten()).map(|node| node.typed(scene));
    write.content.nodes = Some(nodes.collect::<Result<_>>()?).filter(|_| output.nodes.is_some());
    let format = format_of(output.format.as_deref(), output.path.as_deref())?;
    let (mut data, mut files) = (MemoryOutput(Vec::new()), MemoryFiles::new());
    let saved = watch.run(py, || {
        let mut destination = match (&output.path, output.is_in_memory) {
            (Some(path), false) => Destination::path(path),
            (Some(name), true) => Destination::stream(&mut data).with_name(name),
            (None, _) => Destination::stream(&mut data),
        };
        if output.has_side_files {
            destination = destination.with_side_files(&mut files);
        }
        Formats::new().write(scene, destination, format, &write)
    })?;
    let bytes = |data: &[u8]| {
        PyBytes::new_with(py, data.len(), |out| {
            out.copy_from_slice(data);
            Ok(())
        })
    };
    let side_files = files
        .iter()
        .map(|(name, data)| Ok((name.to_owned(), bytes(data)?)));
    Ok(Written {
        data: bytes(&data.0)?,
        side_files: side_files.collect::<PyResult<_>>()?,
        problems: problems(&saved.warnings),
    })
}

/// A plain `Vec` would end the process when memory runs out.
struct MemoryOutput(Vec<u8>);

impl std::io::Write for MemoryOutput {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[pyfunction]
pub(crate) fn remove_hidden(document: &Document) -> Result<usize> {
    Ok(formats::remove_hidden(&mut *document.scene_mut()?)?)
}

#[pyfunction]
pub(crate) fn shapes_to_lines(document: &Document) -> Result<()> {
    Ok(formats::shapes_to_lines(&mut *document.scene_mut()?)?)
}

/// Takes each problem's message and node.
#[pyfunction]
pub(crate) fn summarize(problems: Vec<(String, Option<String>)>) -> Vec<String> {
    let warning = |(message, node): (String, Option<String>)| {
        (node.iter().map(String::as_str)).fold(Warning::note(message), Warning::with_node)
    };
    report::summarize(&Vec::from_iter(problems.into_iter().map(warning)))
}
