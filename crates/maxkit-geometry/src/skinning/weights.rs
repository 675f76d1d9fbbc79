use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::error::GeometryError;

/// How much of a vertex's movement comes from one bone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Influence {
    /// The bone's place in the list of bones.
    pub bone: u16,
    /// Its share. The shares of a vertex usually add up to 1.
    pub weight: f32,
}

impl Influence {
    /// A share of a bone.
    pub const fn new(bone: u16, weight: f32) -> Self {
        Self { bone, weight }
    }
}

/// The bones and weights of every vertex of a mesh.
///
/// They are kept as they were given: weights of zero stay, and none is scaled. A vertex may have
/// any number. Cloning copies no array.
#[doc(alias = "ISkinContextData")]
#[derive(Clone, Default, PartialEq)]
pub struct SkinWeights(pub(super) Arc<Table>);

/// Bones and weights are apart because a pair would be padded, and skinning reads them all.
#[derive(Default, PartialEq)]
pub(super) struct Table {
    pub(super) bones: Vec<u16>,
    pub(super) weights: Vec<f32>,
    /// Where each vertex's influences end. Empty if all have `most`.
    pub(super) ends: Vec<u32>,
    pub(super) most: usize,
    pub(super) vertex_count: usize,
    pub(super) bone_count: usize,
    /// The vertices whose weights are all zero.
    pub(super) unweighted: Vec<usize>,
}

impl Table {
    pub(super) fn has_four_each(&self) -> bool {
        self.ends.is_empty() && self.most == 4
    }

    #[inline(always)]
    pub(super) fn range(&self, vertex: usize) -> Range<usize> {
        match self.ends.get(vertex) {
            None => vertex * self.most..(vertex + 1) * self.most,
            Some(&end) if vertex == 0 => 0..end as usize,
            Some(&end) => self.ends[vertex - 1] as usize..end as usize,
        }
    }
}

impl SkinWeights {
    /// Gives each vertex in turn the same number of influences, as glTF does.
    ///
    /// # Errors
    ///
    /// If `per_vertex` is 0 or does not divide the number of influences, or a weight is not finite.
    pub fn uniform(
        per_vertex: usize,
        influences: impl IntoIterator<Item = Influence>,
    ) -> Result<Self, GeometryError> {
        let mut table = unzip(influences)?;
        if per_vertex == 0 || !table.bones.len().is_multiple_of(per_vertex) {
            return Err(GeometryError::InvalidSetting {
                name: "the number of influences for each vertex",
                expected: "above 0, and a factor of the number of all influences",
            });
        }
        table.vertex_count = table.bones.len() / per_vertex;
        table.most = per_vertex.min(table.bones.len());
        Ok(Self::finish(table))
    }

    /// Gives each vertex in turn as many influences as its count says.
    ///
    /// # Errors
    ///
    /// If the counts do not add up to the number of influences, or a weight is not finite.
    #[doc(alias = "AddWeights")]
    pub fn from_counts(
        counts: &[u32],
        influences: impl IntoIterator<Item = Influence>,
    ) -> Result<Self, GeometryError> {
        let mut table = unzip(influences)?;
        let total: u64 = counts.iter().copied().map(u64::from).sum();
        if total != table.bones.len() as u64 || u32::try_from(total).is_err() {
            return Err(GeometryError::InvalidSetting {
                name: "the sum of the counts",
                expected: "the number of influences, and below 2³²",
            });
        }
        table.vertex_count = counts.len();
        table.most = counts.iter().max().map_or(0, |&most| most as usize);
        if counts.iter().any(|&count| count != counts[0]) {
            let running_sum = |end: &mut u32, &count| {
                *end += count;
                Some(*end)
            };
            table.ends = counts.iter().scan(0, running_sum).collect();
        }
        Ok(Self::finish(table))
    }

    fn finish(mut table: Table) -> Self {
        let is_unweighted = |&vertex: &usize| {
            let weights = &table.weights[table.range(vertex)];
            weights.iter().all(|&weight| weight == 0.0)
        };
        table.unweighted = (0..table.vertex_count).filter(is_unweighted).collect();
        let influences = table.bones.iter().zip(&table.weights);
        let used = influences.filter(|&(_, &weight)| weight != 0.0);
        table.bone_count = used
            .map(|(&bone, _)| usize::from(bone) + 1)
            .max()
            .unwrap_or(0);
        Self(Arc::new(table))
    }

    /// The number of vertices.
    #[doc(alias = "GetNumPoints")]
    pub fn vertex_count(&self) -> usize {
        self.0.vertex_count
    }

    /// How many bones a pose needs: one more than the last that has a weight other than zero.
    pub fn bone_count(&self) -> usize {
        self.0.bone_count
    }

    /// The largest number of influences that a vertex has.
    pub fn most_influences(&self) -> usize {
        self.0.most
    }

    /// The influences of a vertex, or `None` if there is no such vertex.
    #[doc(alias("GetAssignedBone", "GetBoneWeight"))]
    pub fn get(&self, vertex: usize) -> Option<impl ExactSizeIterator<Item = Influence> + Clone> {
        (vertex < self.vertex_count()).then(|| self.vertex(vertex))
    }

    /// The influences of a vertex.
    ///
    /// # Panics
    ///
    /// If there is no such vertex. [`get`](Self::get) does not.
    pub fn vertex(&self, vertex: usize) -> impl ExactSizeIterator<Item = Influence> + Clone {
        let count = self.vertex_count();
        assert!(vertex < count, "there is no vertex {vertex} among {count}");
        let influence = |index: usize| Influence::new(self.0.bones[index], self.0.weights[index]);
        self.0.range(vertex).map(influence)
    }

    /// The influences of each vertex in turn.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Influence> + Clone> {
        (0..self.vertex_count()).map(|vertex| self.vertex(vertex))
    }
}

fn unzip(influences: impl IntoIterator<Item = Influence>) -> Result<Table, GeometryError> {
    let pairs = influences.into_iter().map(|each| (each.bone, each.weight));
    let (bones, weights): (_, Vec<_>) = pairs.unzip();
    if !weights.iter().all(|weight| weight.is_finite()) {
        return Err(GeometryError::InvalidSetting {
            name: "a bone's weight",
            expected: "finite",
        });
    }
    Ok(Table {
        bones,
        weights,
        ..Table::default()
    })
}

impl fmt::Debug for SkinWeights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SkinWeights")
            .field("vertex_count", &self.vertex_count())
            .field("bone_count", &self.bone_count())
            .finish_non_exhaustive()
    }
}
