//! The random steps.

use maxkit_refgraph::LinkKind;
use proptest::prelude::*;
use proptest::sample::{Index, select};

#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Add,
    Edit(Edit),
    Copy(Copying),
    Begin,
    Commit,
    Rollback,
    Undo,
    Redo,
    Snapshot,
    Reload,
    Poll,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Edit {
    Value,
    Befriend,
    Insert,
    Set,
    Clear,
    RemoveSlot,
    MoveSlot,
    SwapSlots,
    Transfer,
    Remove,
    TogglePin,
    Collect,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Copying {
    Clone,
    CloneInCallback,
    MergePartialSave,
    PasteFromSnapshot,
}

/// What goes wrong around an edit or a copy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Trouble {
    None,
    ListenersPanic,
    TransactionFails,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) action: Action,
    pub(super) objects: [Index; 2],
    pub(super) kind: LinkKind,
    pub(super) indices: [usize; 2],
    pub(super) trouble: Trouble,
}

fn weighted<T: Copy + std::fmt::Debug + 'static>(
    weights: &[(T, usize)],
) -> impl Strategy<Value = T> + use<T> {
    let choices = weights
        .iter()
        .flat_map(|&(choice, weight)| vec![choice; weight]);
    select(Vec::from_iter(choices))
}

pub(super) fn step() -> impl Strategy<Value = Step> {
    use LinkKind::*;
    let action = weighted(&[
        (Action::Add, 14),
        (Action::Edit(Edit::Value), 10),
        (Action::Edit(Edit::Befriend), 6),
        (Action::Edit(Edit::Insert), 44),
        (Action::Edit(Edit::Set), 10),
        (Action::Edit(Edit::Clear), 3),
        (Action::Edit(Edit::RemoveSlot), 4),
        (Action::Edit(Edit::MoveSlot), 6),
        (Action::Edit(Edit::SwapSlots), 6),
        (Action::Edit(Edit::Transfer), 4),
        (Action::Edit(Edit::Remove), 4),
        (Action::Edit(Edit::TogglePin), 5),
        (Action::Edit(Edit::Collect), 1),
        (Action::Copy(Copying::Clone), 3),
        (Action::Copy(Copying::CloneInCallback), 3),
        (Action::Copy(Copying::MergePartialSave), 4),
        (Action::Copy(Copying::PasteFromSnapshot), 3),
        (Action::Begin, 4),
        (Action::Commit, 7),
        (Action::Rollback, 3),
        (Action::Undo, 14),
        (Action::Redo, 14),
        (Action::Snapshot, 3),
        (Action::Reload, 1),
        (Action::Poll, 6),
    ]);
    let kind = weighted(&[
        (Strong, 3),
        (Weak, 1),
        (PersistentWeak, 1),
        (Indirect, 1),
        (PersistentIndirect, 1),
    ]);
    let index = || weighted(&[(0, 4), (1, 2), (2, 1)]);
    let trouble = weighted(&[
        (Trouble::None, 7),
        (Trouble::ListenersPanic, 2),
        (Trouble::TransactionFails, 1),
    ]);
    let parts = (
        action,
        any::<[Index; 2]>(),
        kind,
        [index(), index()],
        trouble,
    );
    parts.prop_map(|(action, objects, kind, indices, trouble)| Step {
        action,
        objects,
        kind,
        indices,
        trouble,
    })
}
