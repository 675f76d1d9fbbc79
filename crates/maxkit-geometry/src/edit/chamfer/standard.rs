//! The standard chamfer: strips along the edges, and a corner face where they meet.

use super::builder::Builder;
use super::junction::{Curve, Junction};
use crate::edit::poly_mesh::marked;
use crate::faces::NONE;

/// The vertices that replace a junction.
struct Points {
    junction: Junction,
    /// For the face after each spoke, its point by the edge that arrives and by the one that leaves.
    in_faces: Vec<[u32; 2]>,
    /// All of them, anticlockwise.
    all: Vec<u32>,
}

pub(super) fn build(builder: &mut Builder<'_>) {
    let mut junctions = Vec::new();
    for vertex in marked(builder.chosen.vertices) {
        if let Some(junction) = builder.junction(vertex) {
            junctions.push(add_points(builder, junction));
        }
    }
    // For each end of a chosen edge, the vertices across it, clockwise round that end.
    let mut profiles = vec![[Vec::new(), Vec::new()]; builder.old.edges.len()];
    for points in &junctions {
        fill_corner(builder, points, &mut profiles);
    }
    for edge in marked(builder.chosen.edges) {
        let [starts, ends] = &mut profiles[edge as usize];
        ends.reverse();
        if let (Some(side), [a, .., other_a], [b, .., other_b]) = (
            builder.old.edges[edge as usize].sides[0],
            &starts[..],
            &ends[..],
        ) {
            builder.new.edges[edge as usize].ends = [*a, *b];
            builder.new.add_edge([*other_a, *other_b]);
            builder.add_strips(side, starts, ends);
        }
    }
}

/// Adds the points of a junction, of which the first takes its number, and the edges between them.
fn add_points(builder: &mut Builder<'_>, mut junction: Junction) -> Points {
    let lowest = junction.spokes.iter().map(|spoke| spoke.edge).min();
    junction.start_at(lowest.unwrap_or(NONE));
    let (count, how) = (junction.spokes.len(), builder.how);
    let (mut on_edges, mut in_faces, mut all) =
        (vec![NONE; count], vec![[NONE; 2]; count], Vec::new());
    let mut add = |position| {
        let vertex = if all.is_empty() {
            junction.vertex
        } else {
            builder.new.add_vertex(position)
        };
        builder.new.vertices[vertex as usize].position = position;
        all.push(vertex);
        vertex
    };
    for step in 0..count {
        let spoke = (count - step) % count;
        let face = junction.previous(spoke);
        if !junction.spokes[spoke].is_chosen {
            on_edges[spoke] = add(junction.edge_point(spoke, &how));
        } else if junction.spokes[face].is_chosen {
            in_faces[face] = [add(junction.face_point(face, &how)); 2];
        }
    }
    for (spoke, in_face) in in_faces.iter_mut().enumerate() {
        let (arriving, leaving) = (on_edges[spoke], on_edges[junction.next(spoke)]);
        *in_face = match junction.chosen_round_face(spoke) {
            [false, false] => [arriving, leaving],
            [false, true] => [arriving; 2],
            [true, false] => [leaving; 2],
            [true, true] => *in_face,
        };
        if arriving != NONE {
            builder.move_end(junction.spokes[spoke].edge, junction.vertex, arriving);
        }
    }
    match all[..] {
        // A chosen edge that runs on into one other edge tapers to its end.
        [only] => builder.new.vertices[only as usize].position = junction.position,
        [_, _] => {
            let chosen = (0..count).filter(|&spoke| junction.spokes[spoke].is_chosen);
            let ends = match chosen.min_by_key(|&spoke| junction.spokes[spoke].edge) {
                Some(spoke) => [in_faces[junction.previous(spoke)][1], in_faces[spoke][0]],
                None => in_faces[0],
            };
            builder.new.add_edge(ends);
        }
        _ => {
            for (at, &point) in all.iter().enumerate() {
                builder.new.add_edge([all[(at + 1) % all.len()], point]);
            }
        }
    }
    Points {
        junction,
        in_faces,
        all,
    }
}

/// Joins the points of a junction, gives them to the old faces, and closes the hole between them.
fn fill_corner(builder: &mut Builder<'_>, points: &Points, profiles: &mut [[Vec<u32>; 2]]) {
    let (junction, count) = (&points.junction, points.all.len());
    let segments = builder.segments;
    let is_grid = segments > 1 && matches!(count, 3 | 4);
    // The border of the hole, clockwise from a chosen edge, as paths from point to point.
    let mut paths: Vec<Vec<u32>> = Vec::new();
    let first = junction.spokes.iter().position(|spoke| spoke.is_chosen);
    for step in 0..junction.spokes.len() {
        let at = (first.unwrap_or(0) + step) % junction.spokes.len();
        let (spoke, [arriving, leaving]) = (junction.spokes[at], points.in_faces[at]);
        if spoke.is_chosen {
            let from = points.in_faces[junction.previous(at)][1];
            let (a, b) = (builder.new.at(from), builder.new.at(arriving));
            // Where three strips meet, each bends round its own edge and not round the vertex.
            let has_face_point = junction.spokes[junction.previous(at)].is_chosen
                || junction.spokes[junction.next(at)].is_chosen;
            let along = (a.lerp(b, 0.5) - junction.position).dot(spoke.direction);
            let along = if count > 2 && has_face_point {
                along
            } else {
                0.0
            };
            let curve = Curve::profile(
                a,
                junction.position + spoke.direction * along,
                b,
                builder.how.depth,
            );
            paths.push(path(builder, [from, arriving], curve, &paths, count));
            let end =
                usize::from(builder.old.edges[spoke.edge as usize].ends[0] != junction.vertex);
            profiles[spoke.edge as usize][end] = paths[paths.len() - 1].clone();
        }
        let mut in_face = vec![arriving];
        if arriving != leaving {
            in_face.push(leaving);
            if is_grid || count == 2 {
                let (a, b) = (builder.new.at(arriving), builder.new.at(leaving));
                let line = Curve::profile(a, a, b, 0.0);
                in_face = path(builder, [arriving, leaving], line, &paths, count);
            }
            paths.push(in_face.clone());
        }
        if let Some(corner) = spoke.corner {
            builder.replace(corner, &in_face);
        }
    }
    let Some(near) = junction.any_corner().filter(|_| count > 2) else {
        return;
    };
    if is_grid {
        let apex = vec![paths[1][segments]; segments + 1];
        let last = if count == 3 {
            apex
        } else {
            reversed(&paths[2])
        };
        let grid = builder.grid(
            [&paths[0], &last],
            [&reversed(&paths[count - 1]), &paths[1]],
        );
        builder.add_grid(near, &grid);
    } else if segments == 1 {
        builder.add_face(near, &points.all);
    } else {
        builder.add_face(near, &reversed(&paths.concat()));
    }
}

/// The vertices from one point to another. Between a junction's only two points there is one path.
fn path(
    builder: &mut Builder<'_>,
    [from, to]: [u32; 2],
    curve: Curve,
    earlier: &[Vec<u32>],
    points: usize,
) -> Vec<u32> {
    let segments = builder.segments;
    match (points, earlier) {
        (1, _) => vec![from; segments + 1],
        (2, [back, ..]) => reversed(back),
        _ => [
            &[from][..],
            &builder.add_along(curve, 1..segments, segments),
            &[to],
        ]
        .concat(),
    }
}

pub(super) fn reversed(vertices: &[u32]) -> Vec<u32> {
    vertices.iter().rev().copied().collect()
}
