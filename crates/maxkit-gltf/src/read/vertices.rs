//! A mesh's vertices: those taken from each pool, one pool after another.

use std::iter::repeat_n;

use maxkit_io::{Error, Warning};
use maxkit_mesh::VertexData;
use maxkit_mesh::buffer;

use super::accessor::Accessor;
use super::plan::Plan;
use super::pool::{Attribute, Pool};
use super::source::Source;
use crate::attribute::is_joints;
use crate::numbers::Encoding;
use crate::schema::Component;

pub(super) struct Vertices<'a> {
    pub(super) pools: Vec<PoolVertices<'a>>,
    pub(super) count: usize,
}

pub(super) struct PoolVertices<'a> {
    pub(super) pool: &'a Pool<'a>,
    /// `None` takes them all.
    used: Option<Vec<u32>>,
    pub(super) first: u32,
}

impl<'a> Vertices<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        let taken = |pool: &'a Pool<'a>| PoolVertices {
            pool,
            used: pool.is_shared.then(Vec::new),
            first: 0,
        };
        Self {
            pools: plan.pools.iter().map(taken).collect(),
            count: 0,
        }
    }

    pub(super) fn number(&mut self) {
        for taken in &mut self.pools {
            if let Some(used) = &mut taken.used {
                used.sort_unstable();
                used.dedup();
            }
            taken.first = self.count as u32;
            self.count += taken.count();
        }
    }

    /// The value of an attribute, or else the position, for each vertex. It is `filler` in a pool
    /// without that attribute.
    pub(super) fn values<T: Copy>(
        &self,
        attribute: Option<&Attribute>,
        convert: impl Fn([f32; 4], &Pool<'a>) -> T,
        filler: T,
    ) -> Result<Vec<T>, Error> {
        let mut values = buffer::with_capacity(self.count)?;
        for taken in &self.pools {
            let convert = |floats| convert(floats, taken.pool);
            let pool = taken.pool;
            let accessor = attribute.map_or(Some(&pool.positions), |it| pool.attributes.get(it));
            match (accessor, &taken.used) {
                (Some(accessor), None) => accessor.append_all(&mut values, convert),
                (Some(accessor), Some(used)) => {
                    values.extend(used.iter().map(|&at| convert(accessor.floats(at as usize))));
                }
                (None, _) => values.extend(repeat_n(filler, taken.count())),
            }
        }
        Ok(values)
    }

    /// An attribute's bytes as they are, or in a type that holds them all if the pools differ.
    pub(super) fn data(&self, name: &str, source: &Source<'_>) -> Result<VertexData, Error> {
        let attribute = Attribute::Data(name.to_owned());
        let accessors = self
            .pools
            .iter()
            .filter_map(|taken| taken.pool.attributes.get(&attribute));
        let layout_of = |it: &Accessor<'_>| (Encoding::of(it.source), it.shape().width());
        let widest = |a: (Encoding, usize), b: (Encoding, usize)| {
            if a.1 != b.1 && !name.starts_with("COLOR_") {
                let loss = format_args!(
                    "the primitives of a mesh differ in the size of {name}, and get the largest"
                );
                source.warn(Warning::repaired(loss));
            }
            let component = if is_joints(name) {
                Component::U16
            } else {
                Component::F32
            };
            let wide = Encoding {
                component,
                normalized: false,
            };
            (if a == b { a.0 } else { wide }, a.1.max(b.1))
        };
        let floats = Encoding {
            component: Component::F32,
            normalized: false,
        };
        let (encoding, width) = accessors
            .map(layout_of)
            .reduce(widest)
            .unwrap_or((floats, 1));
        let layout = encoding.layout(width);
        let mut bytes = buffer::with_capacity(self.count * layout.size())?;
        for taken in &self.pools {
            let Some(accessor) = taken.pool.attributes.get(&attribute) else {
                bytes.extend(repeat_n(0, taken.count() * layout.size()));
                continue;
            };
            let is_same = layout_of(accessor) == (encoding, width);
            for at in 0..taken.count() {
                let at = taken.used.as_ref().map_or(at, |used| used[at] as usize);
                if is_same {
                    bytes.extend(accessor.bytes(at));
                } else {
                    let numbers = accessor.numbers(at).chain(std::iter::repeat(1.0));
                    numbers
                        .take(width)
                        .for_each(|number| encoding.write(number, &mut bytes));
                }
            }
        }
        Ok(VertexData::new(layout, bytes))
    }
}

impl PoolVertices<'_> {
    pub(super) fn count(&self) -> usize {
        self.used
            .as_ref()
            .map_or(self.pool.positions.count(), Vec::len)
    }

    pub(super) fn note_use(&mut self, indices: &[u32]) -> Result<(), Error> {
        if let Some(used) = &mut self.used {
            used.try_reserve(indices.len())?;
            used.extend(indices);
        }
        Ok(())
    }

    pub(super) fn renumber(&self, indices: &mut [u32]) {
        if self.first == 0 && self.used.is_none() {
            return;
        }
        for vertex in indices {
            let place = |used: &Vec<u32>| used.partition_point(|other| other < vertex) as u32;
            *vertex = self.first + self.used.as_ref().map_or(*vertex, place);
        }
    }
}
