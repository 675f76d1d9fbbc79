use maxkit_math::{Axis, Matrix3};
use maxkit_mesh::{Mesh, MeshKind};

use super::mirror::{Mirror, MirrorAxes, mirror};
use super::plane::Plane;
use super::slice::{SliceKind, THICKNESS, cut};
use crate::error::GeometryError;
use crate::faces::{Corner, NONE, Rebuild, Sides, sides_of};

/// The settings of [`symmetry`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Symmetry {
    /// The axes and the origin of the mirror, in the mesh's space.
    pub frame: Matrix3,
    /// The axis of that frame that the mirror stands across. It starts as X.
    pub axis: Axis,
    /// Whether the negative side is kept, in place of the positive one.
    pub flips: bool,
    /// Whether the other side is cut away first. It starts as true.
    pub slices: bool,
    /// How far apart a vertex and its image may be and still become one. It starts as 0.1.
    pub weld_distance: Option<f32>,
    /// Edges that touch the mirror and are shorter than this are collapsed before the weld, which
    /// rids the seam of slivers. It starts as 0.
    pub cleanup_distance: f32,
}

impl Default for Symmetry {
    fn default() -> Self {
        Self {
            frame: Matrix3::IDENTITY,
            axis: Axis::X,
            flips: false,
            slices: true,
            weld_distance: Some(0.1),
            cleanup_distance: 0.0,
        }
    }
}

/// Makes a mesh symmetric: [slices](fn@super::slice) one side away, adds the [mirror] image of the
/// rest, and welds the two.
///
/// The image has map vertices of its own, with the same coordinates. In a mesh of the kind
/// [`MeshKind::Polygons`], only the vertices of open edges are welded.
///
/// # Errors
///
/// If the frame is singular, or a position would not be finite.
pub fn symmetry(mesh: &Mesh, settings: &Symmetry) -> Result<Mesh, GeometryError> {
    let plane = Plane::of(settings.frame, settings.axis)?;
    let plane = if settings.flips {
        plane.flipped()
    } else {
        plane
    };
    let half = match settings.slices {
        true => cut(mesh, plane, SliceKind::RemoveBottom)?,
        false => mesh.clone(),
    };
    let half = match settings.weld_distance.is_some() && settings.cleanup_distance > 0.0 {
        true => without_slivers(half, plane, settings.cleanup_distance)?,
        false => half,
    };
    let axes = match settings.axis {
        Axis::X => MirrorAxes::X,
        Axis::Y => MirrorAxes::Y,
        Axis::Z => MirrorAxes::Z,
    };
    let image = Mirror {
        frame: settings.frame,
        axes,
        offset: 0.0,
        copies: true,
    };
    let both = mirror(&half, &image)?;
    let Some(distance) = settings.weld_distance else {
        return Ok(both);
    };

    let mut rebuild = Rebuild::new(&both);
    both.faces().for_each(|face| rebuild.keep_face(face));
    let mut remap: Vec<u32> = (0..both.vertex_count() as u32).collect();
    let (originals, images) = rebuild.positions.split_at_mut(half.vertex_count());
    for (vertex, may_weld) in weldable(&half)?.into_iter().enumerate() {
        if may_weld && originals[vertex].distance(images[vertex]) <= distance {
            originals[vertex] = originals[vertex].lerp(images[vertex], 0.5);
            remap[half.vertex_count() + vertex] = vertex as u32;
        }
    }
    rebuild.finish_with(&remap)
}

/// Collapses short edges that touch the plane to their middles. No vertex takes part in two.
fn without_slivers(half: Mesh, plane: Plane, shortest: f32) -> Result<Mesh, GeometryError> {
    let mut rebuild = Rebuild::new(&half);
    let mut remap: Vec<u32> = (0..half.vertex_count() as u32).collect();
    let mut is_taken = vec![false; remap.len()];
    for (_, [a, b]) in half.faces().flat_map(sides_of) {
        let (kept, gone) = (a.min(b) as usize, a.max(b) as usize);
        let ends = [kept, gone].map(|end| half.positions()[end]);
        let touches = ends.iter().any(|&end| plane.height(end).abs() <= THICKNESS);
        if touches && ends[0].distance(ends[1]) < shortest && !is_taken[kept] && !is_taken[gone] {
            (is_taken[kept], is_taken[gone], remap[gone]) = (true, true, kept as u32);
            rebuild.positions[kept] = ends[0].lerp(ends[1], 0.5);
        }
    }
    if !is_taken.contains(&true) {
        return Ok(half);
    }
    for face in half.faces() {
        let mut corners = Vec::from_iter(Corner::all_of(face));
        let mut sides = sides_of(face).map(|(_, ends)| ends.map(|end| remap[end as usize]));
        corners.retain(|_| sides.next().is_some_and(|[from, to]| from != to));
        match corners.len() {
            kept if kept == face.vertices().len() => rebuild.keep_face(face),
            3.. => rebuild.add_face(face.index(), corners),
            _ => {}
        }
    }
    rebuild.finish_with(&remap)
}

fn weldable(half: &Mesh) -> Result<Vec<bool>, GeometryError> {
    let mut may_weld = vec![half.kind() == MeshKind::Triangles; half.vertex_count()];
    if half.kind() == MeshKind::Polygons {
        let twins = Sides::of(half)?.twins(half)?;
        for (side, [start, _]) in half.faces().flat_map(sides_of) {
            may_weld[start as usize] |= twins[side] == NONE;
        }
    }
    Ok(may_weld)
}
