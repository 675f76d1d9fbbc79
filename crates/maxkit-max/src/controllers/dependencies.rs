//! What a node's place depends on: the targets of its constraints, its goal, and its parent.

use maxkit_io::Error;
use maxkit_scene::Scene;

use super::evaluator::{Evaluator, Fallback, Unevaluated};
use super::ik::Limb;
use super::rig::Rig;
use crate::storage::Budget;

impl<'a> Rig<'a> {
    /// Gives the weighted constraints their nodes. All nodes must have their parents, so that a link
    /// that would close a cycle is the one that is refused.
    pub(super) fn join_targets(&mut self, budget: &Budget, scene: &mut Scene) -> Result<(), Error> {
        for position in 0..self.nodes.len() {
            for link in std::mem::take(&mut self.nodes[position].pending_links) {
                self.pay_for_change(position, budget)?;
                let target = self.position(link.node);
                let linked = target.map(|target| {
                    (scene.graph_mut()).replace_reference(
                        link.maker,
                        link.slot,
                        self.nodes[target].handle,
                    )
                });
                let node = &mut self.nodes[position];
                node.is_constrained = true;
                match linked {
                    Some(Ok(())) => node.followed.extend(target),
                    _ => node.unevaluated.push(Unevaluated {
                        class: link.class,
                        fallback: Fallback::Nothing,
                    }),
                }
            }
        }
        Ok(())
    }

    pub(super) fn join_limbs(
        &mut self,
        limbs: &[Limb<'a>],
        budget: &'a Budget,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        for limb in limbs {
            let [Some(goal), Some(first), Some(middle), Some(end)] =
                [limb.goal, limb.joints[0], limb.joints[1], limb.end]
                    .map(|node| self.position(node))
            else {
                continue;
            };
            self.pay_for_change(first, budget)?;
            let mut evaluator = Evaluator::new(budget);
            let handles = [goal, first, middle, end].map(|position| self.nodes[position].handle);
            let is_solved = limb.add(handles, &mut evaluator, scene).is_ok();
            self.nodes[goal].notes.extend(evaluator.into_notes());
            for joint in [first, middle] {
                let (node, class) = (&mut self.nodes[joint], limb.controller.class().name());
                node.is_constrained = true;
                node.followed.push(goal);
                let fallback = Fallback::InnerTransform;
                node.unevaluated
                    .extend((!is_solved).then_some(Unevaluated { class, fallback }));
            }
        }
        Ok(())
    }

    /// Hands each node's worst stand-in, and whether it moves, on to all that depend on it.
    pub(super) fn spread_to_dependents(&mut self) {
        let mut dependents = vec![Vec::new(); self.nodes.len()];
        for (position, node) in self.nodes.iter_mut().enumerate() {
            node.worst_fallback = node.unevaluated.iter().map(|it| it.fallback).min();
            node.may_move |= node.is_constrained;
            for &source in node.followed.iter().chain(&node.parent) {
                dependents[source].push(position);
            }
        }
        // A node changes at most once for each kind of stand-in, and once more when it moves.
        let mut pending = Vec::from_iter(self.parents_first.iter().rev().copied());
        while let Some(source) = pending.pop() {
            let (worst, may_move) = (
                self.nodes[source].worst_fallback,
                self.nodes[source].may_move,
            );
            for &position in &dependents[source] {
                let node = &mut self.nodes[position];
                let before = (node.worst_fallback, node.may_move);
                node.worst_fallback = node.worst_fallback.into_iter().chain(worst).min();
                node.may_move |= may_move;
                pending
                    .extend((before != (node.worst_fallback, node.may_move)).then_some(position));
            }
        }
    }
}
