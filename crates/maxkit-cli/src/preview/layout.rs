//! The faces' edges in texture space, over the texture's unit square.

use maxkit::prelude::*;

use super::canvas::{Canvas, Frame};
use super::checker;
use super::model::Model;
use crate::failure::Failure;

const EDGE: Point3 = Point3::splat(0.95);

pub(super) fn draw(model: &Model<'_>) -> Result<Canvas, Failure> {
    let mapped = || {
        model
            .parts
            .iter()
            .filter_map(|part| Some((part.mesh, part.uvs?)))
    };
    let mut region = Box3::new(Point3::ZERO, Point3::ONE);
    for (_, uvs) in mapped() {
        region.extend(
            uvs.indices()
                .iter()
                .map(|&index| uvs.values()[index as usize]),
        );
    }
    let frame = Frame::around(region);
    let mut canvas = Canvas::new();
    for (index, pixel) in canvas.pixels.iter_mut().enumerate() {
        let uv = frame.at_pixel(index);
        if uv.to_array().iter().all(|t| (0.0..1.0).contains(t)) {
            *pixel = pixel.lerp(checker::color(uv), 0.35);
        }
    }
    for (mesh, uvs) in mapped() {
        for face in mesh.faces() {
            let points = face
                .corner_range()
                .filter_map(|corner| uvs.get(corner))
                .map(|uv| frame.place(uv));
            for (from, to) in points.clone().zip(points.cycle().skip(1)) {
                canvas.line(from, to, EDGE)?;
            }
        }
    }
    Ok(canvas)
}
