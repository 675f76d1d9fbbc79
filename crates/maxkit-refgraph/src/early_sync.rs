//! Lets the disk work on a large file while the rest of it is still being made.

use std::fs::File;
use std::io;
use std::thread::{Builder, JoinHandle};

/// The least that is worth a sync of its own.
const STEP: usize = 8 << 20;
/// The thread makes one system call.
const STACK: usize = 64 << 10;

#[derive(Debug, Default)]
pub(crate) struct EarlySync {
    unsynced_bytes: usize,
    running: Option<JoinHandle<io::Result<()>>>,
    /// The system reports a failed write to only one sync, so it must be kept for the end.
    failure: Option<io::Error>,
}

impl EarlySync {
    /// Notes that the file has grown.
    #[inline]
    pub(crate) fn note(&mut self, bytes: usize, file: &File) {
        self.unsynced_bytes = self.unsynced_bytes.saturating_add(bytes);
        if self.unsynced_bytes >= STEP && self.running.as_ref().is_none_or(JoinHandle::is_finished)
        {
            self.start(file);
        }
    }

    pub(crate) fn finish(&mut self) -> io::Result<()> {
        self.wait();
        self.failure.take().map_or(Ok(()), Err)
    }

    fn start(&mut self, file: &File) {
        self.wait();
        self.unsynced_bytes = 0;
        let spawn = |file: File| {
            Builder::new()
                .stack_size(STACK)
                .spawn(move || file.sync_data())
        };
        // Without a thread, the last sync does it all.
        self.running = file.try_clone().and_then(spawn).ok();
    }

    fn wait(&mut self) {
        if let Some(Ok(Err(failure))) = self.running.take().map(JoinHandle::join) {
            self.failure.get_or_insert(failure);
        }
    }
}

impl Drop for EarlySync {
    /// Some systems cannot remove a file that is still open.
    fn drop(&mut self) {
        self.wait();
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_still_reported_after_later_syncs_succeed() {
        // A device cannot be synced.
        let (device, file) = (
            File::open("/dev/null").unwrap(),
            tempfile::tempfile().unwrap(),
        );
        let mut sync = EarlySync::default();
        sync.note(STEP - 1, &device);
        assert!(sync.finish().is_ok());
        sync.note(1, &device);
        sync.wait();
        sync.note(STEP, &file);
        assert!(sync.finish().is_err());
    }
}
