//! The tree of layers, each with a switch for hiding and one for freezing.

use eframe::egui::{Color32, ScrollArea, Ui};

use super::{DEEPEST_INDENT, INDENT};
use crate::document::Document;

const HEIGHT: f32 = 180.0;

pub(crate) fn layers(ui: &mut Ui, document: &mut Document) {
    let scene = &document.scene;
    let roots = scene
        .layers()
        .filter(|&layer| matches!(scene.layer_parent(layer), Ok(None)));
    let mut pending: Vec<_> = roots.map(|layer| (layer, 0)).collect();
    if pending.is_empty() {
        return;
    }
    pending.reverse();
    let list = ScrollArea::both().id_salt("layers").max_height(HEIGHT);
    list.auto_shrink([false, true]).show(ui, |ui| {
        while let Some((layer, depth)) = pending.pop() {
            let children = document.scene.layer_children(layer).unwrap_or_default();
            let deeper = DEEPEST_INDENT.min(depth + 1);
            pending.extend(children.into_iter().rev().map(|child| (child, deeper)));
            let data = document.scene[layer].clone();
            let (mut is_shown, mut is_frozen) = (!data.is_hidden(), data.is_frozen());
            let [red, green, blue] = data.color.to_array().map(|part| (part * 255.0) as u8);
            ui.horizontal(|ui| {
                ui.add_space(INDENT * f32::from(depth));
                ui.colored_label(Color32::from_rgb(red, green, blue), "⏹");
                if ui.checkbox(&mut is_shown, &data.name).changed() {
                    document.attempt(|it| Ok(it.scene.set_layer_hidden(layer, !is_shown)?));
                }
                let freeze = ui.toggle_value(&mut is_frozen, "❄");
                if freeze
                    .on_hover_text("A frozen layer cannot be picked.")
                    .changed()
                {
                    document.attempt(|it| Ok(it.scene.set_layer_frozen(layer, is_frozen)?));
                }
            });
        }
    });
    ui.separator();
}
