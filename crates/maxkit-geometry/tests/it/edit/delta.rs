use maxkit_geometry::edit::{FaceChange, MapDelta, MeshDelta, to_triangles};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId, SmoothingGroups};

use super::grid;

#[test]
fn numbers_are_those_from_before_the_deletions_and_sources_have_not_moved() {
    let mut change = FaceChange::default();
    (change.face, change.material, change.joins) =
        (2, Some(MaterialId(7)), SmoothingGroups::from_bits(4));
    change.vertices[0] = Some(3);
    let mut delta = MeshDelta::default();
    delta.new_vertices = vec![(Some(1), Point3::Z)];
    delta.moves = vec![(1, Point3::X), (99, Point3::X)];
    delta.new_faces = vec![[0, 1, 4]];
    delta.changes = vec![change];
    delta.deleted_vertices = vec![0];
    let mesh = delta.apply(&grid(1, 1)).unwrap();
    assert_eq!(mesh.corners(), [2, 0, 3]);
    assert_eq!(
        [0, 3].map(|it| mesh.positions()[it].to_array()),
        [[2.0, 0.0, 0.0], [1.0, 0.0, 1.0]]
    );
    let face = mesh.face(0).unwrap();
    assert_eq!(
        (face.material_id(), face.smoothing_groups().bits()),
        (MaterialId(7), 4)
    );
}

#[test]
fn a_map_of_another_size_is_followed_by_vertex() {
    let corners = |input_count| {
        let mut map = MapDelta::default();
        (map.input_count, map.new_values) = (input_count, vec![Point3::ONE]);
        map.changes = vec![(2, [Some(2), None, Some(input_count)])];
        let mut delta = MeshDelta::default();
        (delta.new_faces, delta.maps) = (vec![[1, 0, 3]], vec![map]);
        let mesh = delta.apply(&to_triangles(&grid(1, 1)).unwrap()).unwrap();
        [6, 7, 8].map(|corner| {
            mesh.channel(ChannelId::TEXTURE)
                .unwrap()
                .get(corner)
                .unwrap()
        })
    };
    assert_eq!(corners(4), [Point3::Y, Point3::ZERO, Point3::ONE]);
    assert_eq!(corners(9), [Point3::X, Point3::ZERO, Point3::ONE]);
}
