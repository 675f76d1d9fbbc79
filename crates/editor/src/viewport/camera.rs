//! A camera that orbits a point.

use std::f32::consts::PI;

use eframe::egui::Vec2;
use maxkit::bake::PosedMesh;
use maxkit::prelude::*;
use maxkit::scene::organisation::{View, ViewProjection};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Camera {
    target: Point3,
    distance: f32,
    turn: f32,
    /// From looking straight down.
    tilt: f32,
}

impl Camera {
    /// The distance to the screen, in halves of its shorter side.
    const FOCAL_LENGTH: f32 = 2.8;

    pub(super) fn facing(scene: &Scene) -> Self {
        let mut bounds = Box3::EMPTY;
        let shown = scene.nodes().filter(|&node| !scene[node].hidden);
        for posed in shown.filter_map(|node| PosedMesh::of(scene, node).ok()?) {
            bounds.add_box(posed.mesh.transformed_bounds(posed.transform));
        }
        let radius = bounds.size().length() / 2.0;
        let is_usable = !bounds.is_empty() && radius.is_normal();
        Self {
            target: if is_usable {
                bounds.center()
            } else {
                Point3::ZERO
            },
            distance: Self::FOCAL_LENGTH * if is_usable { radius } else { 100.0 },
            turn: 0.4,
            tilt: 1.1,
        }
    }

    pub(super) fn orbit(&mut self, drag: Vec2) {
        self.turn -= drag.x * 0.01;
        self.tilt = (self.tilt - drag.y * 0.01).clamp(0.0, PI);
    }

    pub(super) fn zoom(&mut self, scroll: f32) {
        self.distance *= (-scroll * 0.003).exp();
    }

    /// The view in a picture of this width over height.
    pub(super) fn view(self, aspect_ratio: f32) -> View {
        let place = Matrix3::from_translation(Point3::Z * self.distance)
            .rotate_x(self.tilt)
            .rotate_z(self.turn)
            .translate(self.target);
        let field_of_view = 2.0 * (aspect_ratio.max(1.0) / Self::FOCAL_LENGTH).atan();
        View::new(place, ViewProjection::Perspective { field_of_view })
    }
}
