//! Following and stopping long work.

use std::fmt;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, ErrorKind};
use crate::memory::check_headroom;

/// So many bytes are read or written between two reports, at most.
pub(crate) const BYTES_BETWEEN_REPORTS: usize = 4 << 20;

type Observer = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// Follows a read or a write, and can cancel it. Put it into the options.
///
/// A cancelled call fails with [`ErrorKind::Cancelled`], and so leaves the scene and the files as
/// they were. The work stops at its next report: after a few megabytes, a node or a frame. One
/// modifier is never interrupted. Clones are the same monitor, and it stays cancelled.
///
/// # Example: stop at the first sign of life
///
/// ```
/// use std::ops::ControlFlow;
/// use maxkit_io::*;
/// # struct Lines;
/// # impl Reader for Lines {
/// #     fn read(&self, input: Input<'_>, _: &mut maxkit_scene::Scene, _: &mut ReadContext<'_>)
/// #         -> Result<Option<maxkit_scene::Unit>, Error> { input.into_bytes().map(|_| None) }
/// # }
/// # let mut scene = maxkit_scene::Scene::new();
///
/// let mut options = ReadOptions::default();
/// options.monitor = Monitor::new(|progress| {
///     println!("{}: {:?}", progress.phase.name(), progress.fraction());
///     ControlFlow::Break(())
/// });
/// let error = read(&Lines, &mut scene, Source::bytes(b"Hull\n"), &options).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// ```
#[derive(Clone, Default)]
pub struct Monitor(Arc<State>);

#[derive(Default)]
struct State {
    is_cancelled: AtomicBool,
    /// The wrapper keeps the options unwind safe, as they have always been.
    observer: Option<AssertUnwindSafe<Box<Observer>>>,
}

/// How far one [`Phase`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub phase: Phase,
    /// How much of it is done, in the phase's own unit.
    pub done: u64,
    /// How much there is, if that is known.
    pub total: Option<u64>,
}

/// A part of a read or a write. A format may skip one, or go through one several times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Reading or parsing the file, in bytes.
    Reading,
    /// Making the scene's nodes or meshes from the file's, or the other way round, one by one.
    Building,
    /// Evaluating the nodes' stacks, node by node.
    Evaluating,
    /// Sampling the animation, frame by frame.
    Sampling,
    /// Writing the file, in bytes. Their total is not known.
    Writing,
}

impl Monitor {
    /// A monitor that calls `observer` with each report, and is cancelled if that breaks.
    ///
    /// The built-in formats report on the thread that called them, and may do so thousands of times
    /// a second. The default monitor has no observer, and can still be [cancelled](Self::cancel).
    pub fn new(observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Arc::new(State {
            is_cancelled: AtomicBool::new(false),
            observer: Some(AssertUnwindSafe(Box::new(observer))),
        }))
    }

    /// Asks the work to stop. Any thread may call this.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work was asked to stop.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Ordering::Relaxed)
    }

    /// Tells the observer how far a format has come. Bytes that pass through the input or the
    /// output are reported already.
    ///
    /// # Errors
    /// If the work was cancelled. Pass that error on.
    pub fn report(&self, phase: Phase, done: u64, total: Option<u64>) -> Result<(), Error> {
        if let Some(observer) = self.0.observer.as_ref().filter(|_| !self.is_cancelled())
            && observer.0(Progress { phase, done, total }).is_break()
        {
            self.cancel();
        }
        self.outcome(Ok(()))
    }

    /// As [`report`](Self::report), before the item at this index of a list.
    ///
    /// # Errors
    /// If the work was cancelled, or if the items so far have left the system almost no memory.
    pub fn report_item(&self, phase: Phase, index: usize, count: usize) -> Result<(), Error> {
        if index > 0 && (phase == Phase::Evaluating || index.is_multiple_of(16)) {
            check_headroom()?;
        }
        self.report(phase, index as u64, Some(count as u64))
    }

    /// A format may have made a warning or another error of the cancelling.
    pub(crate) fn outcome<T>(&self, outcome: Result<T, Error>) -> Result<T, Error> {
        match self.is_cancelled() {
            true => Err(Error::new(ErrorKind::Cancelled, "the work was cancelled")),
            false => outcome,
        }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Monitor");
        let fields = fields.field("is_cancelled", &self.is_cancelled());
        fields.finish_non_exhaustive()
    }
}

impl Progress {
    /// The share that is done, from 0 to 1, if the total is known.
    pub fn fraction(self) -> Option<f64> {
        let total = self.total.filter(|&total| total > 0)?;
        Some((self.done as f64 / total as f64).min(1.0))
    }
}

impl Phase {
    /// The name in lower case, such as `reading`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reading => "reading",
            Self::Building => "building",
            Self::Evaluating => "evaluating",
            Self::Sampling => "sampling",
            Self::Writing => "writing",
        }
    }
}

/// Reports the bytes that pass on to `out`.
pub(crate) struct MonitoredOutput<'a> {
    out: &'a mut dyn Write,
    monitor: &'a Monitor,
    written: u64,
    next_report: u64,
}

impl<'a> MonitoredOutput<'a> {
    pub(crate) fn new(out: &'a mut dyn Write, monitor: &'a Monitor) -> Self {
        Self {
            out,
            monitor,
            written: 0,
            next_report: 0,
        }
    }
}

impl Write for MonitoredOutput<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.written >= self.next_report {
            (self.monitor.report(Phase::Writing, self.written, None)).map_err(io::Error::other)?;
            self.next_report = self.written + BYTES_BETWEEN_REPORTS as u64;
        }
        let count = (self.out).write(&bytes[..bytes.len().min(BYTES_BETWEEN_REPORTS)])?;
        self.written += count as u64;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
