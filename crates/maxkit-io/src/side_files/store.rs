use std::io;
use std::path::Path;

use crate::input::Input;

/// Where the files that go with a model are kept: its buffers, material libraries and textures.
///
/// [`Folder`](crate::Folder) and [`MemoryFiles`](crate::MemoryFiles) implement it. Implement it
/// yourself for a zip file or a database. A name is a path from the root of your store, with `/`
/// between folders and without `.` or `..`. maxkit checks [`FileAccess`](crate::FileAccess) before
/// it asks for a file.
///
/// ```
/// use std::io;
/// use maxkit_io::{Input, SideFiles};
///
/// struct BuiltIn;
///
/// impl SideFiles for BuiltIn {
///     fn open(&self, name: &str) -> io::Result<Input<'_>> {
///         match name {
///             "house.mtl" => Ok(Input::bytes(b"newmtl brick\nKd 0.6 0.2 0.1\n")),
///             _ => Err(io::ErrorKind::NotFound.into()),
///         }
///     }
/// }
/// ```
pub trait SideFiles {
    /// Opens a file to read it.
    ///
    /// # Errors
    /// With [`io::ErrorKind::NotFound`] if there is no such file.
    fn open(&self, name: &str) -> io::Result<Input<'_>>;

    /// The names of the files and folders directly inside a folder, where `""` is the root. With
    /// them maxkit finds a file that a model names in another letter case. The default lists none.
    fn list(&self, folder: &str) -> Vec<String> {
        let _ = folder;
        Vec::new()
    }

    /// Adds a file, or replaces one.
    ///
    /// # Errors
    /// If it cannot be stored. The default stores nothing.
    fn write(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let _ = (name, bytes);
        let cause = "these side files can only be read";
        Err(io::Error::new(io::ErrorKind::Unsupported, cause))
    }

    /// The root, if the store is just a folder on disk. maxkit then reads that folder itself, and
    /// a scene names its textures by path. Those of any other store are embedded in the scene.
    fn disk_folder(&self) -> Option<&Path> {
        None
    }
}
