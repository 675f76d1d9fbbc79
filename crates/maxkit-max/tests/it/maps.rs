//! Maps that are not bitmaps.

use std::io::Cursor;

use maxkit_mesh::MaterialId;
use maxkit_scene::{Texture, TextureComponent, TextureUse};

use super::builder::chunks::{container, ints, leaf, text};
use super::builder::classes::{self, class};
use super::builder::objects::Value::{self, Color, Float, Int, Map, Table};
use super::builder::objects::{Block, Node, node};
use super::builder::summary::asset;
use super::builder::{FileBuilder, Index, NULL, compound_file};
use super::support::read_scene;
use super::surfaces::{TEAL, bitmap, block, standard};

const DIFFUSE: usize = 1;
const OPACITY: usize = 6;
const BUMP: usize = 8;
const RED: Value = Color([1.0, 0.0, 0.0]);
const GREY: Value = Color([0.5; 3]);
const BLUE: Value = Color([0.0, 0.0, 1.0]);

/// What a teal Standard material shows with the map.
struct Shown {
    color: [f32; 3],
    texture: Option<TextureUse<Texture>>,
    warnings: String,
}

fn shown(slot: usize, make: impl FnOnce(&mut FileBuilder) -> Index) -> Shown {
    let mut file = FileBuilder::default();
    let map = make(&mut file);
    let (material, cube) = (standard(&mut file, &[], &[(slot, map)]), file.cube());
    file.node(Node {
        material,
        ..node("N", cube)
    });
    let mut streams = file.streams();
    streams.insert(
        "FileAssetMetaData3",
        asset([7; 16], &["Bitmap", "osl.png", ""]),
    );
    let (scene, warnings) = read_scene(&compound_file(&streams));
    let node = scene.nodes().next().unwrap();
    let material = scene.face_material(node, MaterialId(0)).unwrap().unwrap();
    let texture = scene.textures(material).unwrap().pop();
    Shown {
        color: scene[material].color.to_array(),
        texture: texture.map(|(_, it)| it.with_texture(scene[it.texture].clone())),
        warnings: warnings.iter().map(ToString::to_string).collect(),
    }
}

/// A map whose block is in this slot.
fn map(file: &mut FileBuilder, [a, b]: [u32; 2], slot: usize, values: &[(u16, Value)]) -> Index {
    let mut slots = vec![NULL; slot];
    slots.push(block(file, values));
    file.add(class(0xC10, a, b, "Map"), &slots, Vec::new())
}

impl Shown {
    fn path(&self) -> Option<&str> {
        self.texture.as_ref()?.texture.path()
    }

    fn pixel(&self, u: f32, v: f32) -> [u8; 3] {
        let bytes = self.texture.as_ref().unwrap().texture.bytes().unwrap();
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let size = reader.next_frame(&mut pixels).unwrap().width as f32;
        let at = ((1.0 - v) * size).floor() * size + (u * size).floor();
        pixels.as_chunks().0[at as usize]
    }
}

#[test]
fn a_checker_is_painted_in_srgb_unless_it_gives_a_number() {
    let checker = |slot| {
        shown(slot, |file| {
            map(file, [0x200, 0], 1, &[(1, RED), (2, GREY)])
        })
    };
    let it = checker(DIFFUSE);
    assert_eq!((it.color, it.warnings.as_str()), ([1.0; 3], ""));
    assert_eq!([it.pixel(0.2, 0.2), it.pixel(0.7, 0.7)], [[188; 3]; 2]);
    assert_eq!([it.pixel(0.2, 0.7), it.pixel(0.7, 0.2)], [[255, 0, 0]; 2]);
    assert_eq!(checker(OPACITY).pixel(0.2, 0.2), [128; 3]);
}

