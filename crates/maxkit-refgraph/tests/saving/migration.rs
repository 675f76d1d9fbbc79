use maxkit_refgraph::*;

use crate::kit::*;

/// Version 2 of `Plugin`: it shouts its name, and has other slots.
#[derive(Clone)]
struct Loud(String);

impl Class for Loud {
    const ID: ClassId = Plugin::ID;
    const NAME: &str = "Plugin";
    const VERSION: u32 = 2;

    fn specify_save_references(
        &self,
        manager: &mut ReferenceSaveManager<'_>,
    ) -> Result<(), PayloadError> {
        if let Some(&version) = manager.setting::<u32>() {
            manager.set_class_version(version);
        }
        Ok(())
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        match out.version() {
            1 => Plugin::new(self.0.to_lowercase()).save(out),
            _ => out.value(Tag(5), &self.0),
        }
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        if input.version() == 2 {
            return Ok(Self(input.value(Tag(5))?));
        }
        input.remove_slot(Slot::Direct(1))?;
        input.move_slot(Slot::Direct(0), 1)?;
        input.insert_slot(0, LinkKind::Weak)?;
        for (priority, mark) in [(5, "c"), (-1, "a"), (5, "d"), (0, "b")] {
            input.add_post_load(priority, move |graph, this| {
                // The item is later in the file, and must be there by now.
                let log = graph.reference_as::<Item>(this, Slot::Direct(1))?;
                let log = log.ok_or_else(|| PayloadError::new("there is no log"))?;
                Ok(graph.edit(log, |log| log.name += mark)?)
            });
        }
        Ok(Self(Plugin::load(input)?.name.to_uppercase()))
    }
}

fn version_1(last_slot: impl FnOnce(Handle<Item>) -> Link) -> Vec<u8> {
    let mut graph = Graph::new();
    let old = graph.add(Plugin::new("quiet"));
    let [first, dropped, log] = add(&mut graph, ["first", "dropped", "log "]);
    for link in [Link::strong(first), Link::strong(dropped), last_slot(log)] {
        graph.push_slot(old, link).unwrap();
    }
    bytes_of(graph.save())
}

fn with<T: Class>() -> Registry {
    let mut registry = registry();
    registry.register::<T>().unwrap();
    registry
}

#[test]
fn a_class_migrates_its_data_and_slots_and_callbacks_run_by_priority() {
    let (graph, _) = Graph::load(&version_1(Link::strong)[..], &with::<Loud>()).unwrap();
    let (handle, loud) = graph.objects_of::<Loud>().next().unwrap();
    assert_eq!(loud.0, "QUIET");
    let [log, first] = ["log abcd", "first"].map(|name| Link::strong(named(&graph, name).unwrap()));
    let links: Vec<_> = graph.links(handle).unwrap().map(|(_, link)| link).collect();
    assert_eq!(links, [Link::null(LinkKind::Weak), log, first]);
}

#[test]
fn a_failing_callback_undoes_the_merge() {
    let mut graph = sample();
    let before = graph.dump();
    let error = graph
        .merge(
            &version_1(|_| Link::null(LinkKind::Strong))[..],
            &with::<Loud>(),
        )
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot load object 0 of class \"Plugin\": there is no log"
    );
    assert_eq!(graph.dump(), before);
}

#[test]
fn a_class_can_save_itself_as_an_earlier_version() {
    let mut graph = Graph::new();
    graph.add(Loud("LOUD".to_owned()));
    let (loaded, _) = Graph::load(
        &bytes_of(graph.save().with_setting(1_u32))[..],
        &with::<Plugin>(),
    )
    .unwrap();
    assert_eq!(loaded.objects_of::<Plugin>().next().unwrap().1.name, "loud");
}
