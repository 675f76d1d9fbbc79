//! The formats under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("formats", maxkit_benches::formats::rows)
}