#[test]
fn a_gradient_runs_upwards_or_outwards() {
    let gradient = |radial| {
        let values = [
            (0, RED),
            (1, Color([0.0; 3])),
            (2, BLUE),
            (9, Float(0.25)),
            (10, Int(radial)),
        ];
        shown(OPACITY, |file| map(file, [0x270, 0], 1, &values))
    };
    let is_near =
        |found: [u8; 3], wanted: [u8; 3]| (0..3).all(|at| found[at].abs_diff(wanted[at]) < 12);
    let (straight, round) = (gradient(0), gradient(1));
    assert!(is_near(straight.pixel(0.1, 0.125), [0, 0, 128]));
    assert!(is_near(straight.pixel(0.9, 0.625), [128, 0, 0]));
    assert!(is_near(round.pixel(0.5, 0.501), [0, 0, 255]));
    assert!(is_near(round.pixel(0.02, 0.02), [255, 0, 0]));
}

#[test]
fn a_pattern_gives_a_colour_and_a_warning_but_no_relief() {
    for (id, slot, values, color) in [
        ([0x234, 0], 1, [(0, RED), (1, BLUE)], [0.5, 0.0, 0.5]),
        ([0x214, 0], 1, [(2, RED), (3, BLUE)], [0.5, 0.0, 0.5]),
        (
            [0x6403_5FB9, 0x6966_4CDC],
            1,
            [(0, RED), (1, BLUE)],
            [0.0, 0.0, 1.0],
        ),
        ([0x6EC3_730C, 0], 0, [(0, RED), (4, BLUE)], [1.0, 0.0, 0.0]),
        ([0x2D0, 0], 0, [(0, RED), (9, BLUE)], [1.0, 0.0, 0.0]),
        (
            [0x58F8_2B74, 0x73B7_5D7F],
            0,
            [(0, Int(1)), (3, BLUE)],
            [0.0, 0.0, 1.0],
        ),
    ] {
        let it = shown(DIFFUSE, |file| map(file, id, slot, &values));
        assert_eq!((it.color, it.texture), (color, None));
        assert!(it.warnings.contains("is not evaluated"), "{}", it.warnings);
        let it = shown(BUMP, |file| map(file, id, slot, &values));
        assert_eq!((it.color, it.texture), (TEAL, None));
        assert!(
            it.warnings.ends_with("own value is used"),
            "{}",
            it.warnings
        );
    }
}

#[test]
fn a_ramp_gives_the_mean_of_its_unsorted_stops() {
    let it = shown(DIFFUSE, |file| {
        let holder = |file: &mut FileBuilder, slots: &[Index]| {
            file.add(class(0x200, 9, 9, "Data"), slots, Vec::new())
        };
        let stops = [(0.0, 0.0), (1.0, 1.0), (0.5, 1.0)].map(|(position, red)| {
            let color = file.cached(
                class(0x9005, 0x2011, 0, "Bezier Color"),
                0x2501,
                &[red, 0.0, 0.0],
            );
            let parts = [color, file.float(position)].map(|it| holder(file, &[it]));
            holder(file, &parts)
        });
        let stops = holder(file, &stops);
        let gradient = holder(file, &[NULL, stops]);
        let slots = [NULL, NULL, NULL, holder(file, &[gradient])];
        file.add(
            class(0xC10, 0x1DEC_5B86, 0x4338_3A51, "Ramp"),
            &slots,
            Vec::new(),
        )
    });
    assert_eq!(it.color, [0.75, 0.0, 0.0]);
}

