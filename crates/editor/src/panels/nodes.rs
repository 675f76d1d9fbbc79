//! The tree of nodes.

use eframe::egui::{RichText, ScrollArea, Ui};

use super::{DEEPEST_INDENT, INDENT};
use crate::document::Document;

pub(crate) fn nodes(ui: &mut Ui, document: &mut Document) {
    let scene = &document.scene;
    // A file's hierarchy may be very deep, so this does not recurse.
    let mut pending: Vec<_> = scene
        .roots()
        .into_iter()
        .rev()
        .map(|root| (root, 0))
        .collect();
    let mut rows = Vec::new();
    while let Some((node, depth)) = pending.pop() {
        rows.push((node, depth));
        let children = scene.children(node).unwrap_or_default().into_iter().rev();
        pending.extend(children.map(|child| (child, DEEPEST_INDENT.min(depth + 1))));
    }

    let height = ui.spacing().interact_size.y;
    ScrollArea::both()
        .auto_shrink(false)
        .show_rows(ui, height, rows.len(), |ui, visible| {
            for &(node, depth) in &rows[visible] {
                let data = &document.scene[node];
                let name = RichText::new(if data.name.is_empty() {
                    "(no name)"
                } else {
                    &data.name
                });
                let name = if data.hidden { name.weak() } else { name };
                ui.horizontal(|ui| {
                    ui.add_space(INDENT * f32::from(depth));
                    if ui
                        .selectable_label(document.selected() == Some(node), name)
                        .clicked()
                    {
                        document.select(Some(node));
                    }
                });
            }
        });
}
