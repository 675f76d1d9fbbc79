//! Bounds and affine transforms.

use std::sync::Arc;

use maxkit_math::{Box3, Matrix3, Point3};

use crate::array::share;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::point_buffer::PointBuffer;

/// # Bounds and transforms
impl Mesh {
    /// The box around every vertex, used by a face or not. It is empty if there are none.
    #[doc(alias = "getBoundingBox")]
    pub fn bounds(&self) -> Box3 {
        Box3::around(self.positions())
    }

    /// The box around every vertex after `matrix`, which is tighter than transforming
    /// [`bounds`](Self::bounds).
    pub fn transformed_bounds(&self, matrix: Matrix3) -> Box3 {
        let positions = self.positions().iter();
        positions.map(|&position| position * matrix).collect()
    }

    /// Transforms the positions, and the explicit normals and tangents, which come out with unit
    /// length. The identity changes nothing at all.
    ///
    /// Under a mirror each face is reversed, keeping its first corner, so that it still points
    /// outward.
    ///
    /// # Errors
    ///
    /// If a position would not be finite.
    pub fn transform(&mut self, matrix: Matrix3) -> Result<(), MeshError> {
        if matrix == Matrix3::IDENTITY {
            return Ok(());
        }
        let mut positions = vec![Point3::ZERO; self.vertex_count()];
        matrix.transform_points(self.positions(), &mut positions);
        let tangents = self.tangents.clone();
        self.set_positions(positions)?;
        self.tangents = tangents.map(|tangents| tangents.transformed(matrix));
        if let Some(normals) = &mut self.normals {
            // A normal whose surface collapses has no new direction, and keeps its old one.
            let turn = |&normal: &Point3| {
                let turned = matrix.transform_normal(normal);
                if turned.is_finite() && turned != Point3::ZERO {
                    turned
                } else {
                    normal
                }
            };
            let turned = Vec::from_iter(normals.values.iter().map(turn));
            normals.values = Arc::new(PointBuffer::new(turned));
        }
        if matrix.parity() {
            self.reverse_faces();
        }
        Ok(())
    }

    /// Turns every face round, keeping its first corner. Map channels, explicit normals and
    /// diagonals stay with their vertices, and the normals keep their directions.
    pub fn reverse_faces(&mut self) {
        self.diagonals = self.reversed_diagonals();
        if let Some(numbering) = &mut self.numbering {
            let edges = &mut Arc::make_mut(numbering).edges;
            edges.iter_mut().for_each(|ends| ends.reverse());
        }
        for attribute in self.channels.values_mut().chain(&mut self.normals) {
            attribute.indices = self.topology.reverse_faces(&attribute.indices);
        }
        self.topology.corners = self.topology.reverse_faces(self.corners());
        if let Some(edges) = &mut self.edge_visibility {
            *edges = share(edges.iter().map(|face| face.reversed()).collect::<Vec<_>>());
        }
    }
}
