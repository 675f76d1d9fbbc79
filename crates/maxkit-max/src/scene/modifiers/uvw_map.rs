use maxkit_math::{Box3, Flip, Gizmo, GizmoSize, MapType, Matrix3, Placement, Point3};
use maxkit_mesh::ChannelId;
use maxkit_scene::{MappedFaces, UvwMap};

use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::storage::{ChunkId, Damage};

const GIZMO_SLOT: usize = 0;
const PARAMETER_SLOT: usize = 1;
/// Marks every modifier but the oldest, whose gizmo has no stored turn.
const IS_TURNED: ChunkId = 0x0100;

const MAP_TYPE: ParameterId = 0;
const TILES: [(ParameterId, &str); 3] = [(1, "u_tile"), (2, "v_tile"), (3, "w_tile")];
const FLIPS: [ParameterId; 3] = [4, 5, 6];
const CAP: ParameterId = 7;
const CHANNEL_KIND: ParameterId = 8;
const SIZES: [(ParameterId, &str); 3] = [(9, "length"), (10, "width"), (11, "height")];
const ALIGNMENT: ParameterId = 12;
const CHANNEL: ParameterId = 13;

/// Takes out the turns about Z that `Placement::Modifier` adds for the flat and the round types.
const FLAT_TURN_BACK: Matrix3 = Matrix3::from_scale(Point3::new(-1.0, -1.0, 1.0));
const ROUND_TURN_BACK: Matrix3 = Matrix3::from_rows([
    Point3::new(0.0, -1.0, 0.0),
    Point3::X,
    Point3::Z,
    Point3::ZERO,
]);

/// The switch for real-world size is not read: it has already gone into the sizes and the tiles.
pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    if from.modifier.slot(GIZMO_SLOT).is_none() {
        return Err(Damage::new("it has no gizmo"));
    }
    let transform = from.transform(GIZMO_SLOT);
    let is_turned = from.modifier.chunk().child(IS_TURNED).is_some();
    if is_turned {
        from.drives(GIZMO_SLOT, "transform");
    }

    let mut settings = from.settings(PARAMETER_SLOT)?;
    let mut gizmo = Gizmo::new(map_type(&mut settings)?);
    gizmo.placement = Placement::Modifier(match gizmo.map_type {
        _ if is_turned => transform,
        MapType::Cylindrical | MapType::Spherical | MapType::Ball => ROUND_TURN_BACK * transform,
        _ => FLAT_TURN_BACK * transform,
    });
    gizmo.cap = settings.is_on(CAP)?;
    let [u, v, w] = TILES.map(|(id, name)| match settings.float(id)? {
        Some(_) => settings.amount(id, name, 1.0),
        None => Ok(1.0),
    });
    gizmo.tile = Point3::new(u?, v?, w?);
    let [u, v, w] = FLIPS.map(|id| settings.is_on(id));
    gizmo.flip = Flip {
        u: u?,
        v: v?,
        w: w?,
    };
    let [length, width, height] = if settings.integer(ALIGNMENT)?.is_some() {
        gizmo.align = settings.axis(ALIGNMENT)?;
        // A gizmo fitted to a flat object can have no thickness.
        let sizes = SIZES.map(|(id, name)| settings.amount(id, name, 1.0));
        sizes.map(|size| size.map(|size| if size == 0.0 { 1.0 } else { size }))
    } else {
        // The oldest blocks have no sizes, so the gizmo is as large as mapping space.
        let is_slab = matches!(gizmo.map_type, MapType::Planar | MapType::Cylindrical);
        [2.0, 2.0, if is_slab { 1.0 } else { 2.0 }].map(Ok)
    };
    gizmo.size = GizmoSize::Fixed {
        length: length?,
        width: width?,
        height: height?,
    };
    gizmo.mapper(Box3::EMPTY).map_err(Damage::new)?;
    let mut map = UvwMap::from(gizmo);
    (map.channel, map.faces) = (channel(&mut settings)?, MappedFaces::Selected);
    Ok(from.add(map).shared())
}

/// The modifier's numbers agree with the mapper's only up to face mapping.
fn map_type(settings: &mut Settings<'_, '_>) -> Result<MapType, Damage> {
    match settings.integer(MAP_TYPE)?.unwrap_or(0) {
        6 => Ok(MapType::Xyz),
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
        0 => settings
            .integer(CHANNEL)?
            .filter(|&number| number != 0)
            .unwrap_or(1),
        1 => 0,
        other => return Err(Damage::new(format!("there is no kind of channel {other}"))),
    };
    ChannelId::new(number).ok_or_else(|| Damage::new(format!("there is no map channel {number}")))
}