#[test]
fn maps_mix_multiply_and_lie_in_layers() {
    let it = shown(DIFFUSE, |file| {
        map(
            file,
            [0x230, 0],
            0,
            &[(0, Float(0.25)), (4, RED), (5, BLUE)],
        )
    });
    assert_eq!((it.color, it.warnings.as_str()), ([0.75, 0.0, 0.25], ""));

    let tinted = |is_on| {
        shown(DIFFUSE, |file| {
            let picture = bitmap(file, NULL, &[]);
            map(
                file,
                [0x290, 0],
                0,
                &[(0, GREY), (1, BLUE), (2, Map(picture)), (4, Int(is_on))],
            )
        })
    };
    assert_eq!(
        (tinted(1).color, tinted(1).path()),
        ([0.0, 0.0, 1.0], Some("a.png"))
    );
    assert_eq!((tinted(0).color, tinted(0).path()), ([0.0, 0.0, 0.5], None));

    let it = shown(DIFFUSE, |file| {
        let layers =
            [RED, BLUE].map(|it| Map(map(file, [0x139F_22C6, 0x13F6_A914], 0, &[(0, it)])));
        map(
            file,
            [0x280, 0],
            0,
            &[
                (1, Table(vec![Int(0), Int(1)])),
                (9, Table(layers.to_vec())),
            ],
        )
    });
    assert_eq!((it.color, it.warnings.as_str()), ([0.0, 0.0, 1.0], ""));
}

#[test]
fn a_map_that_holds_itself_ends() {
    let it = shown(DIFFUSE, |file| {
        let itself = Map(file.next_index() + 1);
        map(
            file,
            [0x290, 0],
            0,
            &[(0, RED), (1, RED), (2, itself.clone()), (3, itself)],
        )
    });
    assert_eq!(it.color, TEAL);
    assert!(it.warnings.contains("is not evaluated"));
}

#[test]
fn an_osl_bitmap_has_its_file_and_the_chosen_output() {
    let osl = |source: &str| {
        shown(OPACITY, |file| {
            let source = text(source);
            let entry = [
                vec![3, 0],
                ints(&[8, 0, 0]),
                vec![0x40],
                ints(&[source.len() as i32]),
                source,
            ];
            let code = file.add(
                classes::PARAM_BLOCK_2,
                &[],
                vec![leaf(0x100E, entry.concat())],
            );
            let values = block(file, &[(1, Float(0.5))]);
            file.set(values, container(0x000F, vec![leaf(2, [7; 16])]));
            let osl = file.add(
                class(0xC10, 0x7F9A_7B9D, 0x6FCD_F00D, "OSL Map"),
                &[NULL, code, values],
                Vec::new(),
            );
            let output = block(file, &[(1, Int(4))]);
            file.add(
                class(0xC10, 0x896E_F2FC, 0x44BD_743F, "Selector"),
                &[osl, output],
                Vec::new(),
            )
        })
    };
    let it = osl("// Loads a file\r\nshader OSLBitmap2\r\n(");
    assert_eq!((it.path(), it.warnings.as_str()), (Some("osl.png"), ""));
    let texture = it.texture.unwrap();
    assert_eq!(texture.component, Some(TextureComponent::Alpha));
    assert_eq!(
        texture.transform.apply([1.0, 1.0].into()).to_array(),
        [2.0; 2]
    );
    assert!(
        osl("shader Swirl (")
            .warnings
            .contains("its picture is used as it is")
    );
}

#[test]
fn a_bitmaps_output_and_plane_are_followed_or_named() {
    let it = shown(DIFFUSE, |file| {
        let numbers = file.block(Block::First, &[Float(0.5)]);
        let output = file.add(
            class(0xC40, 0x100, 0, "Output"),
            &[numbers],
            vec![leaf(2, ints(&[0x12]))],
        );
        let placement = file.add(
            class(0xC20, 0x100, 0, "Placement"),
            &[numbers],
            vec![leaf(0x9003, ints(&[1]))],
        );
        let options = block(file, &[]);
        file.set(options, container(3, vec![leaf(0x1230, text("a.png"))]));
        file.add(classes::BITMAP, &[placement, options, output], Vec::new())
    });
    assert_eq!(it.color, [0.5; 3]);
    for part in ["plane of U and V", "is inverted", "has a curve"] {
        assert!(it.warnings.contains(part), "{}", it.warnings);
    }
}
