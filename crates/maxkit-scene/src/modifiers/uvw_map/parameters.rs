//! The settings inside the modifier's projection, as parameters.

use maxkit_math::{Axis, Gizmo, GizmoSize, MapType, Matrix3, Placement, UvwMapper};
use maxkit_mesh::ChannelId;
use maxkit_refgraph::{
    Parameter, ParameterId, ParameterInfo, ParameterKind as Kind, ParameterType, ParameterValue,
};

use super::{Projection, UvwMap};

/// Why a value was refused, as what is expected.
type Refusal = String;

/// The gizmo, or one with the settings that a mapper has too.
fn gizmo(map: &UvwMap) -> Gizmo {
    match map.projection {
        Projection::Gizmo(gizmo) => gizmo,
        Projection::Mapper(mapper) => {
            let mut gizmo = Gizmo::new(mapper.map_type());
            (gizmo.cap, gizmo.tile, gizmo.flip) = (mapper.cap(), mapper.tile(), mapper.flip());
            gizmo.placement = Placement::Matrix(mapper.matrix());
            gizmo
        }
    }
}

fn set<T: ParameterType>(
    map: &mut UvwMap,
    value: ParameterValue,
    change: impl FnOnce(&mut Gizmo, T),
) -> Result<(), Refusal> {
    let mut changed = gizmo(map);
    change(&mut changed, T::from_value(value)?);
    let projection = match map.projection {
        Projection::Gizmo(_) => Projection::Gizmo(changed),
        Projection::Mapper(_) => {
            let mapper = UvwMapper::new(changed.map_type, transform(&changed));
            let mapper = mapper.with_cap(changed.cap).with_tile(changed.tile);
            Projection::Mapper(mapper.with_flip(changed.flip))
        }
    };
    if gizmo(&UvwMap::new(projection)) != changed {
        return Err("no other value while the projection is a mapper and not a gizmo".to_owned());
    }
    map.projection = projection;
    Ok(())
}

const fn info(id: u32, name: &'static str, kind: Kind, help: &'static str) -> ParameterInfo {
    ParameterInfo::new(ParameterId(id), name, kind).with_help(help)
}

/// A parameter that is a field of the gizmo.
macro_rules! field {
    ($id:literal, $name:literal, $kind:ident, $($field:ident).+, $help:literal) => {
        Parameter::new(
            info($id, $name, Kind::$kind, $help),
            |map| gizmo(map).$($field).+.into(),
            |map, value| set(map, value, |gizmo, value| gizmo.$($field).+ = value),
        )
    };
}

type Setting = Parameter<UvwMap>;

const TYPE_NAMES: [&str; 7] = [
    "planar",
    "cylindrical",
    "spherical",
    "shrink_wrap",
    "box",
    "face",
    "xyz",
];
const TYPES: [MapType; 7] = [
    MapType::Planar,
    MapType::Cylindrical,
    MapType::Spherical,
    MapType::Ball,
    MapType::Box,
    MapType::Face,
    MapType::Xyz,
];
const AXIS_NAMES: [&str; 3] = ["x", "y", "z"];
const AXES: [Axis; 3] = [Axis::X, Axis::Y, Axis::Z];

/// What stands in `to` where `item` stands in `from`.
fn translate<A: PartialEq, B: Copy>(item: A, from: &[A], to: &[B]) -> B {
    to[from.iter().position(|other| *other == item).unwrap_or(0)]
}

