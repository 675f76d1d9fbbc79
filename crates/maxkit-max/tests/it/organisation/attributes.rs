use maxkit_io::{ErrorKind, ReadOptions, Source};
use maxkit_math::Point3;
use maxkit_scene::Scene;
use maxkit_scene::organisation::{Attribute, AttributeValue};

use super::{named, read, read_into};
use crate::builder::chunks::{Chunk, Headers, container, encode, floats, ints, leaf, text};
use crate::builder::classes::{self, Class, class};
use crate::builder::objects::{NEWEST_BLOCK, Node, Value, node};
use crate::builder::{FileBuilder, Index, compound_file};

const SCRIPTED: Class = Class {
    plugin: -2,
    ..class(0x1160, 11, 12, "myData")
};

const SCRIPT: &str = r#"attributes "parameters ( decoy type:#float )" (
    -- parameters old ( gone type:#float )
    Parameters main rollout:params (
        turn Type: #angle default:(f "\" quoted type:")
        /* unused type:#float */ 'my text' type:#string default:@"C:\"
        lit type:#boolean
        on lit set value do ( spinner inner type:#float )
    )
    rollout params "Data" ( spinner size type:#float )
    parameters more ( count type:#integer steps type:#floatTab tint type:#color map type:#textureMap )
)"#;

fn entry(id: u16, kind: i32, value: Vec<u8>) -> Chunk {
    leaf(
        0x100E,
        [
            id.to_le_bytes().to_vec(),
            ints(&[kind, 0, 0]),
            vec![0x40],
            value,
        ]
        .concat(),
    )
}

fn attach(file: &mut FileBuilder, owner: Index, attributes: &[Index]) {
    let list = file.add(class(0x200, 5, 5, "Container"), attributes, Vec::new());
    file.set(owner, container(0x21B0, vec![leaf(0x1020, ints(&[list]))]));
}

/// A box and its material with the attributes of [`SCRIPT`], whose map is in this slot.
fn file_with(script: Chunk, has_map: bool, node_count: usize) -> Vec<u8> {
    let mut file = FileBuilder::default();
    let (cube, map) = (file.cube(), file.float(0.0));
    let entries = vec![
        entry(0, 5, floats(&[1.5])),
        entry(1, 8, [ints(&[6]), text("Hé\0")].concat()),
        entry(2, 4, ints(&[1])),
    ];
    let first = file.add(classes::PARAM_BLOCK_2, &[], entries);
    let values = [
        Value::Int(20),
        Value::Table(vec![Value::Float(0.5), Value::Float(2.0)]),
        Value::Color([1.0, 0.0, 0.0]),
        Value::Map(if has_map { map } else { -1 }),
    ];
    let second = file.block(NEWEST_BLOCK, &values);
    let scripted = file.add(SCRIPTED, &[first, second], Vec::new());
    let of_renderer = file.add(class(0x1160, 3, 3, "Renderer"), &[first], Vec::new());
    let material = file.add(classes::STANDARD, &[], Vec::new());
    attach(&mut file, cube, &[of_renderer, scripted]);
    attach(&mut file, material, &[scripted]);
    let stack = file.stack(&[], cube);
    for _ in 0..node_count {
        file.node(Node {
            material,
            ..node("Box", stack)
        });
    }
    let mut streams = file.streams();
    let definitions = encode(&[container(0x0080, vec![script])], Headers::Short);
    streams.insert("ScriptedCustAttribDefs", definitions);
    compound_file(&streams)
}

fn wide(script: &str) -> Chunk {
    leaf(
        0x00A1,
        [ints(&[11, 12, script.len() as i32]), text(script)].concat(),
    )
}

fn about_attributes(warnings: Vec<String>) -> Vec<String> {
    warnings
        .into_iter()
        .filter(|it| it.contains("custom attributes"))
        .collect()
}

#[test]
fn values_get_the_names_that_the_script_lists() {
    use AttributeValue::*;
    let expected = [
        ("turn", Angle(1.5)),
        ("my text", Text("Hé".into())),
        ("lit", Flag(true)),
        ("count", Integer(20)),
        ("steps[1]", Number(0.5)),
        ("steps[2]", Number(2.0)),
        ("tint", Color(Point3::X)),
    ]
    .map(|(name, value)| Attribute::new(name, value).in_group("myData"));
    let narrow = leaf(0x00A0, [ints(&[11, 12, 0]), SCRIPT.into()].concat());
    for script in [wide(SCRIPT), narrow] {
        let (scene, warnings) = read(&file_with(script, false, 1));
        let node = named(&scene, "Box");
        assert_eq!(scene[node].attributes, expected);
        let material = scene
            .face_material(node, Default::default())
            .unwrap()
            .unwrap();
        assert_eq!(scene[material].attributes, expected);
        assert_eq!(about_attributes(warnings), [""; 0]);
    }
}

#[test]
fn what_has_no_name_or_no_plain_value_is_lost_with_a_warning() {
    for (script, kept, lost) in [
        (wide(SCRIPT), 7, 1),
        (wide("( parameters \"'"), 0, 8),
        (leaf(0x00A1, [1]), 0, 8),
    ] {
        let (scene, warnings) = read(&file_with(script, true, 1));
        assert_eq!(scene[named(&scene, "Box")].attributes.len(), kept);
        let start = format!(
            "node \"Box\" has custom attributes ({lost}) in \"myData\" that cannot be kept"
        );
        assert!(about_attributes(warnings)[0].starts_with(&start));
    }
}

#[test]
fn long_names_on_many_instances_are_held_to_the_limit() {
    let script = format!("( parameters p ( {} type:#angle ) )", "a".repeat(20_000));
    let (bytes, mut options) = (file_with(wide(&script), false, 100), ReadOptions::default());
    options.limits.expanded_bytes = 1 << 20;
    let error = read_into(&mut Scene::new(), Source::bytes(&bytes), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
