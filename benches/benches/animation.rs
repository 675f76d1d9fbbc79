//! Time and skinning under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("animation", maxkit_benches::animation::rows)
}
