//! What becomes of the values and maps of materials, and of wire colours.

use std::f32::consts::FRAC_PI_2;

use maxkit_io::{ReadOptions, Source};
use maxkit_math::{Point2, Point3};
use maxkit_max::Max;
use maxkit_mesh::MaterialId;
use maxkit_scene::TextureRole::{self, *};
use maxkit_scene::{AlphaMode, Material, Scene, TextureComponent, TextureUse, Wrap};

use super::builder::chunks::{container, floats, ints, leaf, text};
use super::builder::classes::{self, class};
use super::builder::objects::Value::{self, Color, Float, Int, Map};
use super::builder::objects::{Block, NEWEST_BLOCK, Node, node};
use super::builder::{FileBuilder, Index, NULL};
use super::support::load;

pub(super) const TEAL: [f32; 3] = [0.0, 0.5, 0.5];

pub(super) fn block(file: &mut FileBuilder, values: &[(u16, Value)]) -> Index {
    file.numbered_block(NEWEST_BLOCK, values)
}

pub(super) fn bitmap(file: &mut FileBuilder, placement: Index, options: &[(u16, Value)]) -> Index {
    let options = block(file, options);
    file.set(
        options,
        container(0x0003, vec![leaf(0x1230, text("a.png"))]),
    );
    file.add(classes::BITMAP, &[placement, options], Vec::new())
}

/// A teal material with these maps, by their numbers. The bump map's amount is 0.3.
pub(super) fn standard(
    file: &mut FileBuilder,
    shading: &[(u16, Value)],
    maps: &[(usize, Index)],
) -> Index {
    let shading = block(file, &[&[(1, Color(TEAL))], shading].concat());
    let shader = file.add(classes::BLINN, &[shading], Vec::new());
    let mut slots = [NULL; 24];
    maps.iter()
        .for_each(|&(number, map)| slots[2 * number + 1] = map);
    let chunks = vec![leaf(0x5003, ints(&[!1])), leaf(0x5108, floats(&[0.3]))];
    let holder = file.add(classes::TEXMAPS, &slots, chunks);
    let [switches, extended] = [(2, Int(1)), (1, Float(0.25))].map(|value| block(file, &[value]));
    file.add(
        classes::STANDARD,
        &[NULL, holder, shader, switches, extended],
        Vec::new(),
    )
}

pub(super) fn worn(
    mut file: FileBuilder,
    material: Index,
) -> (Material, Vec<(TextureRole, TextureUse)>) {
    let cube = file.cube();
    file.node(Node {
        material,
        ..node("N", cube)
    });
    let mut scene = Scene::new();
    maxkit_io::read(
        &Max,
        &mut scene,
        Source::bytes(&file.bytes()),
        &ReadOptions::default(),
    )
    .unwrap();
    let node = scene.nodes().next().unwrap();
    let material = scene.face_material(node, MaterialId(0)).unwrap().unwrap();
    (scene[material].clone(), scene.textures(material).unwrap())
}

#[test]
fn a_node_without_a_material_wears_its_wire_colour() {
    let mut file = FileBuilder::default();
    let cube = file.cube();
    let bare = file.node(node("N", cube));
    file.set(bare, leaf(0x0974, [255, 51, 0, 0]));
    let scene = load(&file);
    let material = scene.node("N").face_materials[0].as_ref().unwrap();
    assert_eq!(
        (material.name.as_str(), material.color),
        ("wire_255051000", [1.0, 0.2, 0.0])
    );
}

#[test]
fn a_standard_material_has_its_highlight_glow_and_opacity() {
    let mut file = FileBuilder::default();
    let shading = [(7, Float(0.5)), (9, Float(0.75)), (10, Float(0.1))];
    let material = standard(&mut file, &shading, &[]);
    let (it, _) = worn(file, material);
    assert_eq!(
        (it.color, it.emissive),
        (TEAL.into(), Point3::new(0.0, 0.25, 0.25))
    );
    assert_eq!(
        (it.opacity, it.alpha_mode, it.double_sided),
        (0.25, AlphaMode::Blend, true)
    );
    // The exponent is 2.
    assert!(it.specular == 0.75 && (it.roughness.powi(4) - 0.5).abs() < 1e-6);
}

#[test]
fn maps_that_are_on_replace_their_values() {
    let mut file = FileBuilder::default();
    let plain = bitmap(&mut file, NULL, &[]);
    let alpha = bitmap(&mut file, NULL, &[(9, Int(1))]);
    let wrapped = block(&mut file, &[(0, Float(2.0)), (2, Map(plain))]);
    let normals = file.add(
        class(0xC10, 0x243E_22C6, 0x63F6_A014, "Normal Bump"),
        &[wrapped],
        Vec::new(),
    );
    let material = standard(
        &mut file,
        &[],
        &[(0, plain), (1, plain), (6, alpha), (8, normals)],
    );
    let (it, textures) = worn(file, material);
    assert_eq!((it.color, it.opacity), (Point3::ONE, 1.0));
    let found = textures
        .iter()
        .map(|(role, it)| (*role, it.strength, it.component));
    let alpha = Some(TextureComponent::Alpha);
    assert_eq!(
        Vec::from_iter(found),
        [
            (BaseColor, 1.0, None),
            (Normal, 0.6, None),
            (Opacity, 1.0, alpha)
        ]
    );
}

