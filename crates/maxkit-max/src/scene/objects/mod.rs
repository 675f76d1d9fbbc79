//! The objects at the bottom of stacks. Each class has a row in `table`, and a function that
//! translates it.

mod base;
pub(super) mod fields;
mod particles;
mod primitives;
mod renderable_splines;
mod shapes;
mod splines;
mod table;
mod text;
mod text_plus;

use maxkit_geometry::FaceForm;
use maxkit_io::Warning;
use maxkit_scene::{PlaceholderObject, Scene};

use crate::contents::{Object, superclass};
use crate::controllers::Evaluator;
use base::{Added, Base};

/// Adds the object, or a placeholder if it cannot be evaluated.
pub(super) fn add<'a>(
    object: Object<'a>,
    faces: FaceForm,
    is_modified: bool,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Added {
    let mut base = Base {
        object,
        faces,
        evaluator,
        scene,
    };
    let class = object.class().name();
    let read = table::reader_of(object.key());
    match read.map(|read| object.check().and_then(|()| read(&mut base))) {
        Some(Ok(added)) => return added,
        Some(Err(damage)) => {
            let note = format!("has a damaged {class} ({damage}); it has no geometry");
            base.evaluator
                .note(Warning::geometry(note).with_class(class));
        }
        None if !is_modified && is_bare_shape(&mut base) => {
            base.warn_lost("shape, which is not evaluated; it would have no faces");
        }
        None => base.warn("object, which is not evaluated; it has no geometry"),
    }
    base.add(PlaceholderObject::new(class))
}

fn is_bare_shape(base: &mut Base<'_, '_>) -> bool {
    base.object.key().superclass == superclass::SHAPE
        && matches!(renderable_splines::thickness(base), Ok(None))
}
