use std::path::PathBuf;

use clap::{Args, ValueEnum};
use maxkit::math::{Axis, Flip, GizmoSize, Placement};
use maxkit::prelude::*;

use super::values;

#[derive(Args)]
pub(crate) struct MapArgs {
    /// The model to map
    pub(crate) input: PathBuf,
    /// The file to write
    #[arg(short, long)]
    pub(crate) output: PathBuf,
    /// The projection
    #[arg(long = "type", value_name = "TYPE", ignore_case = true)]
    map_type: TypeName,
    /// Give a cylinder's ends a planar map
    #[arg(long)]
    cap: bool,
    /// How often the texture repeats; counts that are left out are 1
    #[arg(long, value_name = "U[,V[,W]]", default_value = "1", value_parser = values::tile, allow_hyphen_values = true)]
    tile: Point3,
    /// The coordinates that run backwards
    #[arg(long, value_name = "u,v,w", value_parser = values::flip)]
    flip: Option<Flip>,
    /// The axis to project along or around, with Z up
    #[arg(long, value_name = "AXIS", default_value = "z", ignore_case = true)]
    align: AxisName,
    /// The gizmo's size [default: fitted to each object]
    #[arg(long, value_name = "LENGTH,WIDTH,HEIGHT", value_parser = values::size, allow_hyphen_values = true)]
    size: Option<GizmoSize>,
    /// The gizmo's centre in the object's space, with Z up [default: each object's centre]
    #[arg(long, value_name = "X,Y,Z", value_parser = values::point, allow_hyphen_values = true)]
    center: Option<Point3>,
    /// Make one tile one unit of the scene
    #[arg(long)]
    real_world: bool,
    /// The mapper's own matrix in place of a gizmo, row by row, the translation last
    #[arg(long, value_name = "TWELVE,NUMBERS", value_parser = values::matrix, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["align", "size", "center", "real_world"])]
    matrix: Option<Matrix3>,
    /// The map channel to replace
    #[arg(long, value_name = "N", default_value = "1", value_parser = values::channel, allow_negative_numbers = true)]
    channel: ChannelId,
    /// Map only the nodes of this name and their descendants; may be repeated
    #[arg(long = "node", value_name = "NAME")]
    pub(crate) nodes: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TypeName {
    Planar,
    Cylindrical,
    Spherical,
    ShrinkWrap,
    Box,
    Face,
}

#[derive(Clone, Copy, ValueEnum)]
enum AxisName {
    X,
    Y,
    Z,
}

impl MapArgs {
    pub(crate) fn modifier(&self) -> UvwMap {
        let gizmo = self.gizmo();
        let mapper = self
            .matrix
            .map(|matrix| UvwMapper::new(gizmo.map_type, matrix));
        let mapper = mapper.map(|mapper| {
            mapper
                .with_cap(gizmo.cap)
                .with_tile(gizmo.tile)
                .with_flip(gizmo.flip)
        });
        let mut modifier = mapper.map_or(gizmo.into(), UvwMap::from);
        modifier.channel = self.channel;
        modifier
    }

    pub(crate) fn gizmo(&self) -> Gizmo {
        let mut gizmo = Gizmo::new(match self.map_type {
            TypeName::Planar => MapType::Planar,
            TypeName::Cylindrical => MapType::Cylindrical,
            TypeName::Spherical => MapType::Spherical,
            TypeName::ShrinkWrap => MapType::Ball,
            TypeName::Box => MapType::Box,
            TypeName::Face => MapType::Face,
        });
        gizmo.cap = self.cap;
        gizmo.tile = self.tile;
        gizmo.flip = self.flip.unwrap_or_default();
        gizmo.align = match self.align {
            AxisName::X => Axis::X,
            AxisName::Y => Axis::Y,
            AxisName::Z => Axis::Z,
        };
        gizmo.size = self.size.unwrap_or_default();
        if let Some(center) = self.center {
            gizmo.placement = Placement::Matrix(Matrix3::from_translation(center));
        }
        gizmo.real_world = self.real_world;
        gizmo
    }
}
