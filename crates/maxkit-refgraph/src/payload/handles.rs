//! Changing the handles inside any serde value.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::decode::decode;
use super::encode::{encode, find_handles};
use crate::handle::AnyHandle;

/// Replaces each handle in `value` by what `map` gives. The value is rebuilt only if one changes.
#[inline]
pub(crate) fn map_handles<T: Serialize + DeserializeOwned>(
    value: &mut T,
    map: &mut dyn FnMut(AnyHandle) -> AnyHandle,
) {
    let old = find_handles(value);
    let new: Vec<_> = old.iter().map(|&handle| map(handle)).collect();
    let mut bytes = Vec::new();
    // What cannot make this trip cannot be saved either, and the save says why.
    if new != old
        && encode(value, &mut bytes, &mut Vec::new()).is_ok()
        && let Ok(mapped) = decode(&bytes, &new, drop)
    {
        *value = mapped;
    }
}
