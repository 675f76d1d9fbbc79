//! What the writer is given for each node.

use std::collections::BTreeMap;

use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh};

use crate::details::Details;
use crate::layout::Layout;
use crate::mtl::Libraries;

/// A node that has a mesh.
pub(crate) struct Item<N> {
    pub(crate) node: N,
    pub(crate) name: String,
    /// For each material id that has a material, an index into the surfaces.
    pub(crate) materials: BTreeMap<MaterialId, usize>,
    pub(crate) layout: Option<Layout>,
    pub(crate) details: Details,
    pub(crate) libraries: Option<Libraries>,
}

impl<N> Item<N> {
    pub(super) fn follows(&self, earlier: &Self) -> bool {
        let layouts = self.layout.as_ref().zip(earlier.layout.as_ref());
        layouts.is_some_and(|(layout, earlier)| layout.follows(earlier))
    }
}

/// A mesh in world space. One that lies far away is measured from a point near it.
pub(crate) struct Placed {
    pub(crate) mesh: Mesh,
    pub(crate) origin: Point3,
}
