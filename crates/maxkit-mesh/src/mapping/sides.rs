//! Faces that are projected from the side that they look towards: a box's, and a cylinder's caps.

use maxkit_math::{MainAxis, Point3, UvwMapper};

use super::split::Splitter;
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::{narrow, unit};

/// Box mapping, in which every corner counts as changed.
pub(super) fn project<'a>(mesh: &'a Mesh, mapper: &UvwMapper) -> Splitter<'a> {
    // What a vertex that no face uses keeps.
    let from_above = |&position: &Point3| mapper.map_point_on_side(position, MainAxis::PosZ);
    let mut values = Vec::with_capacity(mesh.vertex_count() + mesh.corners().len());
    values.extend(mesh.positions().iter().map(from_above));
    let mut channel = Splitter::new(mesh, values);
    for face in mesh.faces() {
        project_face(mesh, face, mapper, side_of(face, mapper), &mut channel);
    }
    channel
}

#[inline]
pub(super) fn side_of(face: Face<'_>, mapper: &UvwMapper) -> MainAxis {
    mapper.main_axis(narrow(unit(face.area_vector()).unwrap_or_default()))
}

#[inline]
pub(super) fn project_face(
    mesh: &Mesh,
    face: Face<'_>,
    mapper: &UvwMapper,
    side: MainAxis,
    channel: &mut Splitter<'_>,
) {
    for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
        let position = mesh.positions()[vertex as usize];
        channel.change(corner, mapper.map_point_on_side(position, side));
    }
}
