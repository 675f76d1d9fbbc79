//! The crate's integration tests, in one binary.

mod boolean;
mod cages;
mod deform;
mod edit;
mod limit;
mod paths;
mod patterns;
mod picking;
mod posing;
mod primitives;
mod reshape;
mod shapes;
mod solid;
mod subdivide;
mod sweeps;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x6765_6f6d),
        failure_persistence: None,
        ..Config::default()
    }
}
