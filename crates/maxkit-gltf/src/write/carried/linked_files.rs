//! The files that extensions name by a relative URI, which must lead to them from the output too.

use std::collections::HashMap;
use std::path::Path;

use maxkit_io::{Error, Warning};
use maxkit_scene::Texture;

use crate::schema::Extensions;
use crate::uri;
use crate::write::output::Output;
use crate::write::source::files::SourceFile;

/// The URIs of one source file that become others.
#[derive(Default)]
pub(super) struct LinkedFiles {
    new_uris: HashMap<String, String>,
}

impl LinkedFiles {
    /// Copies the files that are not beside the output already. A stream gets them as data URIs.
    pub(super) fn place(file: &SourceFile, output: &mut Output<'_, '_>) -> Result<Self, Error> {
        let mut new_uris = HashMap::new();
        for stored in &file.kept.linked_files {
            let (name, bytes) = (uri::file_name(&stored.object), file.part(stored.part)?);
            let new_uri = if beside_output(&name, output).is_some_and(|found| found == bytes) {
                stored.object.clone()
            } else {
                let path = Path::new(&name);
                let [stem, extension] = [path.file_stem(), path.extension()]
                    .map(|part| part.unwrap_or_default().to_string_lossy());
                match output
                    .context
                    .add_side_file(&stem, &extension, bytes.to_vec())
                {
                    Some(copy) => uri::of_path(&copy),
                    None => uri::of_buffer(bytes)?,
                }
            };
            new_uris.insert(stored.object.clone(), new_uri);
        }
        Ok(Self { new_uris })
    }

    /// Returns the URIs whose files were not at hand when the source was read.
    pub(super) fn relink(&self, extensions: &mut Extensions) -> Vec<String> {
        let mut missing = Vec::new();
        for uri in uri::relative_in(extensions) {
            match self.new_uris.get(uri) {
                Some(new) => uri.clone_from(new),
                None => missing.push(uri.clone()),
            }
        }
        missing
    }
}

pub(super) fn warn_of_missing(uri: &str, output: &mut Output<'_, '_>) {
    if beside_output(&uri::file_name(uri), output).is_none() {
        output.warn(Warning::lost(format_args!(
            "an extension names the file {uri:?}, which could not be read and is not beside the output"
        )));
    }
}

fn beside_output(name: &str, output: &Output<'_, '_>) -> Option<Vec<u8>> {
    // A writer may open only what it could open as a texture.
    let file = Texture::from_path(name).in_folder(output.context.folder()?);
    output.context.read_texture(&file).ok()
}
