//! The selected node, its modifier stack and its material.

use eframe::egui::collapsing_header::CollapsingState;
use eframe::egui::{Button, CollapsingHeader, ScrollArea, Ui};
use maxkit::prelude::*;
use maxkit::scene::{Stack, families};

use super::parameters::parameters;
use crate::document::Document;

pub(crate) fn selection(ui: &mut Ui, document: &mut Document) -> maxkit::Result<()> {
    let Some(node) = document.selected() else {
        ui.weak("Click a node to edit it.");
        return Ok(());
    };
    section(ui, document, node.any())?;
    if let Some(stack) = document.scene.stack(node)? {
        ui.separator();
        add_modifier(ui, document, stack)?;
        let own = document.scene.stack_entries(stack)?.len();
        for position in (0..own).rev() {
            modifier(ui, document, stack, position)?;
        }
        // What lies below a reference belongs to the stack that it refers to.
        let mut below = document.scene.modifiers(stack)?;
        below.truncate(below.len() - document.scene.stack_entries(stack)?.len());
        for object in below
            .into_iter()
            .rev()
            .chain(document.scene.base_object(stack)?)
        {
            section(ui, document, object)?;
        }
    }
    if let Some(material) = document.scene.material(node)? {
        ui.separator();
        section(ui, document, material)?;
    }
    Ok(())
}

fn section(ui: &mut Ui, document: &mut Document, object: AnyHandle) -> maxkit::Result<()> {
    let class = document.scene.graph().class_info(object)?;
    let is_open = class.super_id != families::MATERIAL;
    let header = CollapsingHeader::new(class.name)
        .id_salt(object)
        .default_open(is_open);
    let body = header.show(ui, |ui| parameters(ui, document, object));
    body.body_returned.unwrap_or(Ok(()))
}

/// The menu comes from the registry, so it would list a class of your own too.
fn add_modifier(ui: &mut Ui, document: &mut Document, stack: Handle<Stack>) -> maxkit::Result<()> {
    let mut chosen = None;
    ui.menu_button("Add modifier", |ui| {
        let classes = document.scene.registry().classes_of(families::MODIFIER);
        let objects = classes.filter_map(|class| class.create());
        let mut editable: Vec<_> = objects.filter(|new| new.parameters().len() > 0).collect();
        editable.sort_by_key(|new| new.class_info().name.to_owned());
        ScrollArea::vertical().show(ui, |ui| {
            for new in editable {
                if ui.button(new.class_info().name).clicked() {
                    chosen = Some(new);
                }
            }
        });
    });
    let Some(new) = chosen else {
        return Ok(());
    };
    document.scene.transact("Add modifier", |scene| {
        let modifier = scene.graph_mut().add_any(new);
        Ok(scene.push_modifier(stack, modifier)?)
    })
}

fn modifier(
    ui: &mut Ui,
    document: &mut Document,
    stack: Handle<Stack>,
    position: usize,
) -> maxkit::Result<()> {
    let scene = &mut document.scene;
    let entries = scene.stack_entries(stack)?;
    let mut entry = entries[position];
    let name = scene.graph().class_info(entry.modifier)?.name.to_owned();
    let id = ui.id().with((entry.modifier, position));
    let is_top = position + 1 == entries.len();
    let mut outcome = Ok(());
    let header =
        CollapsingState::load_with_default_open(ui.ctx(), id, is_top).show_header(ui, |ui| {
            if ui.checkbox(&mut entry.enabled, name).changed() {
                outcome = scene.set_modifier_enabled(stack, position, entry.enabled);
            }
            if ui.add_enabled(!is_top, Button::new("Up").small()).clicked() {
                outcome = scene.move_modifier(stack, position, position + 1);
            }
            if ui
                .add_enabled(position > 0, Button::new("Down").small())
                .clicked()
            {
                outcome = scene.move_modifier(stack, position, position - 1);
            }
            if ui.small_button("Remove").clicked() {
                outcome = scene.remove_entry(stack, position);
            }
        });
    let (_, _, body) = header.body(|ui| match document.scene.graph().contains(entry.modifier) {
        true => parameters(ui, document, entry.modifier),
        false => Ok(()),
    });
    outcome?;
    body.map_or(Ok(()), |body| body.inner)
}
