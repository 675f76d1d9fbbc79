//! Which side of which face lies on each edge, and the ways round a mesh that this opens.

use std::collections::HashMap;

use super::poly_mesh::{Corner, PolyMesh, Side};

impl PolyMesh {
    /// Drops dead vertices, edges and faces. The others keep their order.
    pub fn compact(&mut self) {
        let vertex_numbers = living_numbers(self.vertices.iter().map(|vertex| vertex.is_alive));
        let edge_numbers = living_numbers(self.edges.iter().map(|edge| edge.is_alive));
        self.vertices.retain(|vertex| vertex.is_alive);
        self.edges.retain(|edge| edge.is_alive);
        self.faces.retain(|face| !face.corners.is_empty());
        for edge in &mut self.edges {
            edge.ends = edge.ends.map(|end| vertex_numbers[end as usize]);
        }
        for corner in self.faces.iter_mut().flat_map(|face| &mut face.corners) {
            corner.vertex = vertex_numbers[corner.vertex as usize];
            corner.edge = edge_numbers[corner.edge as usize];
        }
        self.relink();
    }

    /// Puts every side of every face on an edge, after an operation has changed either.
    ///
    /// A side stays on the edge that its corner names if that fits. Otherwise it takes the lowest
    /// edge with room for it, or a new one. An edge with no face dies, and one with a single face
    /// is turned to run as that face does.
    pub(super) fn relink(&mut self) {
        self.edges.iter_mut().for_each(|it| it.sides = [None; 2]);
        let mut homeless = Vec::new();
        for (face, polygon) in (0..).zip(&self.faces) {
            for (corner, (from, to)) in (0..).zip(polygon.sides()) {
                let (side, ends) = (Side { face, corner }, [from.vertex, to.vertex]);
                let edge = self.edges.get_mut(from.edge as usize);
                let place = edge.filter(|edge| edge.is_alive).and_then(|edge| {
                    let is_along = edge.ends == ends;
                    (is_along || edge.ends == [to.vertex, from.vertex])
                        .then(|| &mut edge.sides[usize::from(!is_along)])
                });
                match place {
                    Some(place @ None) => *place = Some(side),
                    _ => homeless.push((side, ends)),
                }
            }
        }
        if !homeless.is_empty() {
            self.house(homeless);
        }
        for edge in &mut self.edges {
            if edge.sides[0].is_none() {
                edge.sides.reverse();
                edge.ends.reverse();
            }
            edge.is_alive = edge.sides[0].is_some();
        }
    }

    fn house(&mut self, homeless: Vec<(Side, [u32; 2])>) {
        // For a side with these ends: the edges with room for it, and which of their places.
        let mut room: HashMap<[u32; 2], Vec<(u32, usize)>> = HashMap::new();
        for (number, edge) in self.edges.iter().enumerate().rev() {
            let [start, end] = edge.ends;
            for (place, ends) in [[start, end], [end, start]].into_iter().enumerate() {
                if edge.is_alive && edge.sides[place].is_none() {
                    room.entry(ends).or_default().push((number as u32, place));
                }
            }
        }
        for (side, [from, to]) in homeless {
            let found = room.get_mut(&[from, to]).and_then(Vec::pop);
            let (edge, place) = found.unwrap_or_else(|| {
                let edge = self.add_edge([from, to]);
                room.entry([to, from]).or_default().push((edge, 1));
                (edge, 0)
            });
            self.edges[edge as usize].sides[place] = Some(side);
            self.corner_mut(side).edge = edge;
        }
    }

    /// Numbers the edges as the faces first use them, directed as they are there.
    pub(super) fn renumber_edges(&mut self) {
        let old = std::mem::take(&mut self.edges);
        let mut numbers = vec![None; old.len()];
        for face in &mut self.faces {
            for corner in &mut face.corners {
                corner.edge = *numbers[corner.edge as usize].get_or_insert_with(|| {
                    let mut edge = old[corner.edge as usize];
                    if edge.ends[0] != corner.vertex {
                        edge.ends.reverse();
                    }
                    self.edges.push(edge);
                    self.edges.len() as u32 - 1
                });
            }
        }
        self.relink();
    }

