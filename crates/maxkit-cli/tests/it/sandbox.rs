//! A folder to run the command in, and readers of what it leaves there.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Two objects, Y up: a 2 x 4 floor, and a wall above it.
pub(crate) const ROOM: &str = "o Floor\nv 0 0 0\nv 2 0 0\nv 2 0 -4\nv 0 0 -4\nf 1 2 3 4\n\
                               o Wall\nv 0 1 0\nv 2 1 0\nv 2 3 0\nf 5 6 7\n";

const MISSING: &str = "No such file or directory (os error 2)";

pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    /// It starts with `room.obj` and `vase.obj`.
    pub(crate) fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.write("room.obj", ROOM);
        sandbox.write("vase.obj", include_str!("../../models/vase.obj"));
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_maxkit"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    /// A run that is given `input` on its standard input.
    pub(crate) fn pipe(&self, arguments: &str, input: &[u8]) -> Output {
        self.write("piped", input);
        let input = fs::File::open(self.path("piped")).unwrap();
        self.command(arguments).stdin(input).output().unwrap()
    }

    pub(crate) fn save(&self, name: &str, scene: &maxkit::scene::Scene) {
        maxkit::formats::save(scene, self.path(name), &Default::default()).unwrap();
    }

    /// The standard output of a run that must succeed.
    pub(crate) fn ok(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    pub(crate) fn inspect(&self, name: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("inspect {name} --json"))).unwrap()
    }

    /// Each run with all that it printed, and its exit code.
    pub(crate) fn transcript(&self, runs: &[&str]) -> String {
        let show = |arguments: &&str| {
            let Output {
                status,
                stdout,
                stderr,
            } = self.run(arguments);
            let printed = String::from_utf8([stdout, stderr].concat()).unwrap();
            // Windows has its own words for a missing file or folder, and its own separator.
            let missing = [2, 3].map(|code| std::io::Error::from_raw_os_error(code).to_string());
            let printed = match cfg!(windows) {
                true => missing
                    .iter()
                    .fold(printed, |text, words| text.replace(words, MISSING))
                    .replace(".\\", "./"),
                false => printed,
            };
            format!(
                "$ maxkit {arguments}\n{printed}[exit {}]\n",
                status.code().unwrap()
            )
        };
        runs.iter().map(show).collect::<Vec<_>>().join("\n")
    }
}

/// The texture coordinates at each corner of each face of an OBJ; none for an unmapped face.
pub(crate) fn face_uvws(obj: &str) -> Vec<Vec<[f32; 3]>> {
    let statements = |keyword| {
        obj.lines()
            .filter_map(move |line| line.strip_prefix(keyword))
    };
    let point = |line: &str| {
        let mut numbers = line.split_whitespace().map(|word| word.parse().unwrap());
        [(); 3].map(|()| numbers.next().unwrap_or(0.0))
    };
    let points: Vec<[f32; 3]> = statements("vt ").map(point).collect();
    let corner = |word: &str| Some(points[word.split('/').nth(1)?.parse::<usize>().ok()? - 1]);
    statements("f ")
        .map(|line| line.split_whitespace().filter_map(corner).collect())
        .collect()
}

/// One key of each node in `inspect`'s JSON.
pub(crate) fn of_nodes(report: &Value, key: &str) -> Value {
    report["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node[key].clone())
        .collect()
}
