use maxkit_geometry::edit::{
    Connection, Edit, Element, Extrusion, LooseVertices, Operation, PolyMesh, to_triangles,
};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, EdgeVisibility, Mesh, Numbering, Selection};

use super::{assert_near, counts, cube, edge_between, face, grid, open_edges, volume};

#[test]
fn edges_are_numbered_as_faces_first_use_them() {
    let mesh = PolyMesh::from_mesh(&grid(2, 1));
    let edges = Vec::from_iter((0..7).filter_map(|edge| mesh.edge(edge)));
    assert_eq!(
        edges,
        [[0, 1], [1, 4], [4, 3], [3, 0], [1, 2], [2, 5], [5, 4]]
    );
    assert!(mesh.edge_faces(1).eq([0, 1]));
    assert!(mesh.face_edges(1).eq([4, 5, 6, 1]));
}

#[test]
fn dead_elements_keep_their_numbers_until_a_compaction() {
    let mut stored = grid(2, 1);
    let mut numbering = Numbering::default();
    (numbering.vertex_gaps, numbering.face_gaps) = (vec![0, 3], vec![1]);
    stored.set_numbering(numbering).unwrap();
    let mut mesh = PolyMesh::from_mesh(&PolyMesh::from_mesh(&stored).to_mesh().unwrap());
    assert_eq!(
        (counts(&mesh), face(&mesh, 2)),
        ([8, 7, 3], vec![2, 4, 7, 6])
    );
    assert_eq!(
        mesh.selection(Element::Face, &[1, 2, 9]),
        Selection::Faces(vec![1])
    );
    mesh.compact();
    assert_eq!(
        (counts(&mesh), face(&mesh, 1)),
        ([6, 7, 2], vec![1, 2, 5, 4])
    );
}

#[test]
fn a_fan_with_hidden_spokes_becomes_one_polygon_without_its_centre() {
    let rim = [Point3::X, Point3::Y, -Point3::X, -Point3::Y, Point3::ZERO];
    let mut fan = Mesh::from_triangles(rim, [[4, 0, 1], [4, 1, 2], [4, 2, 3], [4, 3, 0]]).unwrap();
    fan.set_edge_visibility([EdgeVisibility::from_bits(0b010); 4])
        .unwrap();
    let mesh = PolyMesh::from_mesh(&fan);
    assert_eq!(
        (counts(&mesh), face(&mesh, 0)),
        ([4, 4, 1], vec![3, 0, 1, 2])
    );
}

#[test]
fn a_bent_quad_keeps_its_fold_through_triangles_and_back() {
    let corners = [Point3::ZERO, Point3::X, Point3::ONE, Point3::Y];
    let mut quad = Mesh::from_polygons(corners, &[4], [0, 1, 2, 3]).unwrap();
    quad.set_diagonals([[1, 3]]).unwrap();
    let joined = PolyMesh::from_mesh(&to_triangles(&quad).unwrap())
        .to_mesh()
        .unwrap();
    let mut fold = joined.diagonals().unwrap()[0].map(|corner| joined.corners()[corner as usize]);
    fold.sort_unstable();
    assert_eq!((joined.face_count(), fold), (1, [1, 3]));
}

#[test]
fn an_extrusion_goes_round_from_the_lowest_edge() {
    let mut mesh = PolyMesh::from_mesh(&grid(2, 1));
    mesh.extrude(&[1], Extrusion::Group, 3.0).unwrap();
    // Edge 1 is the side from vertex 4 to vertex 1.
    assert_eq!(
        (face(&mesh, 1), face(&mesh, 2)),
        (vec![7, 8, 9, 6], vec![4, 1, 7, 6])
    );
    assert_eq!(
        [1, 7, 11].map(|edge| mesh.edge(edge).unwrap()),
        [[4, 1], [6, 7], [4, 6]]
    );
    assert_eq!(mesh.position(6), Some(Point3::new(1.0, 1.0, 3.0)));
}

