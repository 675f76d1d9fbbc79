//! The modifier as the first release stored and understood it.
//!
//! That release turned a round gizmo about Z before it aligned it, and this one turns it after.

use maxkit_math::{Axis, Gizmo, MapType, Matrix3, Placement, Point3, UvwMapper};
use maxkit_mesh::MappingRules;
use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

use super::{MappedFaces, Projection, UvwMap};
use crate::traits::FirstRelease;

/// The projection and the channel, and all that the first release reads.
const SETTINGS: Tag = Tag(0);
/// The chunk of `UvwMap::projection`, which only later releases write.
const PROJECTION: Tag = Tag(1);
const HALF_TURN_ABOUT_X: Matrix3 = Matrix3::from_scale(Point3::new(1.0, -1.0, -1.0));

pub(super) fn load(map: &mut UvwMap, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
    if !input.contains(PROJECTION) {
        (map.projection, map.channel) = input.value(SETTINGS)?;
        map.rules = MappingRules::FirstRelease;
    }
    Ok(())
}

pub(super) fn save(map: &UvwMap, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    out.value(SETTINGS, &(nearest(map), map.channel))
}

/// The gizmo that lies as the first release laid this one.
pub(super) fn realigned(gizmo: Gizmo) -> Gizmo {
    swapped(gizmo, Axis::Y)
}

/// Swaps the alignments X and Y of a round gizmo. `inverted` is the one that must also be turned
/// over to lie as before.
fn swapped(mut gizmo: Gizmo, inverted: Axis) -> Gizmo {
    let is_round = matches!(
        gizmo.map_type.projection(),
        MapType::Cylindrical | MapType::Spherical | MapType::Ball
    );
    if !is_round || gizmo.align == Axis::Z || matches!(gizmo.placement, Placement::Modifier(_)) {
        return gizmo;
    }
    if gizmo.align == inverted {
        gizmo.placement = match gizmo.placement {
            Placement::Matrix(matrix) => Placement::Matrix(HALF_TURN_ABOUT_X * matrix),
            Placement::AboutCenter(matrix) => Placement::AboutCenter(HALF_TURN_ABOUT_X * matrix),
            _ => Placement::AboutCenter(HALF_TURN_ABOUT_X),
        };
    }
    gizmo.align = if gizmo.align == Axis::X {
        Axis::Y
    } else {
        Axis::X
    };
    gizmo
}

/// The projection in the first release's terms, which may lack a turn or a type.
fn projection_then(map: &UvwMap) -> Projection {
    match map.projection {
        Projection::Gizmo(gizmo) if map.rules != MappingRules::FirstRelease => {
            Projection::Gizmo(swapped(gizmo, Axis::X))
        }
        projection => projection,
    }
}

/// The nearest projection that the first release can read.
fn nearest(map: &UvwMap) -> Projection {
    // A planar map of this matrix is the position itself.
    let unmapped =
        Matrix3::from_scale(Point3::new(2.0, 2.0, 1.0)).translate(Point3::new(-1.0, -1.0, -0.5));
    let solid = |matrix, tile| {
        Projection::Mapper(UvwMapper::new(MapType::Planar, matrix * unmapped).with_tile(tile))
    };
    match projection_then(map) {
        Projection::Gizmo(gizmo) if gizmo.map_type == MapType::Xyz => {
            solid(Matrix3::IDENTITY, gizmo.tile)
        }
        Projection::Mapper(mapper) if mapper.map_type() == MapType::Xyz => {
            solid(mapper.matrix(), mapper.tile())
        }
        Projection::Gizmo(mut gizmo) if matches!(gizmo.placement, Placement::AboutCenter(_)) => {
            gizmo.placement = Placement::Centered;
            Projection::Gizmo(gizmo)
        }
        projection => projection,
    }
}

impl FirstRelease for UvwMap {
    fn is_understood(&self) -> bool {
        let map_type = match self.projection {
            Projection::Gizmo(gizmo) => gizmo.map_type,
            Projection::Mapper(mapper) => mapper.map_type(),
        };
        // The other types have rules for seams, the axis or faces that have changed.
        let has_same_rules = self.rules == MappingRules::FirstRelease
            || matches!(map_type.projection(), MapType::Planar | MapType::Box);
        has_same_rules
            && self.offset == Point3::ZERO
            && self.faces == MappedFaces::All
            && nearest(self) == projection_then(self)
    }
}
