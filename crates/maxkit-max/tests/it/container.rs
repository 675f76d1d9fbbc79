//! The forms that a file can take, and files that are not scenes.

use maxkit_io::ErrorKind;
use maxkit_refgraph::{ClassId, SuperClassId};

use super::builder::chunks::Headers;
use super::builder::objects::{Node, node};
use super::builder::{FileBuilder, Streams, compound_file, gzip};
use super::support::{assert_refused, load_bytes, open};

fn one_box() -> FileBuilder {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), file.at([10.0, 0.0, 0.0]));
    file.node(Node {
        transform,
        ..node("Box01", cube)
    });
    file
}

#[test]
fn every_header_form_reads_alike_with_and_without_gzip() {
    for headers in [Headers::Short, Headers::Long, Headers::Mixed] {
        let mut file = one_box();
        file.headers = headers;
        let packed = file
            .streams()
            .into_iter()
            .map(|(name, bytes)| (name, gzip(&bytes)))
            .collect();
        for bytes in [file.bytes(), compound_file(&packed)] {
            let scene = load_bytes(&bytes).unwrap();
            scene
                .node("Box01")
                .assert_bounds([9.0, -1.0, 0.0], [11.0, 1.0, 2.0]);
            scene.assert_warnings(&[]);
        }
    }
}

#[test]
fn releases_are_named_by_format_and_unknown_ones_by_their_program() {
    let cases = [
        (0x2004, 0, "3"),
        (0x200E, 9, "9"),
        (0x200F, 10, "2008"),
        (0x2013, 16, "2011"),
        (0x2023, 20, "2018"),
        (0x2023, 21, "2019"),
        (0x2007, 5, "5"),
        (0x2031, 28, "2026"),
    ];
    for (format, program_version, name) in cases {
        let mut file = one_box();
        (file.format, file.program_version) = (format, program_version);
        assert_eq!(open(&file.bytes()).release().unwrap().to_string(), name);
        assert_eq!(load_bytes(&file.bytes()).unwrap().nodes.len(), 1);
    }
}

#[test]
fn classes_have_their_counts_and_plugins() {
    let file = open(&one_box().bytes());
    assert_eq!((file.object_count(), file.reference_count()), (10, 8));
    let class = |name| {
        file.classes()
            .iter()
            .find(|class| class.name() == name)
            .unwrap()
    };
    assert_eq!(class("Bezier Float").object_count(), 3);
    assert_eq!(class("Bezier Float").plugin(), None);
    assert_eq!(
        (class("Box").super_id(), class("Box").id()),
        (SuperClassId(0x10), ClassId(0x10, 0))
    );
    assert_eq!(class("Box").plugin(), Some(&file.plugins()[0]));
    assert_eq!(file.plugins()[0].file_name(), "prim.dlo");
    assert_eq!(file.plugins()[0].description(), "Primitives");
}

#[test]
fn what_is_not_a_scene_is_refused_with_the_cause() {
    for bytes in [&b""[..], b"v 0 0 0\n"] {
        assert_refused(bytes, ErrorKind::Invalid, "not a 3ds Max scene");
    }
    let document = compound_file(&Streams::from([("WordDocument", vec![1, 2, 3])]));
    assert_refused(&document, ErrorKind::Invalid, "it has no Scene stream");
    let oldest = compound_file(&Streams::from([("ClassDirectory", Vec::new())]));
    assert_refused(&oldest, ErrorKind::Unsupported, "MAX 1 or 2");
    let bytes = one_box().bytes();
    assert_refused(&bytes[..bytes.len() / 2], ErrorKind::Invalid, "damaged");
}

#[test]
fn an_unknown_or_broken_compression_is_refused() {
    let mut streams = one_box().streams();
    let packed = gzip(&streams["Scene"]);
    streams.insert(
        "Scene",
        [&[0x28, 0xB5, 0x2F, 0xFD][..], &[0x55; 60]].concat(),
    );
    assert_refused(
        &compound_file(&streams),
        ErrorKind::Invalid,
        "unknown compression",
    );
    streams.insert("Scene", packed[..packed.len() - 20].to_vec());
    assert_refused(
        &compound_file(&streams),
        ErrorKind::Invalid,
        "cannot be inflated",
    );
}
