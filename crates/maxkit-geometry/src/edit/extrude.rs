//! Raising faces on new walls, and pulling new faces out of open edges.

use std::collections::{BTreeMap, HashMap};

use maxkit_math::Point3;
use maxkit_mesh::SmoothingGroups;

use super::poly_mesh::{Corner, Element, PolyMesh, Side, check_finite, marked, unit};
use crate::error::GeometryError;
use crate::limit::check_face_count;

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
            Extrusion::ByPolygon => marked(&chosen).map(|face| vec![face]).collect(),
            _ => self.clusters(&chosen),
        };
        let is_border = |side| how == Extrusion::ByPolygon || self.leaves(side, &chosen);
        let mut rims = Vec::new();
        for cluster in &clusters {
            let sides = cluster.iter().flat_map(|&face| self.sides_of(face));
            let border = Vec::from_iter(sides.filter(|&side| is_border(side)));
            let loops = match how {
                Extrusion::ByPolygon => vec![border],
                _ => self.border_loops(border, is_border),
            };
            rims.extend(loops.into_iter().map(|sides| self.rim(&sides, is_border)));
        }
        let wall_count = rims.iter().map(Vec::len).sum::<usize>();
        check_face_count((self.faces.len() + wall_count) as u64)?;

        self.layers.forget_normals();
        for rim in rims {
            self.build_wall(&rim, how);
        }
        self.relink();
        for cluster in clusters {
            self.raise(&cluster, how, height);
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
        let normals: HashMap<_, _> = marked(&chosen)
            .map(|face| (face, unit(self.area_vector(face))))
            .collect();
        let outwards = |side: Side| {
            let [from, to] = [side, self.after(side)].map(|at| self.at(self.corner(at).vertex));
            unit((to - from).cross(normals[&side.face]))
        };
        let is_border = |side| self.leaves(side, &chosen);
        let sides = marked(&chosen).flat_map(|face| self.sides_of(face));
        let moves = sides.filter(|&side| is_border(side)).filter_map(|side| {
            let next = self.fan_after(side, is_border).pop()?;
            let (x, y) = (outwards(side), outwards(next));
            let offset = (x + y) * (amount / (1.0 + x.dot(y)));
            offset
                .is_finite()
                .then_some((self.corner(next).vertex, offset))
        });
        for (vertex, offset) in Vec::from_iter(moves) {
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
        let open = marked(&chosen)
            .map(|edge| self.edges[edge as usize])
            .filter(|edge| edge.is_open());
        let sides = Vec::from_iter(open.filter_map(|edge| edge.sides[0]));
        let ends = |side| [side, self.after(side)].map(|at| self.corner(at));
        let sides = Vec::from_iter(sides.into_iter().map(|side| (side.face, ends(side))));
        let mut copies = BTreeMap::new();
        for corner in sides.iter().flat_map(|(_, ends)| ends) {
            copies.insert(corner.vertex, 0);
        }
        for (&vertex, copy) in &mut copies {
            *copy = self.add_vertex(self.at(vertex));
            self.add_edge([vertex, *copy]);
        }
        for (face, [a, b]) in sides {
            let [far_a, far_b] = [a, b].map(|near| Corner::new(copies[&near.vertex], near.wedge));
            self.add_edge([far_a.vertex, far_b.vertex]);
            self.faces
                .push(self.faces[face as usize].with_corners(vec![b, a, far_a, far_b]));
        }
        self.layers.forget_normals();
        self.relink();
        Ok(())
    }

    /// Whether no chosen face lies across this side.
    pub(super) fn leaves(&self, side: Side, chosen: &[bool]) -> bool {
        self.across(side)
            .is_none_or(|other| !chosen[other.face as usize])
    }

    /// For each side of a loop, the sides that leave its start inside the border. It is their last.
    fn rim(&self, sides: &[Side], is_border: impl Fn(Side) -> bool) -> Vec<Vec<Side>> {
        let mut fans = Vec::from_iter(sides.iter().map(|&side| self.fan_after(side, &is_border)));
        fans.rotate_right(1);
        fans
    }

    fn build_wall(&mut self, rim: &[Vec<Side>], how: Extrusion) {
        let sides = Vec::from_iter(rim.iter().filter_map(|fan| fan.last().copied()));
        let feet = Vec::from_iter(
            sides
                .iter()
                .map(|&side| [side, self.after(side)].map(|at| self.corner(at))),
        );
        let (count, first_top) = (rim.len() as u32, self.vertices.len() as u32);
        let first_edge = self.edges.len() as u32;
        let (first_rim, first_post) = match how {
            Extrusion::ByPolygon => (first_edge + count, first_edge),
            _ => (first_edge, first_edge + count),
        };
        for _ in 0..2 * count {
            self.add_edge([0; 2]);
        }
        for (at, ((fan, side), [a, b])) in (0..).zip(rim.iter().zip(sides).zip(feet)) {
            let next = (at + 1) % count;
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
            self.edges[(first_post + at) as usize].ends = [a.vertex, top_a];
            let corner = |vertex, edge, like: Corner| Corner {
                vertex,
                edge,
                ..like
            };
            let mut wall = self.faces[side.face as usize].with_corners(vec![
                a,
                corner(b.vertex, first_post + next, b),
                corner(top_b, first_rim + at, b),
                corner(top_a, first_post + at, a),
            ]);
            wall.smoothing = SmoothingGroups::NONE;
            self.faces.push(wall);
        }
    }

    fn raise(&mut self, cluster: &[u32], how: Extrusion, height: f32) {
        let mut normals = BTreeMap::new();
        let mut whole = Point3::ZERO;
        for &face in cluster {
            let area = self.area_vector(face);
            whole += area;
            for vertex in self.face_vertices(face) {
                *normals.entry(vertex).or_insert(Point3::ZERO) += unit(area);
            }
        }
        for (vertex, own) in normals {
            let normal = if how == Extrusion::LocalNormal {
                own
            } else {
                whole
            };
            self.vertices[vertex as usize].position += unit(normal) * height;
        }
    }
}
