//! What is sampled: a node's transform, and the weights of its morph targets.

use maxkit_anim::Interval;
use maxkit_io::Error;
use maxkit_math::{Box3, Matrix3};
use maxkit_refgraph::Handle;
use maxkit_scene::{Moment, Node};

use super::sampler::{Sample, Signal};
use crate::context::Context;
use crate::meshes::BakedMorph;
use crate::transform::{Decomposed, Purpose, Transform};

/// How far an axis may be off between two samples, as a share of the longest. Weights have the same.
const AXIS_TOLERANCE: f32 = 1e-3;
/// The same for a position, as a share of the size of its path.
const PATH_TOLERANCE: f32 = 2e-4;
/// A share of a number that may be lost to rounding.
const ROUNDING: f32 = 1e-5;

pub(super) struct LocalTransform(pub(super) Handle<Node>);

impl Signal for LocalTransform {
    type Value = Decomposed;

    fn node(&self) -> Handle<Node> {
        self.0
    }

    fn at(
        &self,
        moment: &Moment<'_>,
        context: &Context<'_>,
    ) -> Result<(Decomposed, Interval), Error> {
        let parts = Decomposed::new(
            moment.local_transform(self.0)?,
            context.space,
            Purpose::Frame,
        );
        let parts = parts.ok_or_else(|| context.not_finite_in(self.0, "its animation"))?;
        Ok((parts, moment.transform_validity(self.0)?))
    }

    fn tolerance(frames: &[Sample<Decomposed>]) -> f32 {
        let path: Box3 = frames.iter().map(|it| it.value.outer().position).collect();
        // A constrained node may have rounding from the world, however near its parent it is.
        let reach = path.min.length().max(path.max.length()).max(1.0);
        PATH_TOLERANCE * path.size().length() + ROUNDING * reach
    }

    fn is_halfway(from: &Decomposed, to: &Decomposed, actual: &Decomposed, tolerance: f32) -> bool {
        let halfway = |from: Transform, to: Transform| Transform {
            position: (from.position + to.position) * 0.5,
            rotation: from.rotation.slerp(to.rotation, 0.5),
            scale: (from.scale + to.scale) * 0.5,
        };
        let (from, to) = (from.with_helper(), to.with_helper());
        let played = Decomposed {
            own: halfway(from.own, to.own),
            above: Some(halfway(from.outer(), to.outer())),
        };
        let (played, actual) = (played.matrix(), actual.matrix());
        has_axes_of(played, actual)
            && (played.translation() - actual.translation()).length() <= tolerance
    }
}

pub(super) fn has_axes_of(played: Matrix3, actual: Matrix3) -> bool {
    let longest = (0..3).map(|axis| actual[axis].length()).fold(0.0, f32::max);
    (0..3).all(|axis| (played[axis] - actual[axis]).length() <= AXIS_TOLERANCE * longest)
}

pub(super) struct MorphWeights<'a>(pub(super) Handle<Node>, pub(super) &'a [BakedMorph]);

impl Signal for MorphWeights<'_> {
    type Value = Vec<f32>;

    fn node(&self) -> Handle<Node> {
        self.0
    }

    fn at(&self, moment: &Moment<'_>, _: &Context<'_>) -> Result<(Vec<f32>, Interval), Error> {
        let (mut weights, mut validity) = (Vec::new(), Interval::FOREVER);
        for morph in self.1 {
            weights.push(moment.get(morph.source)?.weight);
            validity &= moment.validity(morph.source)?;
        }
        Ok((weights, validity))
    }

    fn tolerance(_: &[Sample<Vec<f32>>]) -> f32 {
        AXIS_TOLERANCE
    }

    fn is_halfway(from: &Vec<f32>, to: &Vec<f32>, actual: &Vec<f32>, tolerance: f32) -> bool {
        let is_near = |at: usize| {
            (from[at].midpoint(to[at]) - actual[at]).abs() <= tolerance * actual[at].abs().max(1.0)
        };
        (0..actual.len()).all(is_near)
    }
}
