//! Files whose nodes are placed around a centre, by the extension `CESIUM_RTC`.

use std::collections::HashMap;

use maxkit_io::Warning;
use serde_json::json;

use crate::extensions::CENTRE;
use crate::json_path;
use crate::schema::{Extensions, Node, Uint};
use crate::write::export::Export;
use crate::write::output::Output;

/// In the Earth's axes, with Z up.
type Centre = [f64; 3];

/// The output has one centre at most. Where its nodes came with different ones, each root gets a
/// parent that makes up the difference.
pub(crate) fn reconcile(export: &Export<'_>, output: &mut Output<'_, '_>) {
    let document = &mut output.document;
    if !document.extensions.contains_key(CENTRE) {
        return;
    }
    let roots = document.scenes.iter().flat_map(|scene| &scene.nodes);
    let centres =
        Vec::from_iter(roots.map(|&root| (root, centre_below(root, &document.nodes, export))));
    let Some(&(_, first)) = centres.first() else {
        return;
    };
    // A centre would also move the nodes that came without one.
    let common = first.filter(|_| centres.iter().all(|(_, centre)| centre.is_some()));
    let mut parents = HashMap::new();
    for (root, centre) in centres.into_iter().filter(|(_, centre)| *centre != common) {
        let [x, y, z] = [0, 1, 2]
            .map(|axis| centre.unwrap_or_default()[axis] - common.unwrap_or_default()[axis]);
        let parent = Node {
            name: Some("(centre)".into()),
            children: vec![root],
            translation: Some([x, z, 0.0 - y]),
            ..Node::default()
        };
        parents
            .entry(root)
            .or_insert_with(|| Uint::push(&mut document.nodes, parent));
    }
    for root in document
        .scenes
        .iter_mut()
        .flat_map(|scene| &mut scene.nodes)
    {
        *root = parents.get(root).copied().unwrap_or(*root);
    }
    match common {
        Some(centre) if centre_in(&document.extensions) == Some(centre) => {}
        Some(centre) => {
            json_path::set(&mut document.extensions, &[CENTRE, "center"], json!(centre))
        }
        None if centre_in(&document.extensions).is_none() => {}
        None => output.remove_extension(CENTRE),
    }
    if !parents.is_empty() {
        let note = "the nodes came with different centres, so some get a parent that keeps them in their places";
        output.warn(Warning::note(note).with_class(CENTRE));
    }
}

/// The centre of the file that the first node from a file came from.
fn centre_below(root: Uint, nodes: &[Node], export: &Export<'_>) -> Option<Centre> {
    let mut pending = vec![root];
    while let Some(Uint(node)) = pending.pop() {
        if let Some(place) = export
            .node_table
            .entries
            .get(node)
            .and_then(|entry| entry.place)
        {
            return centre_in(&place.file.document().extensions);
        }
        pending.extend(nodes[node].children.iter().rev());
    }
    None
}

fn centre_in(extensions: &Extensions) -> Option<Centre> {
    let numbers = json_path::numbers(json_path::get(extensions, &[CENTRE, "center"])?, 3);
    numbers?.try_into().ok()
}
