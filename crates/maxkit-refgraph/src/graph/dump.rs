//! The graph as text, and the check of its invariants.

use crate::error::GraphError;
use crate::handle::NodeId;
use crate::link::{LinkKind, Slot, SlotList};
use crate::model::Graph;
use crate::topology::Life;

/// An object with its targets numbered by their place in the order of creation.
struct Row {
    class: String,
    label: Option<String>,
    pinned: bool,
    slots: Vec<(Slot, LinkKind, Option<usize>)>,
}

/// # Inspecting
impl Graph {
    /// Lists every object with its class, [label](crate::Class::label), pin and slots.
    ///
    /// Objects are numbered from 0 in the order of creation, so equal documents have equal
    /// dumps, whatever their history. Users' text is escaped as in a Rust string.
    ///
    /// ```text
    /// #0 Material "oak" pinned
    ///   slot 0: strong #1
    ///   slot 1: weak null
    /// #1 Texture
    /// ```
    pub fn dump(&self) -> String {
        let mut text = String::new();
        for (number, row) in self.rows().enumerate() {
            let label = row
                .label
                .map_or(String::new(), |label| format!(" {label:?}"));
            let pin = if row.pinned { " pinned" } else { "" };
            text += &format!("#{number} {}{label}{pin}\n", row.class.escape_debug());
            for (slot, kind, target) in row.slots {
                let target = target.map_or("null".to_owned(), |target| format!("#{target}"));
                text += &format!("  {slot}: {kind} {target}\n");
            }
        }
        text
    }

    /// Draws the graph in Graphviz's DOT language, numbered as in [`dump`](Self::dump).
    ///
    /// Strong links are solid, weak ones dashed and indirect ones dotted. Pinned objects are bold.
    pub fn to_dot(&self) -> String {
        let mut text = String::from("digraph {\n  node [shape=box];\n");
        for (number, row) in self.rows().enumerate() {
            let label = row
                .label
                .map_or(String::new(), |label| format!("\\n{}", escape_dot(&label)));
            let pin = if row.pinned { ", style=bold" } else { "" };
            text += &format!(
                "  n{number} [label=\"#{number} {}{label}\"{pin}];\n",
                escape_dot(&row.class)
            );
            for (slot, kind, target) in row.slots {
                let Some(target) = target else { continue };
                let style = match slot.list() {
                    SlotList::Direct if kind.is_strong() => "solid",
                    SlotList::Direct => "dashed",
                    SlotList::Indirect => "dotted",
                };
                text += &format!(
                    "  n{number} -> n{target} [label=\"{}\", style={style}];\n",
                    slot.index()
                );
            }
        }
        text + "}\n"
    }

    /// Checks every invariant: links and dependents agree, targets are alive, direct links form
    /// no cycle, counts are right, and no storage is lost or used twice.
    ///
    /// # Errors
    /// The first broken invariant. No use of the public API should cause one.
    pub fn validate(&self) -> Result<(), GraphError> {
        self.topology.check()?;
        let mut holds = vec![0; self.topology.place_count()];
        self.journal
            .buried()
            .for_each(|node| holds[node.index()] += 1);
        for (index, holds) in holds.into_iter().enumerate() {
            let life = self.topology[NodeId::new(index)].life();
            let fault = if self.data[index].is_some() == (life == Life::Free) {
                "has data if and only if it is free"
            } else if holds != usize::from(life == Life::Buried)
                && !(holds == 0 && self.journal.is_fork)
            {
                "is not held by the history exactly while it is deleted"
            } else {
                continue;
            };
            return Err(GraphError::Inconsistent(format!("place {index} {fault}")));
        }
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = Row> {
        let topology = &self.topology;
        let live = topology.live_nodes();
        let mut numbers = vec![0; topology.place_count()];
        for (number, node) in live.iter().enumerate() {
            numbers[node.index()] = number;
        }
        live.into_iter().map(move |node| {
            let data = self.data[node.index()].as_deref();
            let slots = topology.entry_ids(node).map(|id| {
                let target = topology[id].target.map(|target| numbers[target.index()]);
                (topology.slot_of(id), topology[id].kind, target)
            });
            Row {
                class: data
                    .map_or("(busy)", |data| data.class_info().name)
                    .to_owned(),
                label: data.and_then(|data| data.label()),
                pinned: topology[node].pinned,
                slots: slots.collect(),
            }
        })
    }
}

/// Graphviz reads backslash escapes and HTML entities inside a quoted label.
fn escape_dot(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            '&' => escaped += "&amp;",
            // The marks that reorder text would do so in a terminal too.
            _ if character.is_control()
                || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') =>
            {
                escaped.push('\\');
                escaped.extend(character.escape_default());
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
