//! Saving and loading under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("saving", maxkit_benches::saving::rows)
}
