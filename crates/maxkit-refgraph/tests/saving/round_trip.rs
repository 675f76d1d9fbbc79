use maxkit_refgraph::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::kit::*;

const KINDS: [LinkKind; 5] = [
    LinkKind::Strong,
    LinkKind::Weak,
    LinkKind::PersistentWeak,
    LinkKind::Indirect,
    LinkKind::PersistentIndirect,
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn random_graphs_survive_and_save_to_the_same_bytes(
        steps in prop::collection::vec((0..10_usize, 0..64_usize, 0..64_usize), 0..150),
    ) {
        let mut graph = Graph::new();
        for (number, (action, a, b)) in steps.into_iter().enumerate() {
            let live: Vec<_> = graph.objects_of::<Item>().map(|(handle, _)| handle).collect();
            let pick = |index: usize| live[index % live.len()];
            match action {
                _ if live.len() < 2 => drop(graph.add(item(number))),
                // A link that would close a cycle is refused, which is as good a step as any.
                0..5 => drop(graph.push_slot(pick(a), Link { kind: KINDS[action], target: Some(pick(b).any()) })),
                5 => graph.remove(pick(a)).unwrap(),
                6 => graph.pin(pick(a)).unwrap(),
                7 => graph.edit(pick(a), |item| item.friend = Some(pick(b).any())).unwrap(),
                _ => drop(graph.add(item(number))),
            }
        }
        let friends = |graph: &Graph| -> Vec<_> {
            let place = |friend| graph.objects().iter().position(|&object| object == friend);
            graph.objects_of::<Item>().map(|(_, item)| item.friend.map(place)).collect()
        };
        let bytes = bytes_of(graph.save());
        let loaded = load(&bytes);
        prop_assert_eq!(loaded.dump(), graph.dump());
        prop_assert_eq!(friends(&loaded), friends(&graph));
        prop_assert_eq!(bytes_of(loaded.save()), bytes);
    }
}

#[derive(Clone)]
struct Bead;

impl Class for Bead {
    const ID: ClassId = ClassId(3, 3);
    const NAME: &str = "Bead";

    fn save(&self, _: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Ok(())
    }

    fn load(_: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self)
    }
}

#[test]
fn a_chain_a_million_deep_closed_by_an_indirect_link_needs_little_stack() {
    const DEPTH: usize = 1_000_000;
    let run = || {
        let mut graph = Graph::new();
        let bottom = graph.add(Bead);
        let top = (1..DEPTH).fold(bottom, |below, _| {
            let bead = graph.add(Bead);
            graph.push_slot(bead, Link::strong(below)).unwrap();
            bead
        });
        graph.push_slot(bottom, Link::indirect(top)).unwrap();
        let mut registry = Registry::new();
        registry.register::<Bead>().unwrap();
        let (loaded, report) =
            Graph::load(&bytes_of(graph.save().only([top]))[..], &registry).unwrap();
        let chain = std::iter::successors(report.roots[0], |&bead| {
            loaded.reference(bead, Slot::Direct(0)).ok()?
        });
        let (steps, bottom) = chain.enumerate().last().unwrap();
        assert_eq!(steps + 1, DEPTH);
        assert_eq!(
            loaded.reference(bottom, Slot::Indirect(0)),
            Ok(report.roots[0])
        );
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}
