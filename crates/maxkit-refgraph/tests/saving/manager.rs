use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use maxkit_refgraph::*;

use crate::kit::*;

/// `maker` with 1, 2 and 3 in one list, and 4 apart.
fn one_two_three(kind: LinkKind) -> (Graph, [Handle<Item>; 5]) {
    let mut graph = Graph::new();
    let items = add(&mut graph, ["maker", "1", "2", "3", "4"]);
    for target in &items[1..4] {
        graph
            .push_slot(
                items[0],
                Link {
                    kind,
                    target: Some(target.any()),
                },
            )
            .unwrap();
    }
    (graph, items)
}

#[test]
fn operations_apply_in_order_to_either_list() {
    let lists = [
        (LinkKind::Strong, Slot::Direct as fn(usize) -> Slot),
        (LinkKind::Indirect, Slot::Indirect),
    ];
    for (kind, slot) in lists {
        let (graph, [maker, .., four]) = one_two_three(kind);
        let saved = |specify: &dyn Fn(&mut ReferenceSaveManager<'_>)| {
            let mut save = graph.save();
            specify(&mut save.manager(maker).unwrap());
            targets(&load(&bytes_of(save)), "maker")
        };
        let add = |manager: &mut ReferenceSaveManager<'_>| {
            manager.add_reference_slot(slot(2), Some(four.any()))
        };
        let remove =
            |manager: &mut ReferenceSaveManager<'_>| manager.remove_reference_slot(slot(1));
        assert_eq!(
            saved(&|manager| [&add as &dyn Fn(&mut _), &remove]
                .iter()
                .for_each(|step| step(manager))),
            "1 4 3"
        );
        assert_eq!(
            saved(&|manager| [&remove as &dyn Fn(&mut _), &add]
                .iter()
                .for_each(|step| step(manager))),
            "1 3 4"
        );
        assert_eq!(
            saved(&|manager| manager.replace_reference_slot(slot(0), None)),
            "- 2 3"
        );
        assert_eq!(
            saved(&|manager| manager.push_reference_slot(kind.list(), Some(four.any()))),
            "1 2 3 4"
        );
        assert_eq!(targets(&graph, "maker"), "1 2 3");
    }
}

#[test]
fn queries_show_the_live_slots_until_the_save_is_prepared() {
    let (graph, [maker, one, two, _, four]) = one_two_three(LinkKind::Weak);
    let mut save = graph.save().only([maker]);
    let mut manager = save.manager(maker).unwrap();
    manager.add_reference_slot(Slot::Direct(0), Some(four.any()));
    assert!(!manager.ready_for_save());
    assert_eq!(manager.link(Slot::Direct(0)), Ok(Link::weak(one)));

    assert_eq!(
        save.objects().unwrap(),
        [maker.any(), four.any()],
        "a supplied target persists"
    );
    let mut manager = save.manager(maker).unwrap();
    assert!(manager.ready_for_save());
    assert_eq!(manager.slot_count(SlotList::Direct), 4);
    assert_eq!(manager.link(Slot::Direct(0)), Ok(Link::strong(four)));
    assert_eq!(manager.link(Slot::Direct(2)), Ok(Link::weak(two)));
    assert_eq!(manager.persistent_reference(Slot::Direct(2)), Ok(None));
    manager.clear();
    assert_eq!(save.objects().unwrap(), [maker.any()]);
}

#[test]
fn the_last_replacement_wins_and_null_is_an_answer() {
    let (graph, [_, one, two, three, four]) = one_two_three(LinkKind::Strong);
    let mut save = graph.save();
    let mut manager = save.manager(one).unwrap();
    assert_eq!(manager.replacement(), None);
    manager.set_replacement(Replacement::Object(two.any()));
    manager.set_replacement(Replacement::Null);
    manager.remove_reference_slot(Slot::Direct(99));
    assert_eq!(manager.replacement(), Some(Replacement::Null));
    save.manager(two)
        .unwrap()
        .set_replacement(Replacement::Object(three.any()));
    let mut manager = save.manager(three).unwrap();
    let temporary = manager
        .add_temporary(item("new"), [Link::strong(four)])
        .unwrap();
    manager.set_replacement(Replacement::Object(temporary.any()));

    let loaded = load(&bytes_of(save));
    assert_eq!(
        [targets(&loaded, "maker"), targets(&loaded, "new")],
        ["- new new", "4"]
    );
    assert_eq!(loaded.len(), 3);
}

#[test]
fn impossible_requests_fail_the_save_and_write_nothing() {
    let (graph, [maker, one, two, ..]) = one_two_three(LinkKind::Strong);
    let message = |specify: &dyn Fn(&mut SaveScope<'_>)| {
        let (mut save, mut written) = (graph.save(), Vec::new());
        specify(&mut save);
        let error = save.to_writer(&mut written).unwrap_err();
        assert!(written.is_empty());
        error.to_string()
    };
    let replace = |save: &mut SaveScope<'_>, old: Handle<Item>, new: Handle<Item>| {
        save.manager(old)
            .unwrap()
            .set_replacement(Replacement::Object(new.any()));
    };
    let messages = [
        message(&|save| {
            save.manager(maker)
                .unwrap()
                .add_reference_slot(Slot::Direct(4), None)
        }),
        message(&|save| {
            save.manager(maker)
                .unwrap()
                .remove_reference_slot(Slot::Indirect(0))
        }),
        message(&|save| {
            [(one, two), (two, one)]
                .into_iter()
                .for_each(|(old, new)| replace(save, old, new))
        }),
        message(&|save| replace(save, one, maker)),
        message(&|save| {
            save.manager(one)
                .unwrap()
                .push_reference_slot(SlotList::Direct, Some(maker.any()))
        }),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}

/// Supplies a chain of temporary objects like itself, as long as the release's number.
#[derive(Clone)]
struct Breeder {
    generation: u32,
    asked: Arc<AtomicUsize>,
}

impl Class for Breeder {
    const ID: ClassId = ClassId(9, 9);
    const NAME: &str = "Breeder";

    fn specify_save_references(
        &self,
        manager: &mut ReferenceSaveManager<'_>,
    ) -> Result<(), PayloadError> {
        self.asked.fetch_add(1, Ordering::Relaxed);
        if manager.release() > Some(Release(self.generation)) {
            let child = manager.add_temporary(
                Self {
                    generation: self.generation + 1,
                    ..self.clone()
                },
                [],
            )?;
            manager.push_reference_slot(SlotList::Direct, Some(child.any()));
        }
        Ok(())
    }
}

#[test]
fn each_object_is_asked_once_and_temporaries_end_with_the_save() {
    let asked = Arc::new(AtomicUsize::new(0));
    let mut graph = Graph::new();
    graph.add(Breeder {
        generation: 0,
        asked: asked.clone(),
    });
    let mut save = graph.save().for_release(Release(3));
    save.prepare().unwrap();
    assert_eq!(save.objects().unwrap().len(), 4);
    assert_eq!(
        (asked.load(Ordering::Relaxed), Arc::strong_count(&asked)),
        (4, 5)
    );
    drop(save);
    assert_eq!((graph.len(), Arc::strong_count(&asked)), (1, 2));
}