#[test]
fn faces_are_extruded_together_or_each_alone() {
    for (how, expected) in [
        (Extrusion::Group, [12, 19, 8]),
        (Extrusion::ByPolygon, [14, 23, 10]),
    ] {
        let mut mesh = PolyMesh::from_mesh(&grid(2, 1));
        mesh.extrude(&[0, 1], how, 1.0).unwrap();
        assert_eq!(counts(&mesh), expected);
    }
    let mut swollen = cube();
    swollen
        .extrude(&[0, 1, 2, 3, 4, 5], Extrusion::LocalNormal, 3_f32.sqrt())
        .unwrap();
    assert_near(volume(&swollen), 64.0);
}

#[test]
fn a_bevel_adds_a_frustum_and_an_inset_nothing() {
    let mut mesh = cube();
    mesh.bevel(&[1], Extrusion::Group, 3.0, -0.5).unwrap();
    assert_near(volume(&mesh), 8.0 + (4.0 + 2.0 + 1.0));
    mesh.inset(&[1], Extrusion::Group, 0.25).unwrap();
    mesh.extrude(&[1], Extrusion::Group, -4.0).unwrap();
    assert_near(volume(&mesh), 15.0 - 1.0);
}

#[test]
fn connected_edges_are_pinched_and_slid_alike_along_a_ring() {
    let heights = |segments, pinch, slide| {
        let mut mesh = PolyMesh::from_mesh(&grid(2, 1));
        let mut how = Connection::new(segments);
        (how.pinch, how.slide) = (pinch, slide);
        mesh.connect_edges(&[1, 3, 5], how).unwrap();
        let mesh = mesh.to_mesh().unwrap();
        assert!(mesh.degrees().eq(vec![4; 2 + 2 * segments as usize]));
        let map = mesh.channel(ChannelId::TEXTURE).unwrap();
        assert_eq!(
            (map.values(), map.indices()),
            (mesh.positions(), mesh.corners())
        );
        Vec::from_iter(
            mesh.positions()[6..]
                .iter()
                .map(|it| (it.y * 1e4).round() as u32),
        )
    };
    assert_eq!(heights(1, 0.0, 0.5), [7500; 3]);
    assert_eq!(heights(2, 0.5, 0.0), [1875, 8125, 8125, 1875, 1875, 8125]);
    assert_eq!(heights(3, 0.0, 0.0)[..3], [2500, 5000, 7500]);
}

#[test]
fn a_face_is_cut_from_the_earlier_corner_to_the_later() {
    let mut mesh = PolyMesh::from_mesh(&grid(1, 1));
    assert_eq!(mesh.insert_vertex(0, 0.25).unwrap(), Some(4));
    assert_eq!([mesh.edge(0), mesh.edge(4)], [Some([0, 4]), Some([4, 1])]);
    mesh.connect_vertices(&[3, 4]).unwrap();
    assert_eq!(
        (face(&mesh, 0), face(&mesh, 1)),
        (vec![0, 4, 3, 2], vec![4, 1, 3])
    );
}

#[test]
fn a_deleted_face_is_capped_or_created_again() {
    let mut holed = cube();
    holed
        .delete(Element::Face, &[1], LooseVertices::Delete)
        .unwrap();
    let (mut capped, mut created) = (holed.clone(), holed.clone());
    capped.cap(&open_edges(&holed)[..1]).unwrap();
    created.create_face(&[6, 7, 5, 4]).unwrap();
    for mesh in [capped, created] {
        assert_eq!((counts(&mesh), open_edges(&mesh)), ([8, 12, 6], vec![]));
        assert_near(volume(&mesh), 8.0);
    }
}

