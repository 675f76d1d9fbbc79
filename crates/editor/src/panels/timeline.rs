//! The time slider, and the choice of an animation.

use eframe::egui::{ComboBox, Slider, SliderClamping, Ui};
use maxkit::anim::Interval;
use maxkit::prelude::*;

use crate::document::Document;

pub(crate) fn timeline(ui: &mut Ui, document: &mut Document) {
    ui.horizontal(|ui| {
        choose_animation(ui, document);
        let scene = &mut document.scene;
        let keys = scene.key_range(scene.playing());
        let range = scene
            .time_range()
            .unwrap_or(keys)
            .hull(Interval::instant(Time::ZERO));
        let mut seconds = scene.time().seconds();
        let slider = Slider::new(
            &mut seconds,
            range.start().seconds()..=range.end().seconds(),
        );
        ui.spacing_mut().slider_width = ui.available_width() - 140.0;
        let slider = slider
            .clamping(SliderClamping::Edits)
            .max_decimals(2)
            .text("seconds");
        if ui
            .add_enabled(range.start() < range.end(), slider)
            .changed()
        {
            scene.set_time(Time::from_seconds(seconds));
        }
    });
}

fn choose_animation(ui: &mut Ui, document: &mut Document) {
    let scene = &document.scene;
    if scene.animations().next().is_none() {
        return;
    }
    let mut chosen = scene.playing();
    let shown = chosen.map_or("No animation", |animation| &scene[animation].name);
    ComboBox::from_id_salt("animation")
        .selected_text(shown)
        .show_ui(ui, |ui| {
            ui.selectable_value(&mut chosen, None, "No animation");
            for animation in scene.animations() {
                ui.selectable_value(&mut chosen, Some(animation), &scene[animation].name);
            }
        });
    if chosen != scene.playing() {
        document.attempt(|document| Ok(document.scene.play(chosen)?));
    }
}
