//! The modifiers that the reader knows.

use maxkit_geometry::FaceForm::{self, Polygons, Quads, Triangles};

use super::chamfer;
use super::context::ModifierUse;
use super::translation::Read;
use super::{
    cached_meshes, edit_mesh, edit_poly, face_attributes, selections, unevaluated, uvw_map,
};
use super::{channels, deformers, ffd, mirror_slice, shell_relax_push, skin, subdivision, sweeps};
use super::{cloth, lattice, path_deform, path_sweep};
use super::{morpher, physique};
use crate::contents::{Object, superclass};

#[derive(Clone, Copy)]
pub(super) struct Row {
    id: [u32; 2],
    /// What it asks of a primitive below. `Quads` is for a class that takes whatever comes.
    pub(super) form: FaceForm,
    pub(super) read: Read,
}

const fn row(a: u32, b: u32, form: FaceForm, read: Read) -> Row {
    Row {
        id: [a, b],
        form,
        read,
    }
}

/// A class that is evaluated goes before those that are not: the first row of an id counts.
#[rustfmt::skip]
const ROWS: &[Row] = &[
    row(0x000F_72B1, 0, Quads, uvw_map::read),
    row(0x5F32_DE13, 0, Quads, channels::read_xform),
    row(0x31F9_C666, 0x03B4_A555, Quads, channels::read_clear),
    row(0x7EBB_4645, 0x7BE2_044B, Quads, channels::read_paint),
    row(0x0095_C723, 0x0001_5666, Quads, skin::read),
    row(0x0000_0100, 0, Quads, physique::read),
    row(0x17BB_6854, 0xA5CB_A2A3, Quads, morpher::read),
    row(0x0D72_7B3E, 0x491D_29A7, Triangles, subdivision::read_turbo_smooth),
    row(0x0000_0032, 0x0000_7F9E, Polygons, subdivision::read_mesh_smooth),
    row(0x73CC_F34A, 0x9ABC_45FC, Polygons, subdivision::read_open_subdiv),
    row(0x2D7E_702B, 0x0BE4_1A6E, Triangles, mirror_slice::read_symmetry),
    row(0xEF92_AA7C, 0x511B_BE75, Quads, mirror_slice::read_mirror),
    row(0x2E37_41FE, 0x1270_2AB7, Triangles, mirror_slice::read_slice),
    row(0x3B9B_1A16, 0x6D84_E8D0, Triangles, shell_relax_push::read_shell),
    row(0x000F_8614, 0, Triangles, shell_relax_push::read_normal),
    row(0x470A_1D7A, 0x5395_5C31, Triangles, shell_relax_push::read_cap_holes),
    row(0x0000_0064, 0x0000_7F9E, Quads, shell_relax_push::read_relax),
    row(0x0618_372D, 0x67AD_0ADF, Quads, shell_relax_push::read_push),
    row(0x2521_5824, 0, Quads, deformers::read_xform),
    row(0x0000_0010, 0, Quads, deformers::read_bend),
    row(0x0000_0020, 0, Quads, deformers::read_taper),
    row(0x0000_0090, 0, Quads, deformers::read_twist),
    row(0x6F3C_C2AA, 0, Quads, deformers::read_skew),
    row(0x0001_00B0, 0x00BC_2D21, Quads, deformers::read_stretch),
    row(0xDE17_A34E, 0x8A41_E2A0, Quads, deformers::read_spherify),
    row(0xF997_B124, 0, Quads, deformers::read_noise),
    row(0x0000_0045, 0, Quads, deformers::read_wave::<true>),
    row(0x0000_0047, 0, Quads, deformers::read_wave::<false>),
    row(0x1481_32A1, 0x2ED9_401C, Triangles, lattice::read),
    row(0x67C1_CD47, 0x7782_F878, Triangles, cloth::read),
    row(0x2132_5596, 0x2CD1_0BD0, Quads, ffd::read_cube::<2>),
    row(0x2132_5596, 0x2CD1_0BD9, Quads, ffd::read_cube::<3>),
    row(0x2132_5596, 0x2CD1_0BD8, Quads, ffd::read_cube::<4>),
    row(0x8AB3_6CC5, 0x82D7_FE74, Quads, ffd::read_box),

    row(0x0000_00A0, 0, Quads, sweeps::read_extrude),
    row(0x0000_00B0, 0, Quads, sweeps::read_lathe),
    row(0x0000_1017, 0x0000_7F9E, Quads, sweeps::read_bevel),
    row(path_sweep::ID[0], path_sweep::ID[1], Quads, path_sweep::read),

    row(0x79AA_6E1D, 0x71A0_75B7, Polygons, edit_poly::read),
    row(0x332C_9510, 0x38BB_548C, Polygons, chamfer::read),
    row(0x0000_0050, 0, Triangles, edit_mesh::read),
    row(0x02DF_2E3A, 0x72BA_4E1F, Triangles, cached_meshes::read_unwrap),
    row(0x7BC2_09AD, 0x01BB_AC5D, Quads, cached_meshes::read_boolean),
    row(0x73D8_FF93, 0, Triangles, selections::read_mesh_select),
    row(0x7CE5_206B, 0x3118_1505, Polygons, selections::read_poly_select),
    row(0x000F_8611, 0, Quads, selections::read_volume_select),
    row(0x000F_8613, 0, Quads, face_attributes::read_smooth),
    row(0x000F_8612, 0, Quads, face_attributes::read_material),
    row(0x4AA5_2AE3, 0x35CA_1CDE, Triangles, face_attributes::read_normals),

    row(0x9753_1356, 0x9C8A_4D2E, Quads, unevaluated::only_data), // Arnold Properties
    row(0x000A_750E, 0x0006_E6BA, Quads, unevaluated::only_data), // MassFX Rigid Body
    row(0x05F4_3BA4, 0x55FE_9305, Quads, unevaluated::read_spline_ik),
    row(0x000C_4D31, 0, Quads, unevaluated::only_remeshing), // Optimize
    row(0x3EF2_4FE4, 0x5932_330A, Quads, unevaluated::only_remeshing), // ProOptimizer
    row(0x6A9E_4C6B, 0x4947_44DD, Quads, unevaluated::only_remeshing), // MultiRes
    row(0x4BB0_655A, 0x0E3E_3A15, Quads, unevaluated::only_remeshing), // Quadify Mesh
    row(0x71D9_38CA, 0x90D1_DCA3, Quads, unevaluated::only_remeshing), // Retopology
    row(0x10E3_6629, 0x0E54_570E, Quads, unevaluated::only_remeshing), // Subdivide
    row(0xA3B2_6FF2, 0, Quads, unevaluated::read_tessellate),
    row(0x000C_4D32, 0, Quads, unevaluated::read_displace),
    row(0x11D5_27A5, 0x3A51_49A4, Quads, unevaluated::only_moving), // Squeeze
    row(0xDE17_A34F, 0x8A41_E2B0, Quads, unevaluated::only_moving), // Flex
];

#[rustfmt::skip]
const WORLD_SPACE_ROWS: &[Row] = &[
    row(0x0001_10B4, 0x0000_7F9E, Quads, path_deform::read),
    row(0x2D11_A7AA, 0x0CB3_7418, Quads, unevaluated::only_remeshing), // Subdivide
];

pub(super) fn row_of(modifier: Object<'_>) -> Row {
    let key = modifier.key();
    let rows = match key.superclass {
        superclass::MODIFIER => ROWS,
        superclass::WORLD_SPACE_MODIFIER => WORLD_SPACE_ROWS,
        _ => &[],
    };
    let known = rows.iter().find(|row| row.id == key.id);
    known
        .copied()
        .unwrap_or(row(0, 0, Quads, unevaluated::unknown))
}

/// The form that is asked of what is below a modifier, when `above` is asked of the modifier.
pub(in crate::scene) fn form_below(above: FaceForm, modifier: &ModifierUse<'_>) -> FaceForm {
    match row_of(modifier.modifier).form {
        _ if !modifier.is_on => above,
        // Any modifier that does not ask for polygons gets a primitive as triangles.
        Quads if above != Quads => Triangles,
        own => own,
    }
}
