use std::sync::mpsc;

use maxkit_refgraph::{Class, ClassId, GraphError, Handle, HandleVisitor, Link, Slot};

use super::fixtures::{Outcome, Part, checked, own, parts, refused, targets};

const ORDERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
];

#[test]
fn links_land_on_clones_inside_and_originals_outside_in_any_order() -> Outcome {
    for watch in [Link::weak, Link::indirect] {
        for (slots, roots) in ORDERS
            .into_iter()
            .flat_map(|slots| ORDERS.map(|roots| (slots, roots)))
        {
            let (mut graph, [camera, lens, stage, actor, prop, sun]) =
                parts(["camera", "lens", "stage", "actor", "prop", "sun"]);
            own(&mut graph, [(stage, actor)]);
            graph.push_slot(lens, watch(prop))?;
            let links = [Link::strong(lens), watch(actor), watch(sun)];
            for index in slots {
                graph.push_slot(camera, links[index])?;
            }
            let [camera, lens, actor, prop] = graph.remap(|dir| {
                for index in roots {
                    dir.clone_ref([camera, stage, prop][index])?;
                }
                Ok::<_, GraphError>(
                    [camera, lens, actor, prop].map(|original| dir.find_mapping(original).unwrap()),
                )
            })?;

            let wanted = [Link::strong(lens), watch(actor), watch(sun)];
            let mut wanted = slots.map(|index| wanted[index]);
            wanted.sort_by_key(|link| link.kind.list());
            assert_eq!(
                Vec::from_iter(graph.links(camera)?.map(|(_, link)| link)),
                wanted
            );
            assert_eq!((targets(&graph, lens), graph.len()), (vec![prop.any()], 11));
            graph.validate()?;
        }
    }
    Ok(())
}

#[test]
fn callbacks_run_in_order_after_all_patches() -> Outcome {
    let (mut graph, [camera, actor]) = parts(["camera", "actor"]);
    graph.push_slot(camera, Link::weak(actor))?;
    let (log, heard) = mpsc::channel();
    let actor_copy = graph.remap(|dir| {
        for number in 0..3 {
            let log = log.clone();
            dir.add_post_patch_proc(move |dir| {
                log.send((
                    number,
                    targets(dir.graph(), dir.find_mapping(camera).unwrap())[0],
                ))
                .unwrap();
                Ok(())
            });
        }
        dir.clone_ref(camera)?;
        dir.clone_ref(actor)
    })?;
    assert_eq!(
        Vec::from_iter(heard.try_iter()),
        [0, 1, 2].map(|number| (number, actor_copy.any()))
    );
    Ok(())
}

#[test]
fn a_link_follows_a_clone_that_a_callback_makes() -> Outcome {
    let (mut graph, [camera, actor]) = parts(["camera", "actor"]);
    graph.push_slot(camera, Link::weak(actor))?;
    let bookmarks = graph.add(Bookmarks(vec![actor]));
    let (camera, bookmarks) = graph.remap(|dir| {
        dir.add_post_patch_proc(move |dir| dir.clone_ref(actor).map(drop));
        Ok::<_, GraphError>((dir.clone_ref(camera)?, dir.clone_ref(bookmarks)?))
    })?;
    let actor_copy = graph.objects()[5];
    assert_eq!(targets(&graph, camera), [actor_copy]);
    assert_eq!(graph[bookmarks].0, [actor_copy]);
    Ok(())
}

#[test]
fn pending_patches_can_be_made_early_or_discarded() -> Outcome {
    let (mut graph, [first, second, actor]) = parts(["first", "second", "actor"]);
    graph.push_slot(first, Link::weak(actor))?;
    graph.push_slot(second, Link::weak(actor))?;
    graph.remap(|dir| {
        assert!(!dir.backpatch_pending());
        let discarded = dir.clone_ref(first)?;
        dir.add_post_patch_proc(|_| panic!("discarded"));
        assert!(dir.backpatch_pending());
        dir.clear_backpatch();
        assert!(!dir.backpatch_pending());

        dir.patch_pointer(second, Slot::Direct(0))?;
        let actor_copy = dir.clone_ref(actor)?;
        assert_eq!(targets(dir.graph(), second), [actor]);
        dir.backpatch()?;
        assert!(!dir.backpatch_pending());
        assert_eq!(targets(dir.graph(), second), [actor_copy]);
        assert_eq!(targets(dir.graph(), discarded), [actor]);
        Ok(())
    })
}

/// Keeps handles in its own data.
#[derive(Clone)]
struct Bookmarks(Vec<Handle<Part>>);

impl Class for Bookmarks {
    const ID: ClassId = ClassId(1, 3);
    const NAME: &str = "Bookmarks";

    fn visit_handles(&mut self, visitor: &mut HandleVisitor) {
        self.0.iter_mut().for_each(|handle| visitor.visit(handle));
    }
}

#[test]
fn handles_in_data_are_patched() -> Outcome {
    let (mut graph, [inside, outside]) = parts(["inside", "outside"]);
    let [original, bystander] = [(); 2].map(|()| graph.add(Bookmarks(vec![inside, outside])));
    let (copy, inside_copy) = graph.remap(|dir| {
        dir.patch_handles(bystander)?;
        Ok::<_, GraphError>((dir.clone_ref(original)?, dir.clone_ref(inside)?))
    })?;
    assert_eq!(graph[original].0, [inside, outside]);
    assert_eq!(graph[copy].0, [inside_copy, outside]);
    assert_eq!(graph[bystander].0, [inside_copy, outside]);
    Ok(())
}

#[test]
fn a_failing_callback_takes_the_whole_clone_back() -> Outcome {
    let (mut graph, [part, gone]) = parts(["part", "gone"]);
    graph.remove(gone)?;
    let error = refused(&mut graph, |graph| {
        graph.remap(|dir| {
            dir.add_post_patch_proc(move |dir| dir.graph_mut().pin(gone));
            dir.clone_ref(part)
        })
    });
    assert_eq!(error, GraphError::Stale(gone.any()));
    assert_eq!(checked(&graph), "#0 Part \"part\"\n");
    Ok(())
}
