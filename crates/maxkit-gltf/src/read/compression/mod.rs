//! Decoding compressed data in place, so that the rest of the reader sees a plain document.

#[cfg(feature = "compression")]
mod draco;
#[cfg(feature = "compression")]
mod meshopt;

use std::collections::HashSet;

use maxkit_io::Error;

use super::budget::Budget;
use super::buffers::Buffers;
use crate::schema::{Document, Uint};

/// The accessors and views that decoding has used up.
#[derive(Default)]
pub(super) struct Consumed {
    pub(super) accessors: HashSet<Uint>,
    pub(super) views: HashSet<Uint>,
}

#[cfg(feature = "compression")]
pub(super) fn decode(
    document: &mut Document,
    buffers: &mut Buffers<'_>,
    budget: &Budget,
) -> Result<Consumed, Error> {
    meshopt::decode(buffers, budget)?;
    draco::decode(document, buffers, budget)
}

/// Without the decoders, a file can be read only if it also holds its data uncompressed.
#[cfg(not(feature = "compression"))]
pub(super) fn decode(
    document: &mut Document,
    buffers: &mut Buffers<'_>,
    _: &Budget,
) -> Result<Consumed, Error> {
    use crate::extensions::{DRACO, MESHOPT};

    let refuse = |name: &str| {
        let cause = format!(
            "the file needs {name}, which is decoded only with the feature \"compression\""
        );
        Err(Error::new(maxkit_io::ErrorKind::Unsupported, cause))
    };
    for (index, name) in (0..buffers.views.len()).flat_map(|at| MESHOPT.map(|name| (at, name))) {
        let was_compressed = buffers.views[index].extensions.remove(name).is_some();
        if was_compressed && buffers.view(Uint(index)).is_err() {
            return refuse(name);
        }
    }
    let has_data = |index: Uint| {
        document
            .accessors
            .get(index.0)
            .is_some_and(|it| it.buffer_view.is_some())
    };
    for primitive in document
        .meshes
        .iter_mut()
        .flat_map(|mesh| &mut mesh.primitives)
    {
        if primitive.extensions.remove(DRACO).is_some() && !primitive.accessors().all(has_data) {
            return refuse(DRACO);
        }
    }
    Ok(Consumed::default())
}
