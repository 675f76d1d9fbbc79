use maxkit_math::{Axis, Box3, Flip, Gizmo, GizmoSize, MapType, Placement, Point3};
use maxkit_mesh::ChannelId;
use maxkit_scene::UvwMap;

use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::scene::real_world::has_real_world_size;
use crate::storage::Damage;

const GIZMO_SLOT: usize = 0;
const PARAMETER_SLOT: usize = 1;

const MAP_TYPE: ParameterId = 0;
const TILES: [ParameterId; 3] = [1, 2, 3];
const FLIPS: [ParameterId; 3] = [4, 5, 6];
const CAP: ParameterId = 7;
const CHANNEL_KIND: ParameterId = 8;
const LENGTH: ParameterId = 9;
const WIDTH: ParameterId = 10;
const HEIGHT: ParameterId = 11;
const ALIGNMENT: ParameterId = 12;
const CHANNEL: ParameterId = 13;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let modifier = from.modifier;
    let from_context = from.context.matrix.inverse();
    let from_context = from_context.ok_or_else(|| Damage::new("its context matrix is singular"))?;
    if modifier.slot(GIZMO_SLOT).is_none() {
        return Err(Damage::new("it has no gizmo"));
    }
    let transform = from.transform(GIZMO_SLOT);

    let mut settings = from.settings(PARAMETER_SLOT)?;
    let mut gizmo = Gizmo::new(map_type(&mut settings)?);
    gizmo.placement = Placement::Modifier(transform * from_context);
    gizmo.real_world = has_real_world_size(modifier);
    gizmo.cap = settings.switch(CAP)?.unwrap_or(false);
    let [u, v, w] = TILES.map(|id| settings.float(id).map(|tile| tile.unwrap_or(1.0)));
    gizmo.tile = Point3::new(u?, v?, w?);
    let [u, v, w] = FLIPS.map(|id| settings.switch(id).map(|flip| flip.unwrap_or(false)));
    gizmo.flip = Flip {
        u: u?,
        v: v?,
        w: w?,
    };
    // A gizmo fitted to a flat object can have no thickness.
    let [length, width, height] = [LENGTH, WIDTH, HEIGHT].map(|id| {
        settings
            .required_float(id)
            .map(|size| if size == 0.0 { 1.0 } else { size })
    });
    gizmo.size = GizmoSize::Fixed {
        length: length?,
        width: width?,
        height: height?,
    };
    gizmo.align = match settings.integer(ALIGNMENT)? {
        Some(0) => Axis::X,
        Some(1) => Axis::Y,
        Some(2) | None => Axis::Z,
        Some(other) => return Err(Damage::new(format!("there is no alignment {other}"))),
    };
    gizmo.mapper(Box3::EMPTY).map_err(Damage::new)?;
    let mut map = UvwMap::from(gizmo);
    map.channel = channel(&mut settings)?;
    Ok(from.add(map))
}

/// The modifier's numbers agree with the mapper's only up to face mapping.
fn map_type(settings: &mut Settings<'_, '_>) -> Result<MapType, Damage> {
    match settings.integer(MAP_TYPE)?.unwrap_or(0) {
        6 => Err(Damage::new("it is set to XYZ to UVW")),
        code => {
            let map_type = u32::try_from(code)
                .ok()
                .filter(|&code| code < 6)
                .and_then(MapType::from_code);
            map_type.ok_or_else(|| Damage::new(format!("there is no map type {code}")))
        }
    }
}

fn channel(settings: &mut Settings<'_, '_>) -> Result<ChannelId, Damage> {
    let number = match settings.integer(CHANNEL_KIND)?.unwrap_or(0) {
        0 => settings.integer(CHANNEL)?.unwrap_or(1),
        1 => 0,
        other => return Err(Damage::new(format!("there is no kind of channel {other}"))),
    };
    ChannelId::new(number).ok_or_else(|| Damage::new(format!("there is no map channel {number}")))
}
