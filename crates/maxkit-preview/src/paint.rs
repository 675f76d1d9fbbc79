//! The colour and the opacity of a surface, before it is lit. Colours are in sRGB.

use std::sync::Arc;

use maxkit_math::{Point2, Point3};
use maxkit_mesh::{ChannelId, CornerValues, Mesh};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::materials::linear_to_srgb;
use maxkit_scene::{AlphaMode, Scene, SceneError, TextureComponent, TextureRole, TextureUse};

use crate::checker;
use crate::textures::{Bitmap, Textures};

const NO_MATERIAL: Point3 = Point3::splat(0.75);

pub(crate) struct Paint<'s> {
    color: Point3,
    opacity: f32,
    alpha_mode: AlphaMode,
    pub(crate) is_lit: bool,
    checker: Option<&'s CornerValues>,
    vertex_colors: Option<&'s CornerValues>,
    color_map: Option<Map<'s>>,
    opacity_map: Option<Map<'s>>,
}

struct Map<'s> {
    used: TextureUse<Arc<Bitmap>>,
    uvs: &'s CornerValues,
}

/// A point of a triangle: the mesh's three corners, and the weight of each.
#[derive(Clone, Copy)]
pub(crate) struct SurfacePoint {
    pub(crate) corners: [u32; 3],
    pub(crate) weights: Point3,
}

impl<'s> Paint<'s> {
    /// Grey, or the checker if it is given coordinates.
    pub(crate) fn plain(checker: Option<&'s CornerValues>) -> Self {
        Self {
            color: NO_MATERIAL,
            opacity: 1.0,
            alpha_mode: AlphaMode::Opaque,
            is_lit: true,
            checker,
            vertex_colors: None,
            color_map: None,
            opacity_map: None,
        }
    }

    /// Without `textures` it has only the material's colour, and is opaque.
    pub(crate) fn of_material(
        scene: &Scene,
        material: AnyHandle,
        mesh: &'s Mesh,
        textures: Option<&mut Textures>,
    ) -> Result<Self, SceneError> {
        let plain = scene.plain_material(material)?;
        let used = |role| Some(plain.textures.iter().find(|entry| entry.0 == role)?.1);
        let material = &plain.material;
        // Without its texture, a glow would cover the whole surface.
        let glow = used(TextureRole::Emissive).map_or(material.emissive, |_| Point3::ZERO);
        let linear = (material.color + glow).max(Point3::ZERO).min(Point3::ONE);
        let paint = Self {
            color: linear_to_srgb(linear),
            ..Self::plain(None)
        };
        let Some(textures) = textures else {
            return Ok(paint);
        };
        let mut map = |role| {
            let used: TextureUse = used(role)?;
            let uvs = mesh.channel(used.channel)?;
            let used = used.with_texture(textures.get(scene, used.texture)?);
            Some(Map { used, uvs })
        };
        Ok(Self {
            opacity: material.opacity,
            alpha_mode: material.alpha_mode,
            is_lit: !material.unlit,
            vertex_colors: mesh
                .channel(ChannelId::COLOR)
                .filter(|_| material.uses_vertex_colors),
            color_map: map(TextureRole::BaseColor),
            opacity_map: map(TextureRole::Opacity),
            ..paint
        })
    }

    pub(crate) fn at(&self, point: SurfacePoint) -> (Point3, f32) {
        if let Some(uvs) = self.checker {
            return (checker::color(point.uv(uvs)), 1.0);
        }
        let (mut color, mut opacity) = (self.color, self.opacity);
        let mut tint =
            |by: Point3| color = Point3::new(color.x * by.x, color.y * by.y, color.z * by.z);
        if let Some(colors) = self.vertex_colors {
            tint(linear_to_srgb(point.blend(colors).max(Point3::ZERO)));
        }
        if let Some(map) = &self.color_map {
            let [red, green, blue, alpha] = map.at(point);
            tint(Point3::new(red, green, blue));
            opacity *= if self.opacity_map.is_none() {
                alpha
            } else {
                1.0
            };
        }
        opacity *= self
            .opacity_map
            .as_ref()
            .map_or(1.0, |map| map.value(point));
        let opacity = match self.alpha_mode {
            AlphaMode::Opaque => 1.0,
            AlphaMode::Mask(cutoff) => f32::from(opacity >= cutoff),
            _ => opacity,
        };
        (color, opacity)
    }
}

impl Map<'_> {
    fn at(&self, point: SurfacePoint) -> [f32; 4] {
        let uv = self.used.transform.apply(point.uv(self.uvs));
        self.used.texture.at(uv, self.used.wrap)
    }

    /// The one number that an opacity map gives.
    fn value(&self, point: SurfacePoint) -> f32 {
        let [red, green, blue, alpha] = self.at(point);
        let value = match self.used.component {
            Some(TextureComponent::Red) => red,
            Some(TextureComponent::Green) => green,
            Some(TextureComponent::Blue) => blue,
            Some(TextureComponent::Alpha) => alpha,
            None if self.used.texture.has_alpha => alpha,
            _ => (red + green + blue) / 3.0,
        };
        if self.used.inverted {
            1.0 - value
        } else {
            value
        }
    }
}

impl SurfacePoint {
    fn blend(self, values: &CornerValues) -> Point3 {
        let [a, b, c] = self
            .corners
            .map(|corner| values.get(corner as usize).unwrap_or_default());
        a * self.weights.x + b * self.weights.y + c * self.weights.z
    }

    fn uv(self, uvs: &CornerValues) -> Point2 {
        let uvw = self.blend(uvs);
        Point2::new(uvw.x, uvw.y)
    }
}
