//! Draws triangles into pixels, and remembers which node each pixel shows.

use eframe::egui::{Color32, ColorImage, Rgba, Vec2};
use maxkit::prelude::*;

use super::camera::Camera;
use super::model::Shown;

const BACKGROUND: Color32 = Color32::from_rgb(38, 41, 48);
const OUTLINE: Color32 = Color32::WHITE;
const TO_LIGHT: Point3 = Point3::new(-0.36, 0.48, 0.8);
/// A triangle with a corner nearer than this share of the orbit's radius is not drawn.
const NEAREST: f32 = 0.01;

pub(super) struct Canvas {
    size: [usize; 2],
    view: Matrix3,
    pixels: Vec<Pixel>,
}

#[derive(Clone, Copy)]
struct Pixel {
    /// The reciprocal of the depth, which is linear across the screen.
    nearness: f32,
    node: Option<Handle<Node>>,
    color: Point3,
}

impl Canvas {
    pub(super) fn new(size: [usize; 2], camera: Camera) -> Self {
        let empty = Pixel {
            nearness: 0.0,
            node: None,
            color: Point3::ZERO,
        };
        Self {
            size,
            view: camera.view(),
            pixels: vec![empty; size[0] * size[1]],
        }
    }

    pub(super) fn node_at(&self, point: Vec2) -> Option<Handle<Node>> {
        self.pixels
            .get(point.y as usize * self.size[0] + point.x as usize)?
            .node
    }

    pub(super) fn draw(&mut self, node: Handle<Node>, shown: &Shown, shows_checker: bool) {
        let (geometry, to_view) = (&shown.geometry, shown.transform * self.view);
        let mesh = &geometry.mesh;
        let project = |&point| self.project(to_view.transform_point(point));
        let points: Vec<_> = mesh.positions().iter().map(project).collect();
        let light = |&normal| {
            let normal = to_view
                .transform_normal(normal)
                .try_normalize()
                .unwrap_or(Point3::Z);
            0.12 + 0.88 * normal.dot(TO_LIGHT).abs()
        };
        let lights: Vec<f32> = geometry.normals.values().iter().map(light).collect();

        for (triangles, paint) in geometry.parts.values().zip(&shown.paints) {
            let channel = mesh.channel(paint.channel());
            for triangle in triangles {
                let corners = triangle.corners.map(|corner| corner as usize);
                let [Some(a), Some(b), Some(c)] =
                    corners.map(|at| points[mesh.corners()[at] as usize])
                else {
                    continue;
                };
                // U, V and the light, so that one sum blends all three.
                let [first, second, third] = corners.map(|at| {
                    let uvw = channel
                        .and_then(|channel| channel.get(at))
                        .unwrap_or_default();
                    Point3::new(
                        uvw.x,
                        uvw.y,
                        lights[geometry.normals.indices()[at] as usize],
                    )
                });
                self.fill(node, [a, b, c], |[wa, wb, wc]| {
                    let blend = first * wa + second * wb + third * wc;
                    paint.color_at(Point2::new(blend.x, blend.y), shows_checker) * blend.z
                });
            }
        }
    }

    pub(super) fn picture(&self, selected: Option<Handle<Node>>) -> ColorImage {
        let is_selected = |at: usize| {
            selected.is_some()
                && self
                    .pixels
                    .get(at)
                    .is_some_and(|pixel| pixel.node == selected)
        };
        let colors = self.pixels.iter().enumerate().map(|(at, pixel)| {
            if [at + 1, at + self.size[0]]
                .iter()
                .any(|&next| is_selected(next) != is_selected(at))
            {
                OUTLINE
            } else if pixel.node.is_some() {
                Rgba::from_rgb(pixel.color.x, pixel.color.y, pixel.color.z).into()
            } else {
                BACKGROUND
            }
        });
        ColorImage::new(self.size, colors.collect())
    }

    /// The column, the row and the nearness.
    fn project(&self, point: Point3) -> Option<Point3> {
        let [width, height] = self.size.map(|length| length as f32);
        let scale = Camera::FOCAL_LENGTH * width.min(height) / 2.0 / -point.z;
        (-point.z > NEAREST).then(|| {
            Point3::new(
                width / 2.0 + point.x * scale,
                height / 2.0 - point.y * scale,
                -point.z.recip(),
            )
        })
    }

    /// `color` gets the weight of each corner.
    fn fill(
        &mut self,
        node: Handle<Node>,
        [a, b, c]: [Point3; 3],
        color: impl Fn([f32; 3]) -> Point3,
    ) {
        let side = |from: Point3, to: Point3, x: f32, y: f32| {
            (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x)
        };
        let area = side(a, b, c.x, c.y);
        let span = |[a, b, c]: [f32; 3], end: usize| {
            a.min(b).min(c) as usize..end.min(a.max(b).max(c).ceil() as usize)
        };
        for row in span([a.y, b.y, c.y], self.size[1]) {
            for column in span([a.x, b.x, c.x], self.size[0]) {
                let (x, y) = (column as f32 + 0.5, row as f32 + 0.5);
                let shares = [
                    side(b, c, x, y) * a.z,
                    side(c, a, x, y) * b.z,
                    side(a, b, x, y) * c.z,
                ];
                let shares = shares.map(|share| share / area);
                let nearness = shares[0] + shares[1] + shares[2];
                let pixel = &mut self.pixels[row * self.size[0] + column];
                if shares.iter().all(|&share| share >= 0.0) && nearness > pixel.nearness {
                    let color = color(shares.map(|share| share / nearness));
                    *pixel = Pixel {
                        nearness,
                        node: Some(node),
                        color,
                    };
                }
            }
        }
    }
}
