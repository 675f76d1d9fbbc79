use std::path::Path;

use crate::limits::Limits;
use crate::options::ReadOptions;
use crate::side_files::FileSearch;
use crate::warning::Warning;

/// What a [`Reader`](crate::Reader) has to work with: options, side files, and a list for warnings.
#[derive(Debug)]
pub struct ReadContext<'a> {
    pub(crate) options: &'a ReadOptions,
    pub(crate) name: Option<&'a Path>,
    pub(crate) files: &'a FileSearch<'a>,
    pub(crate) warnings: Vec<Warning>,
}

impl<'a> ReadContext<'a> {
    /// The caller's options.
    pub fn options(&self) -> &'a ReadOptions {
        self.options
    }

    /// How much the file may ask for. Check them before you allocate.
    pub fn limits(&self) -> &'a Limits {
        &self.options.limits
    }

    /// The model's path or name, if it has one.
    pub fn name(&self) -> Option<&'a Path> {
        self.name
    }

    /// The files that go with the model.
    pub fn files(&self) -> &'a FileSearch<'a> {
        self.files
    }

    /// Reports something that was not carried over.
    pub fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }

    /// The warnings so far.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
