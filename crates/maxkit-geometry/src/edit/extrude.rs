//! Raising faces on new walls, and pulling new faces out of open edges.

use maxkit_math::Point3;
use maxkit_mesh::SmoothingGroups;

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Corner, Element, PolyMesh, Side, check_finite, marked, unit};
use crate::error::GeometryError;
use crate::faces::NONE;
use crate::limit::check_face_count;

/// Keeps the tip of a needle from flying off: one plus the cosine between its sides' normals.
pub(super) const SHARPEST_CORNER: f32 = 1e-3;

/// How chosen faces that touch each other are extruded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Extrusion {
    /// Together, along their mean normal. This is the default.
    #[default]
    Group,
    /// Together, each vertex along its own normal.
    LocalNormal,
    /// Each face alone, with walls on all its sides.
    ByPolygon,
}

/// # Extruding
impl PolyMesh {
    /// Raises faces by `height`, and fills the gap with a quad for each side of their border.
    /// The faces keep their numbers.
    ///
    /// # Errors
    /// If there is no such face, the height is not finite, or there would be too many faces.
    pub fn extrude(
        &mut self,
        faces: &[u32],
        how: Extrusion,
        height: f32,
    ) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        check_finite("height", &[height])?;
        let clusters = match how {
            Extrusion::ByPolygon => DisjointSets::new(chosen.len()).groups(&marked(&chosen)),
            _ => self.clusters(&chosen),
        };
        let is_border = &|side| how == Extrusion::ByPolygon || self.is_region_border(side, &chosen);
        let mut rims = Vec::new();
        for cluster in &clusters {
            let border = self.sides_where(cluster, is_border);
            let loops = match how {
                Extrusion::ByPolygon => vec![border],
                _ => self.border_loops(&border, is_border),
            };
            for sides in loops {
                rims.push(self.border_fans(&sides, is_border));
            }
        }
        let wall_count = rims.iter().map(Vec::len).sum::<usize>();
        check_face_count((self.faces.len() + wall_count) as u64)?;

