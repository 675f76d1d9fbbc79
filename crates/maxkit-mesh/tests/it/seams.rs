//! Seams, poles and the numbering of map vertices.

use std::f32::consts::TAU;

use maxkit_math::{Axis, Flip, MapType, Matrix3, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, Mesh};
use proptest::prelude::*;

use crate::seeded;
use crate::shapes::{cube, cylinder, face_uvws, mapped, polygons, sphere, triangulated, u_span};

fn tilt() -> impl Strategy<Value = Matrix3> {
    prop::array::uniform3(0.0..TAU).prop_map(|[a, b, c]| Matrix3::from_yaw_pitch_roll(a, b, c))
}

/// The rules of the guide, one corner at a time: each corner's index, and the map vertices.
fn model(mesh: &Mesh, mapper: &UvwMapper) -> (Vec<u32>, Vec<Point3>) {
    let map = |vertex: u32, normal| mapper.map_point(mesh.positions()[vertex as usize], normal);
    let uncapped = |&position: &Point3| mapper.with_cap(false).map_point(position, Point3::Z).uvw;
    let mut values: Vec<_> = mesh.positions().iter().map(uncapped).collect();
    let mut indices = mesh.corners().to_vec();
    let tile = mapper.tile().x.abs();
    for face in mesh.faces() {
        let on_side = mapper.map_type() == MapType::Box
            || (mapper.cap() && mapper.main_axis(face.normal()).axis() == Axis::Z);
        let points: Vec<_> = face
            .vertices()
            .iter()
            .map(|&v| map(v, face.normal()))
            .collect();
        let is_pole = |at: usize| mapper.map_type() == MapType::Spherical && points[at].per_face;
        let us: Vec<f32> = (0..points.len())
            .filter(|&at| !is_pole(at))
            .map(|at| points[at].uvw.x)
            .collect();
        let least = us.iter().copied().fold(f32::MAX, f32::min);
        let closed = |u: f32| if u - least > tile / 2.0 { u - tile } else { u };
        for (at, corner) in face.corner_range().enumerate() {
            let mut value = points[at].uvw;
            if is_pole(at) {
                value.x = us.iter().map(|&u| closed(u)).sum::<f32>() / us.len() as f32;
            } else if !on_side && closed(value.x) != value.x {
                value.x = closed(value.x);
            } else if !on_side {
                continue;
            }
            let index = indices[corner];
            if indices.iter().filter(|&&other| other == index).count() == 1 {
                values[index as usize] = value;
            } else {
                indices[corner] = values.len() as u32;
                values.push(value);
            }
        }
    }
    (indices, values)
}

#[test]
fn exactly_half_a_tile_stays_whatever_the_tile() {
    let mesh = polygons(&[[0., -1., 0.], [1., 0., 0.], [0., 1., 0.]], &[[0, 1, 2]]);
    for tile in [1.0, 0.7, 3.3, -0.1] {
        let mapper = UvwMapper::new(MapType::Cylindrical, Matrix3::IDENTITY);
        let uvws = &face_uvws(&mapped(&mesh, &mapper.with_tile(Point3::splat(tile))))[0];
        let us: Vec<f32> = uvws.iter().map(|uvw| uvw.x).collect();
        assert_eq!(us, [0.25 * tile, 0.5 * tile, 0.75 * tile]);
    }
}

#[test]
fn no_face_of_a_ball_smears_at_its_pole() {
    let mesh = mapped(
        &sphere(24, 12),
        &UvwMapper::new(MapType::Ball, Matrix3::IDENTITY),
    );
    assert!(face_uvws(&mesh).iter().all(|uvws| u_span(uvws) < 0.15));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_face_away_from_the_poles_spans_over_half_a_tile(
        tilt in tilt(),
        tile in prop::sample::select(vec![1.0_f32, 0.3, 2.5, -1.0, -0.7]),
        flipped: bool,
    ) {
        let flip = Flip { u: flipped, v: !flipped, w: false };
        for map_type in [MapType::Spherical, MapType::Cylindrical] {
            let mapper = UvwMapper::new(map_type, tilt).with_tile(Point3::splat(tile)).with_flip(flip);
            for mesh in [sphere(16, 8), triangulated(&sphere(16, 8)), cylinder(16)] {
                for (face, uvws) in mesh.faces().zip(face_uvws(&mapped(&mesh, &mapper))) {
                    let points: Vec<_> = face.vertices().iter().map(|&v| mesh.positions()[v as usize] * tilt).collect();
                    let edges = points.iter().zip(points.iter().cycle().skip(1));
                    let left_turns = edges.filter(|(a, b)| a.cross(**b).z > 0.0).count();
                    let surrounds_axis = left_turns % points.len() == 0;
                    prop_assert!(surrounds_axis || u_span(&uvws) <= tile.abs() * 0.5001);
                }
            }
        }
    }

    #[test]
    fn indices_and_values_follow_the_rules(
        matrix in prop_oneof![tilt(), (0.0..TAU).prop_map(Matrix3::from_rotation_z)],
        tile in prop::sample::select(vec![1.0_f32, 0.3, -2.5]),
        flipped: bool,
    ) {
        let types = [
            (MapType::Spherical, false),
            (MapType::Cylindrical, false),
            (MapType::Cylindrical, true),
            (MapType::Box, false),
        ];
        for (map_type, cap) in types {
            let mapper = UvwMapper::new(map_type, matrix)
                .with_cap(cap)
                .with_tile(Point3::splat(tile))
                .with_flip(Flip { u: flipped, ..Flip::NONE });
            let mut off_center = cube();
            off_center.transform(Matrix3::from_translation(Point3::splat(0.1))).unwrap();
            for mesh in [sphere(7, 4), triangulated(&sphere(7, 4)), cylinder(7), off_center] {
                let (indices, values) = model(&mesh, &mapper);
                let result = mapped(&mesh, &mapper);
                let channel = result.channel(ChannelId::TEXTURE).unwrap();
                prop_assert_eq!(channel.indices(), indices);
                prop_assert_eq!(channel.values().len(), values.len());
                for (found, expected) in channel.values().iter().zip(values) {
                    prop_assert!(found.abs_diff_eq(expected, 1e-5), "{map_type:?}: {found} is not {expected}");
                }
            }
        }
    }
}
