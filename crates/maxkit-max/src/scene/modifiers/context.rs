//! One use of a modifier: its switch, and what it knows of the object.

use maxkit_math::{Box3, Matrix3, Point3};

use crate::contents::Object;
use crate::controllers;
use crate::storage::{Budget, Chunk, ChunkId, Damage};

const SWITCHES: ChunkId = 0x39BF;
const OFF: ChunkId = 0x0110;
const OFF_IN_VIEWPORTS: ChunkId = 0x0120;

const CONTEXT: ChunkId = 0x2500;
const MATRIX: ChunkId = 0x2510;
const BOX: ChunkId = 0x2511;
const LOCAL_DATA: ChunkId = 0x2512;
const FLAGS: ChunkId = 0x2513;
const IS_STALE: u32 = 0x20;
const BOX_FOLLOWS_INPUT: u32 = 0x100;

#[derive(Clone, Copy)]
pub(in crate::scene) struct ModifierUse<'a> {
    pub(super) modifier: Object<'a>,
    pub(super) context: Option<Chunk<'a>>,
    pub(super) is_on: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// From the object's space into the modifier's.
    pub(super) matrix: Matrix3,
    /// The stored box, unless it is empty.
    pub(super) bounds: Option<Box3>,
    /// Whether the stage keeps that box. Otherwise it is the bounds of the input times the matrix.
    pub(super) is_box_fixed: bool,
    /// Whether the modifier was not being evaluated when the file was saved.
    pub(super) is_stale: bool,
    /// What the modifier keeps for this object.
    pub(super) local: Option<Chunk<'a>>,
}

impl<'a> ModifierUse<'a> {
    /// The modifiers of a derived object, from the top down.
    pub(in crate::scene) fn all_of(derived: Object<'a>, budget: &Budget) -> Vec<Self> {
        let mut contexts = derived.chunk().children().filter(|it| it.id == CONTEXT);
        let slots = derived
            .slots()
            .take(derived.slots().len().saturating_sub(1));
        let uses = slots.filter_map(|modifier| {
            let (context, modifier) = (contexts.next(), modifier?);
            budget.owe(modifier.chunk_count());
            let is_on = budget.remaining() > 0 && is_on(modifier.chunk());
            Some(Self {
                modifier,
                context,
                is_on,
            })
        });
        uses.collect()
    }
}

/// What the viewports show is what 3ds Max counts and exports.
fn is_on(modifier: Chunk<'_>) -> bool {
    let nested = || modifier.children().find_map(|child| child.child(SWITCHES));
    let mut switches = modifier
        .child(SWITCHES)
        .or_else(nested)
        .into_iter()
        .flat_map(Chunk::children);
    !switches.any(|switch| matches!(switch.id, OFF | OFF_IN_VIEWPORTS))
}

impl<'a> Context<'a> {
    pub(super) const NONE: Self = Self {
        matrix: Matrix3::IDENTITY,
        bounds: None,
        is_box_fixed: false,
        is_stale: false,
        local: None,
    };

    pub(super) fn read(stored: Chunk<'a>) -> Result<Self, Damage> {
        let matrix = stored
            .child(MATRIX)
            .map(|it| controllers::matrix(&mut it.cursor()));
        let flags = stored.field(FLAGS).and_then(|mut it| it.u32()).unwrap_or(0);
        let corners = stored
            .field(BOX)
            .and_then(|mut it| Ok([it.floats()?, it.floats()?].map(Point3::from)));
        let corners = corners.ok().filter(|[min, max]| min.min(*max) == *min);
        Ok(Self {
            matrix: matrix.transpose()?.unwrap_or(Matrix3::IDENTITY),
            bounds: corners.map(|corners| corners.iter().collect()),
            is_box_fixed: flags & BOX_FOLLOWS_INPUT == 0,
            is_stale: flags & IS_STALE != 0,
            local: stored.child(LOCAL_DATA),
        })
    }
}
