//! An FBX file, binary or text.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    maxkit_fuzz::exercise(bytes, maxkit::formats::Format::Fbx);
});
