//! Tests of the public API.

mod build;
mod carried;
mod mapping;
mod max_rules;
mod normals;
mod parts;
mod seams;
mod shapes;
mod shared_data;
mod transform;
mod triangulate;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x6d65_7368),
        failure_persistence: None,
        ..Config::default()
    }
}
