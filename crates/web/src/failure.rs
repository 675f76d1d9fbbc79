//! Errors on their way to JavaScript.

use maxkit::formats::ErrorKind;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(getter_with_clone)]
pub(crate) struct Failure {
    pub kind: String,
    pub message: String,
}

impl<E: Into<maxkit::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let kind = match &error {
            maxkit::Error::Formats(error) => error.kind().name(),
            _ => ErrorKind::Scene.name(),
        };
        Self {
            kind: kind.into(),
            message: error.to_string(),
        }
    }
}
