//! One sort and one ordered map for all item types, since each further kind slows the build.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::schema::{Uint, parse};

/// The positions of the keys, from the least key to the greatest. Equal keys keep their order.
pub(crate) fn sorted_order(keys: Vec<(usize, usize)>) -> Vec<usize> {
    let mut keyed = Vec::from_iter(keys.into_iter().zip(0..));
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, position)| position).collect()
}

/// The indices in rising order, each once.
pub(crate) fn sorted_unique(indices: Vec<Uint>) -> Vec<Uint> {
    let order = sorted_order(indices.iter().map(|index| (index.0, 0)).collect());
    let mut sorted = Vec::from_iter(order.into_iter().map(|at| indices[at]));
    sorted.dedup();
    sorted
}

/// The names in alphabetical order, each once.
pub(crate) fn sorted_names(names: &mut dyn Iterator<Item = &String>) -> BTreeSet<String> {
    let mut sorted = BTreeSet::new();
    sorted.extend(names.cloned());
    sorted
}

/// Items by the index of the object that they belong to. In JSON it is an object.
pub(crate) struct ByIndex<T> {
    positions: BTreeMap<usize, usize>,
    items: Vec<T>,
}

impl<T> ByIndex<T> {
    /// An item that was there is replaced.
    pub(crate) fn insert(&mut self, index: usize, item: T) {
        self.positions.insert(index, self.items.len());
        self.items.push(item);
    }

    pub(crate) fn get(&self, index: Uint) -> Option<&T> {
        Some(&self.items[*self.positions.get(&index.0)?])
    }

    pub(crate) fn contains(&self, index: Uint) -> bool {
        self.get(index).is_some()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.positions
            .iter()
            .map(|(&index, &at)| (index, &self.items[at]))
    }
}

impl<T> Default for ByIndex<T> {
    fn default() -> Self {
        Self {
            positions: BTreeMap::new(),
            items: Vec::new(),
        }
    }
}

impl<T: Serialize> Serialize for ByIndex<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.iter())
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for ByIndex<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut map = Self::default();
        for (index, text) in HashMap::<usize, &RawValue>::deserialize(input)? {
            map.insert(index, parse(text).map_err(D::Error::custom)?);
        }
        Ok(map)
    }
}
