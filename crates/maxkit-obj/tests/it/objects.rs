//! What a file becomes in a scene.

use maxkit_math::Point3;
use maxkit_mesh::ChannelId;

use super::support::meshes;

const TWO_TRIANGLES: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 5 0 0\nv 6 0 0\nv 5 1 0\n";

/// Each node's name and its numbers of vertices and faces.
fn summary(statements: &str) -> String {
    let meshes = meshes(format!("{TWO_TRIANGLES}{statements}"));
    let describe = |(name, mesh): &(String, maxkit_mesh::Mesh)| {
        format!("{name} {}/{}", mesh.vertex_count(), mesh.face_count())
    };
    meshes.iter().map(describe).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_file_without_names_takes_its_own() {
    assert_eq!(summary("f 1 2 3"), "model 6/1");
}

#[test]
fn groups_are_objects_where_there_is_no_o() {
    assert_eq!(
        summary("g Box001\nf 1 2 3\ng default\ng Box002\nf 4 5 6"),
        "Box001 3/1, Box002 3/1"
    );
    assert_eq!(
        summary("g a\nf 1 2 3\ng b\nf 4 5 6\ng a\nf 3 2 1"),
        "a 3/2, b 3/1"
    );
    assert_eq!(summary("o whole\ng a\nf 1 2 3\ng b\nf 4 5 6"), "whole 6/2");
}

#[test]
fn groups_that_share_vertices_are_one_object() {
    assert_eq!(
        summary("g a\nf 1 2 3\ng b\nf 4 5 6\ng c\nf 1 2 4"),
        "model 6/3"
    );
    let statements = "g front\nf 1 2 3\ng other\nf 4 5 6\ng back\nf 3 2 1";
    assert_eq!(summary(statements), "front 3/2, other 3/1");
    let meshes = meshes(format!("{TWO_TRIANGLES}{statements}"));
    assert_eq!(
        meshes[0].1.face_groups().unwrap().names(),
        ["front", "back"]
    );
}

#[test]
fn an_unused_vertex_of_a_shared_pool_swells_no_object() {
    assert_eq!(
        summary("v 9 9 9\no a\nf 1 2 3\nv 8 8 8\no b\nf 4 5 6"),
        "a 3/1, b 3/1"
    );
}

#[test]
fn distinct_smoothing_numbers_never_smooth_together() {
    let hinge = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 7 7 7\n";
    for (others, second, is_smooth) in [
        (0, 1, true),
        (0, 33, false),
        (0, 3, false),
        (31, 1000, false),
        (40, 1, true),
    ] {
        let others: String = (0..others)
            .map(|n| format!("s {}\nf 5 5 5\n", 100 + n))
            .collect();
        let mesh = &meshes(format!(
            "{hinge}s 1\nf 1 2 3\n{others}s {second}\nf 2 1 4\n"
        ))[0]
            .1;
        let normal = mesh.corner_normals().get(0).unwrap();
        assert_eq!(
            normal != mesh.face(0).unwrap().normal(),
            is_smooth,
            "s {second}"
        );
    }
}

#[test]
fn gaps_get_zero_coordinates_and_computed_normals() {
    let mesh = &meshes(format!(
        "{TWO_TRIANGLES}vt 1 1\nvn 1 0 0\nf 1/1/1 2/1/1 3/1/1\nf 4 5 6"
    ))[0]
        .1;
    assert_eq!(
        mesh.channel(ChannelId::TEXTURE).unwrap().get(3),
        Some(Point3::ZERO)
    );
    assert_eq!(mesh.corner_normals().get(0), Some(Point3::X));
    assert_eq!(mesh.corner_normals().get(3), Some(-Point3::Y));
}
