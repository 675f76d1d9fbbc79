//! Meshes to test with, and shorthands for reading them.

use std::f32::consts::{PI, TAU};

use maxkit_math::{Gizmo, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, Mesh};

pub(crate) fn polygons(positions: &[[f32; 3]], faces: &[impl AsRef<[u32]>]) -> Mesh {
    let positions: Vec<Point3> = positions.iter().map(|&point| point.into()).collect();
    let degrees: Vec<u32> = faces
        .iter()
        .map(|face| face.as_ref().len() as u32)
        .collect();
    let corners: Vec<u32> = faces.iter().flat_map(AsRef::as_ref).copied().collect();
    Mesh::from_polygons(positions, &degrees, corners).unwrap()
}

/// Six quads from -1 to 1, looking towards +X, +Y, +Z, -X, -Y and -Z.
pub(crate) fn cube() -> Mesh {
    let corner = |i: u32| [0, 1, 2].map(|bit| if i >> bit & 1 == 1 { 1.0 } else { -1.0 });
    let faces = [
        [1, 3, 7, 5],
        [3, 2, 6, 7],
        [4, 5, 7, 6],
        [2, 0, 4, 6],
        [0, 1, 5, 4],
        [0, 2, 3, 1],
    ];
    polygons(&(0..8).map(corner).collect::<Vec<_>>(), &faces)
}

/// A unit sphere of quads with triangles at the poles, which are vertices 0 and 1.
pub(crate) fn sphere(segments: u32, rings: u32) -> Mesh {
    let mut positions = vec![[0.0, 0.0, 1.0], [0.0, 0.0, -1.0]];
    for ring in 1..rings {
        let (radius, z) = (PI * ring as f32 / rings as f32).sin_cos();
        positions.extend(circle(segments, radius, z));
    }
    let at = |ring: u32, segment: u32| match ring {
        0 => 0,
        _ if ring == rings => 1,
        _ => 2 + (ring - 1) * segments + segment % segments,
    };
    let mut faces = Vec::new();
    for ring in 0..rings {
        for s in 0..segments {
            let mut face = vec![
                at(ring, s),
                at(ring + 1, s),
                at(ring + 1, s + 1),
                at(ring, s + 1),
            ];
            face.dedup();
            face.pop_if(|last| *last == 0);
            faces.push(face);
        }
    }
    polygons(&positions, &faces)
}

/// A prism of radius 1 from z = -1 to 1: its sides, then its top and bottom.
pub(crate) fn cylinder(segments: u32) -> Mesh {
    let positions: Vec<_> = circle(segments, 1.0, -1.0)
        .chain(circle(segments, 1.0, 1.0))
        .collect();
    let side = |s: u32| {
        vec![
            s,
            (s + 1) % segments,
            segments + (s + 1) % segments,
            segments + s,
        ]
    };
    let mut faces: Vec<Vec<u32>> = (0..segments).map(side).collect();
    faces.push((segments..2 * segments).collect());
    faces.push((0..segments).rev().collect());
    polygons(&positions, &faces)
}

/// Starts a little past +X, so that no vertex is on a seam.
fn circle(segments: u32, radius: f32, z: f32) -> impl Iterator<Item = [f32; 3]> {
    (0..segments).map(move |segment| {
        let (sin, cos) = (TAU * (segment as f32 + 0.1) / segments as f32).sin_cos();
        [radius * cos, radius * sin, z]
    })
}

pub(crate) fn triangulated(mesh: &Mesh) -> Mesh {
    let vertices = |corners: [u32; 3]| corners.map(|corner| mesh.corners()[corner as usize]);
    let triangles: Vec<_> = mesh
        .triangulate()
        .iter()
        .map(|t| vertices(t.corners))
        .collect();
    Mesh::from_triangles(mesh.positions(), triangles).unwrap()
}

pub(crate) fn mapped(mesh: &Mesh, mapper: &UvwMapper) -> Mesh {
    let mut mesh = mesh.clone();
    mesh.apply_uvw_map(mapper, ChannelId::TEXTURE).unwrap();
    mesh
}

pub(crate) fn fitted(mesh: &Mesh, gizmo: Gizmo) -> Mesh {
    mapped(mesh, &gizmo.mapper(mesh.bounds()).unwrap())
}

/// The texture coordinates of each face's corners.
pub(crate) fn face_uvws(mesh: &Mesh) -> Vec<Vec<Point3>> {
    let channel = mesh.channel(ChannelId::TEXTURE).unwrap();
    let uvw = |corner| channel.get(corner).unwrap();
    mesh.faces()
        .map(|face| face.corner_range().map(uvw).collect())
        .collect()
}

pub(crate) fn u_span(uvws: &[Point3]) -> f32 {
    let us = uvws.iter().map(|uvw| uvw.x);
    us.clone().fold(f32::MIN, f32::max) - us.fold(f32::MAX, f32::min)
}

/// The area in X and Y, positive if counter-clockwise.
pub(crate) fn signed_area(points: &[Point3]) -> f64 {
    let edges = points.iter().zip(points.iter().cycle().skip(1));
    let term = |(a, b): (&Point3, &Point3)| {
        f64::from(a.x) * f64::from(b.y) - f64::from(a.y) * f64::from(b.x)
    };
    edges.map(term).sum::<f64>() / 2.0
}
