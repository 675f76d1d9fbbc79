//! Agreement with meshes that 3ds Max mapped. `MAXKIT_TEST_DATA` names the folder that has them.

use std::path::PathBuf;
use std::{env, fs};

use maxkit_math::{Gizmo, MapType, Point3};
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use crate::shapes::{face_uvws, fitted, u_span};

struct Case {
    name: String,
    /// With 3ds Max's result in the texture channel.
    mesh: Mesh,
    gizmo: Gizmo,
    tolerance: f32,
}

fn cases() -> Vec<Case> {
    let data = env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA names the test data");
    let read =
        |name: &str| fs::read_to_string(PathBuf::from(&data).join("mapping").join(name)).unwrap();
    let case = |row: &str| {
        let fields: Vec<&str> = row.split('\t').collect();
        let map_type = match fields[1] {
            "--obj-up z --type spherical" => MapType::Spherical,
            "--obj-up z --type cylindrical" => MapType::Cylindrical,
            "--obj-up z --type box" => MapType::Box,
            flags => panic!("unknown flags: {flags}"),
        };
        Case {
            name: fields[0].to_owned(),
            mesh: parse_triangles(&read(fields[0])),
            gizmo: Gizmo::new(map_type),
            tolerance: fields[2].parse().unwrap(),
        }
    };
    let cases: Vec<Case> = read("cases.tsv").lines().skip(1).map(case).collect();
    assert!(!cases.is_empty());
    cases
}

fn parse_triangles(obj: &str) -> Mesh {
    let numbers = |keyword: &str| -> Vec<f32> {
        let lines = obj.lines().filter_map(|line| line.strip_prefix(keyword));
        lines
            .flat_map(|line| line.split([' ', '/']))
            .map(|n| n.parse().unwrap())
            .collect()
    };
    let points = |keyword| bytemuck::cast_slice::<f32, Point3>(&numbers(keyword)).to_vec();
    let pairs = numbers("f ").into_iter().map(|index| index as u32 - 1);
    let corners: Vec<u32> = pairs.clone().step_by(2).collect();
    let mut mesh = Mesh::from_triangles(points("v "), corners.as_chunks().0).unwrap();
    let channel = CornerValues::new(points("vt "), pairs.skip(1).step_by(2).collect::<Vec<_>>());
    mesh.set_channel(ChannelId::TEXTURE, channel.unwrap())
        .unwrap();
    mesh
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn coordinates_match() {
    for Case {
        name,
        mesh,
        gizmo,
        tolerance,
    } in cases()
    {
        for (ours, theirs) in face_uvws(&fitted(&mesh, gizmo))
            .iter()
            .zip(face_uvws(&mesh))
        {
            let context = format!("{name}: {ours:?} against {theirs:?}");
            assert!(
                (u_span(ours) - u_span(&theirs)).abs() <= tolerance,
                "{context}"
            );
            for (&a, b) in ours.iter().zip(theirs) {
                let whole_tiles = Point3::X * (a.x - b.x).round();
                assert!((a - whole_tiles).abs_diff_eq(b, tolerance), "{context}");
            }
        }
    }
}

/// A vertex on the seam falls to either side by its last bit, which the files do not hold. So
/// those vertices are first moved, by less than the tolerance, to the side that 3ds Max chose.
#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn indices_match() {
    for Case {
        name,
        mut mesh,
        gizmo,
        ..
    } in cases()
    {
        let theirs = mesh.channel(ChannelId::TEXTURE).unwrap().clone();
        let nudge = |(&position, uvw): (&Point3, &Point3)| {
            let on_seam = (uvw.x - uvw.x.round()).abs() < 1e-6;
            let side = if uvw.x > 0.5 { 1e-6 } else { -1e-6 };
            position + Point3::X * if on_seam { side * position.y } else { 0.0 }
        };
        let nudged: Vec<_> = mesh
            .positions()
            .iter()
            .zip(theirs.values())
            .map(nudge)
            .collect();
        mesh.set_positions(nudged).unwrap();
        let ours = fitted(&mesh, gizmo)
            .remove_channel(ChannelId::TEXTURE)
            .unwrap();
        assert_eq!(ours.indices(), theirs.indices(), "{name}");
        assert_eq!(ours.values().len(), theirs.values().len(), "{name}");
    }
}
