use maxkit_anim::Time;

use super::played::{Played, assert_near, play, ramp, travel};
use crate::builder::chunks::{Chunk, container, floats, ints, leaf, text};
use crate::builder::classes::{self, class};
use crate::builder::meshes::{Face, Layout, MeshData};
use crate::builder::objects::{Block, Node, Value, node};
use crate::builder::{FileBuilder, Index, NULL};

/// A vertex's flags, and its bones with their weights.
type Weights<'a> = (i32, &'a [(i32, f32)]);

const BOUND: [[f32; 3]; 3] = [[0.0, 0.0, 10.0], [1.0, 0.0, 10.0], [0.0, 1.0, 10.0]];
const MIXED: [Weights<'_>; 3] = [
    (0, &[(0, 0.5), (2, 1.5)]),
    (8, &[(0, 0.3), (2, 0.2)]),
    (0, &[]),
];

fn translation(id: u16, [x, y, z]: [f32; 3]) -> Chunk {
    let rows = floats(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, x, y, z]);
    container(id, vec![leaf(0x03E8, rows)])
}

/// A node "Body" whose triangle has this modifier, with these chunks of its own.
fn body(file: &mut FileBuilder, modifier: Index, local: Vec<Chunk>) -> Index {
    let mesh = MeshData {
        vertices: BOUND.map(|[x, y, _]| Some([x, y, 0.0])).into(),
        faces: vec![Face {
            vertices: vec![0, 1, 2],
            smoothing: 0,
            material: 0,
        }],
        channels: Vec::new(),
        further_chunks: Vec::new(),
    };
    let mesh = file.mesh(Layout::Triangles, &mesh);
    let context = container(0x2500, vec![container(0x2512, local)]);
    let stack = file.add_unlisted(0x2032, &[modifier, mesh], vec![context]);
    file.node(node("Body", stack))
}

