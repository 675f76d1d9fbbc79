//! The maps that give a colour, or that mix other maps.

use maxkit_math::Point3;
use maxkit_scene::{TextureRole, TextureUse};

use super::{Image, Input, MOST_INNER_MAPS, Reader, Shade, Shaded};
use super::{color_in, is_map, map_in, takes_number};
use crate::contents::{Object, Parameter, ParameterId, Parameters};
use crate::controllers::Settings;
use crate::storage::Damage;

/// Each pattern in space, with the slot of its block and its two colours.
#[rustfmt::skip]
const SOLID_TEXTURES: [([u32; 2], usize, [Input; 2]); 8] = [
    ([0x234, 0], 1, [Input::new(0, 2, 4, 2), Input::new(1, 3, 5, 3)]), // Noise
    ([0x210, 0], 1, [Input::new(2, 0, 4, 2), Input::new(3, 1, 5, 3)]), // Marble
    ([0x214, 0], 1, [Input::new(2, 0, 4, 2), Input::new(3, 1, 5, 3)]), // Wood
    ([0x218, 0], 1, [Input::new(2, 0, 4, 2), Input::new(3, 1, 5, 3)]), // Dent
    ([0x62C3_2B8A, 0], 1, [Input::new(1, 3, 5, 2), Input::new(2, 4, 6, 3)]), // Speckle
    ([0x0A84_5E7C, 0], 1, [Input::new(4, 6, 8, 2), Input::new(5, 7, 9, 3)]), // Smoke
    ([0x0931_2FBE, 0], 1, [Input::new(3, 5, 7, 2), Input::new(4, 6, 8, 3)]), // Stucco
    ([0xC900_17A5, 0x1119_40BB], 0, [Input::new(0, 3, 6, 3), Input::new(1, 4, 7, 4)]), // Cellular
];

