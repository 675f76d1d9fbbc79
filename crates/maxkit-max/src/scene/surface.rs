//! What a plain material says of a surface.

use maxkit_io::Warning;
use maxkit_math::Point3;

use crate::contents::{
    ClassKey, Document, Object, Parameter, ParameterId, bitmap_path, superclass,
};
use crate::controllers::{Evaluator, Settings};
use crate::storage::{ChunkId, Damage};

const NAME: ChunkId = 0x4001;

const STANDARD_MAPS_SLOT: usize = 1;
const STANDARD_SHADER_SLOT: usize = 2;
const STANDARD_EXTENDED_SLOT: usize = 4;
const STANDARD_OPACITY: ParameterId = 1;
/// Most shaders have an ambient colour first. Strauss has only one colour.
const SHADER_COLORS: [ParameterId; 2] = [1, 0];
/// Each map has two slots: its amount, and itself.
const DIFFUSE_MAP_SLOT: usize = 3;
const ENABLED_MAPS: ChunkId = 0x5003;
const DIFFUSE_MAP_BIT: u32 = 1 << 1;

const PHYSICAL_COLOR: ParameterId = 2;
const PHYSICAL_COLOR_MAP: ParameterId = 101;
const PHYSICAL_COLOR_MAP_ENABLED: ParameterId = 151;

const COORDINATES_SLOT: usize = 0;
const COORDINATES_CHANNEL: ChunkId = 0x900B;
/// Two offsets, two tiles and three angles.
const NEUTRAL_COORDINATES: [f32; 7] = [0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0];

#[derive(Default)]
pub(super) struct Surface {
    pub(super) color: Option<Point3>,
    pub(super) opacity: Option<f32>,
    pub(super) bitmap: Option<String>,
}

/// The container that holds a material's name has an id of its class's own choice.
pub(super) fn material_name(material: Object<'_>) -> String {
    let name = material
        .chunk()
        .children()
        .find_map(|child| child.child(NAME));
    name.map(|name| name.text()).unwrap_or_default()
}

impl Surface {
    pub(super) fn read<'a>(
        material: Object<'a>,
        document: &Document,
        evaluator: &mut Evaluator<'a>,
    ) -> Self {
        let class = material.class().name();
        let mut surface = Self::default();
        let maps = match material.key() {
            ClassKey::STANDARD_MATERIAL => surface.read_standard(material, evaluator),
            ClassKey::PHYSICAL_MATERIAL => surface.read_physical(material, evaluator),
            _ => {
                evaluator.note(
                    Warning::lost(format!(
                        "is a {class}, which is not evaluated; only its name is kept"
                    ))
                    .with_class(class),
                );
                return surface;
            }
        };
        if let Err(damage) = maps.and_then(|maps| surface.read_maps(&maps, document, evaluator)) {
            evaluator.note(Warning::lost(format!(
                "is a {class} that cannot be read in full ({damage}); the rest has default values"
            )).with_class(class));
        }
        surface
    }

    fn read_standard<'a>(
        &mut self,
        material: Object<'a>,
        evaluator: &mut Evaluator<'a>,
    ) -> Result<Maps<'a>, Damage> {
        let shader = material
            .slot(STANDARD_SHADER_SLOT)
            .ok_or_else(|| Damage::new("it has no shader"))?;
        let mut settings = Settings::of(shader, 0, evaluator)?;
        for id in SHADER_COLORS {
            if self.color.is_none() {
                self.color = settings.color(id)?;
            }
        }
        if material.slot(STANDARD_EXTENDED_SLOT).is_some() {
            self.opacity = Settings::of(material, STANDARD_EXTENDED_SLOT, evaluator)?
                .float(STANDARD_OPACITY)?;
        }
        let holder = material.slot(STANDARD_MAPS_SLOT);
        let mut diffuse = None;
        if let Some(holder) = holder.filter(|holder| holder.slot(DIFFUSE_MAP_SLOT).is_some()) {
            evaluator.budget.owe(holder.chunk_count());
            let is_enabled = holder.chunk().field(ENABLED_MAPS)?.u32()? & DIFFUSE_MAP_BIT != 0;
            diffuse = holder.slot(DIFFUSE_MAP_SLOT).filter(|_| is_enabled);
        }
        Ok(Maps { diffuse, holder })
    }

    fn read_physical<'a>(
        &mut self,
        material: Object<'a>,
        evaluator: &mut Evaluator<'a>,
    ) -> Result<Maps<'a>, Damage> {
        let mut settings = Settings::of(material, 0, evaluator)?;
        self.color = settings.color(PHYSICAL_COLOR)?;
        let diffuse = match settings.parameters().get(PHYSICAL_COLOR_MAP)? {
            Some(Parameter::Reference(map))
                if settings.switch(PHYSICAL_COLOR_MAP_ENABLED)? != Some(false) =>
            {
                map
            }
            _ => None,
        };
        Ok(Maps {
            diffuse,
            holder: material.slot(0),
        })
    }

    fn read_maps<'a>(
        &mut self,
        maps: &Maps<'a>,
        document: &Document,
        evaluator: &mut Evaluator<'a>,
    ) -> Result<(), Damage> {
        let slots = maps
            .holder
            .into_iter()
            .flat_map(Object::slots)
            .inspect(|_| evaluator.budget.owe(1));
        let map_count = slots
            .flatten()
            .filter(|map| map.key().superclass == superclass::MAP)
            .count();
        if map_count > usize::from(maps.diffuse.is_some()) {
            evaluator.note(Warning::lost(
                "has maps other than an enabled diffuse map; they are left out",
            ));
        }
        match maps.diffuse {
            Some(map) if map.key() == ClassKey::BITMAP => {
                self.bitmap = bitmap_path(map, &document.assets, evaluator.budget)?;
                if !has_neutral_coordinates(map, evaluator)? {
                    evaluator.note(Warning::lost("has a diffuse bitmap with its own offset, tiling, angle or channel; it follows map channel 1 as it is").with_class(map.class().name()));
                }
            }
            Some(map) => {
                let class = map.class().name();
                evaluator.note(Warning::lost(format!(
                    "has a {class} diffuse map, which is not evaluated; its diffuse colour is used"
                )).with_class(class));
            }
            None => {}
        }
        Ok(())
    }
}

struct Maps<'a> {
    diffuse: Option<Object<'a>>,
    /// The object whose slots hold all of the material's maps.
    holder: Option<Object<'a>>,
}

fn has_neutral_coordinates<'a>(
    bitmap: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<bool, Damage> {
    let Some(coordinates) = bitmap.slot(COORDINATES_SLOT) else {
        return Ok(true);
    };
    evaluator.budget.owe(coordinates.chunk_count());
    let channel = coordinates
        .chunk()
        .child(COORDINATES_CHANNEL)
        .map_or(Ok(1), |chunk| chunk.cursor().i32())?;
    let mut settings = Settings::of(coordinates, 0, evaluator)?;
    for (id, neutral) in (0..).zip(NEUTRAL_COORDINATES) {
        if settings.float(id)?.is_some_and(|value| value != neutral) {
            return Ok(false);
        }
    }
    Ok(channel == 1)
}
