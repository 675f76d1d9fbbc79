//! A save that succeeds must load.

use std::fs;

use maxkit_refgraph::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::kit::*;

/// A serde value, after that many bytes of plain data.
#[derive(Clone)]
struct Stored<T>(usize, T);

impl<T: Serialize + DeserializeOwned + Clone + Send + Sync + 'static> Class for Stored<T> {
    const ID: ClassId = ClassId(8, 1);
    const NAME: &str = "Stored";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.bytes(Tag(0), &vec![0; self.0])?;
        out.value(Tag(1), &self.1)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self(input.bytes(Tag(0))?.len(), input.value(Tag(1))?))
    }
}

/// The error of a save of these objects, which must leave the old file alone.
fn refusal<T: Class>(objects: impl IntoIterator<Item = T>) -> String {
    let mut graph = Graph::new();
    objects.into_iter().for_each(|object| _ = graph.add(object));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.mkit");
    fs::write(&path, "old").unwrap();
    let error = graph.save().to_path(&path).unwrap_err();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    error.to_string()
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tagged {
    Spot { angle: f32 },
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Number(u8),
}

#[derive(Clone, Serialize, Deserialize)]
struct Lopsided {
    #[serde(skip_deserializing)]
    written_only: u8,
}

#[test]
fn a_value_that_cannot_be_read_is_refused_wherever_it_lies() {
    let spot = Tagged::Spot { angle: 1.0 };
    assert_eq!(
        refusal([Stored(0, spot.clone())]),
        "cannot save object @0 of class \"Stored\": what it writes would not load: chunk 1: the \
         type needs a self-describing format, as serde's `tag`, `untagged` and `flatten` do"
    );
    assert!(refusal([Stored(17 << 20, spot)]).contains("self-describing"));
    let late = [None, None, Some(vec![Untagged::Number(1)])];
    assert!(refusal(late.map(|value| Stored(0, value))).contains("object @2"));
    assert!(refusal([Stored(0, Lopsided { written_only: 1 })]).contains("longer than its value"));
}

/// Loads only if it is positive.
#[derive(Clone)]
struct Radius(f32);

impl Class for Radius {
    const ID: ClassId = ClassId(8, 2);
    const NAME: &str = "Radius";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.array(Tag(0), &[self.0])
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let radius = Some(input.array(Tag(0))?[0]).filter(|&radius| radius > 0.0);
        radius
            .map(Self)
            .ok_or_else(|| PayloadError::new("not positive"))
    }
}

#[test]
fn what_the_class_itself_would_refuse_is_refused() {
    assert!(refusal([1.0, f32::NAN].map(Radius)).ends_with("would not load: not positive"));
}

#[test]
fn objects_of_every_size_are_read_back_and_written_whole() {
    let sizes = [0, 70_000, 3, 1_100_000, 900_000, 5];
    let (mut graph, mut registry) = (Graph::new(), Registry::new());
    sizes
        .iter()
        .for_each(|&size| _ = graph.add(Stored(size, size)));
    registry.register::<Stored<usize>>().unwrap();
    let (loaded, _) = Graph::load(&bytes_of(graph.save())[..], &registry).unwrap();
    let loaded = loaded
        .objects_of::<Stored<usize>>()
        .map(|(_, it)| (it.0, it.1));
    assert!(loaded.eq(sizes.map(|size| (size, size))));
}

#[derive(Clone)]
struct WriteOnly;

impl Class for WriteOnly {
    const ID: ClassId = Plugin::ID;
    const NAME: &str = "Plugin";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Plugin::new("for another program").save(out)
    }
}

#[test]
fn a_class_without_load_comes_back_as_a_stand_in() {
    let (mut graph, mut registry) = (Graph::new(), Registry::new());
    graph.add(WriteOnly);
    registry.register::<WriteOnly>().unwrap();
    let file = bytes_of(graph.save());
    let (loaded, report) = Graph::load(&file[..], &registry).unwrap();
    assert_eq!(report.stand_ins, loaded.objects());
    assert_eq!(bytes_of(loaded.save()), file);
}

#[test]
fn save_and_load_agree_on_every_limit() {
    let graph = sample();
    let file = bytes_of(graph.save());
    let fields: [fn(&mut LoadLimits) -> &mut usize; 5] = [
        |limits| &mut limits.objects,
        |limits| &mut limits.slots,
        |limits| &mut limits.classes,
        |limits| &mut limits.chunks,
        |limits| &mut limits.handles,
    ];
    for (field, needed) in fields.into_iter().zip([4, 8, 1, 2, 2]) {
        for limit in [needed - 1, needed] {
            let mut registry = registry();
            *field(registry.limits_mut()) = limit;
            let saved = graph
                .save()
                .with_limits(registry.limits())
                .to_writer(Vec::new());
            assert_eq!(
                matches!(saved, Err(SaveError::TooLarge { .. })),
                limit < needed
            );
            assert_eq!(Graph::load(&file[..], &registry).is_ok(), saved.is_ok());
        }
    }
}

#[test]
fn a_loaded_graph_refuses_the_handles_of_the_saved_one() {
    let graph = sample();
    let loaded = load(&bytes_of(graph.save()));
    assert!(!graph.objects().into_iter().any(|old| loaded.contains(old)));
    assert_eq!(bytes_of(loaded.save()), bytes_of(sample().save()));
}
