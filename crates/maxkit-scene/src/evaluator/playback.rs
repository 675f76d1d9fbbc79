//! The nodes that plain keys move, side by side in one table while the scene only plays.
//!
//! A node's own memory lies scattered among meshes and keys, so visiting it costs more than playing
//! it. The table is made from the graph's data alone, and holds for one revision of the graph.

use maxkit_anim::Time;
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Graph, Handle, Revision};

use super::expiry::Expiry;
use crate::cache::Timed;
use crate::motion::KeyedMotion;
use crate::node::Node;

/// A scene that is edited between its frames would make the table in vain.
const STEPS_BEFORE_FILLING: u8 = 2;
/// How many nodes ahead the keys are fetched from memory.
const LEAD: usize = 8;

/// Gives a node's keys, or `None` if it takes more than keys to place it.
pub(crate) type FindMotion<'a> = &'a dyn Fn(Handle<Node>) -> Option<KeyedMotion>;

#[derive(Default)]
pub(crate) struct Playback {
    revision: Option<Revision>,
    /// How many new times there have been at that revision.
    steps: u8,
    /// By the graph's index of each object.
    memberships: Vec<Membership>,
    /// Parents come first.
    members: Vec<Member>,
    /// Apart from the keys, since a reader needs nothing else.
    worlds: Vec<(AnyHandle, Timed<Matrix3>)>,
}

#[derive(Clone, Copy)]
enum Membership {
    Unknown,
    Refused,
    At(u32),
}

struct Member {
    parent: Option<u32>,
    motion: KeyedMotion,
    rest: Matrix3,
}

impl Playback {
    /// The node's world transform at the scene's time, if the table has it.
    #[inline]
    pub(crate) fn world(&self, graph: &Graph, node: AnyHandle) -> Option<&Timed<Matrix3>> {
        let Membership::At(position) = self.membership(graph, node) else {
            return None;
        };
        let (member, world) = self.worlds.get(position as usize)?;
        (*member == node && self.revision == Some(graph.revision())).then_some(world)
    }

    /// Starts a new time, and returns whether nodes may join. After an edit, the members go back
    /// to the list of results that expire.
    pub(crate) fn begin_step(&mut self, revision: Revision, expiry: &Expiry) -> bool {
        if self.revision == Some(revision) {
            self.steps = self.steps.saturating_add(1);
            return self.steps >= STEPS_BEFORE_FILLING;
        }
        for (node, world) in std::mem::take(self).worlds {
            expiry.note(node, world.validity.interval);
        }
        self.revision = Some(revision);
        false
    }

    /// Takes in a node with its ancestors, as they are at `time`, and returns whether it could.
    pub(crate) fn admit(
        &mut self,
        graph: &Graph,
        node: Handle<Node>,
        time: Time,
        find_motion: FindMotion<'_>,
    ) -> bool {
        let (mut unknown, mut next) = (Vec::new(), Some(node));
        let mut above = Membership::Unknown;
        while let Some(node) = next {
            above = self.membership(graph, node.any());
            if !matches!(above, Membership::Unknown) {
                break;
            }
            unknown.push(node);
            next = Node::parent_in(graph, node);
        }
        for node in unknown.into_iter().rev() {
            let member = |parent| {
                let (motion, rest) = (find_motion(node)?, graph.get(node).ok()?.transform);
                Some(Member {
                    parent,
                    motion,
                    rest,
                })
            };
            let member = match above {
                Membership::Unknown => member(None),
                Membership::At(parent) => member(Some(parent)),
                Membership::Refused => None,
            };
            above = member.map_or(Membership::Refused, |member| self.push(node, member, time));
            let index = graph.index_of(node);
            if self.memberships.len() <= index {
                self.memberships.resize(index + 1, Membership::Unknown);
            }
            self.memberships[index] = above;
        }
        matches!(above, Membership::At(_))
    }

    /// Places the members anew that are outdated at `time`, and adds them to `outdated`.
    pub(crate) fn play(&mut self, time: Time, outdated: &mut Vec<AnyHandle>) {
        for (position, member) in self.members.iter().enumerate() {
            let (node, world) = &self.worlds[position];
            if world.validity.interval.contains(time) {
                continue;
            }
            if let Some(later) = self.members.get(position + LEAD) {
                later.motion.prefetch(time);
            }
            outdated.push(*node);
            self.worlds[position].1 = member.world(time, &self.worlds);
        }
    }

    #[inline]
    fn membership(&self, graph: &Graph, node: AnyHandle) -> Membership {
        if self.memberships.is_empty() {
            return Membership::Unknown;
        }
        let found = self.memberships.get(graph.index_of(node));
        found.copied().unwrap_or(Membership::Unknown)
    }

    fn push(&mut self, node: Handle<Node>, member: Member, time: Time) -> Membership {
        let world = member.world(time, &self.worlds);
        self.worlds.push((node.any(), world));
        self.members.push(member);
        Membership::At(self.members.len() as u32 - 1)
    }
}

impl Member {
    #[inline(always)]
    fn world(&self, time: Time, worlds: &[(AnyHandle, Timed<Matrix3>)]) -> Timed<Matrix3> {
        let local = self.motion.at(time, &self.rest);
        match self.parent {
            Some(parent) => local.under(&worlds[parent as usize].1),
            None => local,
        }
    }
}
