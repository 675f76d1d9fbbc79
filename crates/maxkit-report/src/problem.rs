use maxkit_formats::Warning;
use serde::Serialize;

/// A [`Warning`] as it is serialised, with the keys `kind`, `node`, `class` and `message`.
#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    kind: &'static str,
    node: Option<String>,
    class: Option<String>,
    message: String,
}

impl From<&Warning> for Problem {
    fn from(warning: &Warning) -> Self {
        Self {
            kind: warning.kind().name(),
            node: warning.node().map(str::to_owned),
            class: warning.class().map(str::to_owned),
            message: warning.to_string(),
        }
    }
}
