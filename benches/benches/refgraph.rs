//! The reference graph under criterion.

fn main() {
    maxkit_benches::run_criterion("refgraph", maxkit_benches::refgraph::rows);
}
