//! A Biped of round sizes, whose places are worked out by hand.
//!
//! Its centre stands 10 above the ground, and faces as a new one does. The hips are 1 to each side,
//! and thighs and calves are 5 long. The spine starts 1 above the centre and is 4 long.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_3, PI};

use maxkit_anim::Time;
use maxkit_math::Point3;

use super::played::{Played, play_bytes};
use crate::builder::chunks::{Chunk, Headers, container, encode, floats, ints, leaf};
use crate::builder::classes::{self, class};
use crate::builder::objects::{Node, node};
use crate::builder::{FileBuilder, Index, ROOT};

const STILL: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const SECOND: i32 = 4800;

fn whole(number: i32) -> f32 {
    f32::from_bits(number as u32)
}

/// A record of `len` words, with these runs in it.
fn words(len: usize, runs: &[(usize, &[f32])]) -> Vec<f32> {
    let mut words = vec![0.0; len];
    runs.iter()
        .for_each(|&(at, run)| words[at..at + run.len()].copy_from_slice(run));
    words
}

fn moved([x, y, z]: [f32; 3]) -> Vec<f32> {
    words(
        16,
        &[
            (0, &[1.0]),
            (5, &[1.0]),
            (10, &[1.0]),
            (12, &[x, y, z, 1.0]),
        ],
    )
}

/// The stored quaternion that turns about Z by this angle.
fn about_z(angle: f32) -> [f32; 4] {
    [0.0, 0.0, -(angle / 2.0).sin(), (angle / 2.0).cos()]
}

struct Biped {
    version: i32,
    chunks: Vec<Chunk>,
}

impl Biped {
    fn new(version: i32) -> Self {
        let mut biped = Self {
            version,
            chunks: vec![leaf(0x0190, ints(&[version]))],
        };
        let neck_at = if version < 40 { 4 } else { 7 };
        let chain = |length, up| [vec![whole(3), length], moved([0.0, up, 0.0])].concat();
        biped.set(0x000B, chain(4.0, 1.0));
        biped.set(
            0x000D,
            if version == 27 {
                vec![whole(3), 1.0]
            } else {
                chain(1.0, 0.0)
            },
        );
        biped.set(0x000C, vec![2.0]);
        biped.set(0x000F, words(11, &[(1, &[1.0, 5.0, 5.0])]).repeat(2));
        biped.set(0x0065, vec![0.0; 4]);
        biped.set(0x0104, moved([0.0, 10.0, 0.0]));
        biped.set(0x012D, vec![0.0; 10]);
        biped.set(0x006C, words(12, &[(4, &[0.0, 20.0, 0.0]), (8, &STILL)]));
        biped.set(0x0260, words(12, &[(8, &STILL)]));
        for (ids, record) in [
            ([0x0064, 0x0258], words(neck_at + 4, &[(0, &STILL)])),
            (
                [0x0066, 0x025A],
                if version < 40 {
                    vec![0.0]
                } else {
                    STILL.to_vec()
                },
            ),
            ([0x0067, 0x025B], vec![0.0; 4]),
            ([0x0069, 0x025D], biped.leg(PI, 0.0, None).repeat(2)),
        ] {
            ids.into_iter().for_each(|id| biped.set(id, record.clone()));
        }
        biped
    }

    fn set(&mut self, id: u16, words: Vec<f32>) {
        self.chunks.retain(|chunk| chunk.id() != id);
        self.chunks.push(leaf(id, floats(&words)));
    }

    /// A leg's record, whose thigh is raised ahead by `raised`. A planted foot turns about `pivot`.
    fn leg(&self, hinge: f32, raised: f32, pivot: Option<[f32; 3]>) -> Vec<f32> {
        let (len, ik, end) = match self.version {
            ..40 => (104, 8, 25),
            40..54 => (110, 11, 28),
            _ => (120, 11, 28),
        };
        // Old thighs start pointing up.
        let upper = about_z(if self.version < 40 {
            PI - raised
        } else {
            -raised
        });
        let planted = pivot.map_or([0.0; 2], |_| [whole(2), 1.0]);
        words(
            len,
            &[
                (0, &[hinge]),
                (2, &upper),
                (ik, &planted),
                (end, &STILL),
                (len - 9, &pivot.unwrap_or_default()),
            ],
        )
    }

    fn keys(&mut self, id: u16, keys: &[(i32, Vec<f32>)]) {
        let count = [whole(keys.len() as i32)];
        let times = keys
            .iter()
            .flat_map(|key| words(10, &[(0, &[whole(key.0)]), (7, &[25.0; 3])]));
        self.set(
            id,
            count
                .into_iter()
                .chain(keys.iter().flat_map(|key| key.1.clone()))
                .collect(),
        );
        self.set(
            id + 1,
            words(10, &[(0, &count)]).into_iter().chain(times).collect(),
        );
    }

