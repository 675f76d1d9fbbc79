//! The description, the thumbnail and the external files.

use super::builder::chunks::text;
use super::builder::summary::{
    DESCRIPTION_STREAM, THUMBNAIL_STREAM, asset, description, thumbnail,
};
use super::builder::{FileBuilder, compound_file};
use super::support::{load_bytes, open};

fn with_streams(added: &[(&'static str, Vec<u8>)]) -> Vec<u8> {
    let mut streams = FileBuilder::default().streams();
    streams.extend(added.iter().cloned());
    compound_file(&streams)
}

#[test]
fn the_release_that_a_file_was_saved_as_wins() {
    let general = [
        "Version 3ds Max: 24,00",
        "Non comprimé(e)",
        "Version: 24.1.0.2",
        "Enregistré dans la version: 23,00",
    ];
    for (code_page, lines) in [(1200, general.map(text)), (65001, general.map(Vec::from))] {
        let bytes = with_streams(&[(
            DESCRIPTION_STREAM,
            description(code_page, &[lines.to_vec()]),
        )]);
        let release = open(&bytes).release().unwrap();
        assert_eq!(
            (release.version(), release.to_string().as_str()),
            (23, "2021")
        );
    }
}

#[test]
fn external_files_are_listed_once_from_table_and_description() {
    let shift_jis_name = b"\x96\xD8.png\0".to_vec();
    let listed = vec![b"wood.png\0".to_vec(), b"3dsmax\0".to_vec(), shift_jis_name];
    let described = (
        DESCRIPTION_STREAM,
        description(932, &[vec![], vec![], vec![], listed]),
    );
    for (stream, resolved) in [
        ("FileAssetMetaData2", &[][..]),
        ("FileAssetMetaData3", &["unused"]),
    ] {
        let record = |id, kind, path| asset([id; 16], &[&[kind, path], resolved].concat());
        let records = [
            record(1, "Bitmap", r"maps\Wood.png"),
            record(2, "XRef", "set.max"),
            record(3, "XRef", "set.max"),
        ];
        let file = open(&with_streams(&[
            (stream, records.concat()),
            described.clone(),
        ]));
        let files: Vec<_> = file
            .external_files()
            .iter()
            .map(|file| (file.kind(), file.path()))
            .collect();
        assert_eq!(
            files,
            [
                (Some("Bitmap"), r"maps\Wood.png"),
                (Some("XRef"), "set.max"),
                (None, "木.png")
            ]
        );
    }
}

#[test]
fn the_thumbnail_is_rgb_from_the_top() {
    let rows = [1, 2, 3, 4, 5, 6, 0, 0, 7, 8, 9, 10, 11, 12, 0, 0];
    let file = open(&with_streams(&[(THUMBNAIL_STREAM, thumbnail(2, 2, &rows))]));
    let picture = file.thumbnail().unwrap().unwrap();
    assert_eq!((picture.width(), picture.height()), (2, 2));
    assert_eq!(picture.rgb(), [9, 8, 7, 12, 11, 10, 3, 2, 1, 6, 5, 4]);
    assert_eq!(open(&with_streams(&[])).thumbnail().unwrap(), None);
}

#[test]
fn a_damaged_thumbnail_costs_only_itself() {
    let bytes = with_streams(&[(THUMBNAIL_STREAM, thumbnail(i32::MAX, i32::MAX, &[0; 12]))]);
    let error = open(&bytes).thumbnail().unwrap_err();
    assert!(error.to_string().contains("thumbnail"), "{error}");
    load_bytes(&bytes).unwrap().assert_warnings(&[]);
}

#[test]
fn a_damaged_table_of_external_files_keeps_its_first_records() {
    let records = [asset([1; 16], &["Bitmap", "a.png"]), vec![0xFF; 20]].concat();
    let bytes = with_streams(&[("FileAssetMetaData2", records)]);
    assert_eq!(open(&bytes).external_files()[0].path(), "a.png");
    load_bytes(&bytes)
        .unwrap()
        .assert_warnings(&["table of external files is damaged"]);
}
