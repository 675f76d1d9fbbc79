//! Tests of maxkit-fbx.

mod animation;
mod autodesk;
mod meshes;
mod organisation;
mod refusals;
mod scenes;
mod shapes;
mod shared_data;
mod support;
mod surfaces;
mod text_files;
