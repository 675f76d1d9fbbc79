//! Each way to copy objects, on the graph and on the model. The model's copies get the next ids.

use std::collections::BTreeMap;

use maxkit_refgraph::{AnyHandle, Graph, GraphError, LinkKind, Replacement};

use super::classes::{Quiet, registry};
use super::model::{Id, Model, Object};
use super::steps::{Copying, Step};

const STAND_IN_VALUE: u32 = 7;

/// Returns the new objects, or `None` if the graph refuses.
pub(super) fn on_graph(
    graph: &mut Graph,
    snapshot: &Graph,
    copying: Copying,
    step: Step,
    [a, b]: [AnyHandle; 2],
) -> Option<Vec<AnyHandle>> {
    let before = graph.objects();
    match copying {
        Copying::Clone => graph
            .remap(|dir| dir.clone_ref(a).and(dir.clone_ref(b)).map(drop))
            .ok()?,
        Copying::CloneInCallback => graph
            .remap(|dir| {
                dir.add_post_patch_proc(move |dir| dir.clone_ref(b).map(drop));
                dir.add_post_patch_proc(|_| Ok(()));
                dir.clone_ref(a).map(drop)
            })
            .ok()?,
        Copying::MergePartialSave => {
            let file = save_replacing(graph, a, b, step).ok()??;
            graph.merge(&file[..], &registry()).unwrap();
        }
        Copying::PasteFromSnapshot => drop(graph.copy_from(snapshot, [a]).ok()?),
    }
    Some(graph.objects().split_off(before.len()))
}

fn save_replacing(
    graph: &Graph,
    root: AnyHandle,
    replaced: AnyHandle,
    step: Step,
) -> Result<Option<Vec<u8>>, GraphError> {
    let (mut save, mut file) = (graph.save().only([root]), Vec::new());
    let mut manager = save.manager(replaced)?;
    let temporary = manager.add_temporary(Quiet::new(STAND_IN_VALUE), [])?;
    manager.set_replacement(match step.indices[0] {
        0 => Replacement::Object(temporary.any()),
        _ => Replacement::Null,
    });
    Ok(save.to_writer(&mut file).ok().map(|()| file))
}

/// Returns `None` if the graph must refuse.
pub(super) fn on_model(
    model: &mut Model,
    snapshot: &Model,
    copying: Copying,
    step: Step,
    [a, b]: [Id; 2],
    first_id: Id,
) -> Option<()> {
    let copies = match copying {
        Copying::Clone | Copying::CloneInCallback => {
            let mut copies = copy(model, &[a, b], LinkKind::is_strong, first_id, |_, id| {
                Some(id)
            })?;
            copies.values_mut().for_each(|copy| copy.pinned = false);
            copies
        }
        Copying::MergePartialSave => {
            let mut saved = model.clone();
            saved.0.get(&a)?;
            let pinned = saved.0.remove(&b)?.pinned;
            if step.indices[0] == 0 {
                saved.0.insert(
                    b,
                    Object {
                        value: STAND_IN_VALUE,
                        pinned,
                        ..Object::default()
                    },
                );
            } else {
                saved.redirect(b, None);
            }
            copy(&saved, &[a], LinkKind::is_persistent, first_id, |_, _| None).unwrap_or_default()
        }
        Copying::PasteFromSnapshot => {
            let outside =
                |held, id| (held == Held::InData || model.0.contains_key(&id)).then_some(id);
            copy(snapshot, &[a], LinkKind::is_persistent, first_id, outside)?
        }
    };
    model.0.extend(copies);
    Some(())
}

#[derive(PartialEq)]
enum Held {
    InSlot,
    InData,
}

/// Copies the roots and all that `follows` leads to. `outside` says what becomes of other targets.
fn copy(
    source: &Model,
    roots: &[Id],
    follows: fn(LinkKind) -> bool,
    first_id: Id,
    outside: impl Fn(Held, Id) -> Option<Id>,
) -> Option<BTreeMap<Id, Object>> {
    let mut new_ids = BTreeMap::new();
    for &root in roots {
        source.0.get(&root)?;
        let mut originals = source.below(root, follows);
        originals.insert(root);
        for original in originals {
            let next_id = first_id + new_ids.len();
            new_ids.entry(original).or_insert(next_id);
        }
    }
    let mapped = |held, id: Option<Id>| new_ids.get(&id?).copied().or_else(|| outside(held, id?));
    let copies = new_ids.iter().map(|(original, &new_id)| {
        let mut object = source.0[original].clone();
        object.friend = mapped(Held::InData, object.friend);
        for (_, target) in object.lists.iter_mut().flatten() {
            *target = mapped(Held::InSlot, *target);
        }
        (new_id, object)
    });
    Some(copies.collect())
}