#[test]
fn a_bitmap_is_tiled_and_turned_about_its_centre() {
    let place = |flags, angle, uv: [f32; 2]| {
        let mut file = FileBuilder::default();
        let numbers = file.block(
            Block::First,
            &[0.25, 0.0, 4.0, 2.0, 0.0, 0.0, angle].map(Float),
        );
        let chunks = vec![leaf(0x9002, ints(&[flags])), leaf(0x900B, ints(&[2]))];
        let placement = file.add(class(0xC20, 0x100, 0, "Placement"), &[numbers], chunks);
        let map = bitmap(&mut file, placement, &[]);
        let material = standard(&mut file, &[], &[(1, map)]);
        let texture = worn(file, material).1[0].1;
        assert_eq!(texture.channel.get(), 2);
        let found = texture.transform.apply(Point2::from(uv)).to_array();
        (found.map(|it| (it * 1e3).round() / 1e3), texture.wrap)
    };
    assert_eq!(place(3, 0.0, [1.0, 1.0]), ([1.5, 1.5], [Wrap::Repeat; 2]));
    assert_eq!(place(3, FRAC_PI_2, [1.0, 0.5]).0, [0.5, 1.5]);
    assert_eq!(place(0x0800_0003, 0.0, [1.0, 1.0]).0, [3.0, 2.0]);
    assert_eq!(
        place(4, 0.0, [1.0, 1.0]),
        ([3.0, 1.5], [Wrap::Mirror, Wrap::Clamp])
    );
}

#[test]
fn a_physical_material_weighs_its_colours_and_may_hold_glossiness() {
    let mut file = FileBuilder::default();
    let map = bitmap(&mut file, NULL, &[]);
    let values = [
        (1, Float(0.5)),
        (2, Color(TEAL)),
        (4, Float(0.75)),
        (5, Int(1)),
        (30, Float(0.5)),
        (50, Float(0.5)),
        (51, Color([1.0; 3])),
        (52, Float(3000.0)),
        (101, Map(map)),
        (105, Map(map)),
        (151, Int(0)),
    ];
    let values = block(&mut file, &values);
    let material = file.add(classes::PHYSICAL, &[values], Vec::new());
    let (it, textures) = worn(file, material);
    assert_eq!(
        (it.color, it.emissive),
        (Point3::new(0.0, 0.25, 0.25), Point3::splat(0.5))
    );
    assert_eq!(
        [
            it.roughness,
            it.metallic,
            it.transmission,
            it.emissive_strength
        ],
        [0.25, 1.0, 0.5, 2.0]
    );
    assert!(textures.iter().map(|it| it.0).eq([Metallic]));
}

#[test]
fn other_classes_give_their_base_colour_and_its_map() {
    // The class, the slots of its values and maps, and the ids of the colour and the map.
    for ([a, b], [values, maps], [color, map]) in [
        ([0x37BF_3F2F, 0x7034_695C], [1, 4], [1, 100]),
        ([0x70BE_6506, 0x4489_31DD], [0, 0], [101, 141]),
        ([0x70B0_5735, 0x4A16_3654], [0, 0], [0, 120]),
        ([0x13D1_1BBE, 0x691E_3037], [0, 0], [1, 129]),
        ([0xD00F_1E00, 0xBE77_E500], [2, 2], [0, 1]),
        ([0x3842_0192, 0x45FE_4E1B], [1, 1], [0, 1]),
    ] {
        for (has_map, expected) in [(false, TEAL), (true, [1.0; 3])] {
            let mut file = FileBuilder::default();
            let picture = if has_map {
                bitmap(&mut file, NULL, &[])
            } else {
                NULL
            };
            let both = block(&mut file, &[(color, Color(TEAL)), (map, Map(picture))]);
            let mut slots = [NULL; 5];
            (slots[values], slots[maps]) = (both, both);
            let material = file.add(class(0xC00, a, b, "Other"), &slots, Vec::new());
            let (it, textures) = worn(file, material);
            assert_eq!(
                (it.color.to_array(), textures.len()),
                (expected, usize::from(has_map))
            );
        }
    }
}

#[test]
fn a_named_base_colour_is_found_inside_another_material() {
    let mut file = FileBuilder::default();
    let mut parameter = |name: &str, kind, slots: &[Index], value: [f32; 3]| {
        let value = container(3, vec![leaf(6, floats(&value))]);
        let chunks = vec![leaf(1, name.as_bytes()), leaf(2, ints(&[kind])), value];
        file.add(class(0x200, 9, 9, "Parameter"), slots, chunks)
    };
    let colors = [("coat_color", [1.0; 3]), ("base_color", TEAL)]
        .map(|(name, it)| parameter(name, 2, &[], it));
    let all = parameter("parameters", 21, &colors, [0.0; 3]);
    let holder = block(&mut file, &[(0, Map(all))]);
    let inner = file.add(
        class(0xC00, 0x7E73_161F, 0x62F7_4B4C, "Standard Surface"),
        &[holder],
        Vec::new(),
    );
    let material = file.add(
        class(0xC00, 0x210, 0, "Double Sided"),
        &[NULL, inner],
        Vec::new(),
    );
    let (it, _) = worn(file, material);
    assert_eq!((it.color.to_array(), it.double_sided), (TEAL, true));
}
