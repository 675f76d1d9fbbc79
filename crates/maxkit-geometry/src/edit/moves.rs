//! Moving vertices by rules that follow the surface.

use maxkit_math::Point3;

use super::poly_mesh::{Element, PolyMesh, check_finite, marked, unit};
use crate::error::GeometryError;

/// An edge that is square to an offset but for rounding is no way to go.
const LEAST_COSINE: f32 = 0.01;

/// # Moving along the surface
impl PolyMesh {
    /// Moves each vertex along the edge of its own that points most nearly as its offset does,
    /// until it has come as far in the offset's direction, or to the edge's end.
    ///
    /// # Errors
    /// If there is no such vertex, or an offset is not finite.
    #[doc(alias = "ConstrainDeltaToEdges")]
    pub fn slide_vertices(&mut self, moves: &[(u32, Point3)]) -> Result<(), GeometryError> {
        let mut offsets = vec![Point3::ZERO; self.vertices.len()];
        for &(vertex, offset) in moves {
            self.check_number(Element::Vertex, vertex)?;
            check_finite("offset", &offset.to_array())?;
            offsets[vertex as usize] += offset;
        }
        let mut best = vec![(LEAST_COSINE, Point3::ZERO); offsets.len()];
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            for [from, to] in [edge.ends, [edge.ends[1], edge.ends[0]]] {
                let way = self.at(to) - self.at(from);
                let cosine = unit(offsets[from as usize]).dot(unit(way));
                if cosine > best[from as usize].0 {
                    let distance = offsets[from as usize].length() / cosine;
                    best[from as usize] = (cosine, unit(way) * distance.min(way.length()));
                }
            }
        }
        for (vertex, (_, offset)) in self.vertices.iter_mut().zip(best) {
            vertex.position += offset;
        }
        self.layers.forget_normals();
        Ok(())
    }

    /// Moves vertices along `normal` into the plane through their mean.
    ///
    /// # Errors
    /// If there is no such vertex, or the normal is not finite.
    #[doc(alias = "MakeFlaggedPlanar")]
    pub fn make_planar(&mut self, vertices: &[u32], normal: Point3) -> Result<(), GeometryError> {
        let chosen = marked(&self.marks(Element::Vertex, vertices)?);
        check_finite("normal", &normal.to_array())?;
        let normal = unit(normal);
        let heights = chosen.iter().map(|&it| f64::from(self.at(it).dot(normal)));
        let mean = (heights.sum::<f64>() / chosen.len() as f64) as f32;
        for vertex in chosen {
            let position = &mut self.vertices[vertex as usize].position;
            *position = *position - normal * position.dot(normal) + normal * mean;
        }
        self.layers.forget_normals();
        Ok(())
    }

    /// Moves vertices the part `amount` of the way to the mean of their neighbours, all at once.
    /// With `holds_borders`, those on an open edge stay.
    ///
    /// # Errors
    /// If there is no such vertex, or the amount is not finite.
    pub fn relax(
        &mut self,
        vertices: &[u32],
        amount: f32,
        holds_borders: bool,
    ) -> Result<(), GeometryError> {
        let mut chosen = self.marks(Element::Vertex, vertices)?;
        check_finite("amount", &[amount])?;
        let mut pulls = vec![(Point3::ZERO, 0.0); chosen.len()];
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            for [from, to] in [edge.ends, [edge.ends[1], edge.ends[0]]] {
                let (sum, count) = &mut pulls[from as usize];
                *sum += self.at(to) - self.at(from);
                *count += 1.0;
                chosen[from as usize] &= !(holds_borders && edge.is_open());
            }
        }
        for vertex in marked(&chosen) {
            let (sum, count) = pulls[vertex as usize];
            self.vertices[vertex as usize].position += sum * (amount / f32::max(count, 1.0));
        }
        self.layers.forget_normals();
        Ok(())
    }

    /// For each vertex, the unit sum of its faces' normals, weighted by their angles there.
    pub(super) fn vertex_normals(&self) -> Vec<Point3> {
        let mut normals = vec![Point3::ZERO; self.vertices.len()];
        for face in 0..self.faces.len() as u32 {
            let normal = unit(self.area_vector(face));
            for side in self.sides_of(face) {
                let [vertex, next] = self.side_vertices(side);
                let previous = self.corner(self.previous_side(side)).vertex;
                let [a, b] = [next, previous].map(|it| self.at(it) - self.at(vertex));
                normals[vertex as usize] += normal * libm::atan2f(a.cross(b).length(), a.dot(b));
            }
        }
        normals.into_iter().map(unit).collect()
    }
}
