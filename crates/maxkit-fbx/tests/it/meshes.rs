use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, SmoothingGroups, Strand, StrandKind};
use maxkit_scene::{Node, Scene};

use crate::support::{add_mesh, mesh, messages, node, polygons, read, round_trip, write};

fn per_corner(values: &CornerValues) -> Vec<Point3> {
    (0..values.indices().len())
        .map(|corner| values.get(corner).unwrap())
        .collect()
}

fn copy_of(original: &Mesh) -> Mesh {
    let mut scene = Scene::new();
    add_mesh(&mut scene, "Mesh", original.clone());
    mesh(&round_trip(&scene), "Mesh").clone()
}

#[test]
fn polygons_keep_their_groups_normals_and_channels() {
    let mut original = polygons();
    let groups = [1 << 31 | 256, 256, 0].map(SmoothingGroups::from_bits);
    original.set_smoothing_groups(groups.to_vec()).unwrap();
    for (number, count) in [(-2, 2), (-1, 3), (0, 5), (2, 12), (7, 4), (99, 1)] {
        let value = |at: u32| match (number, at as f32 / 16.0) {
            (-2, share) => Point3::splat(share),
            (-1 | 0, share) => Point3::new(share, 1.0 - share, 0.5),
            (_, share) => Point3::new(share, number as f32, 0.0),
        };
        let indices = Vec::from_iter((0..12).map(|corner| corner * 7 % count));
        let channel = CornerValues::new(Vec::from_iter((0..count).map(value)), indices).unwrap();
        original
            .set_channel(ChannelId::new(number).unwrap(), channel)
            .unwrap();
    }
    let copy = copy_of(&original);
    assert_eq!(
        (copy.positions(), copy.corners()),
        (original.positions(), original.corners())
    );
    assert!(copy.degrees().eq([4, 3, 5]));
    assert_eq!(copy.smoothing_groups().unwrap(), groups);
    assert_eq!(
        per_corner(&copy.corner_normals()),
        per_corner(&original.corner_normals())
    );
    let channels =
        |mesh: &Mesh| Vec::from_iter(mesh.channels().map(|(id, it)| (id, per_corner(it))));
    assert_eq!(channels(&copy), channels(&original));
}

#[test]
fn a_mesh_of_many_batches_is_whole() {
    let degrees = Vec::from_iter((0..5000).map(|face| 3 + face % 5));
    let corners = Vec::from_iter((0..degrees.iter().sum()).map(|corner: u32| corner * 3 % 9001));
    let points = Vec::from_iter(
        (0..9001_u16).map(|at| Point3::new(at.into(), (at % 7).into(), (at % 13).into())),
    );
    let original = Mesh::from_polygons(points, &degrees, corners).unwrap();
    let copy = copy_of(&original);
    assert!(copy.degrees().eq(degrees));
    assert!(copy.corners() == original.corners() && copy.positions() == original.positions());
}

#[test]
fn instances_stay_instances() {
    let mut scene = Scene::new();
    let first = add_mesh(&mut scene, "First", polygons());
    let second = scene.add_node(Node::new("Second"));
    scene
        .set_object(second, scene.stack(first).unwrap().unwrap())
        .unwrap();
    let copy = round_trip(&scene);
    let [first, second] = ["First", "Second"].map(|name| copy.stack(node(&copy, name)).unwrap());
    assert!(first.is_some() && first == second);
}

#[test]
fn lines_and_points_keep_their_ends() {
    let strand = |kind, vertices: &[u32]| Strand::new(kind, vertices, MaterialId(0));
    let strands = vec![
        strand(StrandKind::Path, &[0, 1, 2]),
        strand(StrandKind::Loop, &[3, 4, 5]),
        strand(StrandKind::Path, &[6, 7]),
        strand(StrandKind::Points, &[4, 0]),
    ];
    let mut lines = Mesh::from_triangles(polygons().positions(), Vec::new()).unwrap();
    lines.set_strands(strands.clone()).unwrap();
    let copy = copy_of(&lines);
    assert_eq!(
        (copy.strands(), copy.positions()),
        (&strands[..], lines.positions())
    );

    lines
        .set_strands(vec![strand(StrandKind::Points, &Vec::from_iter(0..8))])
        .unwrap();
    assert_eq!(copy_of(&lines), lines);

    let (mut scene, mut both) = (Scene::new(), polygons());
    both.set_strands(vec![strand(StrandKind::Segments, &[4, 6, 0, 5])])
        .unwrap();
    add_mesh(&mut scene, "Both", both.clone());
    let copy = round_trip(&scene);
    assert_eq!(mesh(&copy, "Both").corners(), both.corners());
    let wires = mesh(&copy, "Both (line)");
    assert_eq!(
        wires.positions(),
        [4, 6, 0, 5].map(|vertex| both.positions()[vertex])
    );
    assert_eq!(
        wires.strands(),
        [
            strand(StrandKind::Path, &[0, 1]),
            strand(StrandKind::Path, &[2, 3])
        ]
    );
}

#[test]
fn names_stay_text() {
    let names = [
        "",
        "Model::a",
        "\"; }{\r\n",
        "日本\u{1}",
        "cut\0\u{1}Camera",
    ];
    let mut scene = Scene::new();
    for name in names {
        add_mesh(&mut scene, name, polygons());
    }
    let (bytes, warnings) = write(&scene);
    assert!(matches!(messages(&warnings)[..], [only] if only.contains("code 0")));
    let copy = read(&bytes).unwrap().scene;
    let found = Vec::from_iter(
        copy.nodes()
            .map(|node| copy[node].name.replace('\u{fffd}', "\0")),
    );
    assert_eq!(found, names);
    assert!(copy.nodes().all(|node| copy.mesh(node).unwrap().is_some()));
}
