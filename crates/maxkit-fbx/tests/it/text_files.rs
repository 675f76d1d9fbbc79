//! Small text files with what other programs write and we do not.

use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, StrandKind};

use crate::shapes::posed;
use crate::support::{Read, mesh, node, read, seconds};

/// A Y-up file in centimetres. Its model 1 shows geometry 2, which has four vertices.
pub(crate) fn file(model: &str, geometry: &str, objects: &str, connections: &str) -> String {
    format!(
        r#"; FBX 7.4.0 project file
FBXHeaderExtension: {{
    FBXVersion: 7400
}}
GlobalSettings: {{
    Properties70: {{
        P: "UpAxis", "int", "", "", 1
        P: "FrontAxis", "int", "", "", 2
        P: "CoordAxis", "int", "", "", 0
        P: "UnitScaleFactor", "double", "", "", 1
    }}
}}
Objects: {{
    Model: 1, "Model::Sail {{;", "Mesh" {{
        Properties70: {{
            {model}
        }}
    }}
    Geometry: 2, "Geometry::", "Mesh" {{
        Vertices: *12 {{ a: 0,0,0, 100,0,0, 0,100,0, 100,100,0 }}
        {geometry}
    }}
    {objects}
}}
Connections: {{
    C: "OO", 1, 0
    C: "OO", 2, 1
    {connections}
}}
"#
    )
}

const SAIL: &str = "Sail {;";
pub(crate) const TRIANGLE: &str = "PolygonVertexIndex: *3 { a: 0,1,-3 }";

/// A take in which model 1 moves 300 units along Y in its first second.
const RISE: [&str; 2] = [
    r#"AnimationStack: 10, "AnimStack::Rise", "" { }
    AnimationLayer: 11, "AnimLayer::", "" { }
    AnimationCurveNode: 12, "AnimCurveNode::T", "" { }
    AnimationCurve: 13, "AnimCurve::", "" {
        KeyTime: *2 { a: 0,46186158000 }
        KeyValueFloat: *2 { a: 0,300 }
        KeyAttrFlags: *1 { a: 4 }
        KeyAttrDataFloat: *4 { a: 0,0,0,0 }
        KeyAttrRefCount: *1 { a: 2 }
    }"#,
    r#"C: "OO", 11, 10
    C: "OO", 12, 11
    C: "OP", 12, 1, "Lcl Translation"
    C: "OP", 13, 12, "d|Y""#,
];

fn parse(text: String) -> Read {
    read(text.as_bytes()).unwrap()
}

#[track_caller]
fn assert_points(found: &[Point3], expected: &[[f32; 3]]) {
    let agree = found
        .iter()
        .zip(expected)
        .all(|(a, &b)| a.abs_diff_eq(b.into(), 1e-5));
    assert!(agree && found.len() == expected.len(), "{found:?}");
}

#[test]
fn y_up_becomes_z_up_with_the_pivot_the_offset_and_the_keys() {
    let model = r#"P: "Lcl Rotation", "Lcl Rotation", "", "A", 0,0,90
        P: "RotationPivot", "Vector3D", "", "", 100,0,0
        P: "GeometricTranslation", "Vector3D", "", "", 0,0,50"#;
    let mut scene = parse(file(model, TRIANGLE, RISE[0], RISE[1])).scene;
    let shapes = posed(&mut scene, Some(0), seconds(0.5));
    assert_points(
        &shapes[0].points,
        &[[1.0, -0.5, 0.5], [1.0, -0.5, 1.5], [0.0, -0.5, 0.5]],
    );
    assert_eq!(
        scene[node(&scene, SAIL)].object_offset.translation(),
        Point3::Z * 50.0
    );
}

#[test]
fn a_vertex_without_weights_follows_its_node() {
    let skin = r#"Model: 3, "Model::Mast", "LimbNode" { }
    Deformer: 4, "Deformer::", "Skin" { }
    Deformer: 5, "SubDeformer::", "Cluster" {
        Indexes: *2 { a: 0,1 }
        Weights: *2 { a: 0.5,2 }
        Transform: *16 { a: 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1 }
        TransformLink: *16 { a: 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1 }
    }"#;
    let links = "C: \"OO\", 3, 0\nC: \"OO\", 4, 2\nC: \"OO\", 5, 4\nC: \"OO\", 3, 5";
    let text = file(
        "",
        TRIANGLE,
        &[skin, RISE[0]].join("\n"),
        &[links, RISE[1]].join("\n"),
    );
    let shapes = posed(&mut parse(text).scene, Some(0), seconds(1.0));
    assert_points(
        &shapes[0].points,
        &[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 4.0]],
    );
}

