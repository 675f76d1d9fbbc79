//! Both classes of the Boolean compound object, and Connect. None stores its result.

use std::collections::HashSet;

use maxkit_geometry::FaceForm;
use maxkit_geometry::boolean::Operation;
use maxkit_io::WarningKind;
use maxkit_math::Matrix3;
use maxkit_mesh::{Face, Mesh};
use maxkit_scene::objects::{BooleanObject, BooleanOperand};

use super::base::{Added, Base};
use crate::contents::{Object, Parameter, ParameterId, Parameters};
use crate::controllers;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::{Budget, Chunk, ChunkId, Damage};

/// The class of 3ds Max 3 to 2016, which has two operands.
pub(super) const OLDER: [u32; 2] = [0x51DB_4F2F, 0x1C59_6B1A];
pub(super) const NEWER: [u32; 2] = [0x7BC2_09AF, 0x01BB_AC5F];
/// It has the slots of the older class.
pub(super) const CONNECT: [u32; 2] = [0x4256_7B96, 0x4E9C_1AED];

const OLDER_BLOCK_SLOT: usize = 4;
const OLDER_OFFSET: ChunkId = 0x0130;
const NEWER_OPERAND: ChunkId = 0x0136;
const NEWER_OFFSET: ChunkId = 0x0082;
const MATRIX: ChunkId = 0x03E8;

/// The tables of the newer class, with an entry for each operand.
const OBJECTS: ParameterId = 4;
const OPERATIONS: ParameterId = 5;
const OPTIONS: ParameterId = 6;
const CONTROLLERS: ParameterId = 7;

struct Operand<'a> {
    object: Object<'a>,
    controller: Option<Object<'a>>,
    offset: Matrix3,
    operation: Operation,
}

/// The operands' objects, if this is a Boolean.
pub(super) fn objects<'a>(object: Object<'a>, budget: &'a Budget) -> Vec<Object<'a>> {
    match object.key().id {
        OLDER | CONNECT => object.slots().take(2).flatten().collect(),
        NEWER => {
            let block = Parameters::of(object, 0, budget);
            let entries = block.and_then(|it| table(it, OBJECTS)).unwrap_or_default();
            entries.into_iter().filter_map(target).collect()
        }
        _ => Vec::new(),
    }
}

/// The newer class works on polygons, so the caps of its primitives have no centres.
pub(super) fn form_of_operands(boolean: Object<'_>) -> FaceForm {
    match boolean.key().id {
        NEWER => FaceForm::Polygons,
        _ => FaceForm::Triangles,
    }
}

pub(super) fn read_older(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let code = base.settings(OLDER_BLOCK_SLOT)?.integer(0)?.unwrap_or(0);
    let operation = match code {
        0 => Operation::Union,
        1 => Operation::Intersection,
        _ => Operation::Subtraction,
    };
    let mut operands = pair(base.object, operation);
    if let Some(first) = operands.first_mut() {
        // Where the controller does not undo the offset, the node alone still has it.
        let placed = first.controller.map(|it| base.evaluator.transform(it));
        if placed.is_some_and(|placed| !placed.abs_diff_eq(Matrix3::IDENTITY, 1e-5)) {
            first.offset = stored_matrix(base.object.chunk().child(OLDER_OFFSET))?;
        }
    }
    match code {
        0..=2 => {}
        3 => operands.reverse(),
        _ if operands.len() < 2 => {}
        _ => {
            base.warn("whose cut is not evaluated; its first operand alone is used");
            operands.truncate(1);
        }
    }
    add(base, operands)
}

/// Connect joins the holes of its operands by tubes. Unless two have holes, it only attaches them.
pub(super) fn read_connect(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let operands = pair(base.object, Operation::Attach);
    let mut open_count = 0;
    for operand in &operands {
        let form = form_of_operands(base.object);
        let stack = base
            .operands
            .take(Some(operand.object), form, base.evaluator)?
            .stack;
        base.scene.set_object(base.node, stack)?;
        open_count += usize::from(!base.scene.mesh(base.node)?.is_some_and(is_closed));
    }
    if open_count > 1 || base.object.slots().len() > OLDER_BLOCK_SLOT + 1 {
        base.warn("whose bridges are not evaluated; its first two operands are only attached");
    }
    add(base, operands)
}

