//! The WebAssembly half of the JavaScript module. `module/maxkit.ts` is the API that users see.

#![expect(unreachable_pub, reason = "wasm-bindgen exports only public methods")]
#![cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, reason = "only WebAssembly exports it")
)]

mod failure;
mod files;
mod model;
mod progress;
mod sample;

use maxkit::formats::Warning;
use wasm_bindgen::prelude::wasm_bindgen;

/// Whether this build reads FBX.
#[wasm_bindgen]
pub fn reads_fbx() -> bool {
    cfg!(feature = "fbx-read")
}

/// The lines for these messages, each of which has a node's name or an empty one.
#[wasm_bindgen]
pub fn summarize(messages: Vec<String>, nodes: Vec<String>) -> Vec<String> {
    let warning = |(message, node): (String, String)| match node.is_empty() {
        true => Warning::note(message),
        false => Warning::note(message).with_node(&node),
    };
    maxkit::report::summarize(&Vec::from_iter(
        messages.into_iter().zip(nodes).map(warning),
    ))
}
