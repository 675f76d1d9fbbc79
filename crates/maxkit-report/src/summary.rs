//! Warnings as lines for people.

use std::collections::HashMap;

use maxkit_formats::Warning;

const NAMES_IN_A_GROUP: usize = 5;

/// A line for each warning, but only one for those that differ in nothing but their node. The
/// lines quote names as they are, so show them through [`Escaped`](crate::Escaped) on a terminal.
pub fn summarize(warnings: &[Warning]) -> Vec<String> {
    let mut groups: Vec<(&Warning, Vec<&str>)> = Vec::new();
    let mut places = HashMap::new();
    for warning in warnings {
        let key = (warning.kind(), warning.class(), around_node(warning));
        let place = *places.entry(key).or_insert(groups.len());
        if place == groups.len() {
            groups.push((warning, Vec::new()));
        }
        groups[place].1.extend(warning.node());
    }
    let line = |(first, nodes): (&Warning, Vec<&str>)| {
        let count = nodes.len();
        let names = nodes
            .iter()
            .take(NAMES_IN_A_GROUP)
            .map(|name| format!("{name:?}"));
        let names = Vec::from_iter(names).join(", ");
        match count.saturating_sub(NAMES_IN_A_GROUP) {
            _ if count < 2 => first.to_string(),
            0 => format!("{first} ({count} nodes: {names})"),
            more => format!("{first} ({count} nodes: {names} and {more} more)"),
        }
    };
    groups.into_iter().map(line).collect()
}

/// The message before and after the node's name.
fn around_node(warning: &Warning) -> (&str, &str) {
    let message = warning.message();
    // A material may come first, and have its node's name.
    let forms = |name: &str| {
        let [raw, escaped] = [format!("\"{name}\""), format!("{name:?}")];
        [
            format!("node {raw}"),
            format!("node {escaped}"),
            raw,
            escaped,
        ]
    };
    let mut forms = warning.node().into_iter().flat_map(forms);
    forms
        .find_map(|form| message.split_once(&form))
        .unwrap_or((message, ""))
}
