//! Gamma, vertex colours, what renderers add, and material libraries.

use std::f32::consts::{FRAC_PI_2, PI};

use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_mesh::MaterialId;
use maxkit_scene::TextureRole::*;
use maxkit_scene::{AlphaMode, Light, LightKind, Material, Scene};

use super::builder::chunks::{Chunk, container, encode, floats, ints, leaf, text};
use super::builder::classes::{self, class};
use super::builder::objects::Value::{self, Color, Float, Int, Map};
use super::builder::objects::{Block, Node, node};
use super::builder::{FileBuilder, NULL, compound_file};
use super::support::{load, read_scene};
use super::surfaces::{TEAL, bitmap, block, standard, worn};

fn materials(scene: &Scene) -> Vec<Material> {
    let of = |node| scene.face_material(node, MaterialId(0)).unwrap().unwrap();
    scene.nodes().map(|node| scene[of(node)].clone()).collect()
}

#[test]
fn colours_are_decoded_if_gamma_is_off() {
    let mut file = FileBuilder::default();
    let (material, cube) = (standard(&mut file, &[], &[]), file.cube());
    let bare = file.node(node("Wire", cube));
    file.set(bare, leaf(0x0974, [27, 177, 88, 0]));
    file.node(Node {
        material,
        ..node("Teal", cube)
    });
    let with_gamma = |switch| {
        let gamma = leaf(0x0100, [ints(&[switch]), floats(&[2.2, 2.2])].concat());
        let mut streams = file.streams();
        streams.insert(
            "Config",
            encode(&[container(0x2160, vec![gamma])], file.headers),
        );
        materials(&read_scene(&compound_file(&streams)).0)
    };
    let (off, on) = (with_gamma(0), with_gamma(1));
    assert!(off[0].color.abs_diff_eq([0.011, 0.440, 0.098].into(), 1e-3));
    assert!(off[1].color.abs_diff_eq([0.0, 0.214, 0.214].into(), 1e-3));
    assert_eq!(on[1].color, TEAL.into());
    for (off, on) in off.iter().zip(&on) {
        assert_eq!((&off.as_authored(), &on.as_authored()), (on, on));
    }
}

#[test]
fn vertex_colours_tint_only_if_the_node_or_a_map_shows_them() {
    let mut file = FileBuilder::default();
    let map = file.add(class(0xC10, 0x93_4851, 0, "Vertex Color"), &[], Vec::new());
    let (plain, cube) = (standard(&mut file, &[], &[]), file.cube());
    let mapped = standard(&mut file, &[], &[(1, map)]);
    for (material, flags) in [
        (plain, 0),
        (plain, 0x1_0000),
        (mapped, 0),
        (NULL, 0),
        (NULL, 0x1_0000),
    ] {
        let added = file.node(Node {
            material,
            ..node("N", cube)
        });
        file.set(added, leaf(0x099C, ints(&[flags | 0x8000])));
        file.set(added, leaf(0x0974, [9; 4]));
    }
    let (scene, warnings) = read_scene(&file.bytes());
    let found = materials(&scene);
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.uses_vertex_colors)),
        [false, true, true, false, true]
    );
    assert_eq!((found[2].color, warnings), (Point3::ONE, vec![]));
}

#[test]
fn a_renderable_bone_gives_a_warning() {
    let mut file = FileBuilder::default();
    let bone = class(0x10, 0x28BF_6E8D, 0x2ECC_A840, "Bone");
    let bone = file.primitive(bone, Block::First, &[4.0, 4.0, 0.9, 20.0].map(Float));
    for (name, flags) in [("Guide", 0x600), ("Shown", 0x8600)] {
        let added = file.node(node(name, bone));
        file.set(added, leaf(0x099C, ints(&[flags])));
    }
    load(&file).assert_warnings(&["\"Shown\" is a renderable bone"]);
}

fn vray(
    values: &[(u16, Value)],
    uses_roughness: i32,
    maps: &[u16],
) -> (
    Material,
    Vec<(maxkit_scene::TextureRole, maxkit_scene::TextureUse)>,
) {
    let mut file = FileBuilder::default();
    let picture = bitmap(&mut file, NULL, &[]);
    let maps = maps.iter().map(|&id| (id, Map(picture)));
    let maps = block(&mut file, &Vec::from_iter(maps.chain([(203, Float(30.0))])));
    let [values, options] = [values, &[(89, Int(uses_roughness))]].map(|it| block(&mut file, it));
    let slots = [NULL, values, options, NULL, maps];
    let material = file.add(
        class(0xC00, 0x37BF_3F2F, 0x7034_695C, "VRayMtl"),
        &slots,
        Vec::new(),
    );
    worn(file, material)
}

#[test]
fn a_vray_material_has_its_gloss_glass_and_metal() {
    let glass = [
        (2, Color(TEAL)),
        (3, Float(0.75)),
        (5, Color([0.5; 3])),
        (9, Float(1.25)),
    ];
    let (it, _) = vray(&glass, 0, &[]);
    assert_eq!(
        (it.specular_color, it.roughness, it.transmission, it.ior),
        (TEAL.into(), 0.25, 0.5, 1.25)
    );
    assert_eq!(vray(&glass, 1, &[]).0.roughness, 0.75);

    let (it, textures) = vray(&glass, 0, &[103, 104]);
    let found = Vec::from_iter(
        textures
            .iter()
            .map(|(role, it)| (*role, it.strength, it.inverted)),
    );
    assert_eq!(
        (it.roughness, found),
        (1.0, vec![(Bump, 0.3, false), (Roughness, 1.0, true)])
    );

    let gold = [1.0, 0.75, 0.25];
    let mirror = |fresnel| {
        vray(
            &[(1, Color([0.0; 3])), (2, Color(gold)), (8, Int(fresnel))],
            0,
            &[],
        )
        .0
    };
    assert_eq!((mirror(0).metallic, mirror(0).color), (1.0, gold.into()));
    assert_eq!((mirror(1).metallic, mirror(1).color), (0.0, Point3::ZERO));
}

