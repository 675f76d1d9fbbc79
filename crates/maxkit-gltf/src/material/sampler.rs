//! A sampler's OpenGL codes, to and from a texture's settings.

use maxkit_scene::Filter::{self, Linear, Nearest};
use maxkit_scene::{TextureUse, Wrap};

use crate::schema::{Sampler, Uint};

const WRAPS: [(usize, Wrap); 2] = [(33071, Wrap::Clamp), (33648, Wrap::Mirror)];

/// The filter within a mipmap level, and the one between levels.
const FILTERS: [(usize, (Filter, Option<Filter>)); 6] = [
    (9728, (Nearest, None)),
    (9729, (Linear, None)),
    (9984, (Nearest, Some(Nearest))),
    (9985, (Linear, Some(Nearest))),
    (9986, (Nearest, Some(Linear))),
    (9987, (Linear, Some(Linear))),
];

/// A code that glTF does not define leaves the default.
pub(crate) fn apply(sampler: &Sampler, used: &mut TextureUse) {
    used.wrap =
        [sampler.wrap_s, sampler.wrap_t].map(|code| meaning(&WRAPS, code).unwrap_or_default());
    used.mag_filter = meaning(&FILTERS, sampler.mag_filter).map(|(within, _)| within);
    let (within, between) = meaning(&FILTERS, sampler.min_filter).unzip();
    (used.min_filter, used.mip_filter) = (within, between.flatten());
}

pub(crate) fn of(used: &TextureUse) -> Sampler {
    let [wrap_s, wrap_t] = used.wrap.map(|wrap| code(&WRAPS, wrap));
    Sampler {
        mag_filter: used
            .mag_filter
            .and_then(|within| code(&FILTERS, (within, None))),
        min_filter: used
            .min_filter
            .and_then(|within| code(&FILTERS, (within, used.mip_filter))),
        wrap_s,
        wrap_t,
        ..Sampler::default()
    }
}

fn meaning<T: Copy>(table: &[(usize, T)], code: Option<Uint>) -> Option<T> {
    table
        .iter()
        .find(|row| Some(Uint(row.0)) == code)
        .map(|row| row.1)
}

fn code<T: PartialEq>(table: &[(usize, T)], meaning: T) -> Option<Uint> {
    table
        .iter()
        .find(|row| row.1 == meaning)
        .map(|row| Uint(row.0))
}
