//! What the streams hold: classes, objects, parameters and external files.

mod assets;
mod attribute_scripts;
mod class_key;
mod directory;
mod document;
mod english_names;
mod gamma;
mod object;
mod parameters;
mod table;
mod xrefs;

pub use assets::ExternalFile;
pub(super) use assets::bitmap_path;
pub(super) use class_key::{ClassKey, superclass};
pub use directory::{Class, Plugin};
pub(super) use document::Document;
pub(super) use object::{Object, node_name};
pub(super) use parameters::{
    Parameter, ParameterId, ParameterType, Parameters, TypedValue, for_each_value,
};
pub(super) use table::ObjectIndex;
pub(super) use xrefs::XrefScene;
