//! Ctrl-C, and other requests to end, without leaving a temporary file behind.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{fs, process, thread};

use maxkit::refgraph::PendingFile;
use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];
const POLL: Duration = Duration::from_millis(10);

/// The signal that has come, or zero.
#[derive(Clone, Default)]
pub(crate) struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    /// A handler may do almost nothing, so a thread waits for its flag. If there can be no thread,
    /// signals end the process as usual.
    pub(crate) fn watch() -> Self {
        let interrupt = Self::default();
        let watched = interrupt.clone();
        let watcher = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(POLL);
                watched.obey();
            }
        });
        let ignored = ignored_signals();
        for signal in SIGNALS {
            if watcher.is_ok() && ignored >> (signal - 1) & 1 == 0 {
                let _ = flag::register_usize(signal, interrupt.0.clone(), signal as usize);
            }
        }
        interrupt
    }

    /// If a signal has come, ends the process by it, so that a shell's loop stops too.
    pub(crate) fn obey(&self) {
        let signal = self.0.load(Ordering::Relaxed) as c_int;
        if signal != 0 {
            PendingFile::discard_all(&mut || {
                let _ = low_level::emulate_default_handler(signal);
                process::exit(128 + signal);
            });
        }
    }
}

/// A bit for each signal that the caller wants ignored, as `nohup` does. Only Linux tells. Other
/// systems are taken to ignore hang-ups, whose handling then stays as it is.
fn ignored_signals() -> u64 {
    const HANG_UP: u64 = 1;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or(HANG_UP)
}
