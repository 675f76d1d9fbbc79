//! The objects at the bottom of stacks. Each class has a row in `table`, and a function that
//! translates it.

mod base;
mod booleans;
pub(super) mod fields;
mod loft;
mod meshless;
mod primitives;
mod renderable_splines;
mod sections;
mod shapes;
mod splines;
mod table;
mod text;
mod text_plus;

use maxkit_geometry::FaceForm;
use maxkit_io::Warning;
use maxkit_scene::PlaceholderObject;

use crate::contents::{Object, superclass};
use crate::storage::Budget;
pub(super) use base::{Added, Base};

/// Adds the object, or a placeholder if it cannot be evaluated.
pub(super) fn add(mut base: Base<'_, '_>, is_modified: bool) -> Added {
    let object = base.object;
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

/// The objects that this one is made of, with the form that it asks of them.
pub(super) fn operands_of<'a>(
    object: Object<'a>,
    budget: &'a Budget,
) -> Vec<(Object<'a>, FaceForm)> {
    let (objects, form) = match object.key().id {
        _ if object.key().superclass != superclass::GEOMETRY => return Vec::new(),
        loft::ID => (loft::shapes(object), FaceForm::Quads),
        _ => (
            booleans::objects(object, budget),
            booleans::form_of_operands(object),
        ),
    };
    objects.into_iter().map(|object| (object, form)).collect()
}

fn is_bare_shape(base: &mut Base<'_, '_>) -> bool {
    base.object.key().superclass == superclass::SHAPE
        && matches!(renderable_splines::thickness(base), Ok(None))
}
