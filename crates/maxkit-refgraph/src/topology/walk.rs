//! Walks along direct links, on explicit stacks.

use std::collections::hash_map::Entry::Vacant;
use std::collections::{HashMap, HashSet, VecDeque};

use super::store::Topology;
use crate::handle::{AnyHandle, NodeId};

impl Topology {
    /// A shortest path of direct links, with both its ends.
    pub(crate) fn path(&self, from: NodeId, to: NodeId) -> Option<Vec<AnyHandle>> {
        let mut came_from = HashMap::from([(from, None)]);
        let mut waiting = VecDeque::from([from]);
        while let Some(node) = waiting.pop_front() {
            if node == to {
                let backwards = std::iter::successors(Some(to), |step| came_from[step]);
                let mut path: Vec<_> = backwards.map(|step| self.handle(step)).collect();
                path.reverse();
                return Some(path);
            }
            for target in self.direct_targets(node) {
                if self[target].rank >= self[to].rank
                    && let Vacant(unseen) = came_from.entry(target)
                {
                    unseen.insert(Some(node));
                    waiting.push_back(target);
                }
            }
        }
        None
    }

    /// All that `neighbours` leads to from `starts`, in the order of creation.
    pub(crate) fn reachable<I: Iterator<Item = NodeId>>(
        &self,
        starts: Vec<NodeId>,
        neighbours: impl Fn(NodeId) -> I,
    ) -> Vec<AnyHandle> {
        let mut seen = HashSet::new();
        let mut waiting = starts;
        while let Some(node) = waiting.pop() {
            waiting.extend(neighbours(node).filter(|&next| seen.insert(next)));
        }
        let mut found: Vec<_> = seen.into_iter().map(|node| self.handle(node)).collect();
        found.sort_unstable();
        found
    }
}

/// Orders the objects `0..count` so that each follows its targets, or returns a cycle whose
/// first and last objects are the same.
pub(crate) fn post_order<I: Iterator<Item = usize>>(
    count: usize,
    targets: impl Fn(usize) -> I,
) -> Result<Vec<usize>, Vec<usize>> {
    #[derive(Clone, Copy)]
    enum Visit {
        Waiting,
        Open,
        Done,
    }
    let mut visits = vec![Visit::Waiting; count];
    let mut order = Vec::with_capacity(count);
    let mut path = Vec::new();
    for start in 0..count {
        let mut next = Some(start);
        loop {
            match next.map(|object| (object, visits[object])) {
                Some((object, Visit::Waiting)) => {
                    visits[object] = Visit::Open;
                    path.push((object, targets(object)));
                }
                Some((object, Visit::Open)) => {
                    let cycle = path
                        .iter()
                        .map(|step| step.0)
                        .skip_while(|&step| step != object);
                    return Err(cycle.chain([object]).collect());
                }
                Some((_, Visit::Done)) => {}
                None => {
                    if let Some((object, _)) = path.pop() {
                        visits[object] = Visit::Done;
                        order.push(object);
                    }
                }
            }
            let Some((_, remaining)) = path.last_mut() else {
                break;
            };
            next = remaining.next();
        }
    }
    Ok(order)
}