        self.layers.forget_normals();
        for rim in rims {
            self.add_side_faces(&rim, how);
        }
        self.relink();
        let mut normals = vec![None; self.vertices.len()];
        for cluster in clusters {
            self.raise(&cluster, how, height, &mut normals);
        }
        Ok(())
    }

    /// Extrudes faces, then moves their border outwards by `outline`.
    ///
    /// # Errors
    /// As for [`extrude`](Self::extrude).
    pub fn bevel(
        &mut self,
        faces: &[u32],
        how: Extrusion,
        height: f32,
        outline: f32,
    ) -> Result<(), GeometryError> {
        check_finite("outline", &[outline])?;
        self.extrude(faces, how, height)?;
        self.outline(faces, outline)
    }

    /// Shrinks faces by `amount` inside a new frame of quads.
    ///
    /// # Errors
    /// As for [`extrude`](Self::extrude).
    pub fn inset(
        &mut self,
        faces: &[u32],
        how: Extrusion,
        amount: f32,
    ) -> Result<(), GeometryError> {
        self.bevel(faces, how, 0.0, -amount)
    }

    /// Moves each side on the border of the faces outwards by `amount`, in its face's plane.
    ///
    /// # Errors
    /// If there is no such face, or the amount is not finite.
    pub fn outline(&mut self, faces: &[u32], amount: f32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        check_finite("amount", &[amount])?;
        let (faces, mut normals) = (marked(&chosen), vec![Point3::ZERO; chosen.len()]);
        for &face in &faces {
            normals[face as usize] = unit(self.area_vector(face));
        }
        let outwards = |side: Side| {
            let [from, to] = self.side_vertices(side);
            unit((self.at(to) - self.at(from)).cross(normals[side.face as usize]))
        };
        let is_border = &|side| self.is_region_border(side, &chosen);
        let mut moves = Vec::new();
        for side in self.sides_where(&faces, is_border) {
            let next = self.fan_after(side, is_border).pop().unwrap_or(side);
            let (x, y) = (outwards(side), outwards(next));
            let offset = (x + y) * (amount / (1.0 + x.dot(y)).max(SHARPEST_CORNER));
            if offset.is_finite() {
                moves.push((self.corner(next).vertex, offset));
            }
        }
        for (vertex, offset) in moves {
            self.vertices[vertex as usize].position += offset;
        }
        self.layers.forget_normals();
        Ok(())
    }

    /// Gives each open edge a quad of no width, whose far side can then be moved. Edges that are
    /// not open are left alone.
    ///
    /// # Errors
    /// If there is no such edge.
    pub fn pull_out_edges(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Edge, edges)?;
        let (before, mut trial) = (self.vertex_kinds(), self.clone());
        trial.add_flanges(&chosen);
        // Where open surfaces touch, each needs its own vertex.
        let harmed = trial.harmed_vertices(&before);
        if harmed.contains(&true) {
            self.split_fans(&vec![false; chosen.len()], &harmed);
            self.add_flanges(&chosen);
        } else {
            *self = trial;
        }
        Ok(())
    }

    fn add_flanges(&mut self, chosen: &[bool]) {
        let sides = self.open_sides(chosen);
        let mut is_end = vec![false; self.vertices.len()];
        for &side in &sides {
            for end in self.side_vertices(side) {
                is_end[end as usize] = true;
            }
        }
        let mut copies = vec![NONE; is_end.len()];
        for vertex in marked(&is_end) {
            copies[vertex as usize] = self.add_vertex(self.at(vertex));
            self.add_edge([vertex, copies[vertex as usize]]);
        }
        for side in sides {
            let [a, b] = self.side_ends(side);
            let far = |near: Corner| Corner::new(copies[near.vertex as usize], near.wedge);
            self.add_edge([far(a).vertex, far(b).vertex]);
            let quad = self.faces[side.face as usize].with_corners(vec![b, a, far(a), far(b)]);
            self.faces.push(quad);
        }
        self.layers.forget_normals();
        self.relink();
    }

    /// Whether no chosen face lies across this side.
    pub(super) fn is_region_border(&self, side: Side, chosen: &[bool]) -> bool {
        self.twin(side)
            .is_none_or(|other| !chosen[other.face as usize])
    }

    /// For each side of a loop, the sides that leave its start inside the border. It is their last.
    fn border_fans(&self, sides: &[Side], is_border: &dyn Fn(Side) -> bool) -> Vec<Vec<Side>> {
        let before = |at: usize| sides[(at + sides.len() - 1) % sides.len()];
        Vec::from_iter((0..sides.len()).map(|at| self.fan_after(before(at), is_border)))
    }

    /// The sides of these faces that pass a test.
    pub(super) fn sides_where(&self, faces: &[u32], test: &dyn Fn(Side) -> bool) -> Vec<Side> {
        let mut sides = Vec::new();
        for &face in faces {
            sides.extend(self.sides_of(face).filter(|&side| test(side)));
        }
        sides
    }

    fn add_side_faces(&mut self, rim: &[Vec<Side>], how: Extrusion) {
        let bases = Vec::from_iter(rim.iter().map(|fan| self.side_ends(fan[fan.len() - 1])));
        let (count, first_top) = (rim.len() as u32, self.vertices.len() as u32);
        let first_edge = self.edges.len() as u32;
        let (first_rim, first_upright) = match how {
            Extrusion::ByPolygon => (first_edge + count, first_edge),
            _ => (first_edge, first_edge + count),
        };
        for _ in 0..2 * count {
            self.add_edge([0; 2]);
        }
        for at in 0..count {
            let (fan, [a, b]) = (&rim[at as usize], bases[at as usize]);
            let (side, next) = (fan[fan.len() - 1], (at + 1) % count);
            let (top_a, top_b) = (self.add_vertex(self.at(a.vertex)), first_top + next);
            for &spoke in fan {
                self.corner_mut(spoke).vertex = top_a;
                let edge = self.corner(spoke).edge as usize;
                let edge = &mut self.edges[edge];
                if spoke != side {
                    edge.ends[usize::from(edge.sides[0] != Some(spoke))] = top_a;
                }
            }
            self.corner_mut(side).edge = first_rim + at;
            self.edges[a.edge as usize].ends = [a.vertex, b.vertex];
            self.edges[(first_rim + at) as usize].ends = [top_a, top_b];
            self.edges[(first_upright + at) as usize].ends = [a.vertex, top_a];
            let corner = |vertex, edge, like: Corner| Corner {
                vertex,
                edge,
                ..like
            };
            let mut wall = self.faces[side.face as usize].with_corners(vec![
                a,
                corner(b.vertex, first_upright + next, b),
                corner(top_b, first_rim + at, b),
                corner(top_a, first_upright + at, a),
            ]);
            wall.smoothing = SmoothingGroups::NONE;
            self.faces.push(wall);
        }
    }

    /// `normals` is scratch space, which has `None` for each vertex before and after.
    fn raise(
        &mut self,
        cluster: &[u32],
        how: Extrusion,
        height: f32,
        normals: &mut [Option<Point3>],
    ) {
        let mut whole = Point3::ZERO;
        for &face in cluster {
            let area = self.area_vector(face);
            whole += area;
            for corner in self.corners_of(face) {
                *normals[corner.vertex as usize].get_or_insert(Point3::ZERO) += unit(area);
            }
        }
        for &face in cluster {
            for corner in &self.faces[face as usize].corners {
                if let Some(own) = normals[corner.vertex as usize].take() {
                    let is_local = how == Extrusion::LocalNormal;
                    let normal = unit(if is_local { own } else { whole });
                    self.vertices[corner.vertex as usize].position += normal * height;
                }
            }
        }
    }
}
