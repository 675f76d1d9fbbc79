//! The quad chamfer: each face at an edge gets half of the strips, and they meet at a centre.
//!
//! An *arm* is half a profile: the vertices from an old face to the middle of the strips.

use maxkit_math::Point3;

use super::builder::{Builder, Grid};
use super::junction::{Curve, Junction};
use super::standard::reversed;
use crate::edit::poly_mesh::{Side, marked};

/// The vertices that replace a junction. The lists have an entry for each of its spokes.
struct Patch {
    junction: Junction,
    centre: u32,
    /// For a junction through which one profile passes, that profile.
    profile: Option<Curve>,
    /// The way to the centre: from the point on an edge, or from the middle of a chosen one's strips.
    inwards: Vec<Vec<u32>>,
    /// For the face after each spoke, the arms of the edge that arrives and of the one that leaves.
    arms: Vec<[Vec<u32>; 2]>,
    /// For each such face with two chosen edges, unless there is a `profile`, the grid between them.
    grids: Vec<Grid>,
}

pub(super) fn build(builder: &mut Builder<'_>) {
    let old = builder.old;
    let (mut patches, mut is_done) = (Vec::new(), vec![false; old.vertices.len()]);
    // The corners of old faces that are chamfered, each with its patch and spoke.
    let mut corners: Vec<Vec<Option<[usize; 2]>>> = vec![Vec::new(); old.faces.len()];
    for edge in marked(builder.chosen.edges) {
        for vertex in old.edges[edge as usize].ends {
            let is_new = !std::mem::replace(&mut is_done[vertex as usize], true);
            if is_new && let Some(mut junction) = builder.junction(vertex) {
                junction.start_at(edge);
                for (at, spoke) in junction.spokes.iter().enumerate() {
                    if let Some(Side { face, corner }) = spoke.corner {
                        corners[face as usize].resize(old.corners_of(face).len(), None);
                        corners[face as usize][corner as usize] = Some([patches.len(), at]);
                    }
                }
                patches.push(Patch::new(builder, junction));
            }
        }
    }
    let mut in_order = Vec::new();
    for (face, of_face) in (0..).zip(&corners) {
        for (corner, &place) in (0..).zip(of_face) {
            in_order.extend(place.map(|place| (Side { face, corner }, place)));
        }
    }
    for &(_, [patch, spoke]) in &in_order {
        patches[patch].add_arms(builder, spoke);
    }
    for &(side, [patch, spoke]) in &in_order {
        patches[patch].fill_face_corner(builder, side, spoke);
    }
    for &(side, [patch, spoke]) in &in_order {
        let next = corners[side.face as usize][old.next_side(side).corner as usize];
        if let Some([end, at]) =
            next.filter(|_| builder.chosen.edges[old.corner(side).edge as usize])
        {
            builder.add_strips(
                side,
                &patches[patch].arms[spoke][1],
                &patches[end].arms[at][0],
            );
        }
    }
    for &(side, [patch, spoke]) in &in_order {
        patches[patch].fill_beside_edge(builder, side, spoke);
    }
    builder.new.kill_vertices(&is_done);
}

impl Patch {
    fn new(builder: &mut Builder<'_>, junction: Junction) -> Self {
        let count = junction.spokes.len();
        let chosen = junction
            .spokes
            .iter()
            .filter(|spoke| spoke.is_chosen)
            .count();
        let is_closed = junction.spokes.iter().all(|spoke| spoke.corner.is_some());
        let mut patch = Self {
            junction,
            centre: builder.new.add_vertex(Point3::ZERO),
            profile: None,
            inwards: vec![Vec::new(); count],
            arms: vec![Default::default(); count],
            grids: vec![Grid::new(); count],
        };
        match chosen == 1 || chosen == 2 && is_closed {
            true => patch.add_profile(builder, chosen == 2),
            false => patch.add_spokes(builder),
        }
        for (spoke, inwards) in patch.junction.spokes.iter().zip(&patch.inwards) {
            if !spoke.is_chosen {
                builder.move_end(spoke.edge, patch.junction.vertex, inwards[0]);
            }
        }
        patch
    }

