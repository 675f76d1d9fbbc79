//! The containers under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("containers", maxkit_benches::containers::rows)
}
