use insta::assert_snapshot;
use maxkit_refgraph::{Class, ClassId, GraphError, Handle, Link, LinkKind, Remap, Slot};

use super::fixtures::{Outcome, Part, checked, diamond, own, parts, refused, targets};

#[test]
fn a_diamond_clones_to_four_objects() -> Outcome {
    let (mut graph, [top, ..]) = diamond();
    graph.deep_copy(top)?;
    assert_eq!(graph.len(), 8);
    assert_snapshot!(checked(&graph));
    Ok(())
}

#[test]
fn roots_share_their_material_only_if_cloned_together() -> Outcome {
    let (mut graph, [chair, table, oak]) = parts(["chair", "table", "oak"]);
    own(&mut graph, [(chair, oak), (table, oak)]);

    let together =
        graph.remap(|dir| Ok::<_, GraphError>([dir.clone_ref(chair)?, dir.clone_ref(table)?]))?;
    assert_eq!(targets(&graph, together[0]), targets(&graph, together[1]));
    assert_ne!(targets(&graph, together[0]), [oak]);

    let apart = [graph.deep_copy(chair)?, graph.deep_copy(table)?];
    assert_ne!(targets(&graph, apart[0]), targets(&graph, apart[1]));
    assert_snapshot!(checked(&graph));
    Ok(())
}

#[test]
fn an_object_held_twice_gets_one_clone() -> Outcome {
    for second in [Link::strong, Link::weak, Link::indirect] {
        let (mut graph, [rig, child]) = parts(["rig", "child"]);
        graph.push_slot(rig, second(child))?;
        graph.push_slot(rig, Link::strong(child))?;
        let copy = graph.deep_copy(rig)?;
        assert_eq!(graph.len(), 4);
        assert_eq!(targets(&graph, copy), [graph.objects()[3]; 2]);
    }
    Ok(())
}

#[test]
fn the_directory_clones_once_and_remembers() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    graph.remap(|dir| {
        assert_eq!(dir.clone_ref(None::<Handle<Part>>)?, None);
        assert_eq!(dir.find_mapping(left), None);
        assert_eq!(dir.graph().len(), 4);

        dir.add_entry(bottom, bottom)?;
        let copy = dir.clone_ref(left)?;
        assert_eq!(
            (dir.clone_ref(left)?, dir.find_mapping(left)),
            (copy, Some(copy))
        );
        assert_eq!(
            dir.pairs(),
            [(bottom.any(), bottom.any()), (left.any(), copy.any())]
        );
        assert_eq!(targets(dir.graph(), copy), [bottom]);
        assert_eq!(
            dir.add_entry(left, right),
            Err(GraphError::AlreadyMapped(left.any()))
        );

        dir.clear()?;
        assert_eq!((dir.pairs().len(), dir.find_mapping(left)), (0, None));
        let top_copy = dir.clone_ref(top)?;
        assert_ne!(targets(dir.graph(), top_copy)[0], copy);
        Ok(())
    })
}

/// Treats its four slots in the four ways.
#[derive(Clone)]
struct Picky;

impl Class for Picky {
    const ID: ClassId = ClassId(1, 2);
    const NAME: &str = "Picky";

    fn remap(&self, slot: Slot, _: LinkKind) -> Remap {
        [Remap::Clone, Remap::Share, Remap::Patch, Remap::Drop][slot.index()]
    }
}

#[test]
fn the_class_chooses_per_slot_and_the_caller_overrules_it() -> Outcome {
    let (mut graph, [part]) = parts(["part"]);
    let picky = graph.add(Picky);
    own(&mut graph, [(picky.any(), part.any()); 4]);
    graph.deep_copy(picky)?;
    graph.remap(|dir| {
        dir.set_policy(|_, _, slot, _| (slot == Slot::Direct(0)).then_some(Remap::Drop));
        dir.clone_ref(picky)
    })?;
    assert_snapshot!(checked(&graph));
    Ok(())
}

#[test]
fn a_shallow_copy_keeps_its_targets_and_is_not_pinned() -> Outcome {
    let (mut graph, [top, left, right, _]) = diamond();
    graph.push_slot(top, Link::indirect(top))?;
    graph.pin(top)?;
    let copy = graph.shallow_copy(top)?;
    assert_eq!(targets(&graph, copy), [left, right, copy]);
    assert_eq!((graph.len(), graph.is_pinned(copy)?), (5, false));
    Ok(())
}

#[test]
fn a_typed_handle_is_not_mapped_to_another_type() {
    let (mut graph, [part]) = parts(["part"]);
    let picky = graph.add(Picky);
    let error = refused(&mut graph, |graph| {
        graph.remap(|dir| {
            dir.add_entry(part, picky)?;
            assert_eq!(dir.find_mapping(part), None);
            assert_eq!(dir.find_mapping(part.any()), Some(picky.any()));
            dir.clone_ref(part)
        })
    });
    assert!(matches!(error, GraphError::WrongType { object, .. } if object == picky));
}
