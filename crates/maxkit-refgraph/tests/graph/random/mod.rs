//! Runs random steps on a graph and on a model, and compares them after each. The steps mix edits,
//! transactions, undo, cloning with callbacks, partial saves with replacements, merges, reloading,
//! snapshots, observers, and listeners that panic.

mod classes;
mod copies;
mod edits;
mod mirror;
mod model;
mod pair;
mod steps;

use maxkit_refgraph::UndoLimit;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(0x6772_6170),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_graph_agrees_with_the_model(steps in prop::collection::vec(steps::step(), 100..300)) {
        let mut pair = pair::Pair::new();
        // The first quarter runs without history, where storage is used again at once.
        let (early, late) = steps.split_at(steps.len() / 4);
        pair.run(early);
        pair.graph.set_undo_limit(UndoLimit::Unlimited);
        pair.run(late);
        pair.undo_all();
    }
}
