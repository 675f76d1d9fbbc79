//! The `.max` reader under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("max", maxkit_benches::max::rows)
}
