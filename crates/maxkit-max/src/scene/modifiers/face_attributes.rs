//! Smooth, Material and Edit Normals.

use maxkit_io::WarningKind;
use maxkit_mesh::MeshKind;
use maxkit_scene::{AssignMaterialId, EditNormals, Smooth};

use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::mesh::StoredNormals;
use crate::scene::stack_state::Numbering;
use crate::storage::{ChunkId, Damage};

const BY_ANGLE: ParameterId = 0;
const ANGLE: ParameterId = 1;
const GROUPS: ParameterId = 2;
const MATERIAL_ID: ParameterId = 0;
const NORMALS: [(ChunkId, MeshKind); 2] =
    [(0x0240, MeshKind::Polygons), (0x0250, MeshKind::Triangles)];

pub(super) fn read_smooth(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut settings = from.settings(0)?;
    let mut smooth = Smooth::default();
    smooth.by_angle = settings.switch(BY_ANGLE)?.unwrap_or(false);
    smooth.angle = settings.float(ANGLE)?.unwrap_or(smooth.angle);
    smooth.groups = settings.integer(GROUPS)?.unwrap_or(0).cast_unsigned();
    Ok(from.add(smooth).shared())
}

pub(super) fn read_material(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let counted_from_one = from.settings(0)?.integer(MATERIAL_ID)?.unwrap_or(1);
    let mut assign = AssignMaterialId::default();
    assign.material_id = counted_from_one.max(1).unsigned_abs() - 1;
    Ok(from.add(assign).shared())
}

pub(super) fn read_normals(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut edit = EditNormals::default();
    let local = from.context.local;
    let mut found = NORMALS
        .into_iter()
        .filter_map(|(id, kind)| Some((StoredNormals::of(local?.child(id)?, kind)?, kind)));
    if let Some((stored, kind)) = found.next() {
        let input = from.input_mesh().filter(|mesh| {
            from.input.numbering < Numbering::Unknown
                && (kind == MeshKind::Polygons || mesh.as_triangles().is_some())
        });
        match input.map(|mesh| stored.for_mesh(&mesh)) {
            Some(Ok(normals)) => (edit.normals, edit.indices) = normals,
            _ => from.warn(
                WarningKind::Lost,
                "whose normals do not fit the mesh below; they are left out",
            ),
        }
    }
    Ok(from.add(edit))
}