#[test]
fn loose_edges_gaps_in_uvs_and_smoothing_groups_are_read() {
    let geometry = r#"PolygonVertexIndex: *8 { a: 0,1,-3, 0,-4, 1,3,-3 }
        LayerElementSmoothing: 0 {
            MappingInformationType: "ByPolygon"
            ReferenceInformationType: "Direct"
            Smoothing: *3 { a: 512,1,-2147483648 }
        }
        LayerElementUV: 0 {
            Name: "map1"
            MappingInformationType: "ByPolygonVertex"
            ReferenceInformationType: "IndexToDirect"
            UV: *4 { a: 0.25,0.5, 1,1 }
            UVIndex: *8 { a: 0,0,0, 0,0, 1,1,-1 }
        }"#;
    let Read { scene, warnings } = parse(file("", geometry, "", ""));
    let mesh = mesh(&scene, SAIL);
    assert_eq!(mesh.corners(), [0, 1, 2, 1, 3, 2]);
    assert_eq!(
        (mesh.strands()[0].kind(), mesh.strands()[0].vertices()),
        (StrandKind::Segments, &[0, 3][..])
    );
    assert!(
        mesh.faces()
            .map(|face| face.smoothing_groups().bits())
            .eq([512, 1 << 31])
    );
    let uvs = mesh.channel(ChannelId::TEXTURE).unwrap();
    assert_eq!(
        (uvs.indices(), uvs.filler_count()),
        (&[0, 0, 0, 1, 1, 2][..], 1)
    );
    assert_eq!((warnings.len(), warnings[0].kind()), (1, WarningKind::Note));
}

#[test]
fn a_camera_with_a_child_is_turned_without_the_child() {
    let camera = "Model: 3, \"Model::Eye\", \"Camera\" { }\nNodeAttribute: 4, \"NodeAttribute::\", \"Camera\" { }";
    let text = file("", TRIANGLE, camera, "C: \"OO\", 3, 0\nC: \"OO\", 4, 3");
    let mut scene = parse(text.replace("C: \"OO\", 1, 0", "C: \"OO\", 1, 3")).scene;
    let view = scene.object_transform(node(&scene, "Eye")).unwrap();
    assert_points(&[-view[2], view[1]], &[[1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
    let shapes = posed(&mut scene, None, seconds(0.0));
    assert_points(
        &shapes[0].points,
        &[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]],
    );
}

#[test]
fn keys_that_a_scene_does_not_get_are_a_warning_that_names_the_node() {
    let connections = RISE[1]
        .replace("Lcl Translation", "Wobble")
        .replace("d|Y", "d|X");
    let model = r#"P: "Wobble", "Number", "", "AU", 1"#;
    let warnings = parse(file(model, TRIANGLE, RISE[0], &connections)).warnings;
    assert_eq!((warnings.len(), warnings[0].node()), (1, Some(SAIL)));
    assert!(warnings[0].message().contains("Wobble"));
}

#[test]
fn a_node_does_not_get_the_keys_of_the_next() {
    // The second take turns the sail, by nothing, and lifts a flag.
    let (mut objects, mut connections) =
        (RISE[0].replace(": 1", ": 2"), RISE[1].replace(", 1", ", 2"));
    objects += "\nModel: 3, \"Model::Flag\", \"Null\" { }\nAnimationCurveNode: 24, \"AnimCurveNode::R\", \"\" { }\n";
    connections = connections.replace("22, 2,", "22, 3,");
    connections += "\nC: \"OO\", 3, 0\nC: \"OO\", 24, 21\nC: \"OP\", 24, 1, \"Lcl Rotation\"\n";
    let text = file("", TRIANGLE, &(objects + RISE[0]), &(connections + RISE[1]));
    let mut scene = parse(text).scene;
    let shapes = posed(&mut scene, Some(0), seconds(1.0));
    assert_points(&shapes[0].points[..1], &[[0.0; 3]]);
    let moment = scene.at(seconds(1.0)).playing(scene.animations().next());
    assert_points(
        &[moment
            .world_transform(node(&scene, "Flag"))
            .unwrap()
            .translation()],
        &[[0.0, 0.0, 300.0]],
    );
}

#[test]
fn text_is_read_as_editors_save_it() {
    let text = file("", TRIANGLE, "", "").replace(SAIL, "Voile légère");
    let marked = format!("\u{feff}{text}");
    let utf16 = |order: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(order));
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        let scene = read(&bytes).unwrap().scene;
        assert_eq!(mesh(&scene, "Voile légère").face_count(), 1);
    }
    let cut = read(&utf16(u16::to_le_bytes)[..99]).err().unwrap();
    assert!(cut.to_string().contains("marked as UTF-16"));
}
