/// What a run does with each selected row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// Checks that both sides agree.
    Check,
    /// Checks and measures both sides.
    Compare,
    /// Runs the scaling jobs.
    Scale,
}

/// The command line of `peers` and `counted`.
#[derive(Debug)]
pub(super) struct Options {
    pub(super) mode: Mode,
    pub(super) filter: Filter,
}

impl Options {
    pub(super) fn parse(arguments: impl IntoIterator<Item = String>) -> Result<Self, String> {
        let mut mode = if cfg!(debug_assertions) {
            Mode::Check
        } else {
            Mode::Compare
        };
        let mut words = Vec::new();
        for argument in arguments {
            match argument.as_str() {
                "--scale" => mode = Mode::Scale,
                "--check" => mode = Mode::Check,
                // Cargo passes this to every benchmark.
                "--bench" => {}
                flag if flag.starts_with('-') => {
                    return Err(format!(
                        "unknown option {flag}; usage: peers [--scale | --check] [FILTER]..."
                    ));
                }
                word => words.push(word.to_lowercase()),
            }
        }
        Ok(Self {
            mode,
            filter: Filter { words },
        })
    }
}

/// Selects the rows whose label contains any of the words, or all rows if there are none.
#[derive(Debug, Default)]
pub(super) struct Filter {
    words: Vec<String>,
}

impl Filter {
    pub(super) fn selects(&self, label: &str) -> bool {
        let label = label.to_lowercase();
        self.words.is_empty() || self.words.iter().any(|word| label.contains(word))
    }
}
