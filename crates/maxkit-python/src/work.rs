//! Long work, done without Python's lock.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use maxkit::formats::{self, Monitor, Phase, Progress};
use pyo3::prelude::*;

use crate::error::Result;

/// Taking Python's lock can take milliseconds while other threads want it.
const TIME_BETWEEN_CHECKS: Duration = Duration::from_millis(50);

/// Runs `work` while other Python threads go on.
pub(crate) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    avoid_lost_threads();
    py.detach(work)
}

/// A forked process, such as a worker of `multiprocessing`, inherits rayon's pool but not its
/// threads, and would wait for them for ever. There each thread becomes a pool of its own.
fn avoid_lost_threads() {
    static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();
    thread_local!(static IS_OWN_POOL: Cell<bool> = const { Cell::new(false) });
    if *FIRST_PROCESS.get_or_init(std::process::id) != std::process::id()
        && !IS_OWN_POOL.replace(true)
    {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
        std::mem::forget(pool.use_current_thread().build());
    }
}

/// Passes progress to a Python function, and cancels the work if that or a signal handler raises.
pub(crate) struct Watch {
    pub(crate) monitor: Monitor,
    exception: Arc<Mutex<Option<PyErr>>>,
}

impl Watch {
    pub(crate) fn new(callback: Option<Py<PyAny>>) -> Self {
        let exception = Arc::new(Mutex::new(None));
        let (raised, last_check) = (
            exception.clone(),
            Mutex::new((Instant::now(), None::<Phase>)),
        );
        let monitor = Monitor::new(move |progress: Progress| {
            let mut last = last_check.lock().unwrap_or_else(PoisonError::into_inner);
            let is_new_phase = callback.is_some() && last.1 != Some(progress.phase);
            if !is_new_phase && last.0.elapsed() < TIME_BETWEEN_CHECKS {
                return ControlFlow::Continue(());
            }
            let outcome = Python::attach(|py| {
                py.check_signals()?;
                let arguments = (progress.phase.name(), progress.done, progress.total);
                (callback.as_ref()).map_or(Ok(()), |it| it.call1(py, arguments).map(drop))
            });
            *last = (Instant::now(), Some(progress.phase));
            let Err(error) = outcome else {
                return ControlFlow::Continue(());
            };
            *raised.lock().unwrap_or_else(PoisonError::into_inner) = Some(error);
            ControlFlow::Break(())
        });
        Self { monitor, exception }
    }

    /// Runs work that has this watch's monitor.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T, formats::Error> + Send,
    ) -> Result<T> {
        let outcome = detached(py, work);
        let mut exception = self
            .exception
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        exception.take().map_or(Ok(()), Err)?;
        Ok(outcome?)
    }
}
