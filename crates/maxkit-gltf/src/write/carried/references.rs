//! The indices that extensions hold. Each follows its object, or its extension is left out.

use std::collections::{HashMap, HashSet};

use maxkit_io::{Error, Warning};
use serde_json::{Value, json};

use super::linked_files::{self, LinkedFiles};
use crate::extensions::{
    IES_LIGHTS, IMAGE_LIGHTS, INSTANCE_FEATURES, LOD, MESH_FEATURES, METADATA, POINTER, VARIANTS,
    XMP,
};
use crate::json_path::{self, Path};
use crate::list::List;
use crate::material::textures;
use crate::schema::{Extensions, Uint};
use crate::write::export::Export;
use crate::write::output::Output;
use crate::write::source::files::SourceFile;

/// The extensions whose data for the whole document is one list, with its key. Those of several
/// files are joined.
pub(super) const JOINED_LISTS: [(&str, &str); 5] = [
    (VARIANTS, "variants"),
    (XMP[0], "packets"),
    (XMP[1], "packets"),
    (IMAGE_LIGHTS, "lights"),
    (IES_LIGHTS, "lights"),
];

#[derive(Clone, Copy)]
enum Referent {
    Object(List),
    /// An object of the same list as the one that has the extension.
    Sibling,
    /// An item in the data that this extension has for the whole document.
    ItemOf(&'static str),
}

/// Where extensions have indices. A star stands for every item or property.
const REFERENCES: [(&str, Path, Referent); 10] = [
    (
        VARIANTS,
        &["mappings", "*", "variants", "*"],
        Referent::ItemOf(VARIANTS),
    ),
    (XMP[0], &["packet"], Referent::ItemOf(XMP[0])),
    (XMP[1], &["packet"], Referent::ItemOf(XMP[1])),
    (LOD, &["ids", "*"], Referent::Sibling),
    (IES_LIGHTS, &["light"], Referent::ItemOf(IES_LIGHTS)),
    (IMAGE_LIGHTS, &["light"], Referent::ItemOf(IMAGE_LIGHTS)),
    (
        IMAGE_LIGHTS,
        &["lights", "*", "specularImages", "*", "*"],
        Referent::Object(List::Images),
    ),
    (
        MESH_FEATURES,
        &["featureIds", "*", "propertyTable"],
        Referent::ItemOf(METADATA),
    ),
    (
        INSTANCE_FEATURES,
        &["featureIds", "*", "propertyTable"],
        Referent::ItemOf(METADATA),
    ),
    (
        METADATA,
        &["propertyTextures", "*", "properties", "*", "index"],
        Referent::Object(List::Textures),
    ),
];

/// What has become of one source file's data for the whole document.
pub(crate) struct Renumbering<'a> {
    pub(crate) file: &'a SourceFile,
    /// For each joined list, where the file's items are in it.
    pub(super) items: HashMap<&'static str, Vec<Uint>>,
    /// The extensions that are left out of all the file's objects.
    pub(super) left_out: HashSet<String>,
    linked_files: LinkedFiles,
    is_only_file: bool,
}

/// What went wrong in the extensions of some objects.
#[derive(Default)]
pub(super) struct Losses {
    extensions: Vec<&'static str>,
    uris: Vec<String>,
}

