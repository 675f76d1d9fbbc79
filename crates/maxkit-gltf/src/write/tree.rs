//! The output's nodes as they grow. The baked nodes come first, and those that only skins need follow.

use crate::order::sorted_order;
use crate::schema::{Node, Uint};

pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    parents: Vec<Option<Uint>>,
    still_joint: Option<Uint>,
}

impl Tree {
    pub(super) fn new(nodes: Vec<Node>) -> Self {
        let mut parents = vec![None; nodes.len()];
        for (parent, node) in nodes.iter().enumerate() {
            for child in &node.children {
                parents[child.0] = Some(Uint(parent));
            }
        }
        Self {
            nodes,
            parents,
            still_joint: None,
        }
    }

    fn attach(&mut self, child: Uint, parent: Uint) {
        self.nodes[parent.0].children.push(child);
        self.parents[child.0] = Some(parent);
    }

    /// A root that never moves, for the vertices of a skin that no bone moves.
    pub(super) fn still_joint(&mut self) -> Uint {
        let joint = self.still_joint.unwrap_or_else(|| self.add("(no bone)"));
        *self.still_joint.insert(joint)
    }

    /// Gives the joints of a skin a common ancestor, which they must have.
    pub(super) fn join_roots_of(&mut self, joints: &[Uint]) {
        let roots = Vec::from_iter(joints.iter().map(|&joint| self.root_of(joint)));
        if roots.iter().any(|&root| root != roots[0]) {
            let parent = self.add("(skeleton)");
            for at in sorted_order(roots.iter().map(|root| (root.0, 0)).collect()) {
                if self.parents[roots[at].0].is_none() {
                    self.attach(roots[at], parent);
                }
            }
        }
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Uint> {
        (0..self.nodes.len())
            .filter(|&node| self.parents[node].is_none())
            .map(Uint)
    }

    pub(super) fn root_of(&self, node: Uint) -> Uint {
        self.upwards(node).last().unwrap_or(node)
    }

    pub(super) fn is_within(&self, node: Uint, ancestor: Uint) -> bool {
        self.upwards(node).any(|other| other == ancestor)
    }

    fn upwards(&self, node: Uint) -> impl Iterator<Item = Uint> {
        std::iter::successors(Some(node), |node| self.parents[node.0])
    }

    fn add(&mut self, name: &str) -> Uint {
        self.parents.push(None);
        Uint::push(
            &mut self.nodes,
            Node {
                name: Some(name.into()),
                ..Node::default()
            },
        )
    }
}
