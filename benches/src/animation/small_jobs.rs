//! Jobs that must cost what they touch, each beside the same job where there is little else.

use maxkit_anim::{Time, Track};
use maxkit_math::Point3;
use maxkit_refgraph::Handle;
use maxkit_scene::primitives::BoxObject;
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene};

use super::sized;
use crate::{Job, Row, Suite, Target, job};

/// Makes something from a library, a file or a node of the scene, and returns the new nodes.
type Work = fn(&mut Scene, Handle<Node>, &Scene, &[u8]) -> Vec<Handle<Node>>;

pub(super) fn rows(suite: &mut Suite) {
    let jobs: [(&str, Work); 3] = [
        ("paste a node among 100,000", |scene, _, library, _| {
            let pasted = scene.copy_nodes_from(library, &library.roots());
            pasted.expect("the nodes exist").nodes
        }),
        ("merge a node among 100,000", |scene, _, _, file| {
            scene.merge(file, None).expect("the file is sound").nodes
        }),
        (
            "make one of 100,000 instances unique",
            |scene, node, _, _| {
                let twin = scene
                    .clone_nodes(&[node], CloneKind::Instance)
                    .expect("the node exists");
                scene.make_unique(&twin).expect("the node exists");
                twin
            },
        ),
    ];
    for (name, work) in jobs {
        let row = Row::new(name, "among 100").target(Target::AtMost(2.0));
        suite.compare(row, |race| {
            race.run(among(sized(100_000), work), among(100, work), |a, b| a == b)
        });
    }
    let row = Row::new(
        "append 10,000 keys to one track",
        "100 keys to each of 100 tracks",
    );
    suite.compare(row.target(Target::AtMost(2.0)), |race| {
        race.run(record(1, 10_000), record(100, 100), |a, b| a == b)
    });
}

/// Does the work and deletes its nodes again, so that the scene keeps its size.
fn among(count: usize, work: Work) -> impl Job<Output = usize> {
    let ((mut scene, node), (library, _), mut file) = (instances(count), instances(1), Vec::new());
    let written = library.write(&mut file, None, &SaveOptions::default());
    written.expect("a box can be saved");
    job(move || {
        let added = work(&mut scene, node, &library, &file);
        for &node in &added {
            scene.remove_node(node).expect("the node exists");
        }
        added.len()
    })
}

fn instances(count: usize) -> (Scene, Handle<Node>) {
    let mut scene = Scene::new();
    let (first, cube) = (
        scene.add_node(Node::new("Box")),
        scene.add(BoxObject::default()),
    );
    let stack = scene.set_object(first, cube).expect("a box is an object");
    for _ in 1..count {
        let node = scene.add_node(Node::new("Box"));
        scene.set_object(node, stack).expect("the stack exists");
    }
    (scene, first)
}

/// Returns the sum of the tracks' last values, which count their keys.
fn record(tracks: i32, keys: i32) -> impl Job<Output = f64> {
    job(move || {
        let frames = |_| {
            let mut track = Track::constant(Point3::ZERO).expect("the value is finite");
            for frame in 1..=keys {
                let time = Time::from_seconds(frame.into());
                track
                    .set_key(time, Point3::X * frame as f32)
                    .expect("the key is finite");
            }
            f64::from(track.sample(Time::MAX).0.x)
        };
        (0..tracks).map(frames).sum()
    })
}
