//! Changes that make and remove no element.

use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, SmoothingGroups};

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Element, PolyMesh, after, check_finite, marked, unit};
use crate::error::GeometryError;

/// # Positions and surfaces
impl PolyMesh {
    /// Moves each of these vertices by its offset.
    ///
    /// # Errors
    /// If there is no such vertex, or an offset is not finite.
    pub fn move_vertices(&mut self, moves: &[(u32, Point3)]) -> Result<(), GeometryError> {
        for &(vertex, offset) in moves {
            self.check_number(Element::Vertex, vertex)?;
            check_finite("offset", &offset.to_array())?;
        }
        for &(vertex, offset) in moves {
            self.vertices[vertex as usize].position += offset;
            self.layers.forget_normals();
        }
        Ok(())
    }

    /// Gives faces a material id.
    ///
    /// # Errors
    /// If there is no such face.
    pub fn set_material_id(&mut self, faces: &[u32], id: MaterialId) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        for face in marked(&chosen) {
            self.faces[face as usize].material = id;
        }
        Ok(())
    }

    /// Takes faces out of the smoothing groups `leave`, then puts them in the groups `join`.
    ///
    /// # Errors
    /// If there is no such face.
    pub fn change_smoothing(
        &mut self,
        faces: &[u32],
        leave: SmoothingGroups,
        join: SmoothingGroups,
    ) -> Result<(), GeometryError> {
        for face in marked(&self.marks(Element::Face, faces)?) {
            let groups = &mut self.faces[face as usize].smoothing;
            *groups = SmoothingGroups::from_bits(groups.bits() & !leave.bits() | join.bits());
        }
        self.layers.forget_normals();
        Ok(())
    }

    /// Chooses smoothing groups so that the faces are smooth across every edge that bends by no
    /// more than `angle`, in radians. Faces that are smooth with each other through a chain of such
    /// edges share a group, and differ from the faces that they touch while 32 groups suffice.
    ///
    /// # Errors
    /// If there is no such face, or the angle is not finite.
    #[doc(alias = "AutoSmooth")]
    pub fn auto_smooth(&mut self, faces: &[u32], angle: f32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        check_finite("angle", &[angle])?;
        self.smooth_marked(&chosen, angle);
        Ok(())
    }

    /// Smooths the faces from number `first` on.
    pub(super) fn smooth_new_faces(&mut self, first: usize, angle: f32) {
        let mut chosen = self.living(Element::Face);
        chosen[..first].fill(false);
        self.smooth_marked(&chosen, angle);
    }

    fn smooth_marked(&mut self, chosen: &[bool], angle: f32) {
        let least_cosine = libm::cosf(angle.clamp(0.0, std::f32::consts::PI)) - 1e-6;
        let normals =
            Vec::from_iter((0..chosen.len() as u32).map(|face| unit(self.area_vector(face))));
        let mut patches = DisjointSets::new(chosen.len());
        for edge in &self.edges {
            if let [Some(one), Some(other)] = edge.sides
                && let (one, other) = (one.face as usize, other.face as usize)
                && chosen[one] & chosen[other]
                && normals[one].dot(normals[other]) >= least_cosine
            {
                patches.union_lowest(one as u32, other as u32);
            }
        }
        let mut groups_at = vec![0_u32; self.vertices.len()];
        for (face, &is_chosen) in self.faces.iter().zip(chosen) {
            for corner in face.corners.iter().filter(|_| !is_chosen) {
                groups_at[corner.vertex as usize] |= face.smoothing.bits();
            }
        }
        for patch in patches.groups(&marked(chosen)) {
            let mut taken = 0;
            for &face in &patch {
                for corner in self.corners_of(face) {
                    taken |= groups_at[corner.vertex as usize];
                }
            }
            let group = 1 << (taken.trailing_ones() % u32::BITS);
            for face in patch {
                for corner in self.corners_of(face) {
                    groups_at[corner.vertex as usize] |= group;
                }
                self.faces[face as usize].smoothing = SmoothingGroups::from_bits(group);
            }
        }
        self.layers.forget_normals();
    }

    /// Turns faces over; each keeps its first corner. Where one touches a face that is not turned,
    /// the two are first [detached](Self::detach).
    ///
    /// # Errors
    /// If there is no such face.
    pub fn flip(&mut self, faces: &[u32]) -> Result<(), GeometryError> {
        self.detach(faces)?;
        let chosen = self.marks(Element::Face, faces)?;
        for edge in &mut self.edges {
            if edge.sides[0].is_some_and(|side| chosen[side.face as usize]) {
                edge.ends.reverse();
            }
        }
        for face in marked(&chosen) {
            let face = &mut self.faces[face as usize];
            let degree = face.corners.len() as u32;
            let old = face.corners.clone();
            for (at, corner) in face.corners.iter_mut().rev().enumerate() {
                *corner = after(&old, at);
                corner.edge = old[at].edge;
            }
            for corner in face.diagonals.as_flattened_mut() {
                *corner = (degree - *corner % degree) % degree;
            }
        }
        self.layers.forget_normals();
        self.relink();
        Ok(())
    }
}
