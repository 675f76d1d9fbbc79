//! Making one vertex of several.

use std::collections::HashMap;

use maxkit_math::Point3;

use super::poly_mesh::{Corner, Element, PolyMesh, check_finite, marked};
use super::sets::Sets;
use crate::error::GeometryError;

/// Which of two edges lives on when a weld lays them on each other.
#[derive(Clone, Copy, PartialEq)]
enum Heir {
    AtSurvivor,
    AtOther,
}

/// # Welding
impl PolyMesh {
    /// Welds the chosen vertices that are within `threshold` of each other, if both are on a border
    /// or an edge joins them. Each survivor goes to the mean. Edges are numbered anew. Compacts.
    ///
    /// # Errors
    /// If there is no such vertex, or the threshold is not finite.
    pub fn weld(&mut self, vertices: &[u32], threshold: f32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        check_finite("threshold", &[threshold])?;
        let mut on_border = vec![false; chosen.len()];
        for end in self
            .edges
            .iter()
            .filter(|edge| edge.is_open())
            .flat_map(|edge| edge.ends)
        {
            on_border[end as usize] = chosen[end as usize];
        }
        let mut sets = Sets::new(chosen.len());
        let mut is_changed = self.join_near(marked(&on_border), threshold, &mut sets);
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            let [start, end] = edge.ends;
            let is_short = self.at(start).distance(self.at(end)) <= threshold;
            if is_short && chosen[start as usize] && chosen[end as usize] {
                is_changed |= sets.join(start, end);
            }
        }
        if is_changed {
            self.move_to_means(&mut sets);
            self.merge(&mut sets, Heir::AtSurvivor);
            self.renumber_edges();
        }
        self.compact();
        Ok(())
    }

    /// Welds `vertex` to `target`, which stays where it is. Compacts.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn target_weld(&mut self, vertex: u32, target: u32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, &[vertex, target])?;
        if marked(&chosen).count() == 2 {
            let mut ends = self
                .edges
                .iter()
                .filter(|edge| edge.is_alive)
                .map(|edge| edge.ends);
            let between = ends.find(|&ends| ends == [vertex, target] || ends == [target, vertex]);
            let [survivor, other] = between.unwrap_or([vertex, target]);
            self.vertices[survivor as usize].position = self.at(target);
            let mut sets = Sets::new(chosen.len());
            sets.join(survivor, other);
            self.merge(
                &mut sets,
                between.map_or(Heir::AtSurvivor, |_| Heir::AtOther),
            );
        }
        self.compact();
        Ok(())
    }

    /// Draws each connected group of chosen elements into one vertex, at their mean. Compacts.
    ///
    /// # Errors
    /// If there is no such element.
    pub fn collapse(&mut self, element: Element, numbers: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(element, numbers)?;
        let mut sets = Sets::new(self.vertices.len());
        for (number, edge) in self
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| edge.is_alive)
        {
            if match element {
                Element::Vertex => edge.ends.iter().all(|&end| chosen[end as usize]),
                Element::Edge => chosen[number],
                Element::Face => edge
                    .sides
                    .iter()
                    .flatten()
                    .any(|it| chosen[it.face as usize]),
            } {
                sets.join(edge.ends[0], edge.ends[1]);
            }
        }
        self.move_to_means(&mut sets);
        self.merge(&mut sets, Heir::AtOther);
        self.compact();
        Ok(())
    }

    /// Joins each vertex to the lowest earlier survivor within `threshold`. Survivors are further
    /// apart than that, so a cell of the grid holds few of them.
    fn join_near(
        &self,
        vertices: impl Iterator<Item = u32>,
        threshold: f32,
        sets: &mut Sets,
    ) -> bool {
        let size = f64::from(threshold.max(f32::MIN_POSITIVE));
        let mut cells: HashMap<[u64; 3], Vec<u32>> = HashMap::new();
        let mut is_changed = false;
        for vertex in vertices {
            let position = self.at(vertex);
            let cell = position.to_array().map(|at| (f64::from(at) / size).floor());
            let key = |steps: [i8; 3]| {
                [0, 1, 2].map(|axis| (cell[axis] + f64::from(steps[axis])).to_bits())
            };
            let around = (0..27).map(|n| key([n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1]));
            let near = around.filter_map(|key| cells.get(&key)).flatten().copied();
            match near
                .filter(|&it| self.at(it).distance(position) <= threshold.max(0.0))
                .min()
            {
                Some(survivor) => is_changed |= sets.join_lowest(survivor, vertex),
                None => cells.entry(key([0; 3])).or_default().push(vertex),
            }
        }
        is_changed
    }

    fn move_to_means(&mut self, sets: &mut Sets) {
        let mut sums = vec![(Point3::ZERO, 0.0); self.vertices.len()];
        for vertex in 0..self.vertices.len() as u32 {
            let leader = sets.leader(vertex);
            let (offset, count) = &mut sums[leader as usize];
            *offset += self.at(vertex) - self.at(leader);
            *count += 1.0;
        }
        for (vertex, (offset, count)) in self.vertices.iter_mut().zip(sums) {
            vertex.position += offset / f32::max(count, 1.0);
        }
    }

    /// Puts each set's leader in the place of its other vertices.
    fn merge(&mut self, sets: &mut Sets, heir: Heir) {
        self.layers.forget_normals();
        let survivors =
            Vec::from_iter((0..self.vertices.len() as u32).map(|vertex| sets.leader(vertex)));
        let survivor_of = |vertex: u32| survivors[vertex as usize];
        let mut is_touched = vec![false; survivors.len()];
        for (vertex, &survivor) in survivors.iter().enumerate() {
            if survivor as usize != vertex {
                self.vertices[vertex].is_alive = false;
                (is_touched[vertex], is_touched[survivor as usize]) = (true, true);
            }
        }
        // Heirs come first, and take the faces of the edges that now lie on them.
        let mut heirs = HashMap::new();
        for takes_moved in [heir == Heir::AtOther, heir != Heir::AtOther] {
            for (number, edge) in self
                .edges
                .iter()
                .enumerate()
                .filter(|(_, edge)| edge.is_alive)
            {
                let [a, b] = edge.ends.map(survivor_of);
                if is_touched[a as usize] | is_touched[b as usize]
                    && ([a, b] != edge.ends) == takes_moved
                {
                    heirs.entry([a.min(b), a.max(b)]).or_insert(number as u32);
                }
            }
        }
        for edge in self.edges.iter_mut().filter(|edge| edge.is_alive) {
            edge.ends = edge.ends.map(survivor_of);
        }
        for face in &mut self.faces {
            if !face
                .corners
                .iter()
                .any(|corner| is_touched[corner.vertex as usize])
            {
                continue;
            }
            let sides = face.sides().filter_map(|(from, to)| {
                let [vertex, end] = [from.vertex, to.vertex].map(survivor_of);
                let heir = heirs.get(&[vertex.min(end), vertex.max(end)]);
                let edge = heir.copied().unwrap_or(from.edge);
                (vertex != end).then_some(Corner {
                    vertex,
                    edge,
                    ..from
                })
            });
            match Vec::from_iter(sides) {
                corners if corners.len() == face.corners.len() => face.corners = corners,
                corners if corners.len() < 3 => face.set_corners(Vec::new()),
                corners => face.set_corners(corners),
            }
        }
        self.relink();
    }
}
