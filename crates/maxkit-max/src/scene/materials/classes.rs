//! One surface from a material of any class.

use maxkit_io::Warning;
use maxkit_scene::Material;

use super::layouts::layout_of;
use super::surface::{Surface, material_name};
use super::{directx, named_parameters, physical, standard};
use crate::contents::{ClassKey, Document, Object, superclass};
use crate::controllers::Evaluator;

const VRAY_TWO_SIDED: [u32; 2] = [0x6066_686A, 0x1173_1B4B];
/// Materials hold materials, even themselves.
const DEEPEST: usize = 8;

pub(super) fn read<'a, 'e>(
    stored: Object<'a>,
    document: &'a Document,
    evaluator: &'e mut Evaluator<'a>,
) -> Surface<'a, 'e> {
    let mut surface = Surface {
        material: Material::new(material_name(stored)),
        textures: Vec::new(),
        mapped: Vec::new(),
        document,
        evaluator,
    };
    surface.material.uses_vertex_colors = false;
    let (mut next, mut effect) = (Some(stored), None);
    for _ in 0..DEEPEST {
        effect = effect.or(next.filter(|it| it.key().id == directx::ID));
        next = next.and_then(|material| read_level(material, &mut surface));
    }
    if let Some(effect) = effect {
        directx::add_pictures(effect, &mut surface);
    }
    surface.clamp();
    surface
}

/// Reads a material, or returns the one inside it that stands for it.
fn read_level<'a>(stored: Object<'a>, surface: &mut Surface<'a, '_>) -> Option<Object<'a>> {
    let (key, class) = (stored.key(), stored.class().name());
    let outcome = match layout_of(key) {
        Some(layout) => physical::read(stored, layout, surface),
        None if key == ClassKey::STANDARD_MATERIAL => standard::read(stored, surface),
        None if named_parameters::read(stored, surface) => Ok(()),
        None => {
            let slots = stored.slots().inspect(|_| surface.evaluator.budget.owe(1));
            let first = slots
                .flatten()
                .find(|it| it.key().superclass == superclass::MATERIAL);
            let is_two_sided = key == ClassKey::DOUBLE_SIDED_MATERIAL || key.id == VRAY_TWO_SIDED;
            surface.material.double_sided |= is_two_sided;
            let note = Warning::lost(match first {
                _ if key.id == directx::ID => format!(
                    "is a {class}, whose effect is not evaluated; only its colour and normal pictures are used"
                ),
                Some(_) if is_two_sided => {
                    format!("is a {class}, whose back is not evaluated; its front is on both sides")
                }
                Some(_) => format!(
                    "is a {class}, which is not evaluated; the first material in it is used"
                ),
                None => format!("is a {class}, which is not evaluated; only its name is kept"),
            });
            surface
                .evaluator
                .note(note.with_class(stored.class().english_name()));
            return first;
        }
    };
    if let Err(damage) = outcome {
        let note = format!(
            "is a {class} that cannot be read in full ({damage}); the rest has default values"
        );
        surface
            .evaluator
            .note(Warning::lost(note).with_class(stored.class().english_name()));
    }
    None
}
