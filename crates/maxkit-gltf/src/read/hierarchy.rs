//! How the nodes hang together, once it is sure that they form trees.

use std::collections::HashSet;

use maxkit_io::{Error, ErrorKind, ReadContext, Warning};

use crate::error::{invalid, item, within};
use crate::schema::{Document, Uint};

/// Chains of joints run far deeper than a file's chunks do.
const LEVELS_PER_NESTING: u64 = 64;

pub(super) struct Hierarchy {
    pub(super) parents: Vec<Option<Uint>>,
    /// All nodes, each after its parent.
    pub(super) top_down: Vec<Uint>,
    /// Whether each is in the default scene, or else the first. Without scenes all are.
    pub(super) is_visible: Vec<bool>,
}

impl Hierarchy {
    /// Mends scenes that list what is not a root.
    pub(super) fn of(
        document: &mut Document,
        context: &mut ReadContext<'_>,
    ) -> Result<Self, Error> {
        let mut parents = parents(document)?;
        let all = || (0..document.nodes.len()).map(Uint);
        let max_depth = u64::from(context.limits().nesting_depth) * LEVELS_PER_NESTING;
        let roots = all().filter(|node| parents[node.0].is_none()).collect();
        let top_down = descend(document, roots, max_depth)?;
        if top_down.len() < parents.len() {
            let reached: HashSet<Uint> = top_down.into_iter().collect();
            let unreached = all().find(|node| !reached.contains(node));
            // It is on a cycle or below one, so enough steps upward end on the cycle.
            let looped = all()
                .fold(unreached, |node, _| parents[node?.0])
                .unwrap_or_default();
            return Err(invalid(format_args!("node {looped} is its own ancestor")));
        }
        let mut is_visible = vec![document.scenes.is_empty(); parents.len()];
        if !document.scenes.is_empty() {
            let default_scene = document.scene.unwrap_or_default();
            item(&document.scenes, "scene", default_scene)?;
            mend_scenes(document, &mut parents, &top_down, context)?;
            for node in descend(
                document,
                document.scenes[default_scene.0].nodes.clone(),
                max_depth,
            )? {
                is_visible[node.0] = true;
            }
        }
        Ok(Self {
            parents,
            top_down,
            is_visible,
        })
    }
}

/// A node that is listed with one of its ancestors comes with that. One that is listed without
/// is a root, as other readers have it, and so is taken from its parent.
fn mend_scenes(
    document: &mut Document,
    parents: &mut [Option<Uint>],
    top_down: &[Uint],
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let default_scene = document.scene.unwrap_or_default().0;
    let (mut is_listed, mut is_listed_in_default) =
        (vec![false; parents.len()], vec![false; parents.len()]);
    for (index, scene) in document.scenes.iter().enumerate() {
        for &node in &scene.nodes {
            item(&document.nodes, "node", node).map_err(within("scene", index))?;
            is_listed[node.0] = true;
            is_listed_in_default[node.0] |= index == default_scene;
        }
    }
    // From the top down, both lists come to say whether the node or an ancestor is listed.
    let mut root_of: Vec<Uint> = (0..parents.len()).map(Uint).collect();
    let mut were_taken = false;
    for &Uint(node) in top_down {
        let Some(Uint(parent)) = parents[node] else {
            continue;
        };
        if (is_listed_in_default[node] && !is_listed_in_default[parent])
            || (is_listed[node] && !is_listed[parent])
        {
            (parents[node], were_taken) = (None, true);
        } else {
            is_listed[node] |= is_listed[parent];
            is_listed_in_default[node] |= is_listed_in_default[parent];
            root_of[node] = root_of[parent];
        }
    }
    if were_taken {
        for node in &mut document.nodes {
            node.children.retain(|child| parents[child.0].is_some());
        }
        context.warn(Warning::repaired(
            "a scene lists nodes that have parents, which become roots",
        ));
    }
    for (index, scene) in document.scenes.iter_mut().enumerate() {
        let listed: HashSet<Uint> = scene.nodes.iter().copied().collect();
        if listed.iter().any(|node| !listed.contains(&root_of[node.0])) {
            let loss =
                format!("scene {index} lists children of another scene's nodes, which it loses");
            context.warn(Warning::lost(loss));
        }
        let mut seen = HashSet::new();
        scene
            .nodes
            .retain(|&node| parents[node.0].is_none() && seen.insert(node));
    }
    Ok(())
}

fn parents(document: &Document) -> Result<Vec<Option<Uint>>, Error> {
    let mut parents = vec![None; document.nodes.len()];
    for (parent, node) in document.nodes.iter().enumerate() {
        for &child in &node.children {
            item(&document.nodes, "node", child).map_err(within("node", parent))?;
            if let Some(first) = parents[child.0].replace(Uint(parent)) {
                let cause = format!("node {child} has two parents: nodes {first} and {parent}");
                return Err(invalid(cause));
            }
        }
    }
    Ok(parents)
}

/// Adds all descendants to `nodes`, level by level.
fn descend(document: &Document, mut nodes: Vec<Uint>, max_depth: u64) -> Result<Vec<Uint>, Error> {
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
