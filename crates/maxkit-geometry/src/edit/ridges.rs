//! Raising edges into ridges, and vertices into spikes.

use maxkit_math::Point3;

use super::poly_mesh::{Corner, Element, PolyMesh, Side, check_finite, marked, unit, unordered};
use super::split::EdgesByEnds;
use crate::error::GeometryError;

/// # Extruding edges and vertices
impl PolyMesh {
    /// Raises edges by `height` along the normals, on a base that reaches `width` along the other
    /// edges at their ends. The edges and their vertices keep their numbers.
    ///
    /// # Errors
    /// If there is no such edge, or a setting is not finite.
    pub fn extrude_edges(
        &mut self,
        edges: &[u32],
        height: f32,
        width: f32,
    ) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Edge, edges)?;
        self.raise_tips(&self.ends_of(&chosen), &chosen, height, width)
    }

    /// Raises each vertex along its normal, on a base that reaches `width` along its edges.
    ///
    /// # Errors
    /// If there is no such vertex, or a setting is not finite.
    pub fn extrude_vertices(
        &mut self,
        vertices: &[u32],
        height: f32,
        width: f32,
    ) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        self.raise_tips(&chosen, &vec![false; self.edges.len()], height, width)
    }

    fn raise_tips(
        &mut self,
        tips: &[bool],
        ridges: &[bool],
        height: f32,
        width: f32,
    ) -> Result<(), GeometryError> {
        check_finite("height and width", &[height, width])?;
        let (normals, width, mut edges) = (self.vertex_normals(), width.max(0.0), Vec::new());
        let mut fractions = vec![Vec::new(); self.edges.len()];
        for (number, edge) in (0..).zip(&self.edges) {
            if edge.is_alive && !ridges[number as usize] {
                let [at_start, at_end] = edge.ends.map(|end| tips[end as usize]);
                let length = self.at(edge.ends[0]).distance(self.at(edge.ends[1]));
                let part = (width / length).min(if at_start && at_end { 0.5 } else { 1.0 });
                fractions[number as usize].extend(at_start.then_some(part));
                fractions[number as usize].extend(at_end.then_some(1.0 - part));
                edges.extend((at_start || at_end).then_some(number));
            }
        }
        self.split_edges(&edges, &|edge| fractions[edge as usize].clone());
        let mut joined = self.edges_among(&|vertex| vertex as usize >= tips.len());
        for face in 0..self.faces.len() as u32 {
            self.cut_off_tips(face, tips, width, &mut joined);
        }
        for vertex in marked(tips) {
            self.vertices[vertex as usize].position += normals[vertex as usize] * height;
        }
        self.layers.forget_normals();
        self.relink();
        Ok(())
    }

    /// Makes slopes of the parts of a face that lie at its tips. The sides from a tip lead to
    /// another along a ridge, or to a vertex of the base.
    fn cut_off_tips(&mut self, face: u32, tips: &[bool], width: f32, joined: &mut EdgesByEnds) {
        let is_tip = |corner: Corner| tips.get(corner.vertex as usize) == Some(&true);
        let old = self.faces[face as usize].clone();
        if !old.corners.iter().any(|&it| is_tip(it)) {
            return;
        }
        let (degree, normal) = (old.corners.len(), unit(self.area_vector(face)));
        let at = |corner: usize| old.corners[corner % degree];
        // For each tip, the corner of the base that lies at it, if it has only one.
        let mut bases = Vec::new();
        for corner in 0..degree {
            let (previous, next) = (at(corner + degree - 1), at(corner + 1));
            bases.push(match [previous, at(corner), next].map(is_tip) {
                [true, true, true] => Some(self.add_inner_base(
                    Side {
                        face,
                        corner: corner as u32,
                    },
                    normal,
                    width,
                )),
                [false, true, true] => Some(previous),
                [true, true, false] => Some(next),
                _ => None,
            });
        }
        let mut rest = Vec::new();
        for corner in 0..degree {
            let (previous, own, next) = (at(corner + degree - 1), at(corner), at(corner + 1));
            let slope = match (bases[corner], bases[(corner + 1) % degree]) {
                _ if !is_tip(own) => {
                    rest.push(own);
                    continue;
                }
                (Some(from), Some(to)) if is_tip(next) => vec![from, own, next, to],
                (Some(_), _) => continue,
                (None, _) => vec![previous, own, next],
            };
            if is_tip(previous) {
                rest.push(slope[0]);
            }
            let foot = unordered([slope[0].vertex, slope[slope.len() - 1].vertex]);
            if joined.insert(foot, face).is_none() {
                self.faces.push(old.with_corners(slope));
            } else {
                // The face across has taken this edge already, so this one keeps its tips.
                rest.extend_from_slice(&slope[1..slope.len() - 1]);
            }
        }
        self.faces[face as usize].set_corners(rest);
    }

    /// Adds the vertex that lies `width` from both sides of a corner, inside its face.
    fn add_inner_base(&mut self, side: Side, normal: Point3, width: f32) -> Corner {
        let corner = self.corner(side);
        let inwards = |side: Side| {
            let [from, to] = self.side_vertices(side);
            unit(normal.cross(self.at(to) - self.at(from)))
        };
        let (x, y) = (inwards(self.previous_side(side)), inwards(side));
        let offset = (x + y) * (width / (1.0 + x.dot(y)).max(super::extrude::SHARPEST_CORNER));
        Corner::new(
            self.add_vertex(self.at(corner.vertex) + offset),
            corner.wedge,
        )
    }
}
