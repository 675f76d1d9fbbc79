//! The keyword arguments of reading and writing.

use maxkit::formats::{
    ColorSpace, FileAccess, Limits, OnWarning, ReadOptions, UpAxis, WarningKind, WriteOptions,
};
use maxkit::refgraph::Release;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::{Failure, Result};
use crate::work::Watch;

const KINDS: [WarningKind; 4] = [
    WarningKind::Geometry,
    WarningKind::Lost,
    WarningKind::Repaired,
    WarningKind::Note,
];

pub(crate) struct Options {
    pub(crate) read: ReadOptions,
    pub(crate) write: WriteOptions,
    pub(crate) watch: Watch,
}

impl Options {
    pub(crate) fn parse(keywords: &Bound<'_, PyDict>) -> Result<Self> {
        let (mut read, mut write, mut progress) =
            (ReadOptions::default(), WriteOptions::default(), None);
        for (name, value) in keywords {
            let name: String = name.extract()?;
            if name == "progress" {
                progress = (!value.is_none()).then(|| value.unbind());
                continue;
            }
            set(&mut read, &mut write, &name, &value).inspect_err(|error| {
                let _ =
                    error.add_note(keywords.py(), format!("This is about the option {name:?}."));
            })?;
        }
        let watch = Watch::new(progress);
        (read.monitor, write.monitor) = (watch.monitor.clone(), watch.monitor.clone());
        (write.obj_up, write.obj_colors) = (read.obj_up, read.obj_colors);
        (write.file_access, write.on_warning) = (read.file_access, read.on_warning);
        write.allowed_warnings.clone_from(&read.allowed_warnings);
        write.limits = read.limits.clone();
        Ok(Self { read, write, watch })
    }
}

fn set(
    read: &mut ReadOptions,
    write: &mut WriteOptions,
    name: &str,
    value: &Bound<'_, PyAny>,
) -> PyResult<()> {
    match name {
        "strict" if value.extract()? => read.on_warning = OnWarning::Fail,
        "allow_outside_files" if value.extract()? => read.file_access = FileAccess::Anywhere,
        "strict" | "allow_outside_files" => {}
        "allow" => {
            let kind = |name: &String| choose(name, &KINDS.map(|kind| (kind.name(), kind)));
            let names: Vec<String> = value.extract()?;
            read.allowed_warnings = names.iter().map(kind).collect::<Result<_>>()?;
        }
        "texture_folders" => read.texture_folders = value.extract()?,
        "obj_up" => read.obj_up = choose(value.extract()?, &[("y", UpAxis::Y), ("z", UpAxis::Z)])?,
        "obj_colors" => {
            let spaces = [("linear", ColorSpace::Linear), ("srgb", ColorSpace::Srgb)];
            read.obj_colors = choose(value.extract()?, &spaces)?;
        }
        "limits" => read.limits = limits(value.cast()?)?,
        "collapse" => write.content.collapse = value.extract()?,
        "copy_textures" => write.copy_textures = value.extract()?,
        "separate_bin" => write.separate_buffer = value.extract()?,
        "for_release" => match value.extract()? {
            number @ (None | Some(1 | 2)) => write.content.release = number.map(Release),
            _ => return Err(Failure::of_value("the earlier releases are 1 and 2").into()),
        },
        _ => return Err(PyTypeError::new_err(format!("there is no option {name:?}"))),
    }
    Ok(())
}

fn limits(entries: &Bound<'_, PyDict>) -> PyResult<Limits> {
    let mut limits = Limits::default();
    for (name, value) in entries {
        match name.extract()? {
            "file_bytes" => limits.file_bytes = value.extract()?,
            "expanded_bytes" => limits.expanded_bytes = value.extract()?,
            "generated_faces" => limits.generated_faces = value.extract()?,
            "placed_faces" => limits.placed_faces = value.extract()?,
            "objects" => limits.objects = value.extract()?,
            "nesting_depth" => limits.nesting_depth = value.extract()?,
            name => return Err(PyTypeError::new_err(format!("there is no limit {name:?}"))),
        }
    }
    Ok(limits)
}

/// The value that has this name.
pub(crate) fn choose<T: Copy>(name: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|choice| choice.0 == name);
    found.map(|choice| choice.1).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
        Failure::of_value(format!("{name:?} is not one of {names:?}"))
    })
}
