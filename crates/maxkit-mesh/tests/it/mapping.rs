//! What each map type gives.

use std::fmt::Write;

use maxkit_math::{Gizmo, MapType, Matrix3, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, EdgeVisibility, MapOptions, MappingRules, Mesh, MeshError};
use proptest::prelude::*;

use crate::seeded;
use crate::shapes::{
    cube, cylinder, face_uvws, fitted, mapped, polygons, signed_area, sphere, triangulated,
};

fn all_types() -> impl Iterator<Item = MapType> {
    (0..).map_while(MapType::from_code)
}

fn capped() -> Gizmo {
    let mut gizmo = Gizmo::new(MapType::Cylindrical);
    gizmo.cap = true;
    gizmo
}

/// A line for each face, with `vertex/map vertex (u v w)` for each corner.
fn describe(mesh: &Mesh) -> String {
    let channel = mesh.channel(ChannelId::TEXTURE).unwrap();
    let mut text = format!("{} map vertices\n", channel.values().len());
    for face in mesh.faces() {
        for (corner, vertex) in face.corner_range().zip(face.vertices()) {
            let rounded = |c: f32| (c * 1000.0).round() / 1000.0 + 0.0;
            let [u, v, w] = channel.get(corner).unwrap().to_array().map(rounded);
            write!(
                text,
                "{vertex}/{} ({u} {v} {w})  ",
                channel.indices()[corner]
            )
            .unwrap();
        }
        text.truncate(text.len() - 2);
        text.push('\n');
    }
    text
}

#[test]
fn snapshots() {
    let cases = [
        ("planar", cube(), Gizmo::new(MapType::Planar)),
        ("cylindrical", cylinder(4), Gizmo::new(MapType::Cylindrical)),
        ("capped", cylinder(4), capped()),
        ("spherical", sphere(4, 2), Gizmo::new(MapType::Spherical)),
        ("ball", sphere(4, 2), Gizmo::new(MapType::Ball)),
        ("box", cube(), Gizmo::new(MapType::Box)),
        ("face", cylinder(5), Gizmo::new(MapType::Face)),
    ];
    for (name, mesh, gizmo) in cases {
        insta::assert_snapshot!(name, describe(&fitted(&mesh, gizmo)));
    }
}

#[test]
fn autocad_types_map_as_their_namesakes() {
    let map = |map_type| fitted(&sphere(5, 3), Gizmo::new(map_type));
    assert_eq!(map(MapType::AcadPlanar), map(MapType::Planar));
    assert_eq!(map(MapType::AcadBox), map(MapType::Box));
    assert_eq!(map(MapType::AcadCylindrical), map(MapType::Cylindrical));
    assert_eq!(map(MapType::AcadSpherical), map(MapType::Spherical));
}

#[test]
fn all_six_sides_of_a_box_have_the_same_winding() {
    for mesh in [cube(), triangulated(&cube()), sphere(12, 7)] {
        let faces = face_uvws(&fitted(&mesh, Gizmo::new(MapType::Box)));
        assert!(faces.iter().all(|uvws| signed_area(uvws) > 0.0));
    }
}

#[test]
fn a_slanted_face_takes_its_side_from_the_normal_times_the_matrix() {
    // The normal is (2, 0, 3). Squeezing Z turns it towards X; the inverse transpose would not.
    let mesh = polygons(&[[0., 0., 0.], [3., 0., -2.], [0., 1., 0.]], &[[0, 1, 2]]);
    let second_corner = |scale| {
        face_uvws(&mapped(
            &mesh,
            &UvwMapper::new(MapType::Box, Matrix3::from_scale(scale)),
        ))[0][1]
    };
    assert_eq!(second_corner(Point3::ONE), Point3::new(2.0, 0.5, -0.5));
    assert_eq!(
        second_corner(Point3::new(1.0, 1.0, 0.5)),
        Point3::new(0.5, 0.0, 2.0)
    );
}

#[test]
fn the_first_release_pairs_triangles_that_a_hidden_edge_joins() {
    let positions = [
        [0., 0., 0.],
        [2., 0., 0.],
        [2., 2., 0.],
        [0., 2., 0.],
        [9., 9., 9.],
    ];
    let mut mesh = polygons(&positions, &[[1, 2, 0], [1, 4, 2], [2, 3, 0]]);
    mesh.set_edge_visibility([0b101, 0b111, 0b011].map(EdgeVisibility::from_bits))
        .unwrap();
    let mut options = MapOptions::default();
    options.rules = MappingRules::FirstRelease;
    let mapper = UvwMapper::new(MapType::Face, Matrix3::IDENTITY);
    mesh.apply_uvw_map_with(&mapper, ChannelId::TEXTURE, &options)
        .unwrap();
    let faces = face_uvws(&mesh);
    let far = Point3::new(1.0, 1.0, 0.0);
    assert_eq!(faces[0], [Point3::X, far, Point3::ZERO]);
    assert_eq!(faces[1], [Point3::ZERO, Point3::X, far]);
    assert_eq!(faces[2], [far, Point3::Y, Point3::ZERO]);
}

