//! A panel for an object of any class, made from the class's own description.

use eframe::egui::{ComboBox, DragValue, Grid, Ui};
use maxkit::math::EulerOrder;
use maxkit::prelude::*;
use maxkit::refgraph::{ParameterInfo, ParameterKind, ParameterValue};

use crate::document::Document;

pub(super) fn parameters(
    ui: &mut Ui,
    document: &mut Document,
    object: AnyHandle,
) -> maxkit::Result<()> {
    let scene = &document.scene;
    let (now, playing) = (scene.now(), scene.playing());
    let mut bindings = scene.bindings(object)?;
    bindings.retain(|binding| binding.animation.is_none_or(|own| Some(own) == playing));
    let mut edit = None;
    let grid = Grid::new(object).num_columns(2).show(ui, |ui| {
        for info in scene.graph().parameters(object)? {
            let mut value = now.parameter(object, info.name())?;
            let is_animated = bindings
                .iter()
                .any(|binding| binding.parameter == info.name());
            ui.label(info.name().replace('_', " "))
                .on_hover_text(info.help());
            let field = ui.add_enabled_ui(!is_animated, |ui| field(ui, info, &mut value));
            if field.inner {
                edit = Some((info.name(), value));
            }
            field
                .response
                .on_disabled_hover_text("A controller drives this.");
            ui.end_row();
        }
        maxkit::Result::Ok(())
    });
    if let Some((name, value)) = edit {
        document.begin_gesture(&format!("Set {name}"));
        document.attempt(|document| {
            Ok(document
                .scene
                .graph_mut()
                .set_parameter(object, name, value)?)
        });
    }
    grid.inner
}

/// Returns whether the value was changed.
fn field(ui: &mut Ui, info: &ParameterInfo, value: &mut ParameterValue) -> bool {
    let range = info.range().unwrap_or(f64::NEG_INFINITY..=f64::INFINITY);
    let limited = |drag: DragValue<'_>, ui: &mut Ui| {
        ui.add(drag.range(range.clone()).clamp_existing_to_range(false))
            .changed()
    };
    match (info.kind(), value) {
        (_, ParameterValue::Flag(flag)) => ui.checkbox(flag, "").changed(),
        (_, ParameterValue::Integer(number)) => limited(DragValue::new(number).speed(0.1), ui),
        (ParameterKind::Angle, ParameterValue::Number(radians)) => limited(degrees(radians), ui),
        (ParameterKind::Length, ParameterValue::Number(length)) => {
            limited(DragValue::new(length).speed(0.2), ui)
        }
        (_, ParameterValue::Number(number)) => limited(DragValue::new(number).speed(0.01), ui),
        (ParameterKind::Choice, ParameterValue::Text(name)) => choice(ui, info, name),
        (_, ParameterValue::Text(text)) => ui.text_edit_singleline(text).changed(),
        (ParameterKind::Color, ParameterValue::Point(rgb)) => {
            ui.color_edit_button_rgb(rgb).changed()
        }
        (_, ParameterValue::Point(point)) => coordinates(ui, point),
        (_, ParameterValue::Point2(point)) => coordinates(ui, point),
        (_, ParameterValue::Rotation(rotation)) => euler(ui, rotation),
        (_, ParameterValue::Matrix(rows)) => {
            let menu = ui.collapsing(format!("rows of {}", info.name().replace('_', " ")), |ui| {
                rows.iter_mut()
                    .fold(false, |changed, row| coordinates(ui, row) | changed)
            });
            menu.body_returned == Some(true)
        }
        (_, other) => {
            ui.weak(other.to_string());
            false
        }
    }
}

fn degrees(radians: &mut f64) -> DragValue<'_> {
    DragValue::new(radians)
        .speed(0.01)
        .custom_formatter(|radians, _| format!("{:.1}", radians.to_degrees() + 0.0))
        .custom_parser(|text| text.trim().parse().ok().map(f64::to_radians))
        .suffix("°")
}

fn coordinates(ui: &mut Ui, numbers: &mut [f32]) -> bool {
    let row = ui.horizontal(|ui| {
        let drag = |number| DragValue::new(number).speed(0.1).max_decimals(3);
        (numbers.iter_mut()).fold(false, |changed, number| {
            ui.add(drag(number)).changed() | changed
        })
    });
    row.inner
}

fn euler(ui: &mut Ui, rotation: &mut [f32; 4]) -> bool {
    let mut angles = Quat::from(*rotation)
        .to_euler(EulerOrder::Xyz)
        .map(f64::from);
    let row = ui.horizontal(|ui| {
        angles
            .each_mut()
            .map(|angle| ui.add(degrees(angle)).changed())
    });
    *rotation = Quat::from_euler(EulerOrder::Xyz, angles.map(|angle| angle as f32)).into();
    row.inner.contains(&true)
}

fn choice(ui: &mut Ui, info: &ParameterInfo, chosen: &mut String) -> bool {
    let before = chosen.clone();
    ComboBox::from_id_salt(info.name())
        .selected_text(&before)
        .show_ui(ui, |ui| {
            for &name in info.choices() {
                ui.selectable_value(chosen, name.to_owned(), name);
            }
        });
    *chosen != before
}
