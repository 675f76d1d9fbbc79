//! All that is shown to the user.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use maxkit::report::Escaped;

use crate::failure::Failure;

pub(crate) struct Terminal {
    /// Hidden unless standard error is a terminal.
    progress: ProgressBar,
    is_quiet: bool,
}

impl Terminal {
    pub(crate) fn new(is_quiet: bool) -> Self {
        let progress = match is_quiet || !io::stderr().is_terminal() {
            true => ProgressBar::hidden(),
            false => ProgressBar::new_spinner().with_style(style("{spinner} {wide_msg} {elapsed}")),
        };
        Self { progress, is_quiet }
    }

    pub(crate) fn working_on(&self, task: impl Display) {
        if !self.progress.is_hidden() {
            self.progress.set_message(Escaped(task).to_string());
            self.progress.enable_steady_tick(Duration::from_millis(120));
        }
    }

    /// Turns the spinner into a bar that counts files.
    pub(crate) fn start_counting(&self, files: usize) {
        self.progress
            .set_style(style("{bar:30} {pos}/{len} {elapsed} {wide_msg}"));
        self.progress.set_length(files as u64);
    }

    pub(crate) fn advance(&self) {
        self.progress.inc(1);
    }

    pub(crate) fn finish(&self) {
        self.progress.finish_and_clear();
    }

    /// As [`tell`](Self::tell), for what `--quiet` leaves out.
    pub(crate) fn inform(&self, label: &str, message: impl Display) {
        if !self.is_quiet {
            self.tell(label, message);
        }
    }

    /// Writes one line to standard error.
    pub(crate) fn tell(&self, label: &str, message: impl Display) {
        let line = format!("{label}: {}\n", Escaped(message));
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
        let mut stream = StandardOutput::new();
        let mut out = BufWriter::new(&mut stream);
        let written = write(&mut out).and_then(|()| out.flush());
        drop(out);
        stream.check_open()?;
        written.map_err(Failure::Print)
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

/// Standard output, which remembers whether its reader has gone.
pub(crate) struct StandardOutput {
    out: io::StdoutLock<'static>,
    is_closed: bool,
}

impl StandardOutput {
    pub(crate) fn new() -> Self {
        Self {
            out: io::stdout().lock(),
            is_closed: false,
        }
    }

    pub(crate) fn check_open(&self) -> Result<(), Failure> {
        if self.is_closed {
            Err(Failure::ClosedPipe)
        } else {
            Ok(())
        }
    }

    fn watch<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.out.write(bytes);
        self.watch(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.out.flush();
        self.watch(result)
    }
}
