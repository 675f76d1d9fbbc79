//! The sets of feature ids that `EXT_mesh_features` gives a primitive.

use serde_json::Value;

use crate::json_path;
use crate::schema::Extensions;

const FEATURES: &str = "EXT_mesh_features";

/// Whether a set takes each vertex's index for its id.
pub(crate) fn are_indices(ids: &Value) -> bool {
    ids.is_object() && ids.get("attribute").is_none() && ids.get("texture").is_none()
}

pub(crate) fn depend_on_indices(extensions: &Extensions) -> bool {
    let sets = json_path::get(extensions, &[FEATURES, "featureIds"]).and_then(Value::as_array);
    sets.is_some_and(|sets| sets.iter().any(are_indices))
}

pub(crate) fn lists_mut(extensions: &mut Extensions) -> impl Iterator<Item = &mut Value> {
    let sets = extensions
        .get_mut(FEATURES)
        .and_then(|it| it.get_mut("featureIds")?.as_array_mut());
    sets.into_iter().flatten()
}
