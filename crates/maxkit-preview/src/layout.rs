use std::collections::HashSet;

use maxkit_io::Error;
use maxkit_math::{Box3, Point3};
use maxkit_scene::Scene;

use crate::canvas::{BACKGROUND, Canvas, to_bytes};
use crate::checker;
use crate::picture::Picture;
use crate::projection::Projection;
use crate::renderer::visible_meshes;
use crate::settings::Settings;

const EDGE: Point3 = Point3::splat(0.95);

/// Draws the edges of a scene's faces in texture space, over the checker's unit square. It uses the
/// settings' size, channel and antialiasing.
///
/// # Errors
/// If the size is unusable, or the edges would cover the picture over a thousand times.
pub fn uv_layout(scene: &Scene, settings: &Settings) -> Result<Picture, Error> {
    let (mut canvas, mut seen) = (Canvas::new(settings)?, HashSet::new());
    let (mut mapped, mut region) = (Vec::new(), Box3::new(Point3::ZERO, Point3::ONE));
    for posed in visible_meshes(scene).0 {
        if let Some(uvs) = posed
            .mesh
            .channel(settings.channel)
            .filter(|_| seen.insert(posed.key))
        {
            region.extend(uvs.indices().iter().map(|&at| uvs.values()[at as usize]));
            mapped.push((posed.mesh, uvs));
        }
    }
    let (projection, width) = (Projection::around(region, canvas.size()), canvas.width);
    for (index, sample) in canvas.samples.iter_mut().enumerate() {
        let uv = projection.at_sample(index % width, index / width);
        if uv.to_array().iter().all(|t| (0.0..1.0).contains(t)) {
            sample.color = to_bytes(BACKGROUND.lerp(checker::color(uv), 0.35));
        }
    }
    for (mesh, uvs) in mapped {
        for face in mesh.faces() {
            let points = face.corner_range().filter_map(|corner| uvs.get(corner));
            let points = points.map(|uv| projection.place(uv));
            for (from, to) in points.clone().zip(points.cycle().skip(1)) {
                canvas.line(from, to, EDGE)?;
            }
        }
    }
    canvas.into_picture()
}
