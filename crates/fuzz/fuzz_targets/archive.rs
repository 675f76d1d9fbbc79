//! A `.mkit` file, whose checksum is put right.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let content = &bytes[..bytes.len().saturating_sub(4)];
    let sealed = [content, &crc32fast::hash(content).to_le_bytes()].concat();
    maxkit_fuzz::exercise(&sealed, maxkit::formats::Format::Mkit);
});