#[test]
fn deleting_takes_loose_vertices_only_on_request() {
    for (loose, vertices) in [(LooseVertices::Delete, 4), (LooseVertices::Keep, 5)] {
        let mut mesh = PolyMesh::from_mesh(&grid(2, 1));
        mesh.delete(Element::Vertex, &[0], loose).unwrap();
        assert_eq!(counts(&mesh), [vertices, 4, 1]);
    }
}

#[test]
fn a_weld_undoes_a_detachment() {
    let mut mesh = cube();
    mesh.detach(&[1, 2]).unwrap();
    assert_eq!((counts(&mesh), open_edges(&mesh).len()), ([14, 18, 6], 12));
    mesh.weld(&Vec::from_iter(0..14), 0.01).unwrap();
    assert_eq!(
        (counts(&mesh), face(&mesh, 1)),
        ([8, 12, 6], face(&cube(), 1))
    );
}

#[test]
fn welding_along_an_edge_makes_a_wedge_and_collapsing_a_face_a_pyramid() {
    let mut wedge = cube();
    wedge.target_weld(4, 6).unwrap();
    wedge.target_weld(4, 6).unwrap();
    assert_eq!(counts(&wedge), [6, 9, 5]);
    assert_near(volume(&wedge), 4.0);
    let mut pyramid = cube();
    pyramid.collapse(Element::Face, &[1]).unwrap();
    assert_eq!(counts(&pyramid), [5, 8, 5]);
    assert_near(volume(&pyramid), 8.0 / 3.0);
}

#[test]
fn removing_edges_and_vertices_leaves_no_hole() {
    let mut mesh = PolyMesh::from_mesh(&grid(2, 2));
    mesh.remove_vertices(&[4]).unwrap();
    assert_eq!(counts(&mesh), [8, 8, 1]);
    let mut mesh = PolyMesh::from_mesh(&grid(2, 1));
    mesh.remove_edges(&[0, edge_between(&mesh, 1, 4)]).unwrap();
    assert_eq!(face(&mesh, 0), [0, 1, 2, 5, 4, 3]);
    mesh.remove_vertices(&[1, 4]).unwrap();
    assert_eq!(
        (counts(&mesh), face(&mesh, 0)),
        ([4, 4, 1], vec![0, 1, 3, 2])
    );
}

#[test]
fn attached_copied_and_pulled_out_faces_come_last() {
    let mut mesh = cube();
    mesh.attach(&PolyMesh::from_mesh(&grid(1, 1))).unwrap();
    mesh.duplicate(&[6]).unwrap();
    mesh.pull_out_edges(&[12]).unwrap();
    let expected = [[8, 9, 11, 10], [12, 13, 15, 14], [9, 8, 16, 17]];
    assert_eq!([6, 7, 8].map(|number| face(&mesh, number)), expected);
    let mesh = mesh.to_mesh().unwrap();
    let map = mesh.channel(ChannelId::TEXTURE).unwrap();
    assert_eq!(
        [2, 25].map(|corner| map.get(corner)),
        [Some(Point3::ZERO), Some(Point3::X)]
    );
}

#[test]
fn flipping_turns_a_solid_inside_out() {
    let mut mesh = cube();
    mesh.flip(&[0, 1, 2, 3, 4, 5]).unwrap();
    assert_eq!(counts(&mesh), [8, 12, 6]);
    assert_near(volume(&mesh), -8.0);
}

#[test]
fn auto_smoothing_goes_by_the_angle() {
    for (degrees, normals) in [(89.0_f32, 24), (90.0, 8)] {
        let mut mesh = cube();
        mesh.auto_smooth(&[0, 1, 2, 3, 4, 5], degrees.to_radians())
            .unwrap();
        assert_eq!(
            mesh.to_mesh().unwrap().corner_normals().values().len(),
            normals
        );
    }
}

#[test]
fn a_replay_stops_where_a_count_is_wrong() {
    let mut raise = Operation::new(Edit::Extrude(Extrusion::Group, 1.0), [1, 99]);
    raise.count = Some(6);
    let mut mesh = cube();
    let error = mesh.replay(&[raise.clone(), raise]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "operation 2 expects a face count of 6 and finds 10"
    );
    assert_near(volume(&mesh), 12.0);
}

