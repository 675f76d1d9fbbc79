use clap::{Args, ValueEnum};
use maxkit::math::{Axis, Flip, GizmoSize, Placement};
use maxkit::prelude::*;
use maxkit::scene::GizmoSpace;

use super::transfer::Transfer;
use super::values;

#[derive(Args)]
pub(crate) struct MapArgs {
    #[command(flatten)]
    pub(crate) files: Transfer,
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
    /// What is added to the coordinates; numbers that are left out are 0
    #[arg(long, value_name = "U[,V[,W]]", value_parser = values::offset, allow_hyphen_values = true)]
    offset: Option<Point3>,
    /// The axis to project along, with Z up; as in 3ds Max, a round type goes around Y for x, and around X for y
    #[arg(long, value_name = "AXIS", default_value = "z", ignore_case = true)]
    align: AxisName,
    /// The gizmo's size [default: fitted to each object]
    #[arg(long, value_name = "LENGTH,WIDTH,HEIGHT", value_parser = values::size, allow_hyphen_values = true)]
    size: Option<GizmoSize>,
    /// The gizmo's centre in the object's space, or the world's with --shared, with Z up [default: each object's centre]
    #[arg(long, value_name = "X,Y,Z", value_parser = values::point, allow_hyphen_values = true)]
    center: Option<Point3>,
    /// Turn the gizmo about its centre, by degrees about X, then Y, then Z
    #[arg(long, value_name = "X,Y,Z", value_parser = values::point, allow_hyphen_values = true)]
    rotate: Option<Point3>,
    /// Use one gizmo for all objects, in world space, so that a texture runs on across them
    #[arg(long)]
    shared: bool,
    /// Make one tile one unit of the scene
    #[arg(long)]
    real_world: bool,
    /// The mapper's own matrix in place of a gizmo, row by row, the translation last
    #[arg(long, value_name = "TWELVE,NUMBERS", value_parser = values::matrix, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["align", "size", "center", "rotate", "real_world"])]
    matrix: Option<Matrix3>,
    /// The map channel to replace
    #[arg(long, value_name = "N", default_value = "1", value_parser = values::channel, allow_negative_numbers = true)]
    channel: ChannelId,
    /// Map only the nodes of this name and their descendants; may be repeated
    #[arg(long = "node", value_name = "NAME")]
    pub(crate) nodes: Vec<String>,
    /// Map only the faces of this OBJ group; may be repeated
    #[arg(long = "group", value_name = "NAME")]
    pub(crate) groups: Vec<String>,
    /// Map only the faces that have a material of this name; may be repeated
    #[arg(long = "material", value_name = "NAME", conflicts_with = "groups")]
    pub(crate) materials: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TypeName {
    Planar,
    Cylindrical,
    Spherical,
    ShrinkWrap,
    Box,
    Face,
    Xyz,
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
        modifier.offset = self.offset.unwrap_or_default();
        modifier
    }

    pub(crate) fn space(&self) -> GizmoSpace {
        match (self.shared, self.real_world) {
            (true, _) => GizmoSpace::World,
            (false, true) => GizmoSpace::ObjectInSceneUnits,
            (false, false) => GizmoSpace::Object,
        }
    }

    /// What to say of each flag that cannot do what it is given for.
    pub(crate) fn idle_flags(&self) -> Vec<String> {
        use TypeName::{Cylindrical, Face, Spherical, Xyz};
        let name = self.map_type.to_possible_value();
        let by_type = format!(
            "with --type {}",
            name.unwrap_or_else(|| "?".into()).get_name()
        );
        let has_gizmo = !matches!(self.map_type, Face | Xyz);
        let is_cylinder = matches!(self.map_type, Cylindrical);
        let size_counts = !self.real_world || matches!(self.map_type, Cylindrical | Spherical);
        let flags = [
            ("cap", self.cap, is_cylinder, !self.real_world),
            ("align", !matches!(self.align, AxisName::Z), has_gizmo, true),
            ("size", self.size.is_some(), has_gizmo, size_counts),
            ("center", self.center.is_some(), has_gizmo, true),
            ("rotate", self.rotate.is_some(), has_gizmo, true),
            ("shared", self.shared, has_gizmo, true),
            ("real-world", self.real_world, has_gizmo, true),
            (
                "matrix",
                self.matrix.is_some(),
                !matches!(self.map_type, Face),
                true,
            ),
        ];
        let idle =
            flags
                .into_iter()
                .filter_map(|(flag, is_given, suits_type, suits_real_world)| {
                    let cause = if suits_type {
                        "with --real-world"
                    } else {
                        &by_type
                    };
                    let is_idle = is_given && !(suits_type && suits_real_world);
                    is_idle.then(|| format!("--{flag} has no effect {cause}"))
                });
        let tiles = ["U", "V", "W"].into_iter().zip(self.tile.to_array());
        let flat = tiles.filter(|&(_, tile)| tile == 0.0);
        let flat =
            flat.map(|(name, _)| format!("a --tile of 0 gives every corner the same {name}"));
        idle.chain(flat).collect()
    }

    pub(crate) fn gizmo(&self) -> Gizmo {
        let mut gizmo = Gizmo::new(match self.map_type {
            TypeName::Planar => MapType::Planar,
            TypeName::Cylindrical => MapType::Cylindrical,
            TypeName::Spherical => MapType::Spherical,
            TypeName::ShrinkWrap => MapType::Ball,
            TypeName::Box => MapType::Box,
            TypeName::Face => MapType::Face,
            TypeName::Xyz => MapType::Xyz,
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
        let turn = self.rotate.map(|degrees| {
            let [x, y, z] = degrees.to_array().map(f32::to_radians);
            Matrix3::from_rotation_x(x).rotate_y(y).rotate_z(z)
        });
        gizmo.placement = match (self.center, turn) {
            (Some(center), _) => {
                Placement::Matrix(turn.unwrap_or_default().with_translation(center))
            }
            (None, Some(turn)) => Placement::AboutCenter(turn),
            (None, None) => Placement::Centered,
        };
        gizmo.real_world = self.real_world;
        gizmo
    }
}
