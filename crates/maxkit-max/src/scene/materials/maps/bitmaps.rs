//! The maps that show a file.

use std::collections::VecDeque;

use maxkit_math::Point2;
use maxkit_scene::{TextureComponent, TextureRole, TextureTransform, TextureUse};

use super::{Image, MOST_INNER_MAPS, Reader, Shade, Shaded, is_map, takes_number, uv_transform};
use crate::contents::{ClassKey, Object, Parameter, ParameterId, Parameters, bitmap_path};
use crate::controllers::Settings;
use crate::storage::{ChunkId, Damage};

pub(super) const OSL_MAP: [u32; 2] = [0x7F9A_7B9D, 0x6FCD_F00D];
const VRAY_BITMAP: [u32; 2] = [0x6769_144B, 0x02C1_017D];
const OSL_VALUES_SLOT: usize = 2;

pub(super) fn is_bitmap(map: Object<'_>) -> bool {
    map.key() == ClassKey::BITMAP || map.key().id == VRAY_BITMAP
}

impl<'a> Reader<'a, '_> {
    pub(super) fn bitmap(&mut self, map: Object<'a>) -> Shaded {
        const VRAY_PLACEMENT_SLOT: usize = 2;
        if map.key().id == OSL_MAP {
            return self.osl_map(map);
        }
        let Some(path) = bitmap_path(map, &self.document.assets, self.evaluator.budget)? else {
            return Ok(None);
        };
        let mut texture = TextureUse::new(Image::File(path));
        if map.key() != ClassKey::BITMAP {
            self.place(map, VRAY_PLACEMENT_SLOT, &mut texture)?;
            return Ok(Some(Shade::of_picture(texture)));
        }
        self.place(map, 0, &mut texture)?;
        self.read_options(map, &mut texture)?;
        let mut shade = Shade::of_picture(texture);
        shade.color *= self.output_level(map)?;
        Ok(Some(shade))
    }

    /// Lays a picture as the placement in a slot of the map says.
    pub(super) fn place(
        &mut self,
        map: Object<'a>,
        slot: usize,
        texture: &mut TextureUse<Image>,
    ) -> Result<(), Damage> {
        let Some(placement) = map.slot(slot) else {
            return Ok(());
        };
        let rest = match uv_transform::read(placement, texture, self.evaluator)? {
            uv_transform::Source::Uv => return Ok(()),
            uv_transform::Source::Projection if self.role == TextureRole::Reflection => {
                return Ok(());
            }
            uv_transform::Source::Projection => {
                ", which is projected and uses no map channel; it follows the channel"
            }
            uv_transform::Source::OtherPlane => {
                ", which does not lie in the plane of U and V; it is laid there"
            }
        };
        self.warn(map, rest);
        Ok(())
    }

    /// The picture of an OSL shader that loads one.
    pub(super) fn osl_map(&mut self, map: Object<'a>) -> Shaded {
        const SCALE: ParameterId = 1;
        let Some(path) = self.osl_file(map)? else {
            return Ok(None);
        };
        let mut texture = TextureUse::new(Image::File(path));
        texture.component = takes_number(self.role).then_some(TextureComponent::Brightness);
        let mut inputs = map
            .slot(OSL_VALUES_SLOT)
            .into_iter()
            .flat_map(Object::slots);
        if !self.is_osl_bitmap(map)? || inputs.any(|input| input.as_ref().is_some_and(is_map)) {
            self.warn(
                map,
                ", which is not evaluated; its picture is used as it is",
            );
            return Ok(Some(Shade::of_picture(texture)));
        }
        let scale = Settings::of(map, OSL_VALUES_SLOT, self.evaluator)?.float(SCALE)?;
        if let Some(tiling) = scale.map(f32::recip).filter(|it| it.is_finite()) {
            texture.transform = TextureTransform::new(Point2::splat(tiling), 0.0, Point2::ZERO);
        }
        Ok(Some(Shade::of_picture(texture)))
    }

    /// One output of the map inside.
    pub(super) fn output_selector(&mut self, map: Object<'a>) -> Shaded {
        use TextureComponent::{Alpha, Blue, Green, Red};
        const OUTPUT: ParameterId = 1;
        let Some(inner) = map.slot(0).filter(is_map) else {
            return Ok(None);
        };
        let mut shade = self.shade(inner)?;
        let picture = shade.as_mut().and_then(|shade| shade.picture.as_mut());
        let output = Settings::of(map, 1, self.evaluator).and_then(|mut it| it.integer(OUTPUT));
        if let (Some(picture), Ok(Some(output @ 1..=4))) = (picture, output) {
            // The outputs of a bitmap shader are the colour, and then its parts.
            if takes_number(self.role) && inner.key().id == OSL_MAP && self.is_osl_bitmap(inner)? {
                picture.component = Some([Red, Green, Blue, Alpha][output as usize - 1]);
            } else {
                self.warn(map, ", which picks one output; the whole picture is used");
            }
        }
        Ok(shade)
    }

    /// The one picture that a map holds at any depth.
    pub(super) fn only_bitmap(&self, map: Object<'a>) -> Option<Object<'a>> {
        let (mut pending, mut found) = (VecDeque::from([map]), None::<Object<'a>>);
        for _ in 0..MOST_INNER_MAPS {
            let Some(object) = pending.pop_front() else {
                return found;
            };
            let is_osl_picture =
                object.key().id == OSL_MAP && matches!(self.osl_file(object), Ok(Some(_)));
            if !is_bitmap(object) && !is_osl_picture {
                self.evaluator.budget.owe(MOST_INNER_MAPS);
                let inner = object.slots().take(MOST_INNER_MAPS).flatten();
                pending.extend(inner.filter(|it| is_map(it) || Parameters::is_block(*it)));
            } else if (found.replace(object)).is_some_and(|other| other.index != object.index) {
                return None;
            }
        }
        None
    }

    fn osl_file(&self, map: Object<'a>) -> Result<Option<String>, Damage> {
        let (assets, budget) = (&self.document.assets, self.evaluator.budget);
        (map.slot(OSL_VALUES_SLOT)).map_or(Ok(None), |block| assets.first_in(block, budget))
    }

    fn is_osl_bitmap(&self, map: Object<'a>) -> Result<bool, Damage> {
        const SOURCE_SLOT: usize = 1;
        const SOURCE: ParameterId = 3;
        let block = Parameters::of(map, SOURCE_SLOT, self.evaluator.budget)?;
        let Some(Parameter::Text(source)) = block.get(SOURCE)? else {
            return Ok(false);
        };
        let source = source.decode();
        let words = source.split_whitespace();
        let mut pairs = words.clone().zip(words.skip(1));
        Ok(pairs.any(|(word, name)| word == "shader" && name.starts_with("OSLBitmap")))
    }

    fn read_options(
        &mut self,
        bitmap: Object<'a>,
        texture: &mut TextureUse<Image>,
    ) -> Result<(), Damage> {
        const OPTIONS_SLOT: usize = 1;
        const CROP_BOX: [(ParameterId, f32); 4] = [(0, 0.0), (1, 0.0), (2, 1.0), (3, 1.0)];
        const IS_CROPPED: ParameterId = 6;
        const NUMBER_IS_ALPHA: ParameterId = 9;
        const ALPHA_SOURCE: ParameterId = 11;

        let mut settings = Settings::of(bitmap, OPTIONS_SLOT, self.evaluator)?;
        if takes_number(self.role) {
            let is_alpha = settings.switch(NUMBER_IS_ALPHA)? == Some(true)
                && settings.integer(ALPHA_SOURCE)? != Some(1);
            texture.component = Some(if is_alpha {
                TextureComponent::Alpha
            } else {
                TextureComponent::Brightness
            });
        }
        let mut is_cropped = false;
        if settings.switch(IS_CROPPED)? == Some(true) {
            for (id, whole) in CROP_BOX {
                is_cropped |= settings.float(id)?.is_some_and(|value| value != whole);
            }
        }
        if is_cropped {
            self.warn(bitmap, ", which is cropped; the whole picture is used");
        }
        Ok(())
    }

    /// What a bitmap's output multiplies its colours by.
    fn output_level(&mut self, bitmap: Object<'a>) -> Result<f32, Damage> {
        const OUTPUT_SLOT: usize = 2;
        const LEVEL: ParameterId = 0;
        const FLAGS: ChunkId = 0x0002;
        const INVERTS: u32 = 0x2;
        const HAS_CURVE: u32 = 0x10;

        let Some(output) = bitmap.slot(OUTPUT_SLOT) else {
            return Ok(1.0);
        };
        self.evaluator.budget.owe(output.chunk_count());
        let flags = output.chunk().field(FLAGS).and_then(|mut it| it.u32());
        let flags = flags.unwrap_or(0);
        if flags & INVERTS != 0 {
            self.warn(
                bitmap,
                ", whose output is inverted; the picture is used as it is",
            );
        }
        if flags & HAS_CURVE != 0 {
            self.warn(
                bitmap,
                ", whose output has a curve; the picture is used as it is",
            );
        }
        let level = Settings::of(output, 0, self.evaluator).and_then(|mut it| it.float(LEVEL));
        Ok(level.ok().flatten().unwrap_or(1.0))
    }
}
