//! What the writer is given for each node.

use std::collections::BTreeMap;

use maxkit_bake::PosedMesh;
use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh};

use crate::details::Details;
use crate::layout::Layout;
use crate::mtl::Libraries;
use crate::precision::loses_precision;

/// A node that has a mesh.
pub(crate) struct Item<'s> {
    pub(crate) posed: PosedMesh<'s>,
    pub(crate) name: String,
    /// For each material id that has a material, an index into the surfaces.
    pub(crate) materials: BTreeMap<MaterialId, usize>,
    pub(crate) layout: Option<Layout>,
    pub(crate) details: Details,
    pub(crate) libraries: Option<Libraries>,
}

impl Item<'_> {
    pub(super) fn in_world(&self) -> Result<Placed, Error> {
        let PosedMesh {
            mesh,
            mut transform,
            ..
        } = self.posed;
        let mut origin = transform.translation();
        let unmoved = transform.with_translation(Point3::ZERO);
        if origin.is_finite() && loses_precision(origin, || mesh.transformed_bounds(unmoved)) {
            transform = unmoved;
        } else {
            origin = Point3::ZERO;
        }
        let mut mesh = mesh.clone();
        mesh.transform(transform).map_err(|cause| {
            let cause = format!("node {:?} in world space: {cause}", self.name);
            Error::new(ErrorKind::Scene, cause)
        })?;
        Ok(Placed { mesh, origin })
    }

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
