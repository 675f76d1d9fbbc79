use crate::contents::Object;
use crate::storage::ChunkId;

const APP_DATA: ChunkId = 0x2150;
const ENTRY_KEY: ChunkId = 0x0120;
const ENTRY_VALUE: ChunkId = 0x0130;

/// Whether "Real-World Map Size" is on. Objects keep that in app data under their own class.
pub(super) fn has_real_world_size(object: Object<'_>) -> bool {
    let key = object.key();
    let wanted = [key.id[0], key.id[1], key.superclass, 0].map(u32::to_le_bytes);
    let entries = object
        .chunk()
        .child(APP_DATA)
        .into_iter()
        .flat_map(|data| data.children());
    entries
        .filter(|entry| {
            entry
                .child(ENTRY_KEY)
                .is_some_and(|key| key.payload.starts_with(wanted.as_flattened()))
        })
        .filter_map(|entry| entry.child(ENTRY_VALUE))
        .any(|value| value.payload.iter().any(|&byte| byte != 0))
}