pub(super) const MAP_TYPE: Setting = Parameter::new(
    info(16, "map_type", Kind::Choice, "The projection.").with_choices(&TYPE_NAMES),
    |map| translate(gizmo(map).map_type.projection(), &TYPES, &TYPE_NAMES).into(),
    |map, value| {
        set(map, value, |gizmo, name: String| {
            gizmo.map_type = translate(&*name, &TYPE_NAMES, &TYPES)
        })
    },
);
pub(super) const CAP: Setting = field!(
    17,
    "cap",
    Flag,
    cap,
    "Whether a cylinder's ends get a planar map."
);
pub(super) const U_TILE: Setting = field!(
    18,
    "u_tile",
    Number,
    tile.x,
    "How often the texture repeats in U."
);
pub(super) const V_TILE: Setting = field!(
    19,
    "v_tile",
    Number,
    tile.y,
    "How often the texture repeats in V."
);
pub(super) const W_TILE: Setting = field!(
    20,
    "w_tile",
    Number,
    tile.z,
    "How often the texture repeats in W."
);
pub(super) const U_FLIP: Setting = field!(21, "u_flip", Flag, flip.u, "Whether U runs backwards.");
pub(super) const V_FLIP: Setting = field!(22, "v_flip", Flag, flip.v, "Whether V runs backwards.");
pub(super) const W_FLIP: Setting = field!(23, "w_flip", Flag, flip.w, "Whether W runs backwards.");
pub(super) const ALIGN: Setting = Parameter::new(
    info(
        24,
        "align",
        Kind::Choice,
        "The axis that the gizmo is aligned to.",
    )
    .with_choices(&AXIS_NAMES),
    |map| translate(gizmo(map).align, &AXES, &AXIS_NAMES).into(),
    |map, value| {
        set(map, value, |gizmo, name: String| {
            gizmo.align = translate(&*name, &AXIS_NAMES, &AXES)
        })
    },
);

/// The length, width and height, if they are fixed.
fn sizes(gizmo: &Gizmo) -> Option<[f32; 3]> {
    match gizmo.size {
        GizmoSize::Fixed {
            length,
            width,
            height,
        } => Some([length, width, height]),
        _ => None,
    }
}

/// The parameter for one of [`sizes`]. When a fitted gizmo is given one, it takes it for all three.
const fn size<const AT: usize>(name: &'static str, help: &'static str) -> Setting {
    Parameter::new(
        info(25 + AT as u32, name, Kind::Length, help),
        |map| sizes(&gizmo(map)).unwrap_or_default()[AT].into(),
        |map, value| {
            set(map, value, |gizmo, size: f32| {
                let mut all = sizes(gizmo).unwrap_or([size; 3]);
                all[AT] = size;
                let [length, width, height] = all;
                gizmo.size = match size == 0.0 {
                    true => GizmoSize::Fit,
                    false => GizmoSize::Fixed {
                        length,
                        width,
                        height,
                    },
                };
            })
        },
    )
}

pub(super) const LENGTH: Setting = size::<0>(
    "length",
    "The size along the gizmo's Y, or 0 to fit the object.",
);
pub(super) const WIDTH: Setting = size::<1>(
    "width",
    "The size along the gizmo's X, or 0 to fit the object.",
);
pub(super) const HEIGHT: Setting = size::<2>(
    "height",
    "The size along the gizmo's Z, or 0 to fit the object.",
);

fn transform(gizmo: &Gizmo) -> Matrix3 {
    match gizmo.placement {
        Placement::Matrix(matrix)
        | Placement::Modifier(matrix)
        | Placement::AboutCenter(matrix) => matrix,
        _ => Matrix3::IDENTITY,
    }
}

pub(super) const TRANSFORM: Setting = Parameter::new(
    info(
        28,
        "transform",
        Kind::Matrix,
        "The matrix of the gizmo's placement, or a mapper's own matrix.",
    ),
    |map| transform(&gizmo(map)).into(),
    |map, value| {
        set(map, value, |gizmo, matrix| {
            gizmo.placement = match gizmo.placement {
                Placement::Matrix(_) => Placement::Matrix(matrix),
                Placement::Modifier(_) => Placement::Modifier(matrix),
                _ => Placement::AboutCenter(matrix),
            };
        })
    },
);
pub(super) const REAL_WORLD: Setting = field!(
    29,
    "real_world",
    Flag,
    real_world,
    "Whether one unit is one tile of the texture."
);
pub(super) const CHANNEL: Setting = Parameter::new(
    info(
        30,
        "channel",
        Kind::Integer,
        "The map channel that is replaced.",
    )
    .with_range(ChannelId::ALPHA.get() as f64..=ChannelId::MAX.get() as f64),
    |map| map.channel.get().into(),
    |map, value| {
        map.channel = ChannelId::new(i32::from_value(value)?).ok_or("a map channel")?;
        Ok(())
    },
);