impl<'a> Renumbering<'a> {
    pub(super) fn new(
        file: &'a SourceFile,
        export: &Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Self, Error> {
        Ok(Self {
            file,
            items: HashMap::new(),
            left_out: HashSet::new(),
            linked_files: LinkedFiles::place(file, output)?,
            is_only_file: export.files.iter().count() == 1,
        })
    }

    /// Makes the extensions of an object of `list`, or else of the document, fit the output.
    pub(super) fn apply(
        &self,
        extensions: &mut Extensions,
        list: Option<List>,
        export: &Export<'_>,
        losses: &mut Losses,
    ) {
        extensions.retain(|name, _| !self.left_out.contains(name));
        for (name, path, referent) in REFERENCES {
            let follows = |index: &mut Value| {
                let Some(old) = json_path::uint(index) else {
                    return true;
                };
                let new = self.follow(old, referent, list, export);
                new.inspect(|&new| *index = json!(new)).is_some()
            };
            let found = extensions.get_mut(name);
            if found.is_some_and(|json| !values_at(json, path).into_iter().all(follows)) {
                extensions.remove(name);
                losses.extensions.push(name);
            }
        }
        losses.uris.extend(self.linked_files.relink(extensions));
    }

    fn follow(
        &self,
        old: Uint,
        referent: Referent,
        own: Option<List>,
        export: &Export<'_>,
    ) -> Option<Uint> {
        let list = match referent {
            Referent::ItemOf(extension) => return self.item(extension, old),
            Referent::Object(list) => list,
            Referent::Sibling => own?,
        };
        let new = *self.copies(list, old).first()?;
        let is_written_node = list == List::Nodes && old.0 < self.file.document().nodes.len();
        Some(if is_written_node {
            export.outermost(new)
        } else {
            new
        })
    }

    /// Where an object is written. An index that led nowhere in a file that is written alone is a
    /// fault of that file's, and stays.
    pub(super) fn copies(&self, list: List, old: Uint) -> Vec<Uint> {
        match old.0 < list.len_in(self.file.document()) {
            true => self.file.at(old).copies(list),
            false => Vec::from_iter(self.keeps_its_numbers().then_some(old)),
        }
    }

    pub(super) fn item(&self, extension: &str, old: Uint) -> Option<Uint> {
        match self.items.get(extension) {
            _ if self.left_out.contains(extension) => None,
            _ if self.is_only_file => Some(old),
            Some(items) => items.get(old.0).copied(),
            None => self
                .file
                .document()
                .extensions
                .contains_key(extension)
                .then_some(old),
        }
    }

    pub(super) fn keeps_its_numbers(&self) -> bool {
        self.is_only_file && !self.file.is_renumbered()
    }
}

impl Losses {
    pub(super) fn warn(self, output: &mut Output<'_, '_>) {
        for name in self.extensions {
            let loss = format_args!(
                "the extension {name} is left out where it names something that is not written"
            );
            output.warn(Warning::lost(loss).with_class(name));
        }
        (self.uris.iter()).for_each(|uri| linked_files::warn_of_missing(uri, output));
    }
}

/// Whether the table has all the indices of objects that this extension holds.
pub(super) fn is_followed(name: &str) -> bool {
    name == POINTER || REFERENCES.iter().any(|row| row.0 == name)
}

/// The textures that glTF's convention shows are left out, since the materials' writer has those.
fn values_at(json: &mut Value, path: Path) -> Vec<&mut Value> {
    let mut values = vec![json];
    for &key in path {
        for value in std::mem::take(&mut values) {
            match (key, value) {
                ("*", Value::Array(items)) => values.extend(items),
                ("*", Value::Object(fields)) => {
                    let others = fields
                        .iter_mut()
                        .filter(|(key, _)| !textures::is_use_key(key));
                    values.extend(others.map(|(_, value)| value));
                }
                (key, value) => values.extend(value.get_mut(key)),
            }
        }
    }
    values
}

/// Goes over every object that came from a file, once all of them have their numbers.
pub(crate) fn renumber_all(
    renumberings: &[Renumbering<'_>],
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let mut losses = Losses::default();
    for renumbering in renumberings {
        let file = renumbering.file;
        for (list, _) in List::ALL {
            let places = file.places(list.len_in(file.document()));
            for index in places.flat_map(|place| place.copies(list)) {
                list.visit_extensions(&mut output.document, index, &mut |extensions| {
                    renumbering.apply(extensions, Some(list), export, &mut losses);
                })?;
            }
        }
    }
    losses.warn(output);
    Ok(())
}
