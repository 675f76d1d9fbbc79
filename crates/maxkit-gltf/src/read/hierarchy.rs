//! Which nodes are read, once it is sure that they form trees.

use std::collections::BTreeSet;

use maxkit_io::{Error, ErrorKind, ReadContext};

use super::faults::{invalid, item, within};
use crate::schema::{Document, Whole};

/// Chains of joints run far deeper than a file's chunks do.
const LEVELS_PER_NESTING: u64 = 64;

/// The nodes of the default scene, or else of the first, or else all nodes.
pub(super) struct Hierarchy {
    top_down: Vec<Whole>,
}

impl Hierarchy {
    pub(super) fn of(document: &Document, context: &ReadContext<'_>) -> Result<Self, Error> {
        let parents = parents(document)?;
        let all = || (0..parents.len()).map(Whole);
        let max_depth = u64::from(context.limits().nesting_depth) * LEVELS_PER_NESTING;
        let roots = all().filter(|node| parents[node.0].is_none()).collect();
        let whole_file = descend(document, roots, max_depth)?;
        if whole_file.len() < parents.len() {
            let reached: BTreeSet<Whole> = whole_file.into_iter().collect();
            let stray = all().find(|node| !reached.contains(node));
            // It is on a cycle or below one, so enough steps upward end on the cycle.
            let looped = all()
                .fold(stray, |node, _| parents[node?.0])
                .unwrap_or_default();
            return Err(invalid(format_args!("node {looped} is its own ancestor")));
        }
        if document.scenes.is_empty() {
            return Ok(Self {
                top_down: whole_file,
            });
        }
        let index = document.scene.unwrap_or_default();
        let listed = &item(&document.scenes, "scene", index)?.nodes;
        for &node in listed {
            item(&document.nodes, "node", node).map_err(within("scene", index))?;
        }
        // Some exporters list children too. They come with their parents.
        let roots: BTreeSet<Whole> = listed
            .iter()
            .copied()
            .filter(|node| parents[node.0].is_none())
            .collect();
        Ok(Self {
            top_down: descend(document, Vec::from_iter(roots), max_depth)?,
        })
    }

    /// Each node comes after its parent.
    pub(super) fn top_down(&self) -> &[Whole] {
        &self.top_down
    }

    pub(super) fn in_file_order(&self) -> Vec<Whole> {
        let mut nodes = self.top_down.clone();
        nodes.sort_unstable();
        nodes
    }

    /// The meshes that the nodes name, which may not exist.
    pub(super) fn meshes(&self, document: &Document) -> BTreeSet<Whole> {
        self.top_down
            .iter()
            .filter_map(|node| document.nodes[node.0].mesh)
            .collect()
    }
}

fn parents(document: &Document) -> Result<Vec<Option<Whole>>, Error> {
    let mut parents = vec![None; document.nodes.len()];
    for (parent, node) in document.nodes.iter().enumerate() {
        for &child in &node.children {
            item(&document.nodes, "node", child).map_err(within("node", parent))?;
            if let Some(first) = parents[child.0].replace(Whole(parent)) {
                let cause = format!("node {child} has two parents: nodes {first} and {parent}");
                return Err(invalid(cause));
            }
        }
    }
    Ok(parents)
}

/// Adds all descendants to `nodes`, level by level.
fn descend(
    document: &Document,
    mut nodes: Vec<Whole>,
    max_depth: u64,
) -> Result<Vec<Whole>, Error> {
    let mut level = 0..nodes.len();
    for _ in 0..max_depth {
        if level.is_empty() {
            break;
        }
        for at in level.clone() {
            nodes.extend(&document.nodes[nodes[at].0].children);
        }
        level = level.end..nodes.len();
    }
    let Some(node) = nodes.get(level.start) else {
        return Ok(nodes);
    };
    let cause = format!("node {node} is nested past the limit of {max_depth} levels");
    Err(Error::new(ErrorKind::Limit, cause))
}
