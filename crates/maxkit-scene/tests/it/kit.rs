//! Classes of a user's own, and short ways to build scenes.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use maxkit_anim::{Time, Track};
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, ClassId, Handle, Interfaces, PayloadError, Tag,
};
use maxkit_scene::{BoxObject, Evaluation, EvaluationError, Modifier, Node, SaveOptions, Scene};

/// Raises the mesh, and counts how often it and its clones do.
#[derive(Clone, Default)]
pub(crate) struct Lift {
    pub(crate) height: f32,
    runs: Arc<AtomicUsize>,
}

impl Lift {
    /// The evaluations since the last call.
    pub(crate) fn take_runs(&self) -> usize {
        self.runs.swap(0, Ordering::Relaxed)
    }
}

impl Class for Lift {
    const ID: ClassId = ClassId(7, 7);
    const NAME: &str = "Lift";

    fn interfaces(interfaces: &mut Interfaces<'_, Self>) {
        interfaces.offer::<dyn Modifier>(|this| this);
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.height)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self {
            height: input.value(Tag(0))?,
            ..Self::default()
        })
    }
}

impl Modifier for Lift {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        Ok(mesh.transform(up(self.height))?)
    }
}

pub(crate) fn up(height: f32) -> Matrix3 {
    Matrix3::from_translation(Point3::Z * height)
}

/// A node with a unit cube that stands on its origin.
pub(crate) fn add_cube(scene: &mut Scene, name: &str) -> Handle<Node> {
    let (node, cube) = (
        scene.add_node(Node::new(name)),
        scene.add(BoxObject::new(1.0, 1.0, 1.0)),
    );
    scene.set_object(node, cube).unwrap();
    node
}

pub(crate) fn lift(scene: &mut Scene, node: Handle<Node>, height: f32) -> Handle<Lift> {
    let lift = scene.add(Lift {
        height,
        ..Lift::default()
    });
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), lift)
        .unwrap();
    lift
}

/// How high above the ground each node's mesh starts.
pub(crate) fn floors(scene: &Scene) -> Vec<f32> {
    scene
        .nodes()
        .map(|node| scene.world_bounds(node).unwrap().min.z)
        .collect()
}

pub(crate) fn archive(scene: &Scene, options: &SaveOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    scene.write(&mut bytes, None, options).unwrap();
    bytes
}

pub(crate) fn reopen(bytes: &[u8]) -> Scene {
    let mut scene = Scene::new();
    scene.registry_mut().register::<Lift>().unwrap();
    assert!(scene.merge(bytes, None).unwrap().stand_ins.is_empty());
    scene.graph().validate().unwrap();
    scene
}

pub(crate) fn seconds(seconds: f64) -> Time {
    Time::from_seconds(seconds)
}

/// From the origin up to this height in two seconds.
pub(crate) fn rise(height: f32) -> Track<Point3> {
    Track::linear([
        (Time::ZERO, Point3::ZERO),
        (seconds(2.0), Point3::Z * height),
    ])
    .unwrap()
}

pub(crate) fn named(scene: &Scene, name: &str) -> Handle<Node> {
    let mut nodes = scene.nodes();
    nodes.find(|&node| scene[node].name == name).unwrap()
}

/// Skins a cube's four lower vertices to one bone, and its four upper ones to another.
pub(crate) fn bind_cube(scene: &mut Scene, node: Handle<Node>, bones: [Handle<Node>; 2]) {
    let influences = [0, 0, 0, 0, 1, 1, 1, 1].map(|bone| Influence::new(bone, 1.0));
    let weights = SkinWeights::uniform(1, influences).unwrap();
    scene.bind_skin(node, &bones, weights).unwrap();
}

/// The heights at which a node's mesh starts and ends at a time.
pub(crate) fn span_at(scene: &mut Scene, node: Handle<Node>, time: f64) -> [f32; 2] {
    scene.set_time(seconds(time));
    let bounds = scene.world_bounds(node).unwrap();
    [bounds.min.z, bounds.max.z]
}
