//! Catmull-Clark subdivision. `benches/subdivision.py` has the comparison with Blender.

use std::collections::HashMap;
use std::f32::consts::TAU;

use maxkit_geometry::subdivide::{Subdivision, catmull_clark};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use crate::{Row, Suite, job};

/// The size of the cage. An unoptimised build only checks, and takes a small one.
pub const QUADS: usize = if cfg!(debug_assertions) { 400 } else { 100_000 };

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    let row = Row::new(
        "two Catmull-Clark steps of 100,000 quads",
        "the same with a hash map of edges",
    );
    suite.compare(row, |race| {
        let mut cage = ring(QUADS);
        cage.remove_channel(ChannelId::TEXTURE);
        let step = |(points, quads): (Vec<Point3>, Vec<_>)| hashed_step(&points, &quads);
        race.run(
            job(|| subdivided(&cage)),
            job(|| step(hashed_step(cage.positions(), cage.corners().as_chunks().0))),
            |ours, (points, quads)| {
                let mut corners = ours.corners().iter().zip(quads.as_flattened());
                corners.all(|(&a, &b)| {
                    ours.positions()[a as usize].abs_diff_eq(points[b as usize], 1e-5)
                })
            },
        )
    });
    suite.scale("two Catmull-Clark steps with UVs", QUADS, |size, gauge| {
        let cage = ring(size);
        gauge.run(job(|| subdivided(&cage)))
    });
}

/// The cage after two steps.
///
/// # Panics
///
/// If the result is too large for a mesh.
pub fn subdivided(cage: &Mesh) -> Mesh {
    catmull_clark(cage, &Subdivision::new(2)).unwrap()
}

/// A cage of quads and a time, for a script that does the same work in Blender.
///
/// # Panics
///
/// If the cage has no texture coordinates.
pub fn timed_cage_as_json(cage: &Mesh, seconds: f64) -> String {
    let points = Vec::from_iter(cage.positions().iter().map(|point| point.to_array()));
    let channel = cage
        .channel(ChannelId::TEXTURE)
        .expect("the ring is mapped");
    let uvs = (0..).map_while(|corner| channel.get(corner));
    let uvs = Vec::from_iter(uvs.flat_map(|uvw| [uvw.x, uvw.y]));
    let quads = cage.corners().as_chunks::<4>().0;
    format!(r#"{{"seconds": {seconds}, "points": {points:?}, "quads": {quads:?}, "uvs": {uvs:?}}}"#)
}

/// A torus of about this many quads, whose texture coordinates have two seams.
///
/// # Panics
///
/// If it is too large for a mesh.
pub fn ring(quads: usize) -> Mesh {
    let side = quads.isqrt() as u32;
    let grid = |row: u32| {
        (0..row * row).map(move |at| [at % row, at / row].map(|i| i as f32 / side as f32))
    };
    let position = |[u, v]: [f32; 2]| {
        let ((sin, cos), (height, across)) = ((TAU * u).sin_cos(), (TAU * v).sin_cos());
        Point3::new(cos * (3.0 + across), sin * (3.0 + across), height)
    };
    let corners = |row: u32| {
        let corner = move |cell: u32, [x, y]: [u32; 2]| {
            (cell / side + y) % row * row + (cell % side + x) % row
        };
        let quad = move |cell| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|offset| corner(cell, offset));
        Vec::from_iter((0..side * side).flat_map(quad))
    };
    let degrees = vec![4; (side * side) as usize];
    let mut mesh = Mesh::from_polygons(
        Vec::from_iter(grid(side).map(position)),
        &degrees,
        corners(side),
    )
    .unwrap();
    let uvs = Vec::from_iter(grid(side + 1).map(|[u, v]| Point3::new(u, v, 0.0)));
    mesh.set_channel(
        ChannelId::TEXTURE,
        CornerValues::new(uvs, corners(side + 1)).unwrap(),
    )
    .unwrap();
    mesh
}

/// One step on a closed surface whose vertices each have four quads, as it is usually written.
fn hashed_step(points: &[Point3], quads: &[[u32; 4]]) -> (Vec<Point3>, Vec<[u32; 4]>) {
    let mut new: Vec<Point3> = points.iter().map(|&point| point * 0.5).collect();
    let mut edges = HashMap::with_capacity(2 * quads.len());
    let mut children = Vec::with_capacity(4 * quads.len());
    for quad in quads {
        let at = |corner: usize| points[quad[corner % 4] as usize];
        let (face, middle) = (new.len() as u32, (0..4).map(at).sum::<Point3>() * 0.25);
        new.push(middle);
        let sides = [0, 1, 2, 3].map(|corner| {
            let (a, b) = (quad[corner], quad[(corner + 1) % 4]);
            let edge = *edges.entry((a.min(b), a.max(b))).or_insert_with(|| {
                new.push(Point3::ZERO);
                new.len() as u32 - 1
            });
            new[edge as usize] += (at(corner) + middle) * 0.25;
            new[a as usize] += (at(corner + 1) + middle) / 16.0;
            edge
        });
        children.extend(
            (0..4).map(|corner| [quad[corner], sides[corner], face, sides[(corner + 3) % 4]]),
        );
    }
    (new, children)
}
