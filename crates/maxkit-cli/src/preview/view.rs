//! The model, seen without perspective from the front left and above, as 3ds Max first shows it.

use maxkit::mesh::{MeshError, buffer};
use maxkit::prelude::*;

use super::canvas::{Canvas, Frame};
use super::checker;
use super::model::Model;
use crate::failure::Failure;

const NO_MATERIAL: Point3 = Point3::splat(0.75);

pub(super) fn draw(model: &Model<'_>) -> Result<Canvas, Failure> {
    let camera = Matrix3::from_rotation_z(35_f32.to_radians()).rotate_x(-62_f32.to_radians());
    let light = Point3::new(-0.3, 0.5, 0.8).normalize();
    let mut bounds = Box3::EMPTY;
    for part in &model.parts {
        part.places.iter().for_each(|place| {
            bounds.add_box(part.mesh.transformed_bounds(place.transform * camera))
        });
    }
    let frame = Frame::around(bounds);
    let mut canvas = Canvas::new();
    let mut nearest = vec![f32::MIN; canvas.pixels.len()];
    for part in &model.parts {
        let mesh = part.mesh;
        let too_large = |cause: MeshError| Failure::Input(cause.to_string());
        let triangles = mesh.try_triangulate().map_err(too_large)?;
        let normals = mesh.try_corner_normals().map_err(too_large)?;
        let uvs = part.uvs.filter(|_| model.is_checkered);
        for place in &part.places {
            let to_view = place.transform * camera;
            let on_screen = |&point: &Point3| frame.place(point * to_view);
            let points = buffer::collect(mesh.positions().iter().map(on_screen))
                .map_err(|cause| too_large(cause.into()))?;
            let brightness = |&normal| {
                0.4 + 0.6
                    * to_view
                        .transform_normal(normal)
                        .normalize()
                        .dot(light)
                        .abs()
            };
            let brightness = buffer::collect(normals.values().iter().map(brightness))
                .map_err(|cause| too_large(cause.into()))?;
            for triangle in &triangles {
                let corners = triangle.corners.map(|corner| corner as usize);
                let points = corners.map(|corner| points[mesh.corners()[corner] as usize]);
                let id = mesh
                    .face(triangle.face as usize)
                    .map(|face| face.material_id());
                let plain = *id
                    .and_then(|id| place.colors.get(&id))
                    .unwrap_or(&NO_MATERIAL);
                canvas.triangle(points, |pixel, weights| {
                    let height = weights.dot(points.map(|point| point.z).into());
                    if height <= nearest[pixel] {
                        return None;
                    }
                    nearest[pixel] = height;
                    let color = uvs.map_or(plain, |uvs| {
                        let [a, b, c] = corners.map(|corner| uvs.get(corner).unwrap_or_default());
                        let uv = a * weights.x + b * weights.y + c * weights.z;
                        checker::color(Point2::new(uv.x, uv.y))
                    });
                    let lit = corners.map(|corner| brightness[normals.indices()[corner] as usize]);
                    Some(color * weights.dot(lit.into()))
                })?;
            }
        }
    }
    Ok(canvas)
}