impl<'a> Reader<'a, '_> {
    pub(super) fn solid_texture(&mut self, map: Object<'a>) -> Shaded {
        let Some(&(_, block, inputs)) = SOLID_TEXTURES.iter().find(|it| it.0 == map.key().id)
        else {
            return Ok(None);
        };
        let [first, second] = inputs.map(|input| self.input(map, block, input));
        let mean = first?.mixed(second?, 0.5);
        Ok(self.simplified(map, mean, "its mean colour"))
    }

    pub(super) fn gradient_ramp(&mut self, map: Object<'a>) -> Shaded {
        let holder = [3, 0, 1].into_iter().try_fold(map, Object::slot);
        let mut stops: Vec<(f32, Point3)> = Vec::new();
        for stop in holder
            .into_iter()
            .flat_map(Object::slots)
            .take(100)
            .flatten()
        {
            let [color, position] = [0, 1].map(|slot| stop.slot(slot)?.slot(0));
            let color = color.and_then(|color| self.evaluator.triple(color));
            let position = position.and_then(|position| self.evaluator.float(position));
            if let Some((position, color)) = position.zip(color) {
                let position = position.clamp(0.0, 1.0);
                let place = stops.partition_point(|stop| stop.0 <= position);
                stops.insert(place, (position, color));
            }
        }
        let Some((first, last)) = stops.first().zip(stops.last()) else {
            return Ok(None);
        };
        let between = stops.windows(2);
        let mean = between.fold(first.1 * first.0 + last.1 * (1.0 - last.0), |sum, pair| {
            sum + (pair[0].1 + pair[1].1) * ((pair[1].0 - pair[0].0) / 2.0)
        });
        Ok(self.simplified(map, Shade::flat(mean), "its mean colour"))
    }

    pub(super) fn tiles(&mut self, map: Object<'a>) -> Shaded {
        const TILE: Input = Input {
            color: 1,
            map: None,
            switch: None,
            slot: 3,
        };
        let tile = self.input(map, 1, TILE)?;
        Ok(self.simplified(map, tile, "the colour of its tiles"))
    }

    pub(super) fn falloff(&mut self, map: Object<'a>) -> Shaded {
        // What faces the viewer is clear in glass and dull in a coating, which is not their look.
        if takes_number(self.role) || self.role == TextureRole::Specular {
            return Ok(None);
        }
        let front = self.input(map, 0, Input::new(0, 2, 3, 3))?;
        Ok(self.simplified(map, front, "the colour that faces the viewer"))
    }

    pub(super) fn color_correction(&mut self, map: Object<'a>) -> Shaded {
        const SOURCE: Input = Input {
            color: 0,
            map: Some(1),
            switch: None,
            slot: 1,
        };
        let source = self.input(map, 0, SOURCE)?;
        Ok(self.simplified(map, source, "the colour before its correction"))
    }

    pub(super) fn color_map(&mut self, map: Object<'a>) -> Shaded {
        self.input(map, 0, Input::new(0, 1, 2, 1)).map(Some)
    }

    pub(super) fn vertex_color(&mut self, map: Object<'a>) -> Shaded {
        const CHANNEL: ParameterId = 0;
        let channel = Settings::of(map, 0, self.evaluator).and_then(|mut it| it.integer(CHANNEL));
        let tints = self.role == TextureRole::BaseColor && !matches!(channel, Ok(Some(1..)));
        Ok(tints.then(|| Shade {
            has_vertex_colors: true,
            ..Shade::flat(Point3::ONE)
        }))
    }

    pub(super) fn mix(&mut self, map: Object<'a>) -> Shaded {
        const AMOUNT: ParameterId = 0;
        const MASK: ParameterId = 8;
        const MASK_SWITCH: ParameterId = 11;
        const MASK_SLOT: usize = 3;
        const INPUTS: [Input; 2] = [Input::new(4, 6, 9, 1), Input::new(5, 7, 10, 2)];

        let mut settings = Settings::of(map, 0, self.evaluator)?;
        let mask = map_in(&settings, MASK).or(map.slot(MASK_SLOT).filter(is_map));
        let is_masked = mask.is_some() && settings.switch(MASK_SWITCH)? != Some(false);
        let share = match is_masked {
            true => 0.5,
            false => settings.required_float(AMOUNT)?.clamp(0.0, 1.0),
        };
        if share == 0.0 || share == 1.0 {
            return self.input(map, 0, INPUTS[share as usize]).map(Some);
        }
        let [first, second] = INPUTS.map(|input| self.input(map, 0, input));
        let mix = first?.mixed(second?, share);
        Ok(match is_masked || !mix.is_flat() {
            true => self.simplified(map, mix, "its mean colour"),
            false => Some(mix),
        })
    }

    pub(super) fn multiply(&mut self, map: Object<'a>) -> Shaded {
        let first = self.input(map, 0, Input::new(0, 2, 4, 1))?;
        let second = self.input(map, 0, Input::new(1, 3, 5, 2))?;
        if first.picture.is_some() && second.picture.is_some() {
            self.warn(map, " of two pictures; the second is left out");
        }
        Ok(Some(first.times(second)))
    }

    pub(super) fn composite(&mut self, map: Object<'a>) -> Shaded {
        const SWITCHES: ParameterId = 1;
        const PERCENTAGES: ParameterId = 8;
        const LAYERS: ParameterId = 9;
        let block = Parameters::of(map, 0, self.evaluator.budget)?;
        let table = |id| {
            let mut values = Vec::new();
            block.for_each_element(id, |value| {
                values.extend((values.len() < MOST_INNER_MAPS).then_some(value));
            })?;
            Ok::<_, Damage>(values)
        };
        let (switches, percentages) = (table(SWITCHES)?, table(PERCENTAGES)?);
        let is_off = |layer: usize| {
            matches!(switches.get(layer), Some(Parameter::Integer(0)))
                || matches!(percentages.get(layer), Some(Parameter::Float(0.0)))
        };
        let layers = table(LAYERS)?.into_iter().enumerate();
        let mut layers = layers.filter_map(|(number, layer)| match layer {
            Parameter::Reference(layer) if !is_off(number) => layer,
            _ => None,
        });
        let Some(lowest) = layers.next() else {
            return Ok(None);
        };
        if layers.next().is_some() {
            self.warn(map, " of several layers; only the lowest is used");
        }
        self.shade(lowest)
    }

    /// For a class whose layout is not known: the map inside, or else a file, or else a colour.
    pub(super) fn first_input(&mut self, map: Object<'a>) -> Shaded {
        const FIRST_PARAMETERS: ParameterId = 16;
        let slots = || map.slots().take(MOST_INNER_MAPS).flatten();
        let mut shade = slots().find(is_map).map_or(Ok(None), |it| self.shade(it))?;
        for block in slots().filter(|&it| Parameters::is_block(it)) {
            if shade.is_none() {
                let path = self
                    .document
                    .assets
                    .first_in(block, self.evaluator.budget)?;
                shade = path.map(|path| Shade::of_picture(TextureUse::new(Image::File(path))));
            }
        }
        if shade.is_none() {
            let mut settings = Settings::of(map, 0, self.evaluator)?;
            let is_color = |&id: &ParameterId| {
                matches!(
                    settings.parameters().get(id),
                    Ok(Some(Parameter::Triple(_)))
                )
            };
            let id = (0..FIRST_PARAMETERS).find(is_color);
            let color = id.map(|id| color_in(&mut settings, id)).transpose()?;
            shade = color.map(Shade::flat);
        }
        Ok(shade.and_then(|shade| self.simplified(map, shade, "its colour")))
    }

    /// Says what stands for a map. `color` is what it is called if it is flat.
    fn simplified(&mut self, map: Object<'_>, shade: Shade, color: &str) -> Option<Shade> {
        let rest = match &shade.picture {
            Some(_) => ", which is not evaluated; the bitmap inside it is used as it is".into(),
            None => format!(", which is not evaluated; {color} is used"),
        };
        self.warn(map, &rest);
        Some(shade)
    }
}
