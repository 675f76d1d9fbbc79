//! How a node's mesh stood in its OBJ file. The reader leaves this on the node, so that the writer
//! can restore what no scene type holds.
//!
//! It is stored in archives, so its encoding is fixed. The writer takes it as a hint: the mesh may
//! have changed since, and an archive may be damaged.

use maxkit_math::Point3;
use serde::{Deserialize, Serialize};

use super::pool::PerPool;

#[derive(Serialize, Deserialize)]
pub(super) struct Layout {
    /// The file's numbers of vertices and faces, which tell its objects from those of another.
    pub(super) file: [u64; 2],
    /// The object's place in the file.
    pub(super) place: u64,
    pub(super) heading: Heading,
    /// The number that each of the mesh's points had in the file.
    pub(super) numbers: PerPool<Numbers>,
    /// The vertices that had no colour, though others of the mesh did.
    pub(super) uncolored: Numbers,
    pub(super) runs: Vec<FaceRun>,
    /// The points that belong to no object. Only a file's first object has any.
    pub(super) unused: PerPool<Vec<UnusedPoint>>,
}

impl Layout {
    pub(super) fn follows(&self, earlier: &Self) -> bool {
        self.file == earlier.file && self.place > earlier.place
    }

    /// Whether the reader made this name up.
    pub(super) fn implies(&self, name: &str) -> bool {
        matches!(&self.heading, Heading::Implied(implied) if implied == name)
    }
}

/// What named an object.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) enum Heading {
    Object,
    Group,
    /// Nothing did, and the reader gave it this name.
    Implied(String),
}

/// Faces in a row, both in the mesh and in the file.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct FaceRun {
    /// The number of the first in the file.
    pub(super) start: u32,
    pub(super) count: u32,
    /// The number after `s`, and the smoothing groups that it became.
    pub(super) smoothing: (i64, u32),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct UnusedPoint {
    pub(super) number: u32,
    pub(super) point: [f32; 3],
    pub(super) color: Option<[f32; 3]>,
}

impl UnusedPoint {
    pub(super) fn is_finite(&self) -> bool {
        self.color
            .into_iter()
            .chain([self.point])
            .all(|point| Point3::from(point).is_finite())
    }
}

/// Rising numbers, as the first and the count of each unbroken stretch.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Numbers(Vec<(u32, u32)>);

impl Numbers {
    pub(super) fn len(&self) -> u64 {
        self.0.iter().map(|&(_, count)| u64::from(count)).sum()
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.0
            .iter()
            .flat_map(|&(first, count)| first..first.saturating_add(count))
    }
}

impl FromIterator<u32> for Numbers {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        let mut spans: Vec<(u32, u32)> = Vec::new();
        for number in numbers {
            match spans.last_mut() {
                Some((first, count)) if first.checked_add(*count) == Some(number) => *count += 1,
                _ => spans.push((number, 1)),
            }
        }
        Self(spans)
    }
}
