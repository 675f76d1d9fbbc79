//! A way round a fault of ufbx 0.11.5.
//!
//! A layer lists its animated properties by element and then by name. When ufbx looks one up for a
//! node and runs past that node's last, it takes the next element's first if the name fits. So a
//! node that only another take moves, and this one only turns, gets its neighbour's movement.

use maxkit_io::{Error, WarningKind};

use super::import::Import;
use super::load::failure;

/// The take's animation with such properties held at their stored values, or `None` if it has none.
/// ufbx evaluates only transforms rightly in the result.
pub(super) fn corrected(
    stack: &ufbx::AnimStack,
    import: &mut Import<'_, '_>,
) -> Result<Option<ufbx::AnimRoot>, Error> {
    let mut overrides = Vec::new();
    for pair in stack
        .layers
        .iter()
        .flat_map(|layer| layer.anim_props.windows(2))
    {
        let (element, name) = (&*pair[0].element, &*pair[1].prop_name);
        let is_exposed =
            element.element_id != pair[1].element.element_id && *pair[0].prop_name < *name;
        let stored = element
            .props
            .find_prop(name)
            .filter(|it| it.flags.has_any(ufbx::PropFlags::ANIMATED));
        let (true, Some(node), Some(stored)) = (
            is_exposed && name.starts_with("Lcl "),
            ufbx::as_node(element),
            stored,
        ) else {
            continue;
        };
        if (stack.layers.iter()).any(|layer| ufbx::find_anim_prop(layer, element, name).is_some()) {
            let doubt = format_args!(
                "may move wrongly in {:?}, since only some of that take's layers have its {name:?}",
                stack.element.name
            );
            import.warn(WarningKind::Geometry, node, doubt);
        } else {
            overrides.push((element.element_id, name, stored));
        }
    }
    if overrides.is_empty() {
        return Ok(None);
    }
    overrides.sort_unstable_by_key(|&(element, name, _)| (element, name));
    overrides.dedup_by_key(|&mut (element, name, _)| (element, name));
    let overrides =
        overrides
            .into_iter()
            .map(|(element_id, name, stored)| ufbx::PropOverrideDesc {
                element_id,
                prop_name: name.into(),
                value: stored.value_vec4,
                ..Default::default()
            });
    let options = ufbx::AnimOpts {
        layer_ids: Vec::from_iter(stack.layers.iter().map(|layer| layer.element.typed_id)).into(),
        prop_overrides: Vec::from_iter(overrides).into(),
        result_allocator: import.budget.allocator(),
        ..Default::default()
    };
    let corrected = ufbx::create_anim(import.file, options);
    corrected
        .map(Some)
        .map_err(|cause| failure(&cause, &import.budget))
}
