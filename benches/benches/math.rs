//! The math under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("math", maxkit_benches::math::rows)
}
