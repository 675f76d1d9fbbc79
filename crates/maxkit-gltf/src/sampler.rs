//! A sampler's OpenGL codes, to and from a texture's settings.

use maxkit_scene::Filter::{self, Linear, Nearest};
use maxkit_scene::{TextureUse, Wrap};

use super::schema::{Sampler, Whole};

const WRAPS: [(usize, Wrap); 2] = [(33071, Wrap::Clamp), (33648, Wrap::Mirror)];
const REPEAT: Whole = Whole(10497);

/// The filter within a mipmap level, and the one between levels.
const FILTERS: [(usize, (Filter, Option<Filter>)); 6] = [
    (9728, (Nearest, None)),
    (9729, (Linear, None)),
    (9984, (Nearest, Some(Nearest))),
    (9985, (Linear, Some(Nearest))),
    (9986, (Nearest, Some(Linear))),
    (9987, (Linear, Some(Linear))),
];

/// A code that glTF does not define leaves the default, and is returned.
pub(super) fn apply(sampler: &Sampler, used: &mut TextureUse) -> Option<Whole> {
    let mut unknown = None;
    used.wrap = [sampler.wrap_s, sampler.wrap_t].map(|code| {
        meaning(&WRAPS, code.filter(|&code| code != REPEAT), &mut unknown).unwrap_or_default()
    });
    used.mag_filter = meaning(&FILTERS, sampler.mag_filter, &mut unknown).map(|(within, _)| within);
    let (within, between) = meaning(&FILTERS, sampler.min_filter, &mut unknown).unzip();
    (used.min_filter, used.mip_filter) = (within, between.flatten());
    unknown
}

pub(super) fn of(used: &TextureUse) -> Sampler {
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
    }
}

fn meaning<T: Copy>(
    table: &[(usize, T)],
    code: Option<Whole>,
    unknown: &mut Option<Whole>,
) -> Option<T> {
    let code = code?;
    let row = table.iter().find(|row| row.0 == code.0);
    if row.is_none() {
        *unknown = Some(code);
    }
    row.map(|row| row.1)
}

fn code<T: PartialEq>(table: &[(usize, T)], meaning: T) -> Option<Whole> {
    table
        .iter()
        .find(|row| row.1 == meaning)
        .map(|row| Whole(row.0))
}
