//! Edit Poly, which stores operations to replay.

use maxkit_geometry::edit::{Operation, PolyMesh};
use maxkit_io::WarningKind;
use maxkit_scene::EditPoly;

use super::edit_poly_chunks::StoredOperation;
use super::edit_poly_numbering::{check_chamfered_vertices, fidelity_of, follow};
use super::selections::{level_code, picked};
use super::translation::{Translated, Translation};
use super::{edit_poly_checks, edit_poly_operations};
use crate::contents::ParameterId;
use crate::fidelity::Fidelity;
use crate::mesh::SelectionLevel;
use crate::scene::stack_state::Numbering;
use crate::storage::{ChunkId, Damage};

const SELECTED: [ChunkId; 3] = [0x0200, 0x0210, 0x0220];
/// The operation whose dialog was open when the file was saved.
const PENDING: ParameterId = 12;
const SELECTS_FROM_BELOW: ParameterId = 4;
const NOTHING_PENDING: [i32; 3] = [0, 53, 81];
/// What a pass over one face is charged, so that replays end within seconds.
const VISIT_COST: u64 = 4;

pub(super) const BASE_CHANGED: &str = "whose edits were made before the object below it was changed; they are applied by number, as 3ds Max does";

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let local = from.context.local;
    let mut stored = local.map(StoredOperation::all_in).unwrap_or_default();
    let pending = from
        .settings(0)
        .and_then(|mut it| it.integer(PENDING))
        .ok()
        .flatten();
    if let (Some(id), Some(local)) = (pending.filter(|id| !NOTHING_PENDING.contains(id)), local) {
        stored.push(StoredOperation::pending(id, local, SELECTED));
    }

    let inherits = from
        .settings(0)
        .and_then(|mut it| it.switch(SELECTS_FROM_BELOW));
    if inherits.is_ok_and(|it| it == Some(true)) {
        let rest = "that takes its selection from below; the one that it stores is used";
        from.warn(WarningKind::Geometry, rest);
    }

    let mut edit = EditPoly::default();
    // The triangles that fill a shape, which number its edges, are not those of 3ds Max.
    let filling = if from.input.is_shape {
        Numbering::EdgesUnknown
    } else {
        Numbering::Kept
    };
    let mut numbering = from.input.numbering.max(filling);
    let (mut outcome, mut material_counts) = (Ok(()), Vec::new());
    for (place, stored) in (1..).zip(&stored) {
        let next = edit_poly_operations::read(stored, from).and_then(|operations| {
            operations
                .iter()
                .try_for_each(|it| follow(it, &mut numbering))?;
            Ok(operations)
        });
        match next {
            Ok(operations) => {
                edit.operations.extend(operations);
                material_counts.extend(edit_poly_checks::material_counts(stored));
                material_counts.resize(edit.operations.len(), 0);
            }
            Err(cause) => {
                outcome = Err((place, cause));
                break;
            }
        }
    }
    match outcome {
        Ok(()) => {
            edit.selection = picked(
                SelectionLevel::of_polygons(level_code(from)?),
                local,
                SELECTED,
            )
        }
        Err((place, cause)) => {
            numbering = Numbering::Unknown;
            let count = stored.len();
            let rest = format!(
                "whose operation {place} of {count} {cause}; it and the later ones are left out"
            );
            from.warn(WarningKind::Geometry, &rest);
        }
    }
    charge(&edit, from)?;
    excuse_changed_base(&mut edit.operations, from);
    edit_poly_checks::refine(&mut edit.operations, &material_counts, from);
    numbering = numbering.max(check_chamfered_vertices(&edit.operations, from));
    let fidelity = fidelity_of(&edit.operations);
    if fidelity != Fidelity::Exact {
        from.warn(
            WarningKind::Note,
            "whose chamfers have the shape but not always the faces of 3ds Max",
        );
    }
    let translated = from.add(edit).numbered(numbering.max(Numbering::AsMax));
    Ok(translated.approximate(fidelity).replaying())
}

fn charge(edit: &EditPoly, from: &Translation<'_, '_>) -> Result<(), Damage> {
    let (mut faces, mut visits) = (from.input.faces, 0_u64);
    for operation in &edit.operations {
        faces = operation.faces_made_of(faces);
        visits = visits.saturating_add(operation.passes().saturating_mul(faces));
    }
    let (cost, budget) = (visits.saturating_mul(VISIT_COST), from.evaluator.budget);
    if cost > budget.remaining() / 2 {
        return Err(Damage::new(
            "its replay would take the file past the expansion limit",
        ));
    }
    budget.owe(cost as usize);
    Ok(())
}

/// Takes the counts away if the first is not that of an input that is sure to be right.
fn excuse_changed_base(operations: &mut [Operation], from: &mut Translation<'_, '_>) {
    let is_sure = from.input.numbering == Numbering::Kept && !from.input.is_shape;
    let first = operations
        .first()
        .filter(|_| is_sure)
        .and_then(|it| Some((it.edit.element(), it.count?)));
    let Some(((element, count), input)) = first.and_then(|first| Some((first, from.input_mesh()?)))
    else {
        return;
    };
    if PolyMesh::from_mesh(&input).count(element) != count as usize {
        operations
            .iter_mut()
            .for_each(|operation| operation.count = None);
        from.warn(WarningKind::Note, BASE_CHANGED);
    }
}
