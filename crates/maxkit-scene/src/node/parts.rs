//! A node's transform as a position, a rotation and a scale.
//!
//! A matrix cannot tell a rotation under a scale of zero, or which axes have a negative scale. The
//! node keeps such parts beside its transform, for as long as they still make that transform.

use maxkit_math::{AffineParts, Matrix3, Point3};
use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

use crate::motion::{compose, signed_parts};

const PARTS: Tag = Tag(20);
/// How far a decomposition may be from the parts, and still count as giving them back.
const TOLERANCE: f32 = 1e-4;

/// Parts that the decomposition of their own transform would not give back, if there are any.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct KeptParts(Option<Box<AffineParts>>);

impl KeptParts {
    pub(super) fn of(parts: AffineParts) -> Self {
        let found = signed_parts(&compose(&parts));
        let is_same_scale = (0..3).all(|axis| {
            (found.scale[axis] - parts.scale[axis]).abs() <= TOLERANCE * parts.scale[axis].abs()
        });
        let [found_turn, turn] = [found, parts].map(|parts| Matrix3::from_quat(parts.rotation));
        let is_lost = !is_same_scale || !found_turn.abs_diff_eq(turn, TOLERANCE);
        let translation = Point3::ZERO;
        Self(is_lost.then(|| {
            Box::new(AffineParts {
                translation,
                ..parts
            })
        }))
    }

    /// The parts, if they make this transform.
    pub(crate) fn making(&self, transform: &Matrix3) -> Option<AffineParts> {
        let parts = AffineParts {
            translation: transform.translation(),
            ..**self.0.as_ref()?
        };
        (compose(&parts) == *transform).then_some(parts)
    }

    pub(super) fn save(
        &self,
        transform: &Matrix3,
        out: &mut ChunkWriter<'_>,
    ) -> Result<(), PayloadError> {
        self.making(transform).map_or(Ok(()), |parts| {
            out.value(
                PARTS,
                &(parts.rotation, parts.scale, parts.stretch_rotation),
            )
        })
    }

    pub(super) fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        if !input.contains(PARTS) {
            return Ok(Self::default());
        }
        let mut parts = AffineParts::default();
        (parts.rotation, parts.scale, parts.stretch_rotation) = input.value(PARTS)?;
        Ok(Self(Some(Box::new(parts))))
    }
}
