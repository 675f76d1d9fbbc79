//! Cameras.

use maxkit_bake::Camera;
use maxkit_scene::FieldAxis;

use super::export::{Export, Id, int};
use super::models::Kind;
use super::properties::Properties;

const FILM_WIDTH_IN_MM: f32 = 36.0;
const MM_PER_INCH: f32 = 25.4;
const PICTURE_HEIGHT_IN_PIXELS: f32 = 1080.0;

/// The width that an orthographic camera sees with a zoom of 1, in Maya's files.
const WIDTH_PER_ZOOM: f32 = 30.0;

/// The far plane of a camera that sees to any distance, as a multiple of its near plane.
const ENDLESS: f32 = 1e6;

// The codes of `ApertureMode`, `AspectRatioMode`, `GateFit` and `CameraProjectionType`.
const HORIZONTAL_ANGLE: i32 = 1;
const FIXED_RESOLUTION: i32 = 2;
const FIT_HORIZONTALLY: i32 = 2;
const ORTHOGRAPHIC: i32 = 1;

pub(super) fn add(camera: &Camera, model: Id, export: &mut Export<'_, '_>) {
    let usable = |ratio: Option<f32>| {
        ratio
            .filter(|it| it.is_normal() && *it > 0.0)
            .unwrap_or(1.0)
    };
    let mut properties = Properties::default();
    let (name, ratio, near, far) = match camera {
        Camera::Perspective(camera) => {
            let ratio = usable(camera.aspect_ratio);
            let widening = if camera.field_axis == FieldAxis::Horizontal {
                1.0
            } else {
                ratio
            };
            let slope = (libm::tanf(camera.field_of_view / 2.0).abs() * widening).clamp(1e-6, 1e6);
            (properties.choice("ApertureMode", HORIZONTAL_ANGLE))
                .number("FieldOfView", (2.0 * libm::atanf(slope)).to_degrees())
                .number("FocalLength", FILM_WIDTH_IN_MM / 2.0 / slope);
            let endless = (camera.near * ENDLESS).max(camera.far).min(f32::MAX);
            (
                &camera.name,
                ratio,
                camera.near,
                if camera.clips_far {
                    camera.far
                } else {
                    endless
                },
            )
        }
        Camera::Orthographic(camera) => {
            (properties.choice("CameraProjectionType", ORTHOGRAPHIC))
                .choice("GateFit", FIT_HORIZONTALLY)
                .double(
                    "OrthoZoom",
                    (2.0 * camera.half_width / WIDTH_PER_ZOOM).into(),
                );
            let ratio = usable(Some(camera.half_width / camera.half_height));
            (&camera.name, ratio, camera.near, camera.far)
        }
    };
    let film_width = FILM_WIDTH_IN_MM / MM_PER_INCH;
    properties.choice("AspectRatioMode", FIXED_RESOLUTION);
    for (name, value) in [
        ("AspectWidth", PICTURE_HEIGHT_IN_PIXELS * ratio),
        ("AspectHeight", PICTURE_HEIGHT_IN_PIXELS),
        ("FilmWidth", film_width),
        ("FilmHeight", film_width / ratio),
        ("FilmAspectRatio", ratio),
        ("NearPlane", near),
        ("FarPlane", far),
    ] {
        properties.double(name, value.into());
    }
    let content = vec![properties.finish(), int("GeometryVersion", 124)];
    Kind::Camera.add_attribute(name, content, model, export);
}
