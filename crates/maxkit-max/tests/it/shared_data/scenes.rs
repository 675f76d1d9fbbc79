use maxkit_math::Point3;
use serde_json::{Map, Value};

use super::super::graph::assert_survives_clone_and_archive;
use super::super::support::{load_bytes, open};
use super::read;

fn expected() -> Map<String, Value> {
    let files: Map<_, _> = serde_json::from_slice(&read("expected.json")).unwrap();
    assert_eq!(files.len(), 61);
    files
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn releases_counts_and_thumbnails_are_as_expected() {
    for (name, expected) in expected() {
        let file = open(&read(&name));
        assert_eq!(
            file.release().unwrap().to_string(),
            expected["release"],
            "{name}"
        );
        assert_eq!(file.object_count(), expected["objects"], "{name}");
        assert_eq!(file.reference_count(), expected["references"], "{name}");
        let picture = file.thumbnail().unwrap().unwrap();
        assert!(
            [128, 512].contains(&picture.width().max(picture.height())),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn nodes_have_their_names_and_the_bounds_of_their_exports() {
    let mut placed = 0;
    for (name, expected) in expected() {
        let scene = load_bytes(&read(&name)).unwrap();
        let mut names: Vec<_> = scene.nodes.iter().map(|node| node.name.as_str()).collect();
        names.sort_unstable();
        assert_eq!(Value::from(names), expected["node_names"], "{name}");
        assert_eq!(
            scene
                .warnings
                .iter()
                .find(|warning| warning.contains("damaged")),
            None,
            "{name}"
        );
        for (node, bounds) in expected["world_bounds"].as_object().unwrap() {
            let [min, max] = serde_json::from_value::<[[f32; 3]; 2]>(bounds.clone())
                .unwrap()
                .map(Point3::from);
            let size = (max - min).to_array().into_iter().fold(0.0, f32::max);
            let found = scene.node(node).bounds.unwrap();
            let agrees = found.min.abs_diff_eq(min, 0.002 * size)
                && found.max.abs_diff_eq(max, 0.002 * size);
            assert!(agrees, "{name}, {node}: {found:?} is not {bounds}");
            placed += 1;
        }
    }
    assert_eq!(placed, 105);
}

/// Files whose geometry is all evaluated, with the vertices and triangles in their own summaries.
#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn primitives_have_the_totals_that_3ds_max_counted() {
    let totals = [
        ("babylonjs__Emissive.max", 1928, 3840),
        ("babylonjs__UnlitMaterial.max", 64, 96),
        ("dakahler__room.max", 32, 48),
        ("garagegame__matEd_cylinderPreview.max", 50, 92),
        ("garagegame__matEd_spherePreview.max", 490, 972),
    ];
    for (name, vertices, triangles) in totals {
        let scene = load_bytes(&read(name)).unwrap();
        let meshes = scene.nodes.iter().filter_map(|node| node.mesh.as_ref());
        let found = meshes.fold((0, 0), |sum, mesh| {
            (
                sum.0 + mesh.vertex_count(),
                sum.1 + mesh.triangulate().len(),
            )
        });
        assert_eq!(found, (vertices, triangles), "{name}");
    }
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn graphs_are_valid_and_survive_clone_and_archive() {
    for (name, expected) in expected() {
        let graph = open(&read(&name)).to_graph().unwrap();
        assert_eq!(graph.len(), expected["objects"], "{name}");
        assert_survives_clone_and_archive(graph);
    }
}
