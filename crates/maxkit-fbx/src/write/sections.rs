//! The top-level records of a file.

use std::io::Write;

use maxkit_anim::{FrameRate, Interval, Time};
use maxkit_io::Error;
use maxkit_scene::{Scene, Unit};

use super::animations::Take;
use super::export::{Export, Id, int, text};
use super::properties::{Properties, Ticks};
use crate::binary::{self, CREATION_TIME, FILE_ID, Record, Version};
use crate::conventions::CREATOR;

/// The frame rates that have a `TimeMode` of their own.
const TIME_MODES: [(f64, i32); 8] = [
    (120.0, 1),
    (100.0, 2),
    (60.0, 3),
    (50.0, 4),
    (48.0, 5),
    (30.0, 6),
    (25.0, 10),
    (24.0, 11),
];
const CUSTOM_TIME_MODE: i32 = 14;

pub(super) fn write(
    export: Export<'_, '_>,
    takes: &[Take],
    out: &mut dyn Write,
) -> Result<(), Error> {
    let current = takes.first().map_or("", |take| &take.name);
    let document = (Record::new("Document")
        .long(Id::DOCUMENT.0)
        .text("")
        .text("Scene"))
    .with(
        Properties::default()
            .text("ActiveAnimStackName", current)
            .finish(),
    )
    .with(Record::new("RootNode").long(Id::ROOT.0));
    let records = vec![
        Record::new("FileId").bytes(&FILE_ID),
        text("CreationTime", CREATION_TIME),
        text("Creator", CREATOR),
        global_settings(export.scene, takes),
        Record::new("Documents").with_int("Count", 1).with(document),
        Record::new("References"),
        definitions(&export.counts),
        Record::new("Objects").with_all(export.objects),
        Record::new("Connections").with_all(export.connections),
        (Record::new("Takes").with_text("Current", current))
            .with_all(takes.iter().map(take).collect()),
    ];
    binary::write_file(&header, records, out)
}

fn header(version: Version) -> Record {
    Record::new("FBXHeaderExtension")
        .with_int("FBXHeaderVersion", 1003)
        .with_int("FBXVersion", version as i32)
        .with_int("EncryptionType", 0)
        .with_text("Creator", CREATOR)
}

/// The axes are the scene's own, as 3ds Max writes them.
fn global_settings(scene: &Scene, takes: &[Take]) -> Record {
    let centimetres = 100.0 * scene.unit().map_or(1.0, Unit::metres);
    let mut properties = Properties::default();
    (properties.int("UpAxis", 2).int("UpAxisSign", 1))
        .int("FrontAxis", 1)
        .int("FrontAxisSign", -1)
        .int("CoordAxis", 0)
        .int("CoordAxisSign", 1)
        .int("OriginalUpAxis", 2)
        .int("OriginalUpAxisSign", 1)
        .double("UnitScaleFactor", centimetres)
        .double("OriginalUnitScaleFactor", centimetres)
        .choice("TimeMode", time_mode(scene.frame_rate()))
        .double("CustomFrameRate", scene.frame_rate().per_second());
    let of_takes = takes
        .iter()
        .fold(Interval::NEVER, |all, take| all.hull(take.range));
    let is_bounded =
        |span: &Interval| span.start() > Time::MIN && span.end() < Time::MAX && !span.is_empty();
    if let Some(span) = scene
        .time_range()
        .into_iter()
        .chain([of_takes])
        .find(is_bounded)
    {
        (properties.time("TimeSpanStart", span.start())).time("TimeSpanStop", span.end());
    }
    Record::new("GlobalSettings")
        .with_int("Version", 1000)
        .with(properties.finish())
}

fn time_mode(rate: FrameRate) -> i32 {
    let named = TIME_MODES.iter().find(|row| row.0 == rate.per_second());
    named.map_or(CUSTOM_TIME_MODE, |row| row.1)
}

/// Autodesk's SDK drops every kind of object that is not listed here.
fn definitions(counts: &[(&'static str, i32)]) -> Record {
    let counts = [("GlobalSettings", 1)].iter().chain(counts);
    let total = counts.clone().map(|&(_, count)| count).sum();
    let kinds = counts.map(|&(record, count)| text("ObjectType", record).with(int("Count", count)));
    (Record::new("Definitions")
        .with_int("Version", 100)
        .with_int("Count", total))
    .with_all(kinds.collect())
}

fn take(take: &Take) -> Record {
    let [start, end] = [take.range.start(), take.range.end()].map(Ticks::of);
    text("Take", &take.name)
        .with(text("FileName", &format!("{}.tak", take.name)))
        .with(Record::new("LocalTime").long(start.0).long(end.0))
        .with(Record::new("ReferenceTime").long(start.0).long(end.0))
}
