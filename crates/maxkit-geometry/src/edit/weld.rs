//! Making one vertex of several.

use std::collections::HashMap;

use maxkit_math::Point3;

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Element, PolyMesh, check_finite, marked, unordered};
use crate::error::GeometryError;
use crate::faces::NONE;

/// Which of two edges lives on when a weld lays them on each other.
#[derive(Clone, Copy, PartialEq)]
enum KeptEdge {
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
        for edge in self.edges.iter().filter(|edge| edge.is_open()) {
            for end in edge.ends {
                on_border[end as usize] = chosen[end as usize];
            }
        }
        let mut sets = DisjointSets::new(chosen.len());
        self.join_near(&marked(&on_border), threshold, &mut sets);
        let mut short_edges = Vec::new();
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            let [start, end] = edge.ends;
            let is_short = self.at(start).distance(self.at(end)) <= threshold;
            if is_short && chosen[start as usize] && chosen[end as usize] {
                short_edges.push([sets.root(start), end]);
            }
        }
        // Of a chain, the start of the last edge survives.
        for [start, end] in short_edges {
            sets.union(start, end);
            sets.make_root(start);
        }
        if self.merge_sets(&mut sets, None, KeptEdge::AtSurvivor) {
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
        if marked(&chosen).len() == 2 {
            let key = unordered([vertex, target]);
            let between = self
                .edges
                .iter()
                .find(|it| it.is_alive && unordered(it.ends) == key);
            let between = between.map(|edge| edge.ends);
            let [survivor, other] = between.unwrap_or([vertex, target]);

            let mut sets = DisjointSets::new(chosen.len());
            sets.union(survivor, other);
            let kept = between.map_or(KeptEdge::AtSurvivor, |_| KeptEdge::AtOther);
            self.merge_sets(&mut sets, Some(self.at(target)), kept);
        }
        self.compact();
        Ok(())
    }

    /// Welds each chosen open edge to the nearest other whose ends are within `threshold` of its
    /// own, and that runs the other way. The vertices go to their means. Compacts.
    ///
    /// # Errors
    /// If there is no such edge, or the threshold is not finite.
    #[doc(alias = "WeldBorderEdges")]
    pub fn weld_edges(&mut self, edges: &[u32], threshold: f32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Edge, edges)?;
        check_finite("threshold", &[threshold])?;
        let mut waiting = Vec::from_iter(
            self.open_sides(&chosen)
                .iter()
                .map(|&it| self.side_vertices(it)),
        );
        let mut sets = DisjointSets::new(self.vertices.len());
        while let Some([a, b]) = waiting.pop() {
            let (mut nearest, mut least) = (None, threshold);
            for (at, &[c, d]) in waiting.iter().enumerate() {
                let gap = self
                    .at(a)
                    .distance(self.at(d))
                    .max(self.at(b).distance(self.at(c)));
                if gap <= least {
                    (nearest, least) = (Some(at), gap);
                }
            }
            if let Some([c, d]) = nearest.map(|at| waiting.swap_remove(at)) {
                sets.union_lowest(a, d);
                sets.union_lowest(b, c);
            }
        }
        self.merge_sets(&mut sets, None, KeptEdge::AtSurvivor);
        self.compact();
        Ok(())
    }

    /// Draws each connected group of chosen elements into one vertex, at their mean. Compacts.
    ///
    /// # Errors
    /// If there is no such element.
    pub fn collapse(&mut self, element: Element, numbers: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(element, numbers)?;
        let mut sets = DisjointSets::new(self.vertices.len());
        for (number, edge) in self.edges.iter().enumerate() {
            let is_chosen = || match element {
                Element::Vertex => edge.ends.iter().all(|&end| chosen[end as usize]),
                Element::Edge => chosen[number],
                Element::Face => edge.faces().any(|face| chosen[face as usize]),
            };
            if edge.is_alive && is_chosen() {
                sets.union(edge.ends[0], edge.ends[1]);
            }
        }
        self.merge_sets(&mut sets, None, KeptEdge::AtOther);
        self.compact();
        Ok(())
    }

    /// Joins each vertex to the lowest earlier survivor within `threshold`. Survivors are further
    /// apart than that, so a cell of the grid holds few of them.
    fn join_near(&self, vertices: &[u32], threshold: f32, sets: &mut DisjointSets) {
        let size = f64::from(threshold.max(f32::MIN_POSITIVE));
        // The survivors of a cell are a linked list.
        let mut cells: HashMap<[u64; 3], u32> = HashMap::new();
        let mut next_in_cell = vec![NONE; self.vertices.len()];

        for &vertex in vertices {
            let position = self.at(vertex);
            let cell = position.to_array().map(|at| (f64::from(at) / size).floor());
            let key = |n: i8| {
                let bits = |axis: usize, step: i8| (cell[axis] + f64::from(step - 1)).to_bits();
                [bits(0, n % 3), bits(1, n / 3 % 3), bits(2, n / 9)]
            };
            let mut survivor = NONE;
            for neighbour in 0..27 {
                let mut other = cells.get(&key(neighbour)).copied().unwrap_or(NONE);
                while other != NONE {
                    if self.at(other).distance(position) <= threshold.max(0.0) {
                        survivor = survivor.min(other);
                    }
                    other = next_in_cell[other as usize];
                }
            }
            match survivor {
                NONE => {
                    next_in_cell[vertex as usize] = cells.insert(key(13), vertex).unwrap_or(NONE)
                }
                _ => _ = sets.union_lowest(survivor, vertex),
            }
        }
    }

    /// Makes one vertex of each set where that is safe, at `place` or else at their mean. Returns
    /// whether any was.
    fn merge_sets(
        &mut self,
        sets: &mut DisjointSets,
        place: Option<Point3>,
        kept: KeptEdge,
    ) -> bool {
        let roots = Vec::from_iter((0..self.vertices.len() as u32).map(|it| sets.root(it)));
        let mut sums = vec![(Point3::ZERO, 0.0); roots.len()];
        let mut active = vec![false; roots.len()];
        for (vertex, &root) in (0..).zip(&roots) {
            let (offset, count) = &mut sums[root as usize];
            *offset += self.at(vertex) - self.at(root);
            *count += 1.0;
            active[root as usize] |= vertex != root;
        }
        self.edit_safely(active, &roots, &|mesh, active| {
            for root in marked(active) {
                let (offset, count) = sums[root as usize];
                mesh.vertices[root as usize].position =
                    place.unwrap_or(mesh.at(root) + offset / count);
            }
            let mut survivors = roots.clone();
            for (vertex, survivor) in (0..).zip(&mut survivors) {
                if !active[*survivor as usize] {
                    *survivor = vertex;
                }
            }
            mesh.merge(&survivors, kept);
        })
    }

    /// Puts its survivor in the place of each vertex.
    fn merge(&mut self, survivors: &[u32], kept: KeptEdge) {
        self.layers.forget_normals();

        let survivor_of = |vertex: u32| survivors[vertex as usize];
        let mut is_touched = vec![false; survivors.len()];
        for (vertex, &survivor) in survivors.iter().enumerate() {
            if survivor as usize != vertex {
                self.vertices[vertex].is_alive = false;
                (is_touched[vertex], is_touched[survivor as usize]) = (true, true);
            }
        }
        // The edges that are kept come first, and take the faces of those that now lie on them.
        let mut kept_edges: HashMap<[u32; 2], u32> = HashMap::new();
        for takes_moved in [kept == KeptEdge::AtOther, kept != KeptEdge::AtOther] {
            for (number, edge) in (0..).zip(&self.edges).filter(|(_, edge)| edge.is_alive) {
                let [a, b] = edge.ends.map(survivor_of);
                if is_touched[a as usize] | is_touched[b as usize]
                    && ([a, b] != edge.ends) == takes_moved
                {
                    kept_edges.entry(unordered([a, b])).or_insert(number);
                }
            }
        }
        for edge in self.edges.iter_mut().filter(|edge| edge.is_alive) {
            edge.ends = edge.ends.map(survivor_of);
        }
        for face in &mut self.faces {
            if !face.corners.iter().any(|it| is_touched[it.vertex as usize]) {
                continue;
            }
            let mut corners = Vec::new();
            for (mut corner, next) in face.sides() {
                let ends = [survivor_of(corner.vertex), survivor_of(next.vertex)];
                corner.vertex = ends[0];
                corner.edge = *kept_edges.get(&unordered(ends)).unwrap_or(&corner.edge);
                if ends[0] != ends[1] {
                    corners.push(corner);
                }
            }
            match corners.len() == face.corners.len() {
                true => face.corners = corners,
                false => face.set_corners(corners),
            }
        }
        self.relink();
    }
}
