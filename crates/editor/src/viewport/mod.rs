//! The picture of the scene, with orbiting and picking.

mod camera;

use eframe::egui::{ColorImage, Image, Sense, TextureHandle, TextureOptions, Ui};
use maxkit::prelude::*;
use maxkit::preview::{Renderer, Settings, Shading};
use maxkit::refgraph::Observer;
use maxkit::scene::picking::Picker;

use crate::document::Document;
use camera::Camera;

pub(crate) struct Viewport {
    camera: Camera,
    shows_checker: bool,
    renderer: Renderer,
    picker: Picker,
    /// The change feed says when the picture is out of date.
    observer: Observer,
    /// The last picture, and what it was drawn with.
    frame: Option<(Settings, Option<TextureHandle>)>,
}

impl Viewport {
    pub(crate) fn new(document: &mut Document) -> Self {
        Self {
            camera: Camera::facing(&document.scene),
            shows_checker: false,
            renderer: Renderer::default(),
            picker: Picker::new(),
            observer: document.scene.graph_mut().observe(),
            frame: None,
        }
    }

    pub(crate) fn meshes_built(&self) -> usize {
        self.renderer.build_count()
    }

    pub(crate) fn options(&mut self, ui: &mut Ui, scene: &Scene) {
        ui.checkbox(&mut self.shows_checker, "Checker");
        if ui.button("Show all").clicked() {
            self.camera = Camera::facing(scene);
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, document: &mut Document) {
        let (area, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
        self.camera.orbit(response.drag_delta());
        if response.hovered() {
            self.camera
                .zoom(ui.input(|input| input.smooth_scroll_delta.y));
        }
        let [width, height] = [area.width(), area.height()].map(|side| side.max(1.0) as u32);
        let mut settings = Settings::new(width, height);
        let view = self.camera.view(settings.aspect_ratio());
        if let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.clicked())
        {
            let offset = (pointer - area.center()) / (area.width() / 2.0);
            let ray = view.ray_through(Point2::new(offset.x, -offset.y));
            let hit = self.picker.cast(&document.scene, &ray);
            // A click on a member of a closed group selects the group.
            document.select(hit.and_then(|(node, _)| document.scene.selection_root(node).ok()));
        }

        (settings.view, settings.antialiased) = (Some(view), false);
        settings.outlined = Vec::from_iter(document.selected());
        if document
            .selected()
            .is_some_and(|node| document.scene[node].group.is_some())
        {
            let members = document.scene.with_descendants(&settings.outlined);
            settings.outlined = members.unwrap_or_default();
        }
        if self.shows_checker {
            settings.shading = Shading::Checker;
        }
        let changes = document.scene.graph().changes(&self.observer);
        let is_current = changes.is_ok_and(|changes| changes.is_empty());
        let kept = self
            .frame
            .take()
            .filter(|frame| is_current && frame.0 == settings);
        let texture = kept.map_or_else(|| self.draw(ui, document, &settings), |frame| frame.1);
        if let Some(texture) = &texture {
            Image::new(texture).paint_at(ui, area);
        }
        self.frame = Some((settings, texture));
    }

    fn draw(
        &mut self,
        ui: &Ui,
        document: &mut Document,
        settings: &Settings,
    ) -> Option<TextureHandle> {
        let drawing =
            document.attempt(|document| Ok(self.renderer.draw(&document.scene, settings)?))?;
        for message in drawing.warnings.iter().map(ToString::to_string) {
            if !document.messages.contains(&message) {
                document.report(message);
            }
        }
        let size = [settings.width as usize, settings.height as usize];
        let image = ColorImage::from_rgb(size, drawing.picture.rgb());
        Some(
            ui.ctx()
                .load_texture("viewport", image, TextureOptions::LINEAR),
        )
    }
}