    fn heights(&mut self, keys: &[(i32, f32)]) {
        self.keys(
            0x0130,
            &Vec::from_iter(
                keys.iter()
                    .map(|&(tick, y)| (tick, words(13, &[(2, &[y])]))),
            ),
        );
    }

    fn play(&self, slider: i32) -> Played {
        self.play_under(FileBuilder::default(), None, slider)
    }

    /// A group takes the centre and the neck as its children.
    fn play_under(&self, mut file: FileBuilder, group: Option<Index>, slider: i32) -> Played {
        let system = file.add(class(0x60, 0x9155, 0, "Biped"), &[], self.chunks.clone());
        let mut add = |name, parent: Index, limb: Option<[i32; 2]>| {
            let id = if limb.is_some() { 0x9154 } else { 0x9156 };
            let chunks = Vec::from_iter(limb.map(|limb| leaf(0x0200, ints(&limb))));
            let transform = file.add(class(0x9008, id, 0, "Biped"), &[system], chunks);
            let object = file.add(class(0x10, 0x9125, 0, "Biped Object"), &[], Vec::new());
            file.node(Node {
                parent,
                transform,
                ..node(name, object)
            })
        };
        let head_nub = match self.version {
            27 => 24,
            32 | 33 => 29,
            _ => 27,
        };
        let centre = add("Centre", group.unwrap_or(ROOT), None);
        let mut parent = add("Pelvis", centre, Some([11, 0]));
        let spine = add("Spine", parent, Some([8, 0]));
        for (start, bones) in [
            (
                group.unwrap_or(spine),
                [("Neck", [16, 0]), ("Head", [10, 0]), ("Nub", [head_nub, 0])],
            ),
            (
                spine,
                [("Thigh", [4, 0]), ("Calf", [4, 1]), ("Foot", [4, 2])],
            ),
        ] {
            parent = start;
            bones
                .into_iter()
                .for_each(|(name, limb)| parent = add(name, parent, Some(limb)));
        }
        let settings = [(0x10, 30), (0x50, 0), (0x60, SECOND), (0x70, slider)];
        let config = container(
            0x20B0,
            settings.map(|(id, value)| leaf(id, ints(&[value]))).into(),
        );
        let mut streams = file.streams();
        streams.insert("Config", encode(&[config], Headers::Short));
        play_bytes(&crate::builder::compound_file(&streams))
    }
}

#[track_caller]
fn assert_at(played: &Played, name: &str, tick: i32, place: [f32; 3]) {
    played.assert_moves(name, tick, [0.0; 3], place);
}

#[test]
fn every_version_stands_in_its_saved_pose() {
    for version in [27, 32, 33, 44, 49, 54] {
        let mut biped = Biped::new(version);
        biped.set(0x025D, biped.leg(FRAC_PI_2, FRAC_PI_2, None).repeat(2));
        let played = biped.play(0);
        played.assert_warnings(&[]);
        // It faces +X, so its left is +Y. It sits as on a chair.
        for (name, place) in [
            ("Head", [0.0, 0.0, 16.0]),
            ("Nub", [0.0, 0.0, 18.0]),
            ("Thigh", [0.0, 1.0, 10.0]),
            ("Calf", [5.0, 1.0, 10.0]),
            ("Foot", [5.0, 1.0, 5.0]),
        ] {
            assert_at(&played, name, 0, place);
        }
    }
}

#[test]
fn a_grouped_biped_moves_with_its_group() {
    let mut biped = Biped::new(54);
    // The group stood 2 above the ground when it was made, and has been moved by 7 along X.
    biped.set(
        0x0112,
        words(12, &[(0, &[1.0]), (4, &[1.0]), (8, &[1.0]), (11, &[-2.0])]),
    );
    let mut file = FileBuilder::default();
    let (transform, object) = (
        file.at([7.0, 0.0, 2.0]),
        file.add(classes::DUMMY, &[], Vec::new()),
    );
    let group = file.node(Node {
        transform,
        ..node("Group", object)
    });
    let played = biped.play_under(file, Some(group), 0);
    played.assert_warnings(&[]);
    assert_at(&played, "Centre", 0, [7.0, 0.0, 10.0]);
    assert_at(&played, "Head", 0, [7.0, 0.0, 16.0]);
}

#[test]
fn an_old_spine_bends_on_top_of_its_figure() {
    for (version, neck) in [(32, [0.0, 0.0, 7.0]), (44, [-4.0, 0.0, 11.0])] {
        let mut biped = Biped::new(version);
        for id in [0x0067, 0x025B] {
            biped.set(id, vec![whole(3), FRAC_PI_2, 0.0, 0.0]);
        }
        assert_at(&biped.play(0), "Neck", 0, neck);
    }
}

