//! The faces between the rings that a section leaves along a path.

use super::cap::{Cap, Facing};
use super::polyline::Polyline;
use super::walls::{Outlines, Row};
use crate::surface::{Builder, Split};

/// Joins the builder's last vertices, which are a ring for each point of the path. A ring has the
/// points of all the section's polylines. `facing` is the side of the section that looks back.
pub(super) fn join_rings(
    builder: &mut Builder,
    path: &Polyline,
    section: &Outlines,
    [start, end]: [&Cap<'_>; 2],
    facing: Facing,
) {
    let (rings, ring_size) = (path.point_count(), section.point_count());
    let first = builder.next_vertex() - rings * ring_size;
    let (walls, distances) = (section.walls(builder), path.distances());
    let length = distances[distances.len() - 1].max(f32::MIN_POSITIVE);
    let height = builder.map_size(1.0, length).y;
    let vertex =
        |ring: u32, line: usize| first + ring % rings * ring_size + walls[line].first_point;
    let (mut before, smoothing) = (Vec::new(), path.smoothing());
    for (ring, distance) in (0..).zip(distances) {
        let mut rows = Vec::new();
        for (line, wall) in walls.iter().enumerate() {
            let row = Row {
                vertex: vertex(ring, line),
                uv: wall.add_uvs(builder, height * (distance / length)),
            };
            rows.push(row);
            let Some(&near) = before.get(line) else {
                continue;
            };
            for (surface, [a, b, c, d]) in wall.quads(near, row) {
                let quad = match facing {
                    Facing::Down => [a, b, c, d],
                    Facing::Up => [a, d, c, b],
                };
                let surface = surface.crossed_with(smoothing[ring as usize - 1]);
                builder.quad(surface, quad, Split::ABC_CDA);
            }
        }
        before = rows;
    }
    if !path.closed {
        section.add_start_cap(builder, start, facing, &|line, point| {
            vertex(0, line) + point
        });
        section.add_end_cap(builder, end, facing, &|line, point| {
            vertex(rings - 1, line) + point
        });
    }
}