fn is_closed(mesh: &Mesh) -> bool {
    let mut sides = HashSet::new();
    for vertices in mesh.faces().map(Face::vertices) {
        let next = vertices.iter().cycle().skip(1);
        sides.extend(vertices.iter().zip(next).map(|(&from, &to)| [from, to]));
    }
    sides.iter().all(|&[from, to]| sides.contains(&[to, from]))
}

/// The objects in the first two slots, with the controllers in the next two.
fn pair(object: Object<'_>, operation: Operation) -> Vec<Operand<'_>> {
    let operand = |slot: usize| {
        Some(Operand {
            object: object.slot(slot)?,
            controller: object.slot(slot + 2),
            offset: Matrix3::IDENTITY,
            operation,
        })
    };
    [0, 1].into_iter().map_while(operand).collect()
}

pub(super) fn read_newer(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let block = base.settings(0)?.parameters();
    let (operations, options) = (table(block, OPERATIONS)?, table(block, OPTIONS)?);
    let controllers = table(block, CONTROLLERS)?;
    let mut chunks = (base.object.chunk().children()).filter(|it| it.id == NEWER_OPERAND);
    let mut operands = Vec::new();
    for (index, entry) in table(block, OBJECTS)?.into_iter().enumerate() {
        let code = |table: &[Parameter<'_>]| match table.get(index) {
            Some(&Parameter::Integer(code)) if index > 0 => code,
            _ => 0,
        };
        let operation = match (code(&operations), code(&options)) {
            (0, 0) => Operation::Union,
            (1, 0) => Operation::Intersection,
            (2, 0) => Operation::Subtraction,
            (4, 0) => Operation::Attach,
            _ => {
                base.warn(
                    "that merges, inserts, imprints or cuts a cookie; that operand is only attached",
                );
                Operation::Attach
            }
        };
        operands.push(Operand {
            object: target(entry).ok_or_else(|| Damage::new("an operand has no object"))?,
            controller: controllers.get(index).copied().and_then(target),
            offset: stored_matrix(chunks.next().and_then(|it| it.child(NEWER_OFFSET)))?,
            operation,
        });
    }
    add(base, operands)
}

fn add<'a>(base: &mut Base<'a, '_>, operands: Vec<Operand<'a>>) -> Result<Added, Damage> {
    let mut stacks = Vec::new();
    for operand in &operands {
        stacks.push(base.operands.take(
            Some(operand.object),
            form_of_operands(base.object),
            base.evaluator,
        )?);
    }
    let first = stacks
        .first()
        .ok_or_else(|| Damage::new("it has no operand"))?;
    let boolean = base.scene.add(BooleanObject::default());
    let mut added = Added::new(boolean, 0);
    added.numbering = first.state.numbering.max(Numbering::AsMax);
    for (operand, built) in operands.iter().zip(&stacks) {
        let mut part = BooleanOperand::new(operand.operation);
        part.object_offset = operand.offset;
        if let Some(controller) = operand.controller {
            part.transform = base.evaluator.transform(controller);
            base.evaluator.drives(controller, "transform", 1.0);
        }
        let part = base.scene.add_operand(boolean, part, built.stack)?;
        base.evaluator.bind(base.scene, part.any());
        added.generated_faces = added.generated_faces.saturating_add(built.state.faces);
        added.fidelity = added.fidelity.max(built.state.fidelity);
    }
    if operands.len() > 1 {
        let rest = "object, which is computed anew; its faces are not those of 3ds Max";
        base.note(WarningKind::Note, rest);
        (added.numbering, added.fidelity) =
            (Numbering::Unknown, added.fidelity.max(Fidelity::Recut));
    }
    Ok(added)
}

fn table<'a>(block: Parameters<'a>, id: ParameterId) -> Result<Vec<Parameter<'a>>, Damage> {
    let mut entries = Vec::new();
    block.for_each_element(id, |entry| entries.push(entry))?;
    Ok(entries)
}

fn target(entry: Parameter<'_>) -> Option<Object<'_>> {
    match entry {
        Parameter::Reference(object) | Parameter::Animated(object) => object,
        _ => None,
    }
}

pub(super) fn stored_matrix(holder: Option<Chunk<'_>>) -> Result<Matrix3, Damage> {
    let stored = holder.and_then(|holder| holder.child(MATRIX));
    stored.map_or(Ok(Matrix3::IDENTITY), |it| {
        controllers::matrix(&mut it.cursor())
    })
}
