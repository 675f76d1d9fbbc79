//! The primitives and shapes that the reader knows.

use super::base::{Added, Base};
use super::{booleans, loft, meshless, primitives, sections, shapes, text_plus};
use crate::contents::ClassKey;
use crate::contents::superclass::{GEOMETRY, SHAPE};
use crate::storage::Damage;

/// Adds an object to the scene. An error leaves a placeholder, and a warning with the cause.
type Read = for<'a, 't> fn(&mut Base<'a, 't>) -> Result<Added, Damage>;

#[rustfmt::skip]
const ROWS: &[(u32, [u32; 2], Read)] = &[
    (GEOMETRY, [0x0000_0010, 0], primitives::cuboid),
    (GEOMETRY, [0x0000_0011, 0], primitives::sphere),
    (GEOMETRY, [0x0000_0012, 0], primitives::cylinder),
    (GEOMETRY, [0x0000_0020, 0], primitives::torus),
    (GEOMETRY, [0x0000_7B21, 0], primitives::tube),
    (GEOMETRY, [0xA86C_23DD, 0], primitives::cone),
    (GEOMETRY, [0x0000_0000, 0x0000_7F9E], primitives::geosphere),
    (GEOMETRY, [0x081F_1DFC, 0x7756_6F65], primitives::plane),
    (GEOMETRY, [0xACAD_13D3, 0xACAD_26D9], primitives::teapot),
    (GEOMETRY, [0x76BF_318A, 0x4BF3_7B10], primitives::pyramid),
    (GEOMETRY, [0x1AD7_3F40, 0x48EA_0F97], primitives::chamfer_box),
    (GEOMETRY, [0x7B9A_546E, 0x21A4_46A1], primitives::chamfer_cylinder),
    (GEOMETRY, [0x6D3D_77AC, 0x79C9_39A9], primitives::capsule),
    (GEOMETRY, [0x49BF_599F, 0x35F9_45AB], primitives::gengon),
    (GEOMETRY, [0x130B_141B, 0x04B3_5AFE], primitives::spindle),
    (GEOMETRY, [0x210E_642A, 0x22F1_1EF8], primitives::oil_tank),
    (GEOMETRY, [0x6370_5FAC, 0x5C1F_553F], primitives::prism),
    (GEOMETRY, booleans::OLDER, booleans::read_older),
    (GEOMETRY, booleans::NEWER, booleans::read_newer),
    (GEOMETRY, booleans::CONNECT, booleans::read_connect),
    (GEOMETRY, loft::ID, loft::read),
    (GEOMETRY, [0x28BF_6E8D, 0x2ECC_A840], primitives::bone),
    (GEOMETRY, [0x6C36_00A5, 0x1163_4EB8], text_plus::read),
    (GEOMETRY, [0x5032_0C9A, 0], meshless::particles), // PF Source
    (GEOMETRY, [0x74F9_3B02, 0x1EB3_4300], meshless::particles), // ParticleGroup
    (GEOMETRY, [0x74F8_11E3, 0x21FB_7B57], meshless::particles), // Super Spray
    (GEOMETRY, [0x5835_054D, 0x564B_40ED], meshless::particles), // Blizzard
    (GEOMETRY, [0x0E3C_25B5, 0x109D_1659], meshless::particles), // PArray
    (GEOMETRY, [0x1C0F_3D2F, 0x3031_0AF9], meshless::particles), // PCloud
    (GEOMETRY, [0x9BD6_1AA0, 0], meshless::particles), // Spray
    (GEOMETRY, [0x9BD6_1AA1, 0], meshless::particles), // Snow
    (GEOMETRY, [0x6281_40F6, 0x3BDB_0E0C], meshless::endless_plane), // VRayPlane

    (SHAPE, [0x0000_000A, 0], shapes::editable_spline),
    (SHAPE, [0x0000_1040, 0], shapes::line),
    (SHAPE, [0x0000_1050, 0], shapes::ngon),
    (SHAPE, [0x0000_1060, 0], shapes::donut),
    (SHAPE, [0x0000_1065, 0], shapes::rectangle),
    (SHAPE, [0x0000_1097, 0], shapes::ellipse),
    (SHAPE, [0x0000_1993, 0], shapes::text),
    (SHAPE, [0x0000_1994, 0], shapes::helix),
    (SHAPE, [0x0000_1995, 0], shapes::star),
    (SHAPE, [0x0000_1996, 0], shapes::arc),
    (SHAPE, [0x0000_1999, 0], shapes::circle),
    (SHAPE, [0x0000_1997, 0], shapes::arc), // Half Round
    (SHAPE, [0x0000_1998, 0], shapes::arc), // Quarter Round
    (SHAPE, [0x0000_199A, 0], sections::pipe),
    (SHAPE, [0x9325_7030, 0], sections::angle),
    (SHAPE, [0x7DBC_0E96, 0], sections::channel),
    (SHAPE, [0xFAEA_D70C, 0], sections::tee),
    (SHAPE, [0xD8BF_F66C, 0], sections::walled_rectangle),
];

pub(super) fn reader_of(key: ClassKey) -> Option<Read> {
    let is_for_key = |row: &&(u32, [u32; 2], Read)| (row.0, row.1) == (key.superclass, key.id);
    ROWS.iter().find(is_for_key).map(|row| row.2)
}
