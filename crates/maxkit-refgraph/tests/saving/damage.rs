use maxkit_refgraph::*;
use serde::Deserialize;

use crate::kit::*;

#[test]
fn every_truncation_and_every_changed_byte_is_refused() {
    let (mut graph, registry) = (sample(), registry());
    let (bytes, before) = (bytes_of(graph.save()), graph.dump());
    for position in 0..bytes.len() {
        assert!(
            graph.merge(&bytes[..position], &registry).is_err(),
            "cut at {position}"
        );
        let mut changed = bytes.clone();
        for difference in 1..=u8::MAX {
            changed[position] = bytes[position] ^ difference;
            assert!(
                graph.merge(&changed[..], &registry).is_err(),
                "byte {position}"
            );
        }
    }
    assert_eq!(graph.dump(), before);
}

#[test]
fn any_byte_changed_under_a_right_checksum_leaves_a_sound_graph() {
    let bytes = bytes_of(sample().save());
    let content = &bytes[12..bytes.len() - 4];
    for position in 0..content.len() {
        for value in [0, 1, 2, 4, 8, 0x13, 0x7f, 0x80, 0xff] {
            let mut graph = sample();
            let before = graph.dump();
            let changed = sealed(&[&content[..position], &[value], &content[position + 1..]]);
            if graph.merge(&changed[..], &registry()).is_err() {
                assert_eq!(graph.dump(), before);
            }
            graph.validate().unwrap();
        }
    }
}

#[test]
fn wrong_content_under_a_right_checksum_is_named() {
    const HUGE: &[u8] = b"\xff\xff\xff\xff\xff\xff\x7f";
    let mut newer = sealed(&[b"\0\0\0\0"]);
    newer[8] = 2;
    let files = [
        (
            "cycle",
            sealed(&[
                HEAD,
                b"\x02\x00\x01\x08\x00",
                DATA,
                b"\x00\x01\x04\x00",
                DATA,
                b"\x00",
            ]),
        ),
        (
            "target",
            sealed(&[HEAD, b"\x01\x00\x01\x08\x00", DATA, b"\x00"]),
        ),
        (
            "kind",
            sealed(&[HEAD, b"\x01\x00\x01\x03\x00", DATA, b"\x00"]),
        ),
        ("class", sealed(&[HEAD, b"\x01\x02\x00\x00", DATA, b"\x00"])),
        (
            "root",
            sealed(&[HEAD, b"\x01\x00\x00\x00", DATA, b"\x01\x02"]),
        ),
        (
            "handle",
            sealed(&[
                HEAD,
                b"\x01\x00\x00\x00\x01\x01a\x02\x02\x01\x00\x00\x00\x00",
            ]),
        ),
        ("no chunk", sealed(&[HEAD, b"\x01\x00\x00\x00\x00\x00\x00"])),
        ("classes", sealed(&[b"\x00", HUGE])),
        ("objects", sealed(&[HEAD, HUGE])),
        ("slots", sealed(&[HEAD, b"\x01\x00", HUGE])),
        ("chunk", sealed(&[HEAD, b"\x01\x00\x00\x00\x01", HUGE])),
        ("tail", sealed(&[HEAD, b"\x00\x00\x00"])),
        ("newer", newer),
    ];
    let mut graph = sample();
    let before = graph.dump();
    let messages = files.map(|(name, file)| {
        format!(
            "{name}: {}",
            graph.merge(&file[..], &registry()).unwrap_err()
        )
    });
    assert_eq!(graph.dump(), before);
    graph.validate().unwrap();
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn limits_can_be_lowered() {
    let mut registry = registry();
    registry.limits_mut().objects = 3;
    let error = Graph::load(&bytes_of(sample().save())[..], &registry).unwrap_err();
    assert!(
        matches!(error, LoadError::TooLarge { limit: 3, .. }),
        "{error}"
    );
}

/// Takes `Item`'s place, and reads its first chunk as types that can run away.
#[derive(Clone, Deserialize)]
struct Nest(#[expect(dead_code, reason = "only read from files")] Vec<(Vec<()>, Nest)>);

impl Class for Nest {
    const ID: ClassId = Item::<1>::ID;
    const NAME: &str = "Item";

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        input.value(Tag(0))
    }
}

#[test]
fn a_serde_value_cannot_nest_or_repeat_without_end() {
    let mut registry = Registry::new();
    registry.register::<Nest>().unwrap();
    let deep = [&b"\x80\x80\x01"[..], &[1, 0].repeat(1 << 13)].concat();
    for (chunk, cause) in [
        (&deep[..], "nested"),
        (b"\x08\x01\xff\xff\xff\xff\xff\xff\x7f", "more elements"),
    ] {
        let file = sealed(&[HEAD, b"\x01\x00\x00\x00\x01", chunk, b"\x00\x00\x00"]);
        let error = Graph::load(&file[..], &registry).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
