//! Building a mesh, and what is refused.

use maxkit_math::Point3;
use maxkit_mesh::{
    ChannelId, CornerValues, EdgeVisibility, FaceGroups, MaterialId, Mesh, SmoothingGroups,
};

use crate::shapes::cube;

const CORNER: [Point3; 4] = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];

#[test]
fn errors_name_the_cause() {
    let nan = Point3::new(0.0, f32::NAN, 0.0);
    let errors = [
        Mesh::from_triangles(CORNER, [[0, 1, 2], [0, 4, 1]]).unwrap_err(),
        Mesh::from_polygons(CORNER, &[4, 3], [0, 1, 2, 3, 9, 1, 2]).unwrap_err(),
        Mesh::from_polygons(CORNER, &[3, 2], [0, 1, 2, 0, 1]).unwrap_err(),
        Mesh::from_polygons(CORNER, &[3, 3], [0, 1, 2]).unwrap_err(),
        Mesh::from_triangles([Point3::X, nan], []).unwrap_err(),
        CornerValues::new([nan], []).unwrap_err(),
        CornerValues::new([Point3::X], [0, 1]).unwrap_err(),
        FaceGroups::new(["lid".to_owned()], [0, 0, 1]).unwrap_err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"), @r"
    face 1 uses vertex 4, but there are only 4 vertices
    face 1 uses vertex 9, but there are only 4 vertices
    face 1 has 2 corners, and a face needs at least 3
    expected 6 corners, found 3
    vertex 1 is not finite
    value 0 is not finite
    corner 1 uses value 1, but there are only 1 values
    face 2 is in group 1, but there are only 1 groups
    ");
}

#[test]
fn degrees_whose_sum_wraps_are_refused() {
    assert!(Mesh::from_polygons(CORNER, &[u32::MAX, 4], [0, 1, 2]).is_err());
}

#[test]
fn a_refused_setter_changes_nothing() {
    let mut mesh = cube();
    let short = CornerValues::new([Point3::X], [0]).unwrap();
    let results = [
        mesh.set_positions([Point3::X]),
        mesh.set_positions([Point3::splat(f32::INFINITY); 8]),
        mesh.set_smoothing_groups([SmoothingGroups::FIRST]),
        mesh.set_material_ids([MaterialId(1); 7]),
        mesh.set_edge_visibility([EdgeVisibility::ALL]),
        mesh.set_face_groups(FaceGroups::new([], []).unwrap()),
        mesh.set_explicit_normals(short.clone()),
        mesh.set_channel(ChannelId::COLOR, short),
        mesh.per_vertex([Point3::X]).map(drop),
    ];
    assert!(results.iter().all(Result::is_err), "{results:?}");
    assert_eq!(mesh, cube());
}

#[test]
fn polygons_that_are_all_triangles_equal_triangles() {
    let polygons = Mesh::from_polygons(CORNER, &[3, 3], [0, 1, 2, 0, 2, 3]).unwrap();
    assert_eq!(
        polygons,
        Mesh::from_triangles(CORNER, [[0, 1, 2], [0, 2, 3]]).unwrap()
    );
    assert_eq!(polygons.as_triangles().unwrap()[1], [0, 2, 3]);
    assert_eq!(cube().as_triangles(), None);
    assert_eq!(Mesh::from_polygons([], &[], []).unwrap(), Mesh::default());
}

#[test]
fn a_clone_shares_the_arrays_that_it_does_not_change() {
    let original = cube();
    let mut clone = original.clone();
    let colors = clone.per_vertex([Point3::ONE; 8]).unwrap();
    assert_eq!(colors.indices().as_ptr(), original.corners().as_ptr());
    clone.set_channel(ChannelId::COLOR, colors).unwrap();
    assert_eq!(clone.positions().as_ptr(), original.positions().as_ptr());
    assert_eq!(original.channels().len(), 0);
}

#[test]
fn absent_attributes_read_as_defaults() {
    let mut mesh = cube();
    mesh.set_edge_visibility([EdgeVisibility::from_bits(0); 6])
        .unwrap();
    let face = mesh.face(5).unwrap();
    assert_eq!(face.smoothing_groups(), SmoothingGroups::NONE);
    assert_eq!(face.material_id(), MaterialId(0));
    assert_eq!(
        face.edge_visibility(),
        EdgeVisibility::ALL,
        "a quad shows every edge"
    );
    assert!(mesh.face(6).is_none());
}
