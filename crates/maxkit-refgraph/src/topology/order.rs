//! Keeps every maker ranked above its targets as links are added, which also finds cycles.
//!
//! A link that agrees with the ranks costs nothing. For another, two searches run in rank order,
//! upwards from the maker and downwards from the target, until a gap opens between their
//! frontiers. What they passed is then moved into the gap.

use std::cmp::Reverse;

use super::store::{RANK_STRIDE, Search, Side, Topology};
use crate::handle::NodeId;
use crate::link::SlotList;

impl Topology {
    /// Ranks `maker` above `target`, or returns false if `target` depends on `maker`.
    #[inline]
    pub(crate) fn rank_above(&mut self, maker: NodeId, target: NodeId) -> bool {
        self[maker].rank > self[target].rank || (maker != target && self.rerank(maker, target))
    }

    fn rerank(&mut self, maker: NodeId, target: NodeId) -> bool {
        let mut search = std::mem::take(&mut self.search);
        self.reach(&mut search, maker, Side::Dependents);
        self.reach(&mut search, target, Side::References);
        let gap = self.open_gap(&mut search);
        if let Some((floor, step)) = gap {
            let mut ranks = (1..).map(|position| floor + position * step);
            // Neither side may move the wrong way: its other neighbours were not looked at.
            for (&node, rank) in search.lowered.iter().rev().zip(&mut ranks) {
                self[node].rank = self[node].rank.min(rank);
            }
            for (&node, rank) in search.raised.iter().zip(&mut ranks) {
                self[node].rank = self[node].rank.max(rank);
                self.top_rank = self.top_rank.max(rank);
            }
        }
        for node in search.reached.drain(..) {
            self[node].reached_by = None;
        }
        search.above.clear();
        search.below.clear();
        search.raised.clear();
        search.lowered.clear();
        self.search = search;
        gap.is_some()
    }

    /// Returns the rank under the gap and the distance to keep in it, unless the searches meet.
    fn open_gap(&mut self, search: &mut Search) -> Option<(i64, i64)> {
        let (mut work_above, mut work_below) = (0, 0);
        loop {
            let steps = (search.raised.len() + search.lowered.len()) as i64 + 1;
            let (ceiling, upper, floor, lower) = match (search.above.peek(), search.below.peek()) {
                (Some(&(ceiling, upper)), Some(&(Reverse(floor), lower))) => {
                    (ceiling, upper, floor, lower)
                }
                (Some(&(ceiling, _)), None) => {
                    return Some((ceiling - steps * RANK_STRIDE, RANK_STRIDE));
                }
                (None, below) => return below.map(|&(Reverse(floor), _)| (floor, RANK_STRIDE)),
            };
            // Asking for more room the more objects move spreads out a crowded range for good.
            let step = (ceiling - floor) / steps;
            if step >= steps.min(RANK_STRIDE) {
                return Some((floor, step));
            }
            let cost_above = work_above + 1 + self[upper].dependent_count as usize;
            let cost_below = work_below + 1 + self[lower].block(SlotList::Direct).len();
            let met = if cost_above < cost_below {
                work_above = cost_above;
                search.above.pop();
                search.raised.push(upper);
                self.reach_makers(search, upper)
            } else {
                work_below = cost_below;
                search.below.pop();
                search.lowered.push(lower);
                self.reach_targets(search, lower)
            };
            if met {
                return None;
            }
        }
    }

    fn reach_makers(&mut self, search: &mut Search, node: NodeId) -> bool {
        let mut next = self[node].first_dependent;
        while let Some(id) = next {
            let entry = self[id];
            if entry.kind.list() == SlotList::Direct
                && self.reach(search, entry.maker, Side::Dependents)
            {
                return true;
            }
            next = entry.next;
        }
        false
    }

    fn reach_targets(&mut self, search: &mut Search, node: NodeId) -> bool {
        self[node].block(SlotList::Direct).any(|index| {
            let entry = self.entries[index];
            entry.attached
                && entry
                    .target
                    .is_some_and(|target| self.reach(search, target, Side::References))
        })
    }

    /// Adds an object to one side's frontier. Returns whether the other side has been there.
    fn reach(&mut self, search: &mut Search, id: NodeId, side: Side) -> bool {
        let node = &mut self[id];
        if let Some(earlier) = node.reached_by {
            return earlier != side;
        }
        node.reached_by = Some(side);
        search.reached.push(id);
        match side {
            Side::Dependents => search.above.push((node.rank, id)),
            Side::References => search.below.push((Reverse(node.rank), id)),
        }
        false
    }
}
