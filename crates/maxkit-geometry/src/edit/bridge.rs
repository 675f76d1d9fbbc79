//! Joining open edges, borders or faces by a band of new faces.

use super::poly_mesh::{Corner, Element, PolyMesh, Side, after, marked, unit};
use crate::error::GeometryError;
use crate::limit::check_face_count;

const SMOOTH_UP_TO: f32 = std::f32::consts::FRAC_PI_4;
/// How many pairs of vertices judge each way to line two borders up.
const SAMPLES: usize = 32;

/// Open sides that follow each other.
struct Run {
    /// Their ends. A whole border has its first once more.
    corners: Vec<Corner>,
    is_closed: bool,
    face: u32,
    lowest_edge: u32,
}

/// # Bridging
impl PolyMesh {
    /// Joins two runs of open edges, or two whole borders, by a band that is `segments` faces long.
    ///
    /// A single run counts as two that meet at its sharpest corner, and a hole of three
    /// edges is capped. Borders are lined up so that
    /// the band is shortest, and where one side has more edges the band has triangles. Edges that
    /// are not open are ignored, and fewer than two give no band.
    ///
    /// # Errors
    /// If there is no such edge, the edges form more than two runs, or there would be too many faces.
    #[doc(alias = "BridgeBorders", alias = "BridgeSelectedEdges")]
    pub fn bridge_edges(&mut self, edges: &[u32], segments: u32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Edge, edges)?;
        if matches!(&self.runs(&chosen)[..], [only] if only.is_closed && only.corners.len() == 4) {
            return self.cap(edges);
        }
        if let Some(bridged) = self.clone().bridged(&chosen, segments, self)? {
            *self = bridged;
        }
        Ok(())
    }

    /// Deletes two groups of faces, and [bridges](Self::bridge_edges) the holes. Compacts.
    ///
    /// # Errors
    /// If there is no such face, the faces leave more than two holes, or there would be too many.
    #[doc(alias = "BridgePolygons")]
    pub fn bridge_faces(&mut self, faces: &[u32], segments: u32) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        let (mut holed, mut rims) = (self.clone(), vec![false; self.edges.len()]);
        for face in marked(&chosen) {
            self.face_edges(face)
                .for_each(|edge| rims[edge as usize] = true);
            holed.faces[face as usize].set_corners(Vec::new());
        }
        holed.kill_orphans(&self.used_vertices());
        holed.relink();
        if let Some(bridged) = holed.bridged(&rims, segments, self)? {
            *self = bridged;
        }
        self.compact();
        Ok(())
    }

    /// The mesh with its bridge, unless there is none or it would be worse than `original`.
    fn bridged(
        mut self,
        chosen: &[bool],
        segments: u32,
        original: &Self,
    ) -> Result<Option<Self>, GeometryError> {
        let mut runs = self.runs(chosen);

        if let [only] = &mut runs[..]
            && !only.is_closed
            && only.corners.len() > 2
        {
            let second = self.split_at_corner(only);
            runs.push(second);
        }
        let [one, other] = match <[Run; 2]>::try_from(runs) {
            Ok([one, other]) if other.lowest_edge < one.lowest_edge => [other, one],
            Ok(both) => both,
            Err(runs) if runs.len() < 2 => return Ok(None),
            Err(_) => {
                let (name, expected) = ("the edges of a bridge", "two runs or two borders");
                return Err(GeometryError::InvalidSetting { name, expected });
            }
        };
        let (steps, segments) = (
            one.corners.len().max(other.corners.len()) - 1,
            segments.max(1),
        );
        let first_new = self.faces.len();
        check_face_count(first_new as u64 + steps as u64 * u64::from(segments))?;
        self.layers.forget_normals();

        let turn = self.best_turn(&one, &other, steps);
        let mut rungs: Vec<Vec<Corner>> = Vec::new();
        for step in 0..=steps {
            let [near, far] = pair(&one, &other, turn, step, steps);
            let is_same = |rung: &&Vec<Corner>| {
                (rung[0].vertex, rung[rung.len() - 1].vertex) == (near.vertex, far.vertex)
            };
            let known = rungs.first().filter(is_same).cloned();
            rungs.push(known.unwrap_or_else(|| self.add_rung(near, far, segments)));
        }
        for two in rungs.windows(2) {
            for at in 1..two[0].len() {
                self.add_band_face(
                    one.face,
                    [two[0][at], two[1][at], two[1][at - 1], two[0][at - 1]],
                );
            }
        }
        self.relink();
        self.smooth_new_faces(first_new, SMOOTH_UP_TO);
        let is_harmful = self
            .harmed_vertices(&original.vertex_kinds())
            .contains(&true);
        Ok((!is_harmful).then_some(self))
    }

    fn add_band_face(&mut self, like: u32, quad: [Corner; 4]) {
        let mut corners = Vec::new();
        for (at, corner) in quad.iter().enumerate() {
            if corner.vertex != after(&quad, at).vertex {
                corners.push(Corner::new(corner.vertex, corner.wedge));
            }
        }
        if corners.len() > 2 {
            self.faces
                .push(self.faces[like as usize].with_corners(corners));
        }
    }

    /// The corners from one side of a bridge to the other.
    fn add_rung(&mut self, near: Corner, far: Corner, segments: u32) -> Vec<Corner> {
        let mut rung = vec![near; segments as usize];
        for step in (1..segments).filter(|_| near.vertex != far.vertex) {
            let part = step as f32 / segments as f32;
            let vertex = self.add_vertex(self.at(near.vertex).lerp(self.at(far.vertex), part));
            let blend = self.layers.blend([near.wedge, far.wedge], part, None);
            rung[step as usize] = Corner::new(vertex, blend.result);
        }
        rung.push(far);
        rung
    }

    fn runs(&self, chosen: &[bool]) -> Vec<Run> {
        let is_chosen = |&side: &Side| chosen[self.corner(side).edge as usize];
        let mut runs = Vec::new();
        for border in self.border_loops(&self.open_sides(chosen), &|side| self.twin(side).is_none())
        {
            let gap = border.iter().position(|side| !is_chosen(side));
            let border = [&border[gap.unwrap_or(0)..], &border[..gap.unwrap_or(0)]].concat();
            for sides in border
                .split(|side| !is_chosen(side))
                .filter(|it| !it.is_empty())
            {
                let mut corners = Vec::from_iter(sides.iter().map(|&side| self.corner(side)));
                let lowest_edge = corners.iter().map(|it| it.edge).min().unwrap_or_default();
                corners.push(self.side_ends(sides[sides.len() - 1])[1]);
                runs.push(Run {
                    corners,
                    is_closed: gap.is_none(),
                    face: sides[0].face,
                    lowest_edge,
                });
            }
        }
        runs
    }

    /// Ends a run at its sharpest corner, and returns the rest.
    fn split_at_corner(&self, run: &mut Run) -> Run {
        let heading =
            |at: usize| unit(self.at(run.corners[at + 1].vertex) - self.at(run.corners[at].vertex));
        let (mut sharpest, mut least) = (1, f32::INFINITY);
        for at in 1..run.corners.len() - 1 {
            let cosine = heading(at - 1).dot(heading(at));
            if cosine < least - 1e-4 {
                (sharpest, least) = (at, cosine);
            }
        }
        let corners = run.corners[sharpest..].to_vec();
        run.corners.truncate(sharpest + 1);
        run.lowest_edge = run.corners[0].edge;
        Run {
            lowest_edge: corners[0].edge,
            corners,
            ..*run
        }
    }

    /// By how many corners the second of two borders is turned for the shortest band.
    fn best_turn(&self, one: &Run, other: &Run, steps: usize) -> usize {
        let (mut best, mut least) = (0, f32::INFINITY);
        for turn in (0..other.corners.len() - 1).filter(|_| one.is_closed && other.is_closed) {
            let mut length = 0.0;
            for step in (0..steps).step_by(steps.div_ceil(SAMPLES)) {
                let [near, far] = pair(one, other, turn, step, steps);
                length += self.at(near.vertex).distance(self.at(far.vertex));
            }
            if length < least {
                (best, least) = (turn, length);
            }
        }
        best
    }
}

/// The corners that a rung joins, when the first run is followed forwards and the second back.
fn pair(one: &Run, other: &Run, turn: usize, step: usize, steps: usize) -> [Corner; 2] {
    let [near, far] = [one, other].map(|run| run.corners.len() - 1);
    // Where the runs meet, the band must leave both sides of that vertex at once.
    let starts_shut = !one.is_closed && one.corners[0].vertex == other.corners[far].vertex;
    let ends_shut = !one.is_closed && one.corners[near].vertex == other.corners[0].vertex;
    let part = |sides: usize| {
        let part = ((step as u64 * sides as u64 + steps as u64 / 2) / steps as u64) as usize;
        match step {
            _ if step == 0 || step == steps => part,
            _ => part
                .max(starts_shut.into())
                .min(sides - usize::from(ends_shut)),
        }
    };
    let back = far - part(far);
    let back = if turn > 0 { (back + turn) % far } else { back };
    [one.corners[part(near)], other.corners[back]]
}