    /// The corner at which a side starts.
    pub(super) fn corner(&self, side: Side) -> Corner {
        self.faces[side.face as usize].corners[side.corner as usize]
    }

    pub(super) fn corner_mut(&mut self, side: Side) -> &mut Corner {
        &mut self.faces[side.face as usize].corners[side.corner as usize]
    }

    pub(super) fn sides_of(&self, face: u32) -> impl Iterator<Item = Side> + use<> {
        (0..self.corners_of(face).len() as u32).map(move |corner| Side { face, corner })
    }

    /// The next side of the same face.
    pub(super) fn after(&self, Side { face, corner }: Side) -> Side {
        let corner = (corner + 1) % self.corners_of(face).len() as u32;
        Side { face, corner }
    }

    /// The other side on the same edge.
    pub(super) fn across(&self, side: Side) -> Option<Side> {
        let sides = self.edges[self.corner(side).edge as usize].sides;
        sides.into_iter().flatten().find(|&other| other != side)
    }

    /// The sides that leave the end of `side`, turning about that vertex from face to face until
    /// one is a border. `side` must be one, so that the turn ends.
    pub(super) fn fan_after(&self, side: Side, is_border: impl Fn(Side) -> bool) -> Vec<Side> {
        let onwards = |&side: &Side| {
            let across = self.across(side).filter(|_| !is_border(side))?;
            Some(self.after(across))
        };
        std::iter::successors(Some(self.after(side)), onwards).collect()
    }

    /// The loops that border sides form, each from its lowest edge on, and in that order.
    pub(super) fn border_loops(
        &self,
        mut border: Vec<Side>,
        is_border: impl Fn(Side) -> bool,
    ) -> Vec<Vec<Side>> {
        border.sort_by_key(|&side| self.corner(side).edge);
        let mut seen = std::collections::HashSet::new();
        let mut loops = Vec::new();
        for mut side in border {
            let mut sides = Vec::new();
            while seen.insert((side.face, side.corner)) {
                sides.push(side);
                side = self.fan_after(side, &is_border).pop().unwrap_or(side);
            }
            loops.extend(Some(sides).filter(|sides| !sides.is_empty()));
        }
        loops
    }

    /// The marked faces in groups that edges join, ordered by their lowest face.
    pub(super) fn clusters(&self, marks: &[bool]) -> Vec<Vec<u32>> {
        let mut waiting = marks.to_vec();
        let mut clusters = Vec::new();
        for first in 0..waiting.len() {
            if !std::mem::take(&mut waiting[first]) {
                continue;
            }
            let (mut cluster, mut visited) = (vec![first as u32], 0);
            while let Some(&face) = cluster.get(visited) {
                let around = self.sides_of(face).filter_map(|side| self.across(side));
                let new = around.filter(|side| std::mem::take(&mut waiting[side.face as usize]));
                cluster.extend(new.map(|side| side.face));
                visited += 1;
            }
            cluster.sort_unstable();
            clusters.push(cluster);
        }
        clusters
    }

    /// For each vertex, whether a face uses it.
    pub(super) fn used_vertices(&self) -> Vec<bool> {
        let mut used = vec![false; self.vertices.len()];
        for corner in self.faces.iter().flat_map(|face| &face.corners) {
            used[corner.vertex as usize] = true;
        }
        used
    }

    /// Kills the vertices that were used before and are not now.
    pub(super) fn kill_abandoned(&mut self, were_used: &[bool]) {
        let used = self.used_vertices();
        for ((vertex, was_used), is_used) in self.vertices.iter_mut().zip(were_used).zip(used) {
            vertex.is_alive &= is_used || !was_used;
        }
    }
}

/// The number that each element has once the dead ones are gone.
pub(super) fn living_numbers(lives: impl Iterator<Item = bool>) -> Vec<u32> {
    let numbers = lives.scan(0, |next, is_alive| {
        *next += u32::from(is_alive);
        Some(*next - u32::from(is_alive))
    });
    numbers.collect()
}
