//! FBX under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("fbx", maxkit_benches::fbx::rows)
}
