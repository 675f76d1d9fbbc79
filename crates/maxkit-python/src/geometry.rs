//! What a node shows, and where.

use std::collections::BTreeMap;

use maxkit::anim::Time;
use maxkit::geometry::shapes::{Knot, SegmentKind, Spline};
use maxkit::mesh::{CornerValues, Mesh, StrandKind, buffer};
use maxkit::scene::{Moment, Scene};
use pyo3::prelude::*;

use crate::arrays::{Array, array, indices, points};
use crate::document::{Document, Object};
use crate::error::Result;
use crate::timeline::finite_time;
use crate::work::detached;

#[pyclass(frozen, module = "maxkit._native")]
pub(crate) struct PolygonMesh(pub(crate) Mesh);

/// The values, and the index of each corner's.
type Indexed<'py> = (Array<'py>, Array<'py>);

fn indexed<'py>(py: Python<'py>, values: &CornerValues) -> Result<Indexed<'py>> {
    Ok((points(py, values.values())?, indices(py, values.indices())?))
}

#[pymethods]
impl PolygonMesh {
    fn positions<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        points(py, self.0.positions())
    }

    fn polygon_sizes<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        indices(py, &buffer::collect(self.0.degrees())?)
    }

    fn corner_indices<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        indices(py, self.0.corners())
    }

    fn material_ids<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        indices(
            py,
            &buffer::collect(self.0.faces().map(|face| face.material_id().0))?,
        )
    }

    fn smoothing_groups<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        let groups = self.0.faces().map(|face| face.smoothing_groups().bits());
        indices(py, &buffer::collect(groups)?)
    }

    fn has_explicit_normals(&self) -> bool {
        self.0.explicit_normals().is_some()
    }

    fn normals<'py>(&self, py: Python<'py>) -> Result<Indexed<'py>> {
        indexed(py, &detached(py, || self.0.try_corner_normals())?)
    }

    fn channels<'py>(&self, py: Python<'py>) -> Result<BTreeMap<i32, Indexed<'py>>> {
        let channels = self.0.channels();
        channels
            .map(|(id, it)| Ok((id.get(), indexed(py, it)?)))
            .collect()
    }

    fn triangle_corners<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        let triangles = detached(py, || self.0.try_triangulate())?;
        array::<u32>(
            py,
            &buffer::collect(triangles.iter().map(|it| it.corners))?,
            &[3],
        )
    }

    fn lines<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        let mut lines: Vec<[u32; 2]> = Vec::new();
        for strand in self.0.strands() {
            let (kind, vertices) = (strand.kind(), strand.vertices());
            lines.try_reserve(vertices.len())?;
            match kind {
                StrandKind::Segments => lines.extend(vertices.as_chunks::<2>().0),
                StrandKind::Path | StrandKind::Loop => {
                    lines.extend(vertices.windows(2).map(|ends| [ends[0], ends[1]]));
                }
                _ => {}
            }
            if let (StrandKind::Loop, &[first, _, .., last]) = (kind, vertices) {
                lines.push([last, first]);
            }
        }
        array::<u32>(py, &lines, &[2])
    }
}

pub(crate) fn moment(scene: &Scene, seconds: Option<f64>) -> Result<Moment<'_>> {
    let time: Option<Time> = seconds.map(finite_time).transpose()?;
    Ok(time.map_or_else(|| scene.now(), |time| scene.at(time)))
}

#[pyfunction]
pub(crate) fn mesh(
    py: Python<'_>,
    document: &Document,
    node: Object,
    seconds: Option<f64>,
    in_world: bool,
) -> Result<Option<PolygonMesh>> {
    let scene = document.scene()?;
    let (node, moment) = (node.typed(&scene)?, moment(&scene, seconds)?);
    let Some(mut mesh) = detached(py, || moment.mesh(node))? else {
        return Ok(None);
    };
    if in_world {
        mesh.transform(moment.object_transform(node)?)?;
    }
    Ok(Some(PolygonMesh(mesh)))
}

/// Into the world, from the space of the node's object or from the node's own.
#[pyfunction]
pub(crate) fn transform<'py>(
    py: Python<'py>,
    document: &Document,
    node: Object,
    seconds: Option<f64>,
    of_object: bool,
) -> Result<Array<'py>> {
    let scene = document.scene()?;
    let (node, moment) = (node.typed(&scene)?, moment(&scene, seconds)?);
    let matrix = match of_object {
        true => moment.object_transform(node)?,
        false => moment.world_transform(node)?,
    };
    points(py, &matrix.rows())
}

/// For each spline, its knots with their handles, and whether it is closed.
#[pyfunction]
pub(crate) fn splines<'py>(
    py: Python<'py>,
    document: &Document,
    node: Object,
) -> Result<Vec<(Array<'py>, bool)>> {
    let scene = document.scene()?;
    let spline = |Spline { knots, closed, .. }: &Spline| {
        // A straight segment ignores its handles, so it gets those that make it straight.
        let handle = |own: &Knot, other: &Knot, start: &Knot, given| match start.segment {
            SegmentKind::Line => own.point + (other.point - own.point) / 3.0,
            _ => given,
        };
        let knot = |(at, knot): (usize, &Knot)| {
            let [before, after] =
                [knots.len() - 1, 1].map(|step| &knots[(at + step) % knots.len()]);
            [
                handle(knot, before, before, knot.in_handle),
                knot.point,
                handle(knot, after, knot, knot.out_handle),
            ]
        };
        let knots = buffer::collect(knots.iter().enumerate().map(knot))?;
        Ok((array::<f32>(py, &knots, &[3, 3])?, *closed))
    };
    let shape = scene.shape(node.typed(&scene)?)?;
    shape
        .iter()
        .flat_map(|it| &it.splines)
        .map(spline)
        .collect()
}
