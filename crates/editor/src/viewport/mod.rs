//! The picture of the scene, with orbiting and picking.

mod camera;
mod canvas;
mod model;
mod paint;

use eframe::egui::{Image, Sense, TextureHandle, TextureOptions, Ui};
use maxkit::prelude::*;

use crate::document::Document;
use camera::Camera;
use canvas::Canvas;
use model::Model;

pub(crate) struct Viewport {
    model: Model,
    camera: Camera,
    shows_checker: bool,
    frame: Option<Frame>,
}

/// The last picture, and what it was drawn for.
struct Frame {
    view: (Camera, [usize; 2], Option<Handle<Node>>, bool),
    canvas: Canvas,
    texture: TextureHandle,
}

impl Viewport {
    pub(crate) fn new(document: &mut Document) -> Self {
        let model = Model::new(document);
        Self {
            camera: Camera::facing(model.bounds()),
            model,
            shows_checker: false,
            frame: None,
        }
    }

    pub(crate) fn meshes_built(&self) -> usize {
        self.model.meshes_built
    }

    pub(crate) fn options(&mut self, ui: &mut Ui) {
        ui.checkbox(&mut self.shows_checker, "Checker");
        if ui.button("Show all").clicked() {
            self.camera = Camera::facing(self.model.bounds());
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, document: &mut Document) {
        let (area, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
        self.camera.orbit(response.drag_delta());
        if response.hovered() {
            self.camera
                .zoom(ui.input(|input| input.smooth_scroll_delta.y));
        }
        if let Some(frame) = &self.frame
            && let Some(pointer) = response
                .interact_pointer_pos()
                .filter(|_| response.clicked())
        {
            document.select(frame.canvas.node_at(pointer - area.min));
        }

        let size = [area.width(), area.height()].map(|length| length.max(1.0) as usize);
        let view = (self.camera, size, document.selected(), self.shows_checker);
        if self.model.update(document) {
            self.frame = None;
        }
        let frame = self
            .frame
            .take()
            .filter(|frame| frame.view == view)
            .unwrap_or_else(|| {
                let mut canvas = Canvas::new(size, self.camera);
                for (&node, shown) in &self.model.nodes {
                    canvas.draw(node, shown, self.shows_checker);
                }
                let picture = canvas.picture(document.selected());
                let texture = ui
                    .ctx()
                    .load_texture("viewport", picture, TextureOptions::LINEAR);
                Frame {
                    view,
                    canvas,
                    texture,
                }
            });
        Image::new(&frame.texture).paint_at(ui, area);
        self.frame = Some(frame);
    }
}