#[test]
fn mapping_some_faces_leaves_the_others() {
    let planar = mapped(&cube(), &UvwMapper::new(MapType::Planar, Matrix3::IDENTITY));
    let sides = UvwMapper::default();
    let mut mesh = planar.clone();
    for _ in 0..2 {
        mesh.apply_uvw_map_to_faces(&sides, ChannelId::TEXTURE, &[4, 0, 4])
            .unwrap();
    }
    let (old, new) = (face_uvws(&planar), face_uvws(&mapped(&cube(), &sides)));
    for (face, uvws) in face_uvws(&mesh).iter().enumerate() {
        assert_eq!(
            uvws,
            if face % 4 == 0 {
                &new[face]
            } else {
                &old[face]
            }
        );
    }
    assert_eq!(
        mesh.channel(ChannelId::TEXTURE).unwrap().values().len(),
        8 + 2 * 4
    );
}

#[test]
fn faces_left_out_of_a_new_channel_get_a_filler() {
    let mut mesh = cube();
    let mut fillers_after = |faces: &[u32]| {
        mesh.apply_uvw_map_to_faces(&UvwMapper::default(), ChannelId::TEXTURE, faces)
            .unwrap();
        mesh.channel(ChannelId::TEXTURE).unwrap().filler_count()
    };
    assert_eq!(fillers_after(&[0, 1]), 1);
    assert_eq!(fillers_after(&[2]), 1);
    assert_eq!(fillers_after(&[3, 4, 5]), 0);
}

#[test]
fn a_refused_mapping_changes_nothing() {
    let mut mesh = cube();
    let mapper = UvwMapper::default();
    let error = mesh.apply_uvw_map_to_faces(&mapper, ChannelId::TEXTURE, &[6]);
    assert_eq!(error, Err(MeshError::FaceOutOfRange { face: 6, count: 6 }));
    let error = mesh.apply_uvw_map(
        &mapper.with_tile(Point3::splat(f32::NAN)),
        ChannelId::TEXTURE,
    );
    assert_eq!(error.unwrap_err().to_string(), "map vertex 0 is not finite");
    assert_eq!(mesh, cube());
}

#[test]
fn an_empty_mesh_gets_an_empty_channel() {
    for map_type in all_types() {
        let mesh = fitted(&Mesh::default(), Gizmo::new(map_type));
        assert!(
            mesh.channel(ChannelId::TEXTURE)
                .unwrap()
                .indices()
                .is_empty()
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    /// So few coordinates give poles, the axis, the origin, degenerate faces and flat meshes.
    #[test]
    fn awkward_meshes_get_finite_coordinates(
        positions in prop::collection::vec(prop::array::uniform3(-1_i8..=1), 4),
        faces in prop::collection::vec(prop::collection::vec(0_u32..4, 3..7), 1..6),
        size in prop::sample::select(vec![0.0, 1e-30, 1.0, 1e30]),
    ) {
        let positions: Vec<_> = positions.iter().map(|p| p.map(|c| f32::from(c) * size)).collect();
        let mesh = polygons(&positions, &faces);
        for gizmo in all_types().map(Gizmo::new).chain([capped()]) {
            let unfitted = UvwMapper::new(gizmo.map_type, Matrix3::IDENTITY).with_cap(gizmo.cap);
            for result in [fitted(&mesh, gizmo), mapped(&mesh, &unfitted)] {
                prop_assert!(face_uvws(&result).concat().iter().all(|uvw| uvw.is_finite()));
            }
        }
    }
}

#[test]
fn a_large_box_map_gives_each_corner_its_own_value() {
    let mapper = UvwMapper::new(MapType::Box, Matrix3::from_rotation_x(0.3));
    for mesh in [sphere(21, 13), triangulated(&sphere(21, 13))] {
        let result = mapped(&mesh, &mapper);
        assert_eq!(
            result.channel(ChannelId::TEXTURE).unwrap().values().len(),
            mesh.corners().len()
        );
        for (face, uvws) in mesh.faces().zip(face_uvws(&result)) {
            let uvw = |&v: &u32| {
                mapper
                    .map_point(mesh.positions()[v as usize], face.normal())
                    .uvw
            };
            assert_eq!(uvws, face.vertices().iter().map(uvw).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_box_map_reuses_the_old_channel_unless_it_is_shared_or_the_map_fails() {
    let turned = UvwMapper::new(MapType::Box, Matrix3::from_rotation_x(0.3));
    let mut mesh = mapped(&sphere(9, 5), &UvwMapper::default());
    let place = |mesh: &Mesh| mesh.channel(ChannelId::TEXTURE).unwrap().values().as_ptr();
    let first_place = place(&mesh);
    mesh.apply_uvw_map(&turned, ChannelId::TEXTURE).unwrap();
    assert_eq!(place(&mesh), first_place);
    let overflowing = UvwMapper::new(MapType::Box, Matrix3::from_scale(Point3::splat(9.0)));
    let overflowing = overflowing.with_tile(Point3::splat(f32::MAX));
    assert!(
        mesh.apply_uvw_map(&overflowing, ChannelId::TEXTURE)
            .is_err()
    );

    let clone = mesh.clone();
    mesh.apply_uvw_map(&UvwMapper::default(), ChannelId::TEXTURE)
        .unwrap();
    assert_eq!(clone, mapped(&sphere(9, 5), &turned));
}
