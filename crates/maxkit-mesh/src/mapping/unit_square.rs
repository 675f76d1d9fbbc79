//! The unit square of face mapping, and its halves.

use maxkit_math::Point3;

use crate::face::Face;

/// The first four map vertices, which all triangles and quads share.
pub(super) const SQUARE: [Point3; 4] = [
    Point3::ZERO,
    Point3::X,
    Point3::new(1.0, 1.0, 0.0),
    Point3::Y,
];
/// The halves of the square, each starting with the diagonal between them.
pub(super) const LOWER_HALF: [u32; 3] = [2, 0, 1];
pub(super) const UPPER_HALF: [u32; 3] = [0, 2, 3];

pub(super) fn hidden_edges(face: Face<'_>) -> impl Iterator<Item = usize> {
    let edges = face.edge_visibility();
    (0..3).filter(move |&edge| !edges.is_visible(edge))
}

/// A half of the square, turned so that its diagonal is the triangle's edge number `diagonal`.
pub(super) fn half(mut indices: [u32; 3], diagonal: usize) -> [u32; 3] {
    indices.rotate_right(diagonal);
    indices
}
