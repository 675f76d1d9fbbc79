//! A camera that orbits a point.

use std::f32::consts::PI;

use eframe::egui::Vec2;
use maxkit::prelude::*;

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
    pub(super) const FOCAL_LENGTH: f32 = 2.8;

    pub(super) fn facing(bounds: Box3) -> Self {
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

    /// From the world into the view, which looks down -Z and has the target one unit away.
    pub(super) fn view(self) -> Matrix3 {
        Matrix3::from_translation(-self.target)
            .rotate_z(-self.turn)
            .rotate_x(-self.tilt)
            * Matrix3::from_scale(Point3::splat(self.distance.recip()))
            * Matrix3::from_translation(-Point3::Z)
    }
}