/// A triangle that was bound 10 above the ground. Each bone is a node and its place then.
fn skinned(file: &mut FileBuilder, bones: &[(Index, [f32; 3])], weights: &[Weights<'_>]) -> Index {
    let inverses = bones
        .iter()
        .map(|(_, place)| translation(0x0025, place.map(|c| -c)));
    let records =
        (0..bones.len() as i32).flat_map(|slot| [ints(&[1]), vec![0; 14], ints(&[slot, 0, 0])]);
    let chunks = inverses
        .chain([leaf(0x0030, records.flatten().collect::<Vec<_>>())])
        .collect();
    let slots = Vec::from_iter(bones.iter().map(|&(node, _)| node));
    let skin = file.add(class(0x810, 0x95_C723, 0x1_5666, "Skin"), &slots, chunks);

    let vertices = weights.iter().flat_map(|&(flags, own)| {
        let influences = own
            .iter()
            .flat_map(|&(bone, weight)| [ints(&[bone]), floats(&[weight]), vec![0; 36]]);
        std::iter::once(ints(&[own.len() as i32, flags])).chain(influences)
    });
    let local = vec![
        translation(0x0010, [0.0, 0.0, 10.0]),
        leaf(0x0040, ints(&[weights.len() as i32])),
        leaf(0x0490, vertices.flatten().collect::<Vec<_>>()),
    ];
    body(file, skin, local)
}

fn bone(file: &mut FileBuilder, name: &str, transform: Index) -> Index {
    let dummy = file.add(classes::DUMMY, &[], Vec::new());
    file.node(Node {
        transform,
        ..node(name, dummy)
    })
}

/// Two bones that move from the origin, with a removed one between them.
fn moving_bones(file: &mut FileBuilder) -> [(Index, [f32; 3]); 3] {
    let [a, b] = [("A", [8.0, 0.0, 0.0]), ("B", [0.0, 8.0, 0.0])].map(|(name, to)| {
        let transform = travel(file, to);
        bone(file, name, transform)
    });
    [a, NULL, b].map(|node| (node, [0.0; 3]))
}

#[track_caller]
fn assert_posed(played: &Played, name: &str, tick: i32, expected: [[f32; 3]; 3]) {
    let (moment, node) = (played.scene.at(Time::from_ticks(tick)), played.node(name));
    let (mesh, to_world) = (
        moment.mesh(node).unwrap().unwrap(),
        moment.object_transform(node).unwrap(),
    );
    for (&position, expected) in mesh.positions().iter().zip(expected) {
        assert_near(position * to_world, expected);
    }
}

const MIXED_AT_THE_END: [[f32; 3]; 3] = [[2.0, 6.0, 10.0], [9.0, 0.0, 10.0], BOUND[2]];

#[test]
fn weights_are_divided_by_their_sum_or_rigid_or_absent() {
    let mut file = FileBuilder::default();
    let bones = moving_bones(&mut file);
    skinned(&mut file, &bones, &MIXED);
    let played = play(&file);
    assert_posed(&played, "Body", 0, BOUND);
    assert_posed(&played, "Body", 400, MIXED_AT_THE_END);
    played.assert_warnings(&[]);
}

#[test]
fn a_skin_for_another_mesh_is_left_out() {
    let mut file = FileBuilder::default();
    let bones = moving_bones(&mut file);
    skinned(&mut file, &bones, &MIXED[..2]);
    play(&file).assert_warnings(&[
        "Skin modifier, which is not evaluated (it has weights for 2 vertices and is given 3)",
    ]);
}

#[test]
fn a_mesh_that_is_the_parent_of_its_bone_moves_to_a_child() {
    let mut file = FileBuilder::default();
    let bones = moving_bones(&mut file);
    let body = skinned(&mut file, &bones, &MIXED);
    file.set(bones[0].0, leaf(0x0960, ints(&[body, 0])));
    let played = play(&file);
    assert_posed(&played, "Body mesh", 400, MIXED_AT_THE_END);
    played.assert_warnings(&["note: node \"Body\" carries bones of its own skin"]);
}

#[test]
fn an_unknown_rig_is_one_warning_and_stands_in_its_bind_pose() {
    let mut file = FileBuilder::default();
    let [root, pelvis, spine] = [
        ("Root", 0x7001, "Body"),
        ("Pelvis", 0x7002, "Limb"),
        ("Spine", 0x7002, "Limb"),
    ]
    .map(|(name, id, class_name)| {
        let transform = file.add(class(0x9008, id, 0, class_name), &[], Vec::new());
        bone(&mut file, name, transform)
    });
    file.set(pelvis, leaf(0x0960, ints(&[root, 0])));
    file.set(spine, leaf(0x0960, ints(&[pelvis, 0])));
    let transform = file.at([5.0; 3]);
    let posed = bone(&mut file, "Posed", transform);
    let bones = [
        (spine, [0.0, 0.0, 12.0]),
        (pelvis, [1.0, 0.0, 9.0]),
        (posed, [0.0; 3]),
    ];
    skinned(&mut file, &bones, &MIXED);

    let played = play(&file);
    assert_posed(&played, "Body", 0, BOUND);
    played.assert_moves("Spine", 0, [0.0; 3], [0.0, 0.0, 12.0]);
    played.assert_warnings(&[
        "lost: node \"Root\" has a Body controller, which is not evaluated; it stays at its parent's \
         origin. 3 nodes are like this, with these controllers: Body, Limb. A mesh that is skinned \
         to such bones is in its bind pose, and so are they",
    ]);
}

#[test]
fn a_mesh_keeps_its_bind_pose_at_all_times_if_any_bone_is_unknown() {
    let mut file = FileBuilder::default();
    let bones = moving_bones(&mut file);
    let transform = file.add(class(0x9008, 0x7001, 0, "CAT"), &[], Vec::new());
    let hub = bone(&mut file, "Hub", transform);
    file.set(bones[0].0, leaf(0x0960, ints(&[hub, 0])));
    skinned(&mut file, &bones, &MIXED);
    let played = play(&file);
    assert_posed(&played, "Body", 0, BOUND);
    assert_posed(&played, "Body", 400, BOUND);
    played.assert_warnings(&["has a CAT controller", "the mesh keeps its bind pose"]);
}

#[test]
fn a_physique_link_moves_with_the_joint_before_its_end() {
    let mut file = FileBuilder::default();
    let [(root, _), _, (middle, _)] = moving_bones(&mut file);
    let tip = bone(&mut file, "Tip", NULL);
    file.set(middle, leaf(0x0960, ints(&[root, 0])));
    file.set(tip, leaf(0x0960, ints(&[middle, 0])));
    let joint = |x: f32| {
        let rows = [
            [1.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
            [0.0, 0.0, 1.0, 0.0],
            [x, 0.0, 0.0, 1.0],
        ];
        let matrix = container(0x2513, vec![leaf(0x3000, floats(rows.as_flattened()))]);
        container(0x3204, vec![container(0x3206, vec![matrix])])
    };
    let joints = container(
        0x2703,
        vec![container(0x2704, [0.0, 2.0, 2.0].map(joint).into())],
    );
    let physique = file.add(
        class(0x810, 0x100, 0, "Physique"),
        &[root, middle, tip],
        vec![joints],
    );
    let vertex = |links: &[(i32, f32)]| {
        let records = links
            .iter()
            .flat_map(|&(link, weight)| [ints(&[link]), floats(&[0.0, 0.0, 0.0, weight])]);
        container(
            0x2506,
            vec![leaf(
                0x0989,
                [ints(&[links.len() as i32]), records.flatten().collect()].concat(),
            )],
        )
    };
    let vertices = [
        &[(1, 0.0)][..],
        &[(-2, 9.0)],
        &[(1, 1.0), (2, 2.0), (-1, 1.0)],
    ]
    .map(vertex);
    let stored = [translation(0x2502, [0.0, 0.0, 10.0])]
        .into_iter()
        .chain(vertices);
    body(
        &mut file,
        physique,
        vec![container(0x2504, stored.collect())],
    );

    // The root goes 8 along X. The middle joint also goes 8 along Y, and was bound 2 further along X.
    let played = play(&file);
    played.assert_warnings(&[]);
    assert_posed(
        &played,
        "Body",
        400,
        [[8.0, 0.0, 10.0], [7.0, 8.0, 10.0], [7.0, 5.0, 10.0]],
    );
}

#[test]
fn a_morpher_has_named_channels_with_animated_weights() {
    let mut file = FileBuilder::default();
    let channel = |number: u16, name: &str, vertices: usize, is_on: i32| {
        container(
            0x0200 + number,
            vec![
                leaf(0x0101, ints(&[vertices as i32])),
                leaf(0x0120, text(name)),
                leaf(0x0130, ints(&[0, 0, 0, 0, 0, 0, is_on])),
                leaf(0x0160, floats(&[0.0, 0.0, 0.2].repeat(vertices))),
            ],
        )
    };
    let channels = vec![
        channel(0, "Off", 3, 0),
        channel(1, "", 0, 1),
        channel(2, "Rise", 3, 1),
        channel(3, "Other", 4, 1),
    ];
    let weights = [
        Value::Float(100.0),
        Value::Animated(ramp(&mut file, 25.0, 50.0)),
    ];
    let [off, rise] = weights.map(|weight| file.block(Block::First, &[weight]));
    let morpher = class(0x810, 0x17BB_6854, 0xA5CB_A2A3, "Morpher");
    let morpher = file.add(morpher, &[NULL, off, NULL, rise, off], channels);
    body(&mut file, morpher, Vec::new());

    let played = play(&file);
    played.assert_warnings(&["channel \"Other\" is for another mesh"]);
    assert_posed(&played, "Body", 0, BOUND.map(|[x, y, _]| [x, y, 5.0]));
    assert_posed(&played, "Body", 400, BOUND);
    let channels = played
        .scene
        .graph()
        .objects_of::<maxkit_scene::MorphChannel>();
    assert!(
        channels
            .map(|(_, channel)| &channel.name)
            .eq(["Off", "Rise"])
    );
}
