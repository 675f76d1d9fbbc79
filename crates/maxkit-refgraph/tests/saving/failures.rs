use std::fs;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use maxkit_refgraph::*;
use tempfile::TempDir;

use crate::kit::*;

/// Passes some bytes on, then fails.
struct Full<'a> {
    out: &'a mut dyn Write,
    room: usize,
}

impl Write for Full<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.room == 0 {
            return Err(io::ErrorKind::StorageFull.into());
        }
        let written = self.out.write(&bytes[..bytes.len().min(self.room)])?;
        self.room -= written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn old_file() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.mkit");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

#[track_caller]
fn assert_untouched((folder, path): &(TempDir, PathBuf)) {
    assert_eq!(fs::read(path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_writer_that_fails_at_any_offset_leaves_file_and_graph_alone() {
    let (graph, old) = (sample(), old_file());
    let (bytes, before) = (bytes_of(graph.save()), graph.dump());
    let save = |room| replace_file(&old.1, |out| graph.save().to_writer(Full { out, room }));
    for room in 0..bytes.len() {
        assert!(matches!(save(room), Err(SaveError::Io(_))), "{room}");
        assert_untouched(&old);
    }
    assert_eq!(graph.dump(), before);
    save(bytes.len()).unwrap();
    assert_eq!(fs::read(&old.1).unwrap(), bytes);
}

#[test]
fn a_class_that_fails_or_panics_leaves_file_graph_and_history_alone() {
    let (mut graph, old) = (sample(), old_file());
    graph.set_undo_limit(UndoLimit::Unlimited);
    let [fails, panics] = add(&mut graph, ["fails", "panics"]);
    let before = graph.dump();
    let error = graph.save().only([fails]).to_path(&old.1).unwrap_err();
    assert_eq!(
        error.to_string(),
        format!("cannot save object {fails} of class \"Item\": the disk is on fire")
    );
    assert!(
        catch_unwind(AssertUnwindSafe(|| graph
            .save()
            .only([panics])
            .to_path(&old.1)))
        .is_err()
    );
    assert_untouched(&old);
    assert_eq!((graph.dump(), graph.undo_names().len()), (before, 2));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = old_file();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    let link = folder.path().join("link.mkit");
    symlink(&path, &link).unwrap();
    sample().save().to_path(&link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(load(&fs::read(&path).unwrap()).len(), 4);
    assert_eq!(
        fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