#[test]
fn a_refused_operation_changes_nothing() {
    let mut mesh = cube();
    assert!(mesh.extrude(&[1, 6], Extrusion::Group, 1.0).is_err());
    assert!(mesh.bevel(&[1], Extrusion::Group, 1.0, f32::NAN).is_err());
    assert!(
        mesh.connect_edges(&[0, 2], Connection::new(u32::MAX))
            .is_err()
    );
    assert!(mesh.create_face(&[0, 1, 1]).is_err());
    assert_eq!(mesh.to_mesh().unwrap(), cube().to_mesh().unwrap());
}

#[test]
fn a_loop_is_removed_cleanly_and_corners_one_after_another() {
    let mut mesh = PolyMesh::from_mesh(&grid(2, 2));
    mesh.remove_edges_cleanly(&[edge_between(&mesh, 1, 4), edge_between(&mesh, 4, 7)])
        .unwrap();
    assert_eq!(counts(&mesh), [6, 7, 2]);
    // The edge across the middle still runs as it did, from right to left.
    assert_eq!(mesh.edge(edge_between(&mesh, 2, 3)), Some([3, 2]));
    // Once the first corner has gone, the second lies between two edges.
    let mut mesh = cube();
    mesh.remove_vertices(&[4, 5]).unwrap();
    assert_eq!(counts(&mesh), [6, 8, 4]);
}

#[test]
fn a_seam_parts_a_surface_as_far_as_it_runs() {
    let mut mesh = PolyMesh::from_mesh(&grid(2, 2));
    mesh.split_along(&[edge_between(&mesh, 1, 4)]).unwrap();
    assert_eq!(
        (counts(&mesh), face(&mesh, 1)),
        ([10, 13, 4], vec![9, 2, 5, 4])
    );
}

#[test]
fn triangles_that_touch_at_a_corner_get_a_vertex_each() {
    let corners = [Point3::ZERO, Point3::X, Point3::Y, -Point3::X, -Point3::Y];
    let bow = Mesh::from_triangles(corners, [[0, 1, 2], [0, 3, 4]]).unwrap();
    assert_eq!(face(&PolyMesh::from_mesh(&bow), 1), [5, 3, 4]);
}

#[test]
fn connecting_all_vertices_makes_triangles_but_no_second_edge() {
    let mut mesh = cube();
    mesh.insert_vertex(0, 0.5).unwrap();
    mesh.connect_vertices(&Vec::from_iter(0..9)).unwrap();
    // Neither face at the new vertex may be cut from one of its neighbours to the other.
    let result = mesh.to_mesh().unwrap();
    assert!(crate::solid::is_watertight(&result));
    assert!(result.degrees().eq([3; 14]));
}

#[test]
fn a_new_quad_folds_along_its_shorter_diagonal() {
    for (raised, expected) in [(4, [0, 5]), (5, [1, 4])] {
        let mut mesh = PolyMesh::from_mesh(&grid(1, 1));
        mesh.pull_out_edges(&[0]).unwrap();
        let lifts = [(4, -Point3::Y), (5, -Point3::Y), (raised, Point3::Z)];
        mesh.move_vertices(&lifts).unwrap();
        let result = mesh.to_mesh().unwrap();
        for triangle in &result.triangulate()[2..] {
            let vertices = triangle.corners.map(|it| result.corners()[it as usize]);
            assert!(expected.iter().all(|end| vertices.contains(end)));
        }
    }
}

#[test]
fn a_face_is_refused_where_an_edge_has_two_already() {
    let mut mesh = cube();
    assert!(mesh.create_face(&[0, 1, 7]).is_err());
    assert_eq!(counts(&mesh), [8, 12, 6]);
}
