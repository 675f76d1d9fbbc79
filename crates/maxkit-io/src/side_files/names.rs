//! File names as models write them, whichever system they were written on.

use std::path::Path;

/// Either kind of slash separates folders.
pub(crate) fn with_slashes(name: &str) -> String {
    name.replace('\\', "/")
}

/// A URL, or a share. Even asking whether such a file exists could reach the network.
pub(crate) fn is_remote(name: &str) -> bool {
    name.starts_with("//") || name.contains("://")
}

/// A colon marks a drive or a URL.
pub(crate) fn is_absolute(name: &str) -> bool {
    name.starts_with('/') || name.contains(':')
}

/// The folders and the file of `name` below `start`, without `.` and `..`. `None` if they lead
/// above the root.
pub(crate) fn joined<'a>(start: &'a str, name: &'a str) -> Option<Vec<&'a str>> {
    let mut parts = Vec::new();
    for part in start.split('/').chain(name.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts)
}

/// The folder of a file, which is `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether Windows takes the name for a device, as it does in any folder and with any extension.
pub(crate) fn is_windows_device(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name);
    let stem = file.split(['.', ':']).next().unwrap_or(file).trim_end();
    let stem = stem.to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&stem.as_str())
        || port.is_some_and(|port| port.chars().count() == 1 && port.starts_with(char::is_numeric))
}