#[test]
fn a_corona_material_weighs_each_colour() {
    let mut file = FileBuilder::default();
    let colors = [102, 103, 105, 107].map(|id| (id, Color([1.0; 3])));
    let numbers = [
        (122, 0.25),
        (123, 0.125),
        (127, 0.5),
        (128, 4.0),
        (180, 0.75),
    ];
    let values = block(
        &mut file,
        &[&colors[..], &numbers.map(|(id, it)| (id, Float(it)))].concat(),
    );
    let material = file.add(
        class(0xC00, 0x70BE_6506, 0x4489_31DD, "CoronaMtl"),
        &[values],
        Vec::new(),
    );
    let (it, _) = worn(file, material);
    assert_eq!(
        [
            it.specular,
            it.transmission,
            it.opacity,
            it.emissive_strength,
            it.roughness
        ],
        [0.25, 0.125, 0.5, 4.0, 0.25]
    );
    assert_eq!(it.alpha_mode, AlphaMode::Blend);
}

#[test]
fn a_directx_shader_has_its_pictures() {
    let mut file = FileBuilder::default();
    let values = ["g_specular", "g_Albedo", "g_normal"].map(|name| {
        let info = container(8, vec![leaf(0x1230, text(name))]);
        let chunks = vec![
            leaf(1, text(name)),
            container(3, vec![container(6, vec![info])]),
        ];
        file.add(class(0x200, 9, 9, "Value"), &[], chunks)
    });
    let holder = file.add(class(0x200, 9, 9, "Value"), &values, Vec::new());
    let slots = [
        NULL,
        NULL,
        NULL,
        NULL,
        block(&mut file, &[(0, Map(holder))]),
        standard(&mut file, &[], &[]),
    ];
    let material = file.add(
        class(0xC00, 0x0ED9_95E4, 0x6133_DAF2, "DirectX Shader"),
        &slots,
        Vec::new(),
    );
    let (it, textures) = worn(file, material);
    assert_eq!((it.color, it.opacity), (Point3::ONE, 0.25));
    assert!(textures.iter().map(|it| it.0).eq([BaseColor, Normal]));
}

#[test]
fn the_lights_of_renderers_shine() {
    let light = |[a, b]: [u32; 2], values: &[(u16, Value)]| {
        let mut file = FileBuilder::default();
        let values = block(&mut file, values);
        let object = file.add(class(0x30, a, b, "Light"), &[values], Vec::new());
        file.node(node("N", object));
        let (scene, _) = read_scene(&file.bytes());
        let found = scene.graph().objects_of::<Light>().next();
        found.map(|(_, light)| light.clone())
    };
    let vray = |shape| {
        light(
            [0x3C55_75A1, 0x5FD6_02DF],
            &[
                (1, Int(shape)),
                (7, Color(TEAL)),
                (8, Float(4.0 * PI)),
                (12, Int(1)),
            ],
        )
    };
    let (disc, ball) = (vray(4).unwrap(), vray(2).unwrap());
    assert_eq!(
        (disc.kind, disc.outer_cone, disc.color),
        (LightKind::Spot, FRAC_PI_2, TEAL.into())
    );
    assert!((disc.intensity - 4.0).abs() < 1e-5 && (ball.intensity - 1.0).abs() < 1e-5);
    assert_eq!((ball.kind, vray(1)), (LightKind::Point, None));

    let values = [
        (0, Int(0)),
        (10, Float(1.5)),
        (11, Float(3.0)),
        (18, Int(3)),
    ];
    let arnold = light([0x6705_F00D, 0xCA13_1D05], &values).unwrap();
    assert_eq!((arnold.on, arnold.intensity), (false, 12.0));
    let sun = light([0x732C_0383, 0x7D99_3776], &[(2, Float(0.5))]).unwrap();
    assert_eq!((sun.kind, sun.intensity), (LightKind::Directional, 0.5));
}

#[test]
fn a_library_puts_each_material_on_a_sphere() {
    let name = |name| -> Chunk { container(0x4000, vec![leaf(0x4001, text(name))]) };
    let mut file = FileBuilder::default();
    let [oak, ash] = ["Oak", "Ash"].map(|it| {
        let material = standard(&mut file, &[], &[]);
        file.set(material, name(it));
        material
    });
    let both = file.add(classes::MULTI, &[oak, ash], vec![name("Both")]);
    let map = file.add(classes::BITMAP, &[], vec![name("Grain")]);
    file.add(
        class(0x100, 0x3333, 0, "MtlBaseLib"),
        &[oak, map, NULL, both],
        Vec::new(),
    );
    let mut streams = file.streams();
    let objects = streams.remove("Scene").unwrap();
    streams.insert("MatLib", objects);
    let (scene, warnings) = read_scene(&compound_file(&streams));
    assert!(
        scene
            .nodes()
            .map(|it| &scene[it].name)
            .eq(["Oak", "Both", "Ash"])
    );
    assert!(
        materials(&scene)
            .iter()
            .map(|it| &it.name)
            .eq(["Oak", "Oak", "Ash"])
    );
    assert!(
        warnings
            .iter()
            .map(|it| it.kind())
            .eq([WarningKind::Lost, WarningKind::Note])
    );
    assert!(
        warnings[0]
            .message()
            .contains("Bitmap \"Grain\" is no material")
    );
}
