//! Whom a save asks, when, and whose faults count.

use std::panic::resume_unwind;

use maxkit_refgraph::*;

use crate::kit::*;

/// What it does in a save for an older release.
#[derive(Clone)]
enum Modern {
    Fails,
    Panics,
    Becomes(AnyHandle),
    Downgrades,
}

impl Class for Modern {
    const ID: ClassId = ClassId(8, 3);
    const NAME: &str = "Modern";

    fn save(&self, _: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Ok(())
    }

    fn specify_save_references(
        &self,
        manager: &mut ReferenceSaveManager<'_>,
    ) -> Result<(), PayloadError> {
        manager.push_reference_slot(SlotList::Indirect, None);
        if manager.release().is_some() || manager.setting::<Release>().is_some() {
            let replacement = match *self {
                Self::Fails => return Err(PayloadError::new("too new")),
                Self::Panics => resume_unwind(Box::new("too new")),
                Self::Becomes(other) => other,
                Self::Downgrades => manager.add_temporary(item("old"), [])?.any(),
            };
            manager.set_replacement(Replacement::Object(replacement));
        }
        Ok(())
    }
}

const OLD: Release = Release(1);

#[test]
fn only_what_the_file_needs_can_fail_a_save() {
    let mut graph = Graph::new();
    let [chair, table] = add(&mut graph, ["chair", "table"]);
    let [fails, panics] = [Modern::Fails, Modern::Panics].map(|object| graph.add(object));
    for link in [Link::weak(fails), Link::indirect(panics)] {
        graph.push_slot(chair, link).unwrap();
    }
    let mut save = graph.save().only([chair]).for_release(OLD);
    let mut manager = save.manager(table).unwrap();
    manager.remove_reference_slot(Slot::Direct(7));
    assert_eq!(targets(&load(&bytes_of(save)), "chair"), "- -");

    graph.push_slot(chair, Link::strong(fails)).unwrap();
    let error = graph.save().only([chair]).for_release(OLD).objects();
    assert!(matches!(error, Err(SaveError::Object { object, .. }) if object == fails));
}

#[test]
fn what_a_replacement_cuts_off_cannot_fail_a_whole_save() {
    let mut graph = Graph::new();
    let [owner, part] = [Modern::Downgrades, Modern::Fails].map(|object| graph.add(object));
    graph.push_slot(owner, Link::strong(part)).unwrap();
    assert_eq!(
        load(&bytes_of(graph.save().for_release(OLD))).dump(),
        "#0 Item \"old\"\n"
    );
}

#[test]
fn a_link_or_handle_to_an_outsider_follows_its_replacement_into_the_file() {
    let mut graph = Graph::new();
    let [camera, actor] = add(&mut graph, ["camera", "actor"]);
    let [linked, known] = [(); 2].map(|()| graph.add(Modern::Becomes(actor.any())));
    graph.push_slot(camera, Link::weak(linked)).unwrap();
    graph
        .edit(camera, |it| it.friend = Some(known.any()))
        .unwrap();
    let loaded = load(&bytes_of(
        graph.save().only([camera, actor]).for_release(OLD),
    ));
    assert_eq!(targets(&loaded, "camera"), "actor");
    let friend = loaded[named(&loaded, "camera").unwrap()].friend;
    assert_eq!(friend, named(&loaded, "actor").map(Handle::any));
}

#[test]
fn options_that_are_named_late_give_the_same_file() {
    let mut graph = Graph::new();
    let [chair, _] = add(&mut graph, ["chair", "table"]);
    let modern = graph.add(Modern::Downgrades);
    graph.push_slot(chair, Link::strong(modern)).unwrap();
    let options: [&dyn Fn(SaveScope<'_>) -> SaveScope<'_>; 4] = [
        &|save| save.for_release(OLD),
        &|save| save.with_setting(OLD),
        &|save| save.with_setting("unread"),
        &|save| save.only([chair]),
    ];
    let add_slot = |save: &mut SaveScope<'_>| {
        let mut manager = save.manager(chair).unwrap();
        manager.push_reference_slot(SlotList::Direct, None);
    };
    for option in options {
        let (mut early, mut late) = (option(graph.save()), graph.save());
        add_slot(&mut early);
        late.objects().unwrap();
        add_slot(&mut late);
        late.objects().unwrap();
        assert_eq!(bytes_of(option(late)), bytes_of(early));
    }
}

#[test]
fn after_preparing_the_caller_has_the_last_word_even_over_an_outsider() {
    let mut graph = Graph::new();
    let [chair] = add(&mut graph, ["chair"]);
    let modern = graph.add(Modern::Downgrades);
    let mut save = graph.save().only([chair]).for_release(OLD);
    save.prepare().unwrap();
    save.manager(modern).unwrap().clear();
    let mut manager = save.manager(chair).unwrap();
    manager.push_reference_slot(SlotList::Direct, Some(modern.any()));
    assert_eq!(save.objects().unwrap(), [chair.any(), modern.any()]);
}

#[test]
fn a_retargeted_slot_keeps_its_kind_and_its_target_is_saved() {
    use LinkKind::*;
    for kind in [Strong, Weak, PersistentWeak, Indirect, PersistentIndirect] {
        let mut graph = Graph::new();
        let [camera, actor] = add(&mut graph, ["camera", "actor"]);
        let slot = graph.push_slot(camera, Link::null(kind)).unwrap();
        let mut save = graph.save().only([camera]);
        let mut manager = save.manager(camera).unwrap();
        manager.replace_reference_slot(slot, Some(actor.any()));
        let loaded = load(&bytes_of(save));
        let link = loaded
            .link(named(&loaded, "camera").unwrap(), slot)
            .unwrap();
        assert_eq!((link.kind, &*targets(&loaded, "camera")), (kind, "actor"));
    }
}
