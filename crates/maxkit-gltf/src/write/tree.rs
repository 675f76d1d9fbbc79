//! The output's nodes as they grow. The roster's come first, and helpers follow.

use std::collections::BTreeSet;

use crate::schema::{Node, Whole};

pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    parents: Vec<Option<Whole>>,
    still_joint: Option<Whole>,
}

impl Tree {
    pub(super) fn new(nodes: Vec<Node>) -> Self {
        Self {
            parents: vec![None; nodes.len()],
            nodes,
            still_joint: None,
        }
    }

    /// Adds a node without a parent, named for the one that it serves.
    pub(super) fn add_helper(&mut self, served: Whole, purpose: &str) -> Whole {
        let name = self.nodes[served.0]
            .name
            .as_ref()
            .map(|name| format!("{name} ({purpose})"));
        self.add(name)
    }

    pub(super) fn attach(&mut self, child: Whole, parent: Whole) {
        self.nodes[parent.0].children.push(child);
        self.parents[child.0] = Some(parent);
    }

    /// A root that never moves, for the vertices of a skin that no bone moves.
    pub(super) fn still_joint(&mut self) -> Whole {
        let joint = self
            .still_joint
            .unwrap_or_else(|| self.add(Some("(no bone)".into())));
        *self.still_joint.insert(joint)
    }

    /// Gives several roots one parent, which the joints of a skin must have.
    pub(super) fn join(&mut self, roots: BTreeSet<Whole>) {
        if roots.len() > 1 {
            let parent = self.add(Some("(skeleton)".into()));
            roots.into_iter().for_each(|root| self.attach(root, parent));
        }
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Whole> {
        (0..self.nodes.len())
            .filter(|&node| self.parents[node].is_none())
            .map(Whole)
    }

    pub(super) fn root_of(&self, node: Whole) -> Whole {
        self.upwards(node).last().unwrap_or(node)
    }

    pub(super) fn is_within(&self, node: Whole, ancestor: Whole) -> bool {
        self.upwards(node).any(|other| other == ancestor)
    }

    fn upwards(&self, node: Whole) -> impl Iterator<Item = Whole> {
        std::iter::successors(Some(node), |node| self.parents[node.0])
    }

    fn add(&mut self, name: Option<String>) -> Whole {
        self.parents.push(None);
        Whole::push(
            &mut self.nodes,
            Node {
                name,
                ..Node::default()
            },
        )
    }
}
