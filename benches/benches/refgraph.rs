//! The reference graph under criterion.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_criterion("refgraph", maxkit_benches::refgraph::rows)
}
