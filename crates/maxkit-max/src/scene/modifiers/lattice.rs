use maxkit_geometry::primitives::Polyhedron::{Icosahedron, Octahedron, Tetrahedron};
use maxkit_scene::Modifier;
use maxkit_scene::modifiers::Lattice;

use super::translation::{Translated, Translation};
use crate::fidelity::Fidelity;
use crate::scene::objects::fields::read;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let (mut block, mut lattice) = (from.settings(0)?, Lattice::default());
    let parts = [(true, false), (false, true), (true, true)];
    (lattice.has_struts, lattice.has_joints) = block.one_of(0, &parts)?;
    read!(block => lattice;
        1: radius strut_radius, 2: count strut_segments, 3: count strut_sides,
        5: switch caps_struts, 6: switch smooth_struts, 7: radius joint_radius,
        8: count joint_segments, 10: switch smooth_joints, 12: count strut_material,
        13: count joint_material);
    lattice.strut_material -= 1;
    lattice.joint_material -= 1;
    lattice.on_hidden_edges = block.switch(4)? == Some(false);
    lattice.joint_base = block.one_of(9, &[Tetrahedron, Octahedron, Icosahedron])?;
    if lattice.faces_made_of(from.input.faces) > from.face_allowance {
        return Err(Damage::new("it would pass the limit of generated faces"));
    }
    let translated = from.add(lattice).numbered(Numbering::Unknown);
    Ok(translated.needing(Fidelity::Similar))
}
