//! The meshes under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("mesh", maxkit_benches::mesh::rows)
}
