//! Where a node is when no animation plays.

use maxkit_io::Error;
use maxkit_math::Matrix3;

use crate::context::Context;
use crate::plan::{PlannedNode, StoredTransform};
use crate::transform::{Decomposed, Purpose};

pub(crate) struct Rest {
    pub(crate) matrix: Matrix3,
    pub(crate) parts: Decomposed,
    /// The source file's own numbers, if they still say so.
    pub(crate) stored: Option<StoredTransform>,
    pub(crate) is_animated: bool,
    /// Whether it is sheared, at rest or by an animation.
    pub(crate) needs_helper: bool,
}

impl Rest {
    pub(crate) fn of(planned: &PlannedNode, context: &Context<'_>) -> Result<Self, Error> {
        let (node, space) = (planned.node, context.space);
        let parent = context.scene.parent(node)?;
        let matrix = match parent.is_some_and(|it| context.id_of(it).is_none()) {
            true => context.rest.world_transform(node)?,
            false => context.rest.local_transform(node)?,
        };
        let parts = Decomposed::new(matrix, space, Purpose::Rest)
            .ok_or_else(|| context.not_finite_in(node, "its transform"))?;
        let still_holds = |stored: &StoredTransform| space.scale == 1.0 && stored.matrix == matrix;
        let stored = planned.stored_transform.filter(still_holds);
        Ok(Self {
            matrix,
            parts,
            stored,
            is_animated: false,
            needs_helper: parts.above.is_some() && stored.is_none(),
        })
    }

    pub(crate) fn has_stored_parts(&self) -> bool {
        self.stored.is_some_and(|stored| stored.has_parts)
    }

    /// Keys cannot replace the parts of a stored matrix.
    pub(crate) fn is_as_stored(&self) -> bool {
        self.stored.is_some()
            && !self.needs_helper
            && (!self.is_animated || self.has_stored_parts())
    }

    /// The parts as the baked nodes have them.
    pub(crate) fn baked_parts(&self) -> Decomposed {
        match self.needs_helper {
            true => self.parts.with_helper(),
            false => self.parts,
        }
    }
}
