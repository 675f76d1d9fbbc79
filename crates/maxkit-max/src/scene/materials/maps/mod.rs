//! The colour and the picture that a map shows.

mod baked;
mod bitmaps;
mod mixes;
mod shade;
mod uv_transform;

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::TextureRole;

use crate::contents::{Document, Object, Parameter, ParameterId, superclass};
use crate::controllers::{Evaluator, Settings};
use crate::storage::Damage;
pub(super) use shade::{Image, Shade, brightness};

const NORMAL_BUMP: [u32; 2] = [0x243E_22C6, 0x63F6_A014];
const VRAY_NORMAL_MAP: [u32; 2] = [0x71FA_6E51, 0x7205_7C2F];
/// In both of those: the switches that flip or swap red and green.
const NORMAL_OPTIONS: [ParameterId; 3] = [7, 8, 9];
/// Maps hold maps, even themselves.
const MOST_INNER_MAPS: usize = 32;

/// A map in a slot of a material.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub(super) role: TextureRole,
    pub(super) map: Object<'a>,
    /// How much of the value it replaces, or the strength of a relief.
    pub(super) amount: f32,
}

/// `None` if the map shows nothing that the scene can hold.
type Shaded = Result<Option<Shade>, Damage>;

/// What a slot shows, with its true role. What is left out is noted.
pub(super) fn read<'a>(
    slot: Slot<'a>,
    document: &Document,
    evaluator: &mut Evaluator<'a>,
) -> Option<(TextureRole, Shade)> {
    let mut reader = Reader {
        role: slot.role,
        strength: 1.0,
        document,
        evaluator,
        notes: Vec::new(),
        maps_left: MOST_INNER_MAPS,
    };
    let shade = reader.slot(slot.map).unwrap_or_else(|damage| {
        let rest = format!(", which is damaged ({damage}); it is left out");
        reader.warn(slot.map, &rest);
        None
    });
    let (role, notes) = (reader.role, reader.notes);
    notes.into_iter().for_each(|note| evaluator.note(note));
    Some((role, shade?))
}

pub(super) fn name_of(role: TextureRole) -> &'static str {
    match role {
        TextureRole::BaseColor => "diffuse",
        TextureRole::Normal => "normal",
        TextureRole::Occlusion => "occlusion",
        TextureRole::Emissive => "self-illumination",
        TextureRole::Ambient => "ambient",
        TextureRole::Specular | TextureRole::SpecularLevel => "specular",
        TextureRole::Shininess => "glossiness",
        TextureRole::Opacity => "opacity",
        TextureRole::Bump => "bump",
        TextureRole::Displacement => "displacement",
        TextureRole::Reflection => "reflection",
        TextureRole::Roughness => "roughness",
        TextureRole::Metallic => "metalness",
        TextureRole::Transmission => "transparency",
        _ => "further",
    }
}

/// Whether the role takes one number from a picture, and not a colour.
fn takes_number(role: TextureRole) -> bool {
    use TextureRole::*;
    matches!(
        role,
        Opacity
            | Bump
            | Displacement
            | Shininess
            | SpecularLevel
            | Roughness
            | Metallic
            | Transmission
    )
}

/// Whether a material has a value for the role, which a flat colour can stand for.
fn has_value(role: TextureRole) -> bool {
    use TextureRole::*;
    matches!(
        role,
        BaseColor
            | Emissive
            | Specular
            | SpecularLevel
            | Opacity
            | Roughness
            | Metallic
            | Transmission
    )
}

struct Reader<'a, 'e> {
    role: TextureRole,
    /// That of a normal map.
    strength: f32,
    document: &'e Document,
    evaluator: &'e mut Evaluator<'a>,
    /// Those about a map that is left out in the end are taken back.
    notes: Vec<Warning>,
    maps_left: usize,
}