#[test]
fn keys_become_a_few_ordinary_keys_and_hold_beyond_the_ends() {
    let mut biped = Biped::new(54);
    biped.heights(&[(0, 10.0), (SECOND, 14.0)]);
    let played = biped.play(0);
    played.assert_warnings(&[]);
    for (tick, height) in [(-SECOND, 0.0), (SECOND / 4, 1.0), (2 * SECOND, 4.0)] {
        assert_at(&played, "Foot", tick, [0.0, 1.0, height]);
    }
    let tracks = played
        .scene
        .graph()
        .objects_of::<maxkit_scene::KeyController<Point3>>();
    assert!(tracks.map(|(_, keys)| keys.track.key_count()).eq([2]));
}

#[test]
fn figure_mode_ignores_the_keys_and_a_saved_pose_checks_them() {
    let mut biped = Biped::new(54);
    biped.heights(&[(0, 10.0), (SECOND, 14.0)]);
    (biped.play(SECOND)).assert_warnings(&["lost: node \"Centre\" is a Biped whose keys do not give the pose that it was saved in, for 9 bones at frame 30"]);
    biped.set(0x0109, vec![whole(1)]);
    let played = biped.play(SECOND);
    played.assert_warnings(&["is a Biped in figure mode"]);
    assert_at(&played, "Centre", SECOND, [0.0, 0.0, 20.0]);
}

#[test]
fn a_planted_foot_stays_while_the_body_sinks() {
    for version in [32, 54] {
        let foot_half_way = |pivot: Option<[f32; 3]>| {
            let mut biped = Biped::new(version);
            biped.heights(&[(0, 10.0), (SECOND, 5.0)]);
            let poses = [
                biped.leg(PI, 0.0, pivot),
                biped.leg(FRAC_PI_3, FRAC_PI_3, pivot),
            ];
            biped.keys(0x013A, &Vec::from_iter([0, SECOND].into_iter().zip(poses)));
            biped.play(0)
        };
        // A leg that is 7.5 long has its knee this far ahead.
        let planted = foot_half_way(Some([1.0, 0.0, -1.0]));
        assert_at(&planted, "Foot", SECOND / 2, [0.0, 1.0, 0.0]);
        assert_at(
            &planted,
            "Calf",
            SECOND / 2,
            [(25.0 - 3.75_f32 * 3.75).sqrt(), 1.0, 3.75],
        );
        // By its angles alone, it goes through the ground.
        assert_at(
            &foot_half_way(None),
            "Foot",
            SECOND / 2,
            [0.0, 1.0, 7.5 - 10.0 * (PI / 6.0).cos()],
        );
    }
}

#[test]
fn a_planted_foot_rolls_about_its_pivot() {
    let mut biped = Biped::new(54);
    // The ankle is 1 behind the toe at first, and then 1 above it.
    let toe = Some([1.0, 0.0, -1.0]);
    let (reach, slant) = (82.0_f32.sqrt(), (1.0_f32 / 9.0).atan());
    let at_hip = (reach / 10.0).acos();
    let mut raised = biped.leg(PI - 2.0 * at_hip, slant + at_hip, toe);
    raised[28..32].copy_from_slice(&about_z(-FRAC_PI_2));
    biped.keys(0x013A, &[(0, biped.leg(PI, 0.0, toe)), (SECOND, raised)]);
    let played = biped.play(0);
    assert_at(&played, "Foot", SECOND, [1.0, 1.0, 1.0]);
    assert_at(
        &played,
        "Foot",
        SECOND / 2,
        [1.0 - 0.5_f32.sqrt(), 1.0, 0.5_f32.sqrt()],
    );
}

#[test]
fn a_biped_that_cannot_be_read_says_why() {
    let mut endless = Biped::new(54);
    endless.heights(&[(0, 10.0), (i32::MAX - 1, 14.0)]);
    for (biped, cause) in [
        (Biped::new(14), "its version is 14"),
        (endless, "pass the expansion limit"),
    ] {
        let played = biped.play(0);
        played.assert_warnings(&[cause, "which is not evaluated"]);
        assert!(
            played
                .scene
                .at(Time::ZERO)
                .world_transform(played.node("Foot"))
                .is_ok()
        );
    }
}

#[test]
fn no_cut_or_missing_chunk_panics() {
    let mut whole_biped = Biped::new(54);
    whole_biped.heights(&[(0, 10.0), (SECOND / 10, 14.0)]);
    whole_biped.keys(
        0x013A,
        &[0, SECOND / 10].map(|tick| (tick, whole_biped.leg(PI, 0.0, Some([0.0; 3])))),
    );
    let mut warned = 0;
    for at in 0..whole_biped.chunks.len() {
        for keep in [0, 4, 44] {
            let mut biped = Biped {
                version: 54,
                chunks: whole_biped.chunks.clone(),
            };
            let Chunk::Leaf(_, bytes) = &mut biped.chunks[at] else {
                unreachable!()
            };
            bytes.truncate(keep);
            warned += usize::from(!biped.play(0).warnings.is_empty());
        }
    }
    assert!(warned > whole_biped.chunks.len(), "{warned}");
}
