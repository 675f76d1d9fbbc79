//! Buffer views that meshoptimizer has compressed.

use draco_gltf::meshopt::{MeshoptFilter, MeshoptMode, decode_buffer_view};
use maxkit_io::Error;
use maxkit_mesh::buffer;
use serde::Deserialize;

use crate::error::{invalid, within};
use crate::extensions::MESHOPT;
use crate::read::budget::Budget;
use crate::read::buffers::Buffers;
use crate::schema::{Uint, View, from_value};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Compressed {
    buffer: Uint,
    #[serde(default)]
    byte_offset: Uint,
    byte_length: Uint,
    byte_stride: Uint,
    count: Uint,
    mode: String,
    filter: Option<String>,
}

pub(super) fn decode(buffers: &mut Buffers<'_>, budget: &Budget) -> Result<(), Error> {
    let mut compressed = Vec::new();
    for (index, view) in (0..).map(Uint).zip(&mut buffers.views) {
        if let Some(json) = MESHOPT
            .iter()
            .find_map(|&name| view.extensions.remove(name))
        {
            let allowed = from_value::<Compressed>(&json)
                .and_then(|it| budget.spend(it.count.0, it.byte_stride.0).map(|()| it));
            compressed.push((index, allowed.map_err(within("buffer view", index))?));
        }
    }
    for (index, source) in compressed {
        let bytes = expand(&source, index, buffers).map_err(within("buffer view", index))?;
        let place = buffers.add_decoded(bytes);
        let view = &mut buffers.views[index.0];
        (view.buffer, view.byte_offset, view.byte_length) =
            (place.buffer, place.byte_offset, place.byte_length);
    }
    Ok(())
}

fn expand(source: &Compressed, index: Uint, buffers: &Buffers<'_>) -> Result<Vec<u8>, Error> {
    let &Compressed {
        buffer,
        byte_offset,
        byte_length,
        byte_stride,
        count,
        ..
    } = source;
    let place = View {
        buffer,
        byte_offset,
        byte_length,
        ..View::default()
    };
    let stream = buffers.data(&place, index)?;
    let damaged = |cause| invalid(format_args!("its meshopt data cannot be decoded: {cause}"));
    let mode = MeshoptMode::from_name(&source.mode).map_err(damaged)?;
    let filter =
        MeshoptFilter::from_name(source.filter.as_deref().unwrap_or("NONE")).map_err(damaged)?;
    // No mode packs more than this many bytes into one, so a longer claim is false.
    const BEST_RATIO: usize = 1024;
    let length = count.0.saturating_mul(byte_stride.0);
    if length / BEST_RATIO > stream.len() {
        return Err(invalid(format_args!(
            "its meshopt data is too short for {count} elements"
        )));
    }
    let mut bytes = buffer::collect(std::iter::repeat_n(0, length))?;
    decode_buffer_view(&mut bytes, stream, mode, filter, count.0, byte_stride.0)
        .map_err(damaged)?;
    Ok(bytes)
}
