//! Cutting polygons into triangles.

mod ear_clipping;
mod given_diagonals;
mod planar;
mod point_tree;

use crate::array::refill;
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::widen;
use planar::{Point, turn};

/// One triangle of a face, from [`Mesh::triangulate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triangle {
    /// Three corners, in the face's winding. They index [`Mesh::corners`] and
    /// [`CornerValues::indices`](crate::CornerValues::indices) alike.
    pub corners: [u32; 3],
    /// The face that it is part of.
    pub face: u32,
}

/// # Triangulation
impl Mesh {
    /// Cuts every face into triangles, in face order. A face of `n` corners always gives `n - 2`.
    ///
    /// A face is cut along its [diagonals](Self::set_diagonals) if it has them. Otherwise
    /// the triangles cover a concave face exactly, also one that reaches a hole through a slit.
    /// For a face that crosses itself no such cover exists, and they overlap. The work is bounded
    /// by a multiple of the face's size, so a huge face of extreme slivers may overlap too.
    ///
    /// # Panics
    ///
    /// If memory runs out, which [`try_triangulate`](Self::try_triangulate) reports instead.
    pub fn triangulate(&self) -> Vec<Triangle> {
        self.try_triangulate().expect("memory for the triangles")
    }

    /// As [`triangulate`](Self::triangulate), for a mesh that may be too large.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn try_triangulate(&self) -> Result<Vec<Triangle>, MeshError> {
        let mut triangles = Vec::new();
        triangles.try_reserve_exact(self.corners().len() - 2 * self.face_count())?;
        let mut outline = Vec::new();
        let mut cutter = given_diagonals::Cutter::default();
        for face in self.faces() {
            let range = face.corner_range();
            let mut emit = |corners: [usize; 3]| {
                triangles.push(Triangle {
                    corners: corners.map(|corner| (range.start + corner) as u32),
                    face: face.index() as u32,
                });
            };
            if range.len() == 3 {
                emit([0, 1, 2]);
                continue;
            }
            if let Some(diagonals) = self.diagonals()
                && cutter.cut(&diagonals[face.diagonal_range()])?
            {
                cutter.triangles.iter().copied().for_each(emit);
                continue;
            }
            self.flatten(face, &mut outline)?;
            match fan_apex(&outline) {
                Some(apex) => (apex + 1..apex + range.len() - 1)
                    .for_each(|corner| emit([apex, corner, (corner + 1) % range.len()])),
                None => ear_clipping::clip(&outline, emit)?,
            }
        }
        Ok(triangles)
    }

    /// The face seen along the axis nearest its normal, counter-clockwise. Dropping a coordinate
    /// is exact, so corners that are in line stay in line.
    fn flatten(&self, face: Face<'_>, outline: &mut Vec<Point>) -> Result<(), MeshError> {
        let normal = face.area_vector();
        let larger = |a: usize, b: usize| {
            if normal[b].abs() > normal[a].abs() {
                b
            } else {
                a
            }
        };
        let axis = larger(larger(0, 1), 2);
        let (mut x, mut y) = ((axis + 1) % 3, (axis + 2) % 3);
        if normal[axis] < 0.0 {
            (x, y) = (y, x);
        }
        refill(
            outline,
            face.vertices().iter().map(|&vertex| {
                let position = widen(self.positions[vertex as usize]);
                [position[x], position[y]]
            }),
        )
    }
}

/// A corner from which a plain fan is right: the first of a convex polygon, or either diagonal's
/// end in a quad.
fn fan_apex(outline: &[Point]) -> Option<usize> {
    let count = outline.len();
    let at = |corner: usize| outline[corner % count];
    let is_convex = |corner: usize| turn(at(corner + count - 1), at(corner), at(corner + 1)) > 0.0;
    if count == 4 {
        (0..2).find(|apex| is_convex(apex + 1) && is_convex(apex + 3))
    } else {
        (0..count).all(is_convex).then_some(0)
    }
}
