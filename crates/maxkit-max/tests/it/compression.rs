//! Streams as recent releases, and other programs, compress them.

use maxkit_io::{ErrorKind, Limits};
use maxkit_max::MaxFile;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::builder::objects::node;
use super::builder::{FileBuilder, Streams, compound_file, gzip};
use super::support::{assert_refused, load_bytes, open};

fn one_box() -> Streams {
    let mut file = FileBuilder::default();
    file.format = 0x2029;
    let cube = file.cube();
    file.node(node("Box01", cube));
    file.streams()
}

fn frame(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec(bytes, CompressionLevel::Fastest)
}

/// Each stream under its other name, behind a header whose length is "to the end".
fn zstandard(streams: &Streams) -> Streams {
    let packed = |header: &[u8], chunks: &[u8]| {
        [vec![0xFF, 0xFF], frame(&[header, chunks].concat())].concat()
    };
    let (scene, wrapper) = (&streams["Scene"], [0x00, 0x21, 0xFF, 0xFF, 0xFF, 0xFF]);
    let top = [&scene[..2], &[1, 0, 0, 0], &[0xFF; 8]].concat();
    Streams::from([
        ("Scene_Compressed", packed(&top, &scene[6..])),
        (
            "ClassDirectory3_Compressed",
            packed(&wrapper, &streams["ClassDirectory3"]),
        ),
        (
            "DllDirectory_Compressed",
            packed(&wrapper, &streams["DllDirectory"]),
        ),
    ])
}

#[track_caller]
fn assert_has_the_box(streams: &Streams) {
    let scene = load_bytes(&compound_file(streams)).unwrap();
    scene
        .node("Box01")
        .assert_bounds([-1.0, -1.0, 0.0], [1.0, 1.0, 2.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn zstandard_streams_are_read() {
    let streams = zstandard(&one_box());
    assert_has_the_box(&streams);
    let file = open(&compound_file(&streams));
    assert_eq!(file.release().unwrap().to_string(), "2024");
    assert_eq!(file.plugins()[0].file_name(), "prim.dlo");
}

#[test]
fn a_gzip_stream_may_have_several_members_and_padding() {
    let mut streams = one_box();
    let (start, end) = streams["Scene"].split_at(101);
    let packed = [gzip(start), gzip(&[]), gzip(end), vec![0; 7]].concat();
    streams.insert("Scene", packed);
    assert_has_the_box(&streams);
}

#[test]
fn a_zstandard_frame_that_is_cut_short_or_altered_is_refused() {
    let mut streams = zstandard(&one_box());
    let mut packed = streams["Scene_Compressed"].clone();
    streams.insert("Scene_Compressed", packed[..packed.len() / 2].to_vec());
    assert_refused(
        &compound_file(&streams),
        ErrorKind::Invalid,
        "cannot be inflated",
    );
    *packed.last_mut().unwrap() ^= 1;
    streams.insert("Scene_Compressed", packed);
    assert_refused(
        &compound_file(&streams),
        ErrorKind::Invalid,
        "checksum is wrong",
    );
}

#[test]
fn frames_that_expand_past_the_limit_are_refused() {
    let mut streams = zstandard(&one_box());
    let bomb = [vec![0xFF, 0xFF], frame(&[0; 1 << 16]).repeat(64)].concat();
    streams.insert("Scene_Compressed", bomb);
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 20;
    let error = MaxFile::from_bytes(&compound_file(&streams), &limits).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
