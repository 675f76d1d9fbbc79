//! Deleting elements, which leaves holes.

use super::poly_mesh::{Element, PolyMesh};
use crate::error::GeometryError;

/// What becomes of a vertex that loses its last face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum LooseVertices {
    /// It is deleted too. This is the default.
    #[default]
    Delete,
    /// It stays.
    Keep,
}

/// # Deleting
impl PolyMesh {
    /// Deletes faces, or vertices or edges with all the faces at them. Compacts.
    ///
    /// # Errors
    /// If there is no such element.
    pub fn delete(
        &mut self,
        element: Element,
        numbers: &[u32],
        loose: LooseVertices,
    ) -> Result<(), GeometryError> {
        let removed = self.marks(element, numbers)?;
        let were_used = self.used_vertices();
        for (face, polygon) in self.faces.iter_mut().enumerate() {
            let mut corners = polygon.corners.iter();
            if match element {
                Element::Vertex => corners.any(|corner| removed[corner.vertex as usize]),
                Element::Edge => corners.any(|corner| removed[corner.edge as usize]),
                Element::Face => removed[face],
            } {
                polygon.set_corners(Vec::new());
            }
        }
        if element == Element::Vertex {
            self.kill_vertices(&removed);
        }
        if loose == LooseVertices::Delete {
            self.kill_orphans(&were_used);
        }
        self.relink();
        self.compact();
        Ok(())
    }

    /// Deletes every vertex that no face uses. Compacts.
    pub fn delete_loose_vertices(&mut self) {
        self.kill_orphans(&vec![true; self.vertices.len()]);
        self.compact();
    }
}
