//! Leaving records on nodes and materials, and finding them again.

use maxkit_scene::AppData;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::details::Details;
use super::layout::Layout;
use super::mtl::{Definition, Dialect, Libraries};

/// A type that is stored under a key. A new encoding needs a new key.
pub(super) trait Record: Serialize + DeserializeOwned {
    const KEY: &str;

    fn leave_on(&self, data: &mut AppData) {
        let bytes = postcard::to_stdvec(self).expect("a record is plain data of known length");
        data.insert(Self::KEY, bytes);
    }

    /// A damaged record is as good as none.
    fn find_on(data: &AppData) -> Option<Self> {
        postcard::from_bytes(data.get(Self::KEY)?).ok()
    }
}

impl Record for Layout {
    const KEY: &str = "maxkit.obj.layout";
}

impl Record for Libraries {
    const KEY: &str = "maxkit.obj.libraries";
}

impl Record for Definition {
    const KEY: &str = "maxkit.obj.material";
}

impl Record for Details {
    const KEY: &str = "maxkit.obj.details";
}

impl Record for Dialect {
    const KEY: &str = "maxkit.obj.dialect";
}

/// The definition that a material was read from, with the dialect that it was read in.
pub(super) fn definition_on(data: &AppData) -> Option<Definition> {
    let mut definition = Definition::find_on(data)?;
    definition.dialect = Dialect::find_on(data).unwrap_or_default();
    Some(definition)
}