impl<'a> Reader<'a, '_> {
    fn slot(&mut self, map: Object<'a>) -> Shaded {
        let inner = match map.key().id {
            NORMAL_BUMP => self.normal_map(map, [2, 4, 0, 3])?,
            VRAY_NORMAL_MAP => self.normal_map(map, [0, 2, 3, 4])?,
            _ => Some(map),
        };
        let Some(inner) = inner else {
            return Ok(None);
        };
        let own_notes = self.notes.len();
        let shade = self.shade(inner)?;
        let mut shade = shade.filter(|it| it.picture.is_some() || has_value(self.role));
        match &mut shade {
            Some(shade) => (shade.picture.iter_mut()).for_each(|it| it.strength = self.strength),
            // A bitmap without a file shows nothing in 3ds Max either.
            None if bitmaps::is_bitmap(inner) => {}
            None => {
                self.notes.truncate(own_notes);
                let rest = ", which is not evaluated; the material's own value is used";
                self.warn(inner, rest);
            }
        }
        Ok(shade)
    }

    /// Any map, with those inside it.
    fn shade(&mut self, map: Object<'a>) -> Shaded {
        if self.maps_left == 0 || self.evaluator.budget.remaining() == 0 {
            return Ok(None);
        }
        self.maps_left -= 1;
        self.evaluator.budget.owe(map.chunk_count());
        if bitmaps::is_bitmap(map) {
            return self.bitmap(map);
        }
        let own_notes = self.notes.len();
        // A failure need not be damage: the blocks of the oldest releases are numbered otherwise.
        if let Ok(Some(shade)) = self.procedural(map) {
            return Ok(Some(shade));
        }
        self.notes.truncate(own_notes);
        let Some(bitmap) = self.only_bitmap(map) else {
            return Ok(None);
        };
        let rest = ", which is not evaluated; the bitmap inside it is used as it is";
        self.warn(map, rest);
        self.bitmap(bitmap)
    }

    fn procedural(&mut self, map: Object<'a>) -> Shaded {
        match map.key().id {
            [0x200, 0] => self.checker(map),
            [0x270, 0] => self.gradient(map),
            [0x1DEC_5B86, 0x4338_3A51] => self.gradient_ramp(map),
            [0x230, 0] => self.mix(map),
            [0x280, 0] => self.composite(map),
            [0x290, 0] => self.multiply(map),
            [0x2D0, 0] => self.color_correction(map),
            [0x6EC3_730C, 0] => self.falloff(map),
            [0x6403_5FB9, 0x6966_4CDC] => self.tiles(map),
            [0x139F_22C6, 0x13F6_A914] => self.color_map(map),
            [0x93_4851, 0] => self.vertex_color(map),
            [0x896E_F2FC, 0x44BD_743F] => self.output_selector(map),
            bitmaps::OSL_MAP => self.osl_map(map),
            // Output, VRayColor, CoronaColor and CoronaBitmap
            [0x2B0, 0]
            | [0x58F8_2B74, 0x73B7_5D7F]
            | [0x6842_6DCA, 0x3723_62D4]
            | [0xABBA_5784, 0x6548_4244] => self.first_input(map),
            _ => self.solid_texture(map),
        }
    }

    /// The map inside a wrapper for normal maps.
    fn normal_map(
        &mut self,
        wrapper: Object<'a>,
        [normals, is_on, strength, heights]: [ParameterId; 4],
    ) -> Result<Option<Object<'a>>, Damage> {
        let mut settings = Settings::of(wrapper, 0, self.evaluator)?;
        let [normals, heights] = [normals, heights].map(|id| map_in(&settings, id));
        if normals.is_none() || settings.switch(is_on)? == Some(false) {
            return Ok(heights);
        }
        self.strength = settings.float(strength)?.unwrap_or(1.0);
        let mut is_altered = false;
        for id in NORMAL_OPTIONS {
            is_altered |= settings.switch(id)? == Some(true);
        }
        self.role = TextureRole::Normal;
        if is_altered {
            let rest = ", which flips or swaps red and green; the picture is used as it is";
            self.warn(wrapper, rest);
        }
        if heights.is_some() {
            self.warn(wrapper, " with a further height map, which is left out");
        }
        Ok(normals)
    }

    /// One of a map's colours, or the map that replaces it.
    fn input(&mut self, owner: Object<'a>, block: usize, input: Input) -> Result<Shade, Damage> {
        let mut settings = Settings::of(owner, block, self.evaluator)?;
        let color = color_in(&mut settings, input.color)?;
        let is_on = input.switch.map(|id| settings.switch(id)).transpose()?;
        // Some files have the map only in the block, and others only in the slot.
        let map = input.map.and_then(|id| map_in(&settings, id));
        let map = map.or(owner.slot(input.slot).filter(is_map));
        let Some(map) = map.filter(|_| is_on.flatten() != Some(false)) else {
            return Ok(Shade::flat(color));
        };
        match self.shade(map)? {
            Some(shade) => Ok(shade),
            None if bitmaps::is_bitmap(map) => Ok(Shade::flat(color)),
            // The colour that it replaces says nothing of its look.
            None => Err(Damage::new("a map in it is not evaluated")),
        }
    }

    fn warn(&mut self, map: Object<'_>, rest: &str) {
        let (class, role) = (map.class().name(), name_of(self.role));
        let note = Warning::lost(format_args!("has a {class} {role} map{rest}"));
        self.notes.push(note.with_class(map.class().english_name()));
    }
}

/// Where a map keeps a colour, the map that replaces it, and that map's switch.
#[derive(Clone, Copy)]
struct Input {
    color: ParameterId,
    map: Option<ParameterId>,
    switch: Option<ParameterId>,
    /// The owner's slot that holds the map.
    slot: usize,
}

impl Input {
    const fn new(color: ParameterId, map: ParameterId, switch: ParameterId, slot: usize) -> Self {
        Self {
            color,
            map: Some(map),
            switch: Some(switch),
            slot,
        }
    }
}

pub(super) fn is_map(object: &Object<'_>) -> bool {
    object.key().superclass == superclass::MAP
}

fn map_in<'a>(settings: &Settings<'a, '_>, id: ParameterId) -> Option<Object<'a>> {
    match settings.parameters().get(id) {
        Ok(Some(Parameter::Reference(map))) => map,
        _ => None,
    }
}

fn color_in(settings: &mut Settings<'_, '_>, id: ParameterId) -> Result<Point3, Damage> {
    let color = settings.color(id)?.filter(|color| color.is_finite());
    color.ok_or_else(|| Damage::new(format!("parameter {id} gives no colour")))
}
