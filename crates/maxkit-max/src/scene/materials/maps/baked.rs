//! The maps of which one tile is painted into a picture.

use maxkit_math::{Point2, Point3};
use maxkit_scene::materials::linear_to_srgb;
use maxkit_scene::{Filter, TextureComponent, TextureRole, TextureUse};

use super::{Image, Input, Reader, Shade, Shaded, takes_number};
use crate::contents::{Object, ParameterId};
use crate::controllers::Settings;
use crate::storage::Damage;

const VALUES_SLOT: usize = 1;
/// Enough for the edges of squares to stay sharp in a viewer that blends between pixels.
const PIXELS: u32 = 128;
/// What painting a tile is charged.
const TILE_COST: usize = 3 * (PIXELS * PIXELS) as usize;

impl<'a> Reader<'a, '_> {
    pub(super) fn checker(&mut self, map: Object<'a>) -> Shaded {
        const SOFTEN: ParameterId = 0;
        let first = self.input(map, VALUES_SLOT, Input::new(1, 3, 5, 2))?;
        let second = self.input(map, VALUES_SLOT, Input::new(2, 4, 6, 3))?;
        if !first.is_flat() || !second.is_flat() {
            self.warn(
                map,
                " with a picture in its squares; the picture is used alone",
            );
            return Ok(Some(first.mixed(second, 0.5)));
        }
        let soften = Settings::of(map, VALUES_SLOT, self.evaluator)?.float(SOFTEN)?;
        if soften.is_some_and(|soften| soften > 0.0) {
            self.warn(map, " with soft edges; they are sharp");
        }
        let mut texture = self.paint(map, &|at| match (at.x < 0.5) == (at.y < 0.5) {
            true => second.color,
            false => first.color,
        })?;
        texture.mag_filter = Some(Filter::Nearest);
        Ok(Some(Shade::of_picture(texture)))
    }

    pub(super) fn gradient(&mut self, map: Object<'a>) -> Shaded {
        const MIDDLE: ParameterId = 9;
        const IS_RADIAL: ParameterId = 10;
        let [end, middle, start] = [0, 1, 2].map(|color| {
            let input = Input::new(color, color + 3, color + 6, usize::from(color) + 2);
            self.input(map, VALUES_SLOT, input)
        });
        let (start, middle, end) = (start?, middle?, end?);
        if !(start.is_flat() && middle.is_flat() && end.is_flat()) {
            self.warn(map, " between pictures; one of them is used alone");
            return Ok(Some(middle.mixed(start, 0.5).mixed(end, 0.5)));
        }
        let mut settings = Settings::of(map, VALUES_SLOT, self.evaluator)?;
        let position = settings
            .float(MIDDLE)?
            .unwrap_or(0.5)
            .clamp(1e-4, 1.0 - 1e-4);
        let is_radial = settings.switch(IS_RADIAL)? == Some(true);
        let texture = self.paint(map, &|at| {
            let along = match is_radial {
                true => (2.0 * (at - Point2::splat(0.5)).length()).min(1.0),
                false => at.y,
            };
            let (outer, share) = match along < position {
                true => (start.color, 1.0 - along / position),
                false => (end.color, (along - position) / (1.0 - position)),
            };
            middle.color + (outer - middle.color) * share
        })?;
        Ok(Some(Shade::of_picture(texture)))
    }

    /// A picture of the colour at each U and V, placed as the map is.
    fn paint(
        &mut self,
        map: Object<'a>,
        color_at: &dyn Fn(Point2) -> Point3,
    ) -> Result<TextureUse<Image>, Damage> {
        self.evaluator.budget.owe(TILE_COST);
        let is_number = takes_number(self.role);
        let is_data = is_number || self.role == TextureRole::Normal;
        let needs_curve = !is_data && !self.document.has_srgb_colors;
        let (mut pixels, mut last) = (Vec::with_capacity(TILE_COST), None);
        for row in (0..PIXELS).rev() {
            for column in 0..PIXELS {
                let centre = [column, row].map(|pixel| (pixel as f32 + 0.5) / PIXELS as f32);
                let color = color_at(centre.into());
                let (_, bytes) = *last.insert(match last {
                    Some((same, bytes)) if same == color => (color, bytes),
                    _ if needs_curve => (color, to_bytes(linear_to_srgb(color))),
                    _ => (color, to_bytes(color)),
                });
                pixels.extend(bytes);
            }
        }
        let name = map.class().english_name().to_owned();
        let png = encode(&pixels).map_err(Damage::new)?;
        let mut texture = TextureUse::new(Image::Baked { name, png });
        texture.component = is_number.then_some(TextureComponent::Brightness);
        self.place(map, 0, &mut texture)?;
        Ok(texture)
    }
}

fn to_bytes(color: Point3) -> [u8; 3] {
    color.to_array().map(|part| (part * 255.0).round() as u8)
}

fn encode(pixels: &[u8]) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, PIXELS, PIXELS);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(bytes)
}
