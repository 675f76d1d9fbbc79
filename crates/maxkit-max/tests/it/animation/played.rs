//! A loaded scene that can be asked for any time, and controllers with keys.

use maxkit_anim::Time;
use maxkit_io::{ReadOptions, Source, Warning};
use maxkit_math::Point3;
use maxkit_max::Max;
use maxkit_refgraph::{Class as SceneClass, Handle};
use maxkit_scene::{Node, Scene};

use crate::builder::chunks::{floats, ints, leaf};
use crate::builder::classes::{self, Class, class};
use crate::builder::{FileBuilder, Index, NULL};

pub(super) struct Played {
    pub(super) scene: Scene,
    pub(super) warnings: Vec<Warning>,
}

pub(super) fn play(file: &FileBuilder) -> Played {
    play_bytes(&file.bytes())
}

pub(super) fn play_bytes(bytes: &[u8]) -> Played {
    let mut scene = Scene::new();
    let read = maxkit_io::read(
        &Max,
        &mut scene,
        Source::bytes(bytes),
        &ReadOptions::default(),
    );
    let warnings = read.unwrap().warnings;
    scene.graph().validate().unwrap();
    Played { scene, warnings }
}

impl Played {
    pub(super) fn node(&self, name: &str) -> Handle<Node> {
        self.scene
            .nodes()
            .find(|&node| self.scene[node].name == name)
            .unwrap()
    }

    /// The object of a node, as it is at a tick.
    pub(super) fn object<T: SceneClass>(&self, name: &str, tick: i32) -> T {
        let stack = self.scene.stack(self.node(name)).unwrap().unwrap();
        let object = self
            .scene
            .graph()
            .downcast(self.scene.base_object(stack).unwrap().unwrap());
        self.scene
            .at(Time::from_ticks(tick))
            .get::<T>(object.unwrap())
            .unwrap()
            .into_owned()
    }

    #[track_caller]
    pub(super) fn assert_moves(&self, name: &str, tick: i32, from: [f32; 3], to: [f32; 3]) {
        let world = self
            .scene
            .at(Time::from_ticks(tick))
            .world_transform(self.node(name));
        assert_near(Point3::from(from) * world.unwrap(), to);
    }

    /// There is one warning for each part, which its kind and its text contain.
    #[track_caller]
    pub(super) fn assert_warnings(&self, parts: &[&str]) {
        let texts: Vec<_> = self
            .warnings
            .iter()
            .map(|it| format!("{}: {it}", it.kind()))
            .collect();
        let contained = texts
            .iter()
            .zip(parts)
            .all(|(text, part)| text.contains(part));
        assert!(contained && texts.len() == parts.len(), "{texts:#?}");
    }
}

#[track_caller]
pub(super) fn assert_near(found: Point3, expected: [f32; 3]) {
    assert!(
        found.abs_diff_eq(expected.into(), 1e-3),
        "{found:?} is not {expected:?}"
    );
}

/// A controller with a table of keys, each a tick, flags and numbers.
pub(super) fn keyed(
    file: &mut FileBuilder,
    class: Class,
    table: u16,
    keys: &[(i32, i32, &[f32])],
) -> Index {
    let records = keys
        .iter()
        .flat_map(|&(tick, flags, numbers)| [ints(&[tick, flags]), floats(numbers)]);
    file.add(
        class,
        &[],
        vec![leaf(table, records.flatten().collect::<Vec<_>>())],
    )
}

pub(super) const LINEAR_FLOAT: Class = class(0x9003, 0x2001, 0, "Linear Float");

/// A number that goes straight from one value at tick 0 to another at tick 400.
pub(super) fn ramp(file: &mut FileBuilder, from: f32, to: f32) -> Index {
    keyed(
        file,
        LINEAR_FLOAT,
        0x2511,
        &[(0, 0, &[from]), (400, 0, &[to])],
    )
}

/// A transform that goes straight from the origin to a point at tick 400.
pub(super) fn travel(file: &mut FileBuilder, to: [f32; 3]) -> Index {
    let keys = [(0, 0, &[0.0; 3][..]), (400, 0, &to)];
    let position = keyed(file, classes::LINEAR_POSITION, 0x2513, &keys);
    file.prs([position, NULL, NULL])
}
