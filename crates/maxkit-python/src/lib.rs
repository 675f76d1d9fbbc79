//! The native half of the Python package. The classes that users see are in `python/maxkit`, and
//! `_native.pyi` there has the types of these functions.

mod arrays;
mod baking;
mod document;
mod error;
mod files;
mod geometry;
mod mapping;
mod materials;
mod nodes;
mod options;
mod parameters;
mod subdivision;
mod timeline;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use crate::{
        baking::Baked,
        document::{Document, Object},
        files::{inspect, read, remove_hidden, shapes_to_lines, summarize, write},
        geometry::{PolygonMesh, mesh, splines, transform},
        mapping::map_points,
        materials::{face_material, materials, textures},
        nodes::{
            add_modifier, add_node, children, clone_node, delete_node, layers, node_links, nodes,
            remove_modifier, roots, set_layer_hidden, set_material, set_modifier_enabled,
            set_parent, stack, user_data,
        },
        parameters::{add_object, animate, classes, describe, parameter, set_parameter},
        run_command,
        subdivision::lift_subdivisions,
        timeline::{
            animations, play, set_frame_rate, set_time, set_time_range, set_unit, settings,
        },
    };
}

#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    work::detached(py, || maxkit_cli::run(arguments))
}
