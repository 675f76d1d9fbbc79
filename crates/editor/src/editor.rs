//! The window: its layout, its toolbar and its file dialog.

use std::path::Path;

use eframe::egui::{
    self, Button, CentralPanel, Id, Key, Modal, Modifiers, Panel, ScrollArea, Ui, ViewportCommand,
};
use egui_file_dialog::FileDialog;
use maxkit::prelude::*;

use crate::document::{Document, is_archive};
use crate::fonts::Fonts;
use crate::panels;
use crate::viewport::Viewport;

/// The whole editor. Call [`show`](Self::show) once in each frame.
pub struct Editor {
    pub document: Document,
    viewport: Viewport,
    fonts: Fonts,
    dialog: FileDialog,
    purpose: Purpose,
    /// What waits for the user to agree to losing changes.
    leaving: Option<Leaving>,
    may_close: bool,
}

#[derive(Clone, Copy)]
enum Leaving {
    Open,
    Close,
}

/// What the file dialog was opened for.
#[derive(Clone, Copy)]
enum Purpose {
    Open,
    Save,
}

impl Editor {
    pub fn new(mut document: Document) -> Self {
        Self {
            viewport: Viewport::new(&mut document),
            document,
            fonts: Fonts::default(),
            dialog: FileDialog::new().default_file_name("scene.mkit"),
            purpose: Purpose::Open,
            leaving: None,
            may_close: false,
        }
    }

    /// If the file cannot be read, the old document stays.
    pub fn open(&mut self, path: &Path) {
        self.document.finish_saving();
        if let Some(opened) = self.document.attempt(|_| Document::open(path)) {
            self.document = opened;
            self.viewport = Viewport::new(&mut self.document);
        }
    }

    /// How many meshes the viewport has turned into triangles since the document was opened.
    pub fn meshes_built(&self) -> usize {
        self.viewport.meshes_built()
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let is_typing = ui.ctx().egui_wants_keyboard_input();
        if !is_typing && !ui.input(|input| input.pointer.any_down()) {
            self.document.end_gesture();
        }
        if self.document.poll_saving() {
            ui.ctx().request_repaint();
        }
        self.fonts.cover(ui.ctx(), &self.document);
        Panel::top("toolbar").show(ui, |ui| ui.horizontal(|ui| self.toolbar(ui, is_typing)));
        let document = &mut self.document;
        Panel::bottom("status").show(ui, |ui| {
            panels::timeline(ui, document);
            ScrollArea::vertical()
                .max_height(54.0)
                .auto_shrink([false, true])
                .stick_to_bottom(true)
                .show(ui, |ui| {
                    document
                        .messages
                        .iter()
                        .for_each(|message| _ = ui.weak(message));
                });
        });
        Panel::left("nodes").default_size(170.0).show(ui, |ui| {
            panels::layers(ui, document);
            panels::nodes(ui, document);
        });
        Panel::right("object").default_size(330.0).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                document.attempt(|document| panels::selection(ui, document))
            });
        });
        CentralPanel::no_frame().show(ui, |ui| self.viewport.show(ui, document));

        self.guard_changes(ui);
        self.dialog.update(ui.ctx());
        match (self.dialog.take_picked(), self.purpose) {
            (Some(path), Purpose::Open) => self.open(&path),
            (Some(path), Purpose::Save) => self.document.save(path),
            (None, _) => {}
        }
    }

    fn guard_changes(&mut self, ui: &Ui) {
        if !self.may_close && ui.input(|input| input.viewport().close_requested()) {
            ui.send_viewport_cmd(ViewportCommand::CancelClose);
            self.leaving = Some(Leaving::Close);
        }
        let Some(leaving) = self.leaving.take() else {
            return;
        };
        self.document.finish_saving();
        let ask = |ui: &mut Ui| {
            ui.label("The scene has changes that are not saved.");
            ["Discard changes", "Keep editing"].map(|answer| ui.button(answer).clicked())
        };
        let [goes, stays] = match self.document.is_modified() {
            true => Modal::new(Id::new("unsaved")).show(ui.ctx(), ask).inner,
            false => [true, false],
        };
        match leaving {
            Leaving::Open if goes => {
                self.purpose = Purpose::Open;
                self.dialog.pick_file();
            }
            Leaving::Close if goes => {
                self.may_close = true;
                ui.send_viewport_cmd(ViewportCommand::Close);
            }
            _ => self.leaving = (!stays).then_some(leaving),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, is_typing: bool) {
        let pressed = |ui: &mut Ui, key| {
            !is_typing && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key))
        };
        if ui.button("Open…").clicked() {
            self.leaving = Some(Leaving::Open);
        }
        let wants_save = ui.button("Save").clicked() || pressed(ui, Key::S);
        let wants_name = ui.button("Save as or export…").clicked();
        let archive = self.document.path.clone().filter(|path| is_archive(path));
        if let Some(path) = archive.filter(|_| wants_save) {
            self.document.save(path);
        } else if wants_save || wants_name {
            self.purpose = Purpose::Save;
            self.dialog.save_file();
        }

        ui.separator();
        let document = &mut self.document;
        let graph = document.scene.graph();
        let undo = step_button(ui, "Undo", graph.undo_names().next()) || pressed(ui, Key::Z);
        let redo = step_button(ui, "Redo", graph.redo_names().next()) || pressed(ui, Key::Y);
        if undo || redo {
            document.end_gesture();
            let travel = if undo { Graph::undo } else { Graph::redo };
            document.attempt(|document| Ok(travel(document.scene.graph_mut())?));
        }

        ui.separator();
        ui.add_enabled_ui(document.selected().is_some(), |ui| {
            node_buttons(ui, document)
        });
        ui.separator();
        self.viewport.options(ui, &document.scene);
        ui.separator();
        let name = document.path.as_deref().and_then(Path::file_name);
        ui.label(name.map_or("Untitled".into(), |name| name.to_string_lossy()));
        if document.is_modified() {
            ui.colored_label(egui::Color32::ORANGE, "modified");
        }
    }
}

fn step_button(ui: &mut Ui, label: &str, step: Option<&str>) -> bool {
    let button = ui.add_enabled(step.is_some(), Button::new(label));
    button.on_hover_text(step.unwrap_or_default()).clicked()
}

fn node_buttons(ui: &mut Ui, document: &mut Document) {
    let kinds = [
        ("Copy", CloneKind::Copy),
        ("Instance", CloneKind::Instance),
        ("Reference", CloneKind::Reference),
    ];
    for (label, kind) in kinds {
        if let (true, Some(node)) = (ui.button(label).clicked(), document.selected()) {
            let clone = document.attempt(|document| {
                let mut family = document.scene.with_descendants(&[node])?;
                family.sort_by_key(|&member| member != node);
                Ok(document.scene.clone_nodes(&family, kind)?[0])
            });
            document.select(clone);
        }
    }
    if let (true, Some(node)) = (ui.button("Delete").clicked(), document.selected()) {
        document.attempt(|document| Ok(document.scene.remove_node(node)?));
    }
}
