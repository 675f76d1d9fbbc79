//! The streams of a `.max` file, which are wrapped in a sound compound file.
//!
//! Each stream but the last has its length before it, in two bytes.
#![no_main]

use std::io::{self, Cursor, Write};

use maxkit::formats::Format;
use maxkit::formats::max::MaxFile;

const COUNTED_STREAMS: [&str; 5] = [
    "DllDirectory",
    "ClassDirectory3",
    "FileAssetMetaData3",
    "\u{5}DocumentSummaryInformation",
    "\u{5}SummaryInformation",
];

fn compound_file(mut input: &[u8]) -> io::Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new()))?;
    for name in COUNTED_STREAMS {
        let (length, rest) = input.split_first_chunk().unwrap_or((&[0; 2], &[]));
        let (stream, rest) = rest.split_at(rest.len().min(u16::from_le_bytes(*length).into()));
        file.create_stream(name)?.write_all(stream)?;
        input = rest;
    }
    file.create_stream("Scene")?.write_all(input)?;
    file.flush()?;
    Ok(file.into_inner().into_inner())
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let bytes = compound_file(input).expect("memory takes any write");
    if let Ok(graph) =
        MaxFile::from_bytes(&bytes, &maxkit_fuzz::small_limits()).and_then(|file| file.to_graph())
    {
        graph.validate().expect("the graph is sound");
    }
    maxkit_fuzz::exercise(&bytes, Format::Max);
});
