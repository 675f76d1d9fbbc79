//! Dividing faces into a quad for each corner.

use maxkit_math::Point3;

use super::poly_mesh::{Corner, Element, PolyMesh, marked};
use crate::error::GeometryError;
use crate::limit::check_face_count;

/// # Dividing faces
impl PolyMesh {
    /// Divides each face into a quad for each corner, without changing the shape. A face that
    /// reaches a hole through a slit stays one face. Compacts.
    ///
    /// # Errors
    /// If there is no such face, or there would be too many.
    #[doc(alias = "TessellateByEdges")]
    pub fn tessellate(&mut self, faces: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        self.divide_faces(&chosen)?;
        self.compact();
        Ok(())
    }

    /// Takes one step of Catmull-Clark subdivision on the whole mesh. Map coordinates are divided
    /// evenly, and creases are ignored; [`catmull_clark`](crate::subdivide::catmull_clark) smooths
    /// the one and honours the other. Compacts.
    ///
    /// # Errors
    /// If there would be too many faces.
    #[doc(alias = "CubicNURMS")]
    pub fn subdivide(&mut self) -> Result<(), GeometryError> {
        let old = self.clone();
        let middles = self.divide_faces(&old.living(Element::Face))?;
        // For each old vertex, sums of offsets with their counts: inside, then along a border.
        let mut pulls = vec![[(Point3::ZERO, 0.0); 2]; old.vertices.len()];
        for (middle, edge) in (old.vertices.len()..).zip(old.edges.iter().filter(|it| it.is_alive))
        {
            let centres: Point3 = edge.faces().map(|face| middles[face as usize]).sum();
            for [from, to] in [edge.ends, [edge.ends[1], edge.ends[0]]] {
                let (sum, count) = &mut pulls[from as usize][usize::from(edge.is_open())];
                *sum += old.at(to) - old.at(from);
                *count += 1.0;
                if !edge.is_open() {
                    *sum += centres * 0.5 - old.at(from);
                }
            }
            if !edge.is_open() {
                let position = &mut self.vertices[middle].position;
                *position = position.lerp(centres * 0.5, 0.5);
            }
        }
        for (vertex, [(inner, edges), (border, open)]) in self.vertices.iter_mut().zip(pulls) {
            if open == 2.0 && edges > 0.0 {
                vertex.position += border / 8.0;
            } else if open == 0.0 && edges > 0.0 {
                vertex.position += inner / (edges * edges);
            }
        }
        self.layers.forget_normals();
        self.compact();
        Ok(())
    }

    /// Adds a vertex for each edge of the faces, then one for each face, whose place it returns.
    fn divide_faces(&mut self, chosen: &[bool]) -> Result<Vec<Point3>, GeometryError> {
        let faces = marked(chosen);
        let mut is_split = vec![false; self.edges.len()];
        let mut quads = 0;
        for &face in &faces {
            self.face_edges(face)
                .for_each(|edge| is_split[edge as usize] = true);
            quads += self.corners_of(face).len() as u64;
        }
        check_face_count(self.faces.len() as u64 + quads)?;
        self.split_edges(&marked(&is_split), &|_| vec![0.5]);
        let mut middles = vec![Point3::ZERO; chosen.len()];
        for face in faces {
            let ring = self.corners_of(face).to_vec();
            let (mut position, mut wedge) = (self.at(ring[0].vertex), ring[0].wedge);
            for (at, corner) in ring.iter().step_by(2).enumerate().skip(1) {
                let part = 1.0 / (at + 1) as f32;
                position = position.lerp(self.at(corner.vertex), part);
                wedge = self.layers.blend([wedge, corner.wedge], part, None).result;
            }
            middles[face as usize] = position;
            let is_slit = |side| self.twin(side).is_some_and(|twin| twin.face == face);
            if self.sides_of(face).any(is_slit) {
                continue;
            }
            self.faces[face as usize].set_corners(Vec::new());
            let centre = Corner::new(self.add_vertex(position), wedge);
            for at in (0..ring.len()).step_by(2) {
                let before = ring[(at + ring.len() - 1) % ring.len()];
                let quad = vec![ring[at], ring[at + 1], centre, before];
                self.faces
                    .push(self.faces[face as usize].with_corners(quad));
            }
        }
        self.relink();
        Ok(middles)
    }
}
