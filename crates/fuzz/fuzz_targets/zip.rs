//! The zip that archives a `.max` scene with its textures, or a whole compound file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    maxkit_fuzz::exercise(bytes, maxkit::formats::Format::Max);
});
