//! Mapping whole meshes. `benches/compare.py` has the comparison with Blender.

use std::f32::consts::{PI, TAU};
use std::io::{self, Write};

use maxkit_math::{Gizmo, MapType, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, CornerValues, Mesh, SmoothingGroups};

use crate::{Row, Suite, job};

/// The size of the large mesh. An unoptimised build only checks, and takes a small one.
pub const TRIANGLES: usize = if cfg!(debug_assertions) {
    2_000
} else {
    1_310_720
};

/// The map types that Blender has too.
pub const MAP_TYPES: [(&str, MapType); 3] = [
    ("spherical", MapType::Spherical),
    ("cylindrical", MapType::Cylindrical),
    ("box", MapType::Box),
];

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    for (name, map_type) in MAP_TYPES {
        let work = format!("{name} map of 1.3 million triangles");
        let row = Row::new(work, "a map_point call per corner, without seams");
        suite.compare(row, |race| {
            let mesh = bumpy_sphere(TRIANGLES);
            race.run(
                job(|| map(&mesh, map_type)),
                job(|| map_each_corner(&mesh, map_type)),
                agree_but_for_seams,
            )
        });
        suite.scale(format!("{name} map of a mesh"), TRIANGLES, |size, gauge| {
            let mesh = bumpy_sphere(size);
            gauge.run(job(|| map(&mesh, map_type)))
        });
    }
    suite.scale("normals of a mesh", TRIANGLES / 10, |size, gauge| {
        let mesh = bumpy_sphere(size);
        gauge.run(job(|| mesh.corner_normals()))
    });
    suite.scale(
        "triangulate one concave face",
        TRIANGLES / 100,
        |size, gauge| {
            let mesh = gear(size as u32);
            gauge.run(job(|| mesh.triangulate()))
        },
    );
}

/// A smooth, uneven globe of about this many triangles, open at the poles.
///
/// # Panics
///
/// If it is too large for a mesh.
pub fn bumpy_sphere(triangles: usize) -> Mesh {
    let side = (triangles / 2).isqrt() as u32 + 1;
    let position = |vertex: u32| {
        let latitude = PI * ((vertex / side) as f32 + 0.5) / (side + 1) as f32;
        let longitude = TAU * (vertex % side) as f32 / side as f32;
        let (across, z) = latitude.sin_cos();
        let radius = 1.0 + 0.05 * (9.0 * latitude).sin() * (7.0 * longitude).cos();
        Point3::new(across * longitude.cos(), across * longitude.sin(), z) * radius
    };
    let quad = |a: u32| {
        let b = a - a % side + (a + 1) % side;
        [[a, a + side, b + side], [a, b + side, b]]
    };
    let positions: Vec<_> = (0..side * (side + 1)).map(position).collect();
    let faces: Vec<_> = (0..side * side).flat_map(quad).collect();
    let mut mesh = Mesh::from_triangles(positions, faces).unwrap();
    mesh.set_smoothing_groups(vec![SmoothingGroups::FIRST; mesh.face_count()])
        .unwrap();
    mesh
}

/// Writes a triangle mesh as modelling programs do: with texture vertices, normals and six
/// decimals. Each list has its own order, so that no reader can share indices between them.
///
/// # Errors
///
/// If writing fails.
pub fn write_obj(mesh: &Mesh, out: &mut impl Write) -> io::Result<()> {
    let (uvws, normals) = (map(mesh, MapType::Spherical), mesh.corner_normals());
    writeln!(out, "o globe")?;
    for (keyword, points) in [
        ("v", mesh.positions()),
        ("vt", uvws.values()),
        ("vn", normals.values()),
    ] {
        for Point3 { x, y, z } in points {
            writeln!(out, "{keyword} {x:.6} {y:.6} {z:.6}")?;
        }
    }
    writeln!(out, "s 1")?;
    for face in mesh.faces() {
        write!(out, "f")?;
        for corner in face.corner_range() {
            let [v, vt, vn] =
                [mesh.corners(), uvws.indices(), normals.indices()].map(|list| list[corner] + 1);
            write!(out, " {v}/{vt}/{vn}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Fits a gizmo to the mesh and maps it.
///
/// # Panics
///
/// If the mesh is too large for a gizmo.
pub fn map(mesh: &Mesh, map_type: MapType) -> CornerValues {
    let mut mesh = mesh.clone();
    remap(&mut mesh, map_type);
    mesh.remove_channel(ChannelId::TEXTURE).unwrap()
}

/// As [`map`], but in place of the channel that the mesh has.
///
/// # Panics
///
/// If the mesh is too large for a gizmo.
pub fn remap(mesh: &mut Mesh, map_type: MapType) {
    mesh.apply_uvw_map(&fitted(mesh, map_type), ChannelId::TEXTURE)
        .unwrap();
}

fn fitted(mesh: &Mesh, map_type: MapType) -> UvwMapper {
    Gizmo::new(map_type).mapper(mesh.bounds()).unwrap()
}

fn map_each_corner(mesh: &Mesh, map_type: MapType) -> Vec<Point3> {
    let mapper = fitted(mesh, map_type);
    let mut uvws = Vec::with_capacity(mesh.corners().len());
    for face in mesh.faces() {
        let normal = if mapper.normal_matters() {
            face.normal()
        } else {
            Point3::Z
        };
        let uvw = |&vertex: &u32| {
            mapper
                .map_point(mesh.positions()[vertex as usize], normal)
                .uvw
        };
        uvws.extend(face.vertices().iter().map(uvw));
    }
    uvws
}

#[expect(
    clippy::ptr_arg,
    reason = "the harness passes each output by reference"
)]
fn agree_but_for_seams(channel: &CornerValues, corners: &Vec<Point3>) -> bool {
    let agrees = |(corner, &expected): (usize, &Point3)| {
        let found = channel.get(corner);
        found == Some(expected) || found == Some(expected - Point3::X)
    };
    corners.iter().enumerate().all(agrees)
}

fn gear(corners: u32) -> Mesh {
    let position = |corner: u32| {
        let (sin, cos) = (TAU * corner as f32 / corners as f32).sin_cos();
        Point3::new(cos, sin, 0.0) * if corner % 4 < 2 { 1.0 } else { 0.9 }
    };
    let positions: Vec<_> = (0..corners).map(position).collect();
    Mesh::from_polygons(positions, &[corners], Vec::from_iter(0..corners)).unwrap()
}
