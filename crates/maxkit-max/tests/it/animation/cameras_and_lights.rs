use std::f32::consts::FRAC_PI_2;

use maxkit_scene::{Decay, Light, LightKind, OrthographicCamera, PerspectiveCamera};

use super::played::{Played, assert_near, play, ramp};
use crate::builder::chunks::{Chunk, container, ints, leaf};
use crate::builder::classes::{self, Class, class};
use crate::builder::objects::{Block, NEWEST_BLOCK, Value, node};
use crate::builder::{FileBuilder, NULL, ROOT};

const FREE_CAMERA: Class = class(0x20, 0x1001, 0, "Free");

fn shown(
    file: &mut FileBuilder,
    class: Class,
    block: Block,
    values: &[(u16, Value)],
    chunks: Vec<Chunk>,
) -> Played {
    let block = file.numbered_block(block, values);
    let object = file.add(class, &[block], chunks);
    file.node(node("N", object));
    play(file)
}

#[test]
fn a_cameras_angle_is_horizontal_and_stays_animated() {
    let mut file = FileBuilder::default();
    let size = vec![leaf(0x0190, ints(&[1732])), leaf(0x0200, ints(&[1000]))];
    let picture = container(0x0110, vec![container(0x2000, size)]);
    let settings = file.add(class(0x100, 7, 7, "Render Environment"), &[], vec![picture]);
    file.scene_slots.push(settings);
    let values = [
        (0, Value::Animated(ramp(&mut file, 1.0, FRAC_PI_2))),
        (2, Value::Float(2.0)),
        (3, Value::Float(9.0)),
    ];
    let played = shown(
        &mut file,
        FREE_CAMERA,
        Block::First,
        &values,
        vec![leaf(0x2686, [])],
    );
    let camera: PerspectiveCamera = played.object("N", 400);
    assert!((camera.vertical_field_of_view().to_degrees() - 60.0).abs() < 0.01);
    assert_eq!(
        (camera.near, camera.far, camera.clips_far),
        (2.0, 9.0, true)
    );
    played.assert_warnings(&[]);
}

#[test]
fn an_orthographic_view_is_as_wide_as_the_angle_at_the_target() {
    let mut file = FileBuilder::default();
    let values = [
        (0, Value::Animated(ramp(&mut file, FRAC_PI_2, 1.0))),
        (1, Value::Float(4.0)),
    ];
    let played = shown(
        &mut file,
        FREE_CAMERA,
        Block::First,
        &values,
        vec![leaf(0x268C, [])],
    );
    let camera: OrthographicCamera = played.object("N", 0);
    assert_near(
        [camera.half_width, camera.half_height, camera.near].into(),
        [4.0, 3.0, 0.0],
    );
    played.assert_warnings(&[
        "lost: node \"N\" has a setting that a Linear Float controller animates",
    ]);
}

#[test]
fn a_physical_cameras_angle_is_in_degrees() {
    let mut file = FileBuilder::default();
    let values = [(20, Value::Animated(ramp(&mut file, 30.0, 90.0)))];
    let physical = class(0x20, 0x4669_7218, 0x28E8_008D, "Physical");
    let camera: PerspectiveCamera =
        shown(&mut file, physical, NEWEST_BLOCK, &values, Vec::new()).object("N", 200);
    assert!((camera.field_of_view.to_degrees() - 60.0).abs() < 1e-3 && !camera.clips_far);
}

#[test]
fn a_spot_has_half_angles_a_range_and_a_decay() {
    let mut file = FileBuilder::default();
    let values = [
        (0, Value::Color([1.0, 0.5, 0.25])),
        (1, Value::Animated(ramp(&mut file, 1.0, 5.0))),
        (4, Value::Float(40.0)),
        (5, Value::Float(60.0)),
        (10, Value::Float(200.0)),
    ];
    let chunks = vec![
        leaf(0x2580, [0, 0]),
        leaf(0x2562, [1, 0]),
        leaf(0x25D0, [1, 0]),
    ];
    let light: Light = shown(
        &mut file,
        class(0x30, 0x1014, 0, "Free Spot"),
        Block::First,
        &values,
        chunks,
    )
    .object("N", 100);
    assert_eq!(
        (light.kind, light.on, light.decay, light.has_range),
        (LightKind::Spot, false, Decay::Inverse, true)
    );
    assert_near(light.color * light.intensity, [2.0, 1.0, 0.5]);
    assert_near(
        [
            light.inner_cone.to_degrees(),
            light.outer_cone.to_degrees(),
            light.range,
        ]
        .into(),
        [20.0, 30.0, 200.0],
    );
}

#[test]
fn a_photometric_light_is_dimmed_and_says_what_it_loses() {
    let values = [
        (1, Value::Int(3)),
        (6, Value::Float(1500.0)),
        (18, Value::Int(1)),
        (19, Value::Float(50.0)),
    ];
    let free = class(0x30, 0x3237_5FCC, 0x0B02_5CF0, "Free Light");
    let played = shown(
        &mut FileBuilder::default(),
        free,
        NEWEST_BLOCK,
        &values,
        Vec::new(),
    );
    let light: Light = played.object("N", 0);
    assert_eq!((light.kind, light.intensity), (LightKind::Point, 750.0));
    played.assert_warnings(&["lost: node \"N\" has a Free Light light with a web file"]);
}

#[test]
fn only_what_is_unknown_or_damaged_gives_a_warning() {
    let with = |class| {
        shown(
            &mut FileBuilder::default(),
            class,
            NEWEST_BLOCK,
            &[],
            Vec::new(),
        )
    };
    with(classes::DUMMY).assert_warnings(&[]);
    with(class(0x10, 0x1020, 0, "Target")).assert_warnings(&[]);
    with(class(0x30, 7, 7, "Sky"))
        .assert_warnings(&["lost: node \"N\" has a Sky light, which is not read"]);
    with(FREE_CAMERA)
        .assert_warnings(&["lost: node \"N\" has a damaged Free camera (parameter 0 is missing)"]);
}

#[test]
fn a_node_is_hidden_by_itself_its_layer_or_a_layer_above() {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), file.at([0.0; 3]));
    let mut layer = |flags, parent| {
        let chunks = vec![leaf(0x1020, ints(&[flags])), leaf(0x10B0, ints(&[parent]))];
        file.add(class(0x10F0, 7, 7, "Layer"), &[], chunks)
    };
    let hidden = layer(0x10_0000, NULL);
    let (inner, ring) = (layer(0, hidden), layer(0, hidden + 2));
    for (flags, layer) in [
        (0x20_0000, ring),
        (0x10_0000, NULL),
        (0, hidden),
        (0, inner),
    ] {
        let slots = [transform, cube, NULL, NULL, NULL, NULL, layer];
        file.add(
            classes::NODE,
            &slots,
            vec![leaf(0x0960, ints(&[ROOT, flags]))],
        );
    }
    let scene = play(&file).scene;
    assert_eq!(
        Vec::from_iter(scene.nodes().map(|node| scene[node].hidden)),
        [false, true, true, true]
    );
}
