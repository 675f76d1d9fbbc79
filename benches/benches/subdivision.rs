//! Subdivision under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("subdivision", maxkit_benches::subdivision::rows)
}
