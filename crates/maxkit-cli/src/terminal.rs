//! All that is shown to the user.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::Failure;

pub(crate) struct Terminal {
    /// Hidden unless standard error is a terminal.
    progress: ProgressBar,
}

impl Terminal {
    pub(crate) fn new() -> Self {
        if !io::stderr().is_terminal() {
            return Self {
                progress: ProgressBar::hidden(),
            };
        }
        let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
        Self {
            progress: ProgressBar::new_spinner().with_style(style),
        }
    }

    pub(crate) fn working_on(&self, task: impl Display) {
        if !self.progress.is_hidden() {
            self.progress.set_message(Plain(task).to_string());
            self.progress.enable_steady_tick(Duration::from_millis(120));
        }
    }

    pub(crate) fn finish(&self) {
        self.progress.finish_and_clear();
    }

    /// Writes one line to standard error.
    pub(crate) fn tell(&self, label: &str, message: impl Display) {
        let line = format!("{label}: {}\n", Plain(message));
        // There is nowhere left to report a failure to.
        let _ = self
            .progress
            .suspend(|| io::stderr().write_all(line.as_bytes()));
    }

    /// Writes a command's result to standard output.
    pub(crate) fn print(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.finish();
        let mut out = BufWriter::new(io::stdout().lock());
        write(&mut out)
            .and_then(|()| out.flush())
            .map_err(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
                _ => Failure::Print(error),
            })
    }
}

/// Shows text with escapes for the characters that a terminal would obey.
pub(crate) struct Plain<T>(pub(crate) T);

impl<T: Display> Display for Plain<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .to_string()
            .chars()
            .try_for_each(|character| match is_command(character) {
                true => character.escape_default().fmt(f),
                false => character.fmt(f),
            })
    }
}

/// Control characters, line separators, and the marks that reorder text.
pub(crate) fn is_command(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
