//! Weights are stored as each vertex's count, then all bones, then all weights.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::weights::{Influence, SkinWeights};

impl Serialize for SkinWeights {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let counts: Vec<_> = self.iter().map(|vertex| vertex.len() as u32).collect();
        (counts, &self.0.bones, &self.0.weights).serialize(to)
    }
}

impl<'de> Deserialize<'de> for SkinWeights {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let (counts, bones, weights) = <(Vec<u32>, Vec<u16>, Vec<f32>)>::deserialize(from)?;
        if bones.len() != weights.len() {
            return Err(Error::invalid_length(
                weights.len(),
                &"a weight for each bone",
            ));
        }
        let pairs = bones.into_iter().zip(weights);
        let influences = pairs.map(|(bone, weight)| Influence::new(bone, weight));
        Self::from_counts(&counts, influences).map_err(Error::custom)
    }
}