    /// The profile across a chosen edge, clockwise, round a corner.
    fn across(&self, builder: &Builder<'_>, spoke: usize, corner: Point3) -> Curve {
        let (junction, how) = (&self.junction, &builder.how);
        let point = |other: usize, face: usize| match junction.spokes[other].is_chosen {
            true => junction.face_point(face, how),
            false => junction.edge_point(other, how),
        };
        let before = junction.previous(spoke);
        Curve::profile(
            point(before, before),
            corner,
            point(junction.next(spoke), spoke),
            how.depth,
        )
    }

    /// The profile across a chosen edge where it leaves a junction of several.
    fn own_profile(&self, builder: &Builder<'_>, spoke: usize) -> Curve {
        let along = self.junction.spokes[spoke].direction * builder.how.amount;
        self.across(builder, spoke, self.junction.position + along)
    }

    /// For a junction at which the first edge ends, or which it `runs_through` into one other.
    fn add_profile(&mut self, builder: &mut Builder<'_>, runs_through: bool) {
        let (junction, how) = (&self.junction, builder.how);
        let count = junction.spokes.len();
        let mut profile = self.across(builder, 0, junction.position);
        let other = (1..count).find(|&spoke| junction.spokes[spoke].is_chosen);
        if let Some(other) = other {
            // All the edges on one side share a point.
            let [after, _, before] = self.across(builder, other, junction.position).0;
            let [from, _, to] = profile.0;
            profile = Curve::profile(
                from.lerp(before, 0.5),
                junction.position,
                to.lerp(after, 0.5),
                how.depth,
            );
        } else if count == 2 {
            // The strips taper to the vertex, since no face is there to take their ends.
            profile = Curve([junction.position; 3]);
        }
        builder.new.vertices[self.centre as usize].position = profile.at(0.5);
        self.profile = Some(profile);
        for spoke in (1..count).filter(|&spoke| Some(spoke) != other) {
            let is_after_chosen = self.junction.spokes[spoke - 1].is_chosen;
            self.inwards[spoke] = match () {
                _ if count == 2 => vec![self.centre; builder.segments + 1],
                _ if is_after_chosen => self.add_arm(builder, profile, spoke == 1),
                _ if runs_through => self.inwards[spoke - 1].clone(),
                _ if spoke == count - 1 => self.add_arm(builder, profile, false),
                _ => self.add_edge_point(builder, spoke),
            };
        }
    }

    /// For a junction at which several strips meet.
    fn add_spokes(&mut self, builder: &mut Builder<'_>) {
        let (spokes, segments) = (self.junction.spokes.clone(), builder.segments);
        let control = |builder: &Builder<'_>, it: &Self, spoke| {
            it.across(builder, spoke, it.junction.position).at(0.5)
        };
        let (mut offsets, mut count) = (Point3::ZERO, 0.0);
        for spoke in (0..spokes.len()).filter(|&spoke| spokes[spoke].is_chosen) {
            offsets += control(builder, self, spoke) - self.junction.position;
            count += 1.0;
        }
        let centre = self.junction.position + offsets / count;
        builder.new.vertices[self.centre as usize].position = centre;
        for (at, spoke) in spokes.iter().enumerate() {
            self.inwards[at] = match spoke.is_chosen {
                true => {
                    let curve = Curve([
                        self.own_profile(builder, at).at(0.5),
                        control(builder, self, at),
                        centre,
                    ]);
                    [
                        builder.add_along(curve, 0..segments, segments),
                        vec![self.centre],
                    ]
                    .concat()
                }
                false => self.add_edge_point(builder, at),
            };
        }
    }

    fn add_edge_point(&self, builder: &mut Builder<'_>, spoke: usize) -> Vec<u32> {
        let position = self.junction.edge_point(spoke, &builder.how);
        vec![builder.new.add_vertex(position), self.centre]
    }

    fn add_arm(&self, builder: &mut Builder<'_>, profile: Curve, is_from_end: bool) -> Vec<u32> {
        let segments = builder.segments;
        let half = if is_from_end {
            profile.reversed()
        } else {
            profile
        };
        [
            builder.add_along(half, 0..segments, 2 * segments),
            vec![self.centre],
        ]
        .concat()
    }

    /// Gives the chosen edges of the face after a spoke their arms.
    fn add_arms(&mut self, builder: &mut Builder<'_>, spoke: usize) {
        let (next, segments) = (self.junction.next(spoke), builder.segments);
        let mut arm = |chosen: usize, other: usize, is_from_end: bool| {
            let profile = self.own_profile(builder, chosen);
            let half = if is_from_end {
                profile.reversed()
            } else {
                profile
            };
            let inner = builder.add_along(half, 1..segments, 2 * segments);
            [
                &self.inwards[other][..1],
                &inner,
                &self.inwards[chosen][..1],
            ]
            .concat()
        };
        self.arms[spoke] = match (self.junction.chosen_round_face(spoke), self.profile) {
            ([false, false], _) => return,
            ([true, false], Some(_)) => [self.inwards[next].clone(), Vec::new()],
            ([false, true], Some(_)) => [Vec::new(), self.inwards[spoke].clone()],
            ([true, false], None) => [arm(spoke, next, true), Vec::new()],
            ([false, true], None) => [Vec::new(), arm(next, spoke, false)],
            ([true, true], Some(profile)) => {
                let arm = self.add_arm(builder, profile, spoke == 0);
                [arm.clone(), arm]
            }
            ([true, true], None) => self.add_face_grid(builder, spoke),
        };
    }

    /// Adds the grid between a face's point and its two spokes, and returns the arms on its border.
    fn add_face_grid(&mut self, builder: &mut Builder<'_>, spoke: usize) -> [Vec<u32>; 2] {
        let (next, segments) = (self.junction.next(spoke), builder.segments);
        let arriving = self.own_profile(builder, spoke).reversed();
        let leaving = self.own_profile(builder, next);
        let (mut grid, mut column) = (Grid::new(), Vec::new());
        for row in 0..segments {
            // Only the first row stays where this puts it.
            let mut vertices = builder.add_along(leaving, 0..segments, 2 * segments);
            let position = arriving.at(row as f32 / (2 * segments) as f32);
            builder.new.vertices[vertices[0] as usize].position = position;
            vertices.push(self.inwards[next][row]);
            column.push(vertices[0]);
            grid.push(vertices);
        }
        column.push(self.inwards[spoke][0]);
        grid.push(self.inwards[spoke].clone());
        builder.shape_inside(&grid);
        self.grids[spoke] = grid;
        [column, self.grids[spoke][0].clone()]
    }

    /// Gives an old face its new corners, and fills what it gives up besides the strips.
    fn fill_face_corner(&self, builder: &mut Builder<'_>, side: Side, spoke: usize) {
        let (arriving, leaving) = (
            &self.inwards[spoke],
            &self.inwards[self.junction.next(spoke)],
        );
        match self.junction.chosen_round_face(spoke) {
            [true, _] => builder.replace(side, &self.arms[spoke][0][..1]),
            [_, true] => builder.replace(side, &self.arms[spoke][1][..1]),
            _ if arriving == leaving => builder.replace(side, &arriving[..1]),
            _ => {
                let end = [&arriving[..], &reversed(leaving)[1..]].concat();
                if self.inwards.len() == 3 {
                    builder.replace(side, &end);
                } else {
                    builder.replace(side, &[arriving[0], leaving[0]]);
                    builder.add_face(side, &end);
                }
            }
        }
        builder.add_grid(side, &self.grids[spoke]);
    }

    /// Where several strips meet, fills the gap between them and an edge that is not chosen.
    fn fill_beside_edge(&self, builder: &mut Builder<'_>, side: Side, spoke: usize) {
        let junction = &self.junction;
        let (previous, next) = (junction.previous(spoke), junction.next(spoke));
        let [arriving, leaving] = &self.arms[spoke];
        match junction.chosen_round_face(spoke) {
            _ if self.profile.is_some() => {}
            [false, true] if junction.spokes[previous].is_chosen => {
                let rows = [&leaving[..], &self.inwards[previous]];
                let grid = builder.grid(rows, [&self.arms[previous][0], &self.inwards[next]]);
                builder.add_grid(side, &grid);
            }
            [false, true] => builder.add_face(
                side,
                &reversed(&[&leaving[..], &self.inwards[next]].concat()),
            ),
            [true, false] if !junction.spokes[junction.next(next)].is_chosen => {
                builder.add_face(side, &[&arriving[..], &self.inwards[spoke]].concat());
            }
            _ => {}
        }
    }
}
