//! Evaluating stacks: on two threads, and again after an edit. `benches/compare_slider.py` has the
//! comparison of the latter with Blender.

use maxkit_bake::IndexedMesh;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Handle;
use maxkit_scene::{Bend, MeshObject, Node, Scene, SphereObject, Subdivide};
use rayon::ThreadPoolBuilder;

use crate::subdivision::ring;
use crate::{Job, Measure, Row, Suite, Target, job_in_place, job_with_setup};

/// The quads that two steps make 1,000,000 of. An unoptimised build only checks, and takes few.
pub const CAGE_QUADS: usize = if cfg!(debug_assertions) { 100 } else { 62_500 };
const NODES: usize = if cfg!(debug_assertions) { 10 } else { 1_000 };

/// Offers the rows of this area.
///
/// # Panics
/// If the system gives no threads, or the two sides differ.
pub fn rows(suite: &mut Suite) {
    let row = Row::new(
        "evaluate 1,000 subdivided stacks on two threads",
        "one thread",
    );
    let row = row.measure(Measure::ThreadedTime);
    suite.compare(row.target(Target::TimesAsFast(1.8)), |race| {
        race.run(evaluate(NODES, 2), evaluate(NODES, 1), |two, one| {
            let mut nodes = two.nodes().zip(one.nodes());
            nodes.all(|(a, b)| two.mesh(a).unwrap() == one.mesh(b).unwrap())
        })
    });
    suite.scale(
        "evaluate subdivided stacks on two threads",
        NODES,
        |size, gauge| gauge.run(evaluate(size, 2)),
    );

    let row = Row::new(
        "move a slider above 1,000,000 faces",
        "making the buffers anew",
    );
    suite.compare(row, |race| {
        let cage = ring(CAGE_QUADS);
        let (mut slider, first) = (Slider::new(&cage), Slider::new(&cage).buffers());
        race.run(
            drag(&cage),
            job_in_place(first, |buffers| {
                slider.turn();
                *buffers = slider.buffers();
            }),
            |kept, new| (&kept.positions, &kept.normals) == (&new.positions, &new.normals),
        )
    });
    suite.scale(
        "move a slider above subdivided faces",
        CAGE_QUADS,
        |size, gauge| gauge.run(drag(&ring(size))),
    );
}

/// A Bend above two steps of subdivision.
#[derive(Debug)]
pub struct Slider {
    scene: Scene,
    node: Handle<Node>,
    bend: Handle<Bend>,
}

#[expect(
    clippy::missing_panics_doc,
    reason = "only a cage that is too large could fail"
)]
impl Slider {
    /// The stack on this cage, not yet bent.
    pub fn new(cage: &Mesh) -> Self {
        let mut scene = Scene::new();
        let node = scene.add_node(Node::new(""));
        let object = scene.add(MeshObject::new(cage.clone()));
        let stack = scene.set_object(node, object).unwrap();
        let (smooth, bend) = (scene.add(Subdivide::new(2)), scene.add(Bend::default()));
        scene.push_modifier(stack, smooth).unwrap();
        scene.push_modifier(stack, bend).unwrap();
        Self { scene, node, bend }
    }

    /// Bends it a little further.
    pub fn turn(&mut self) {
        let graph = self.scene.graph_mut();
        graph.edit(self.bend, |bend| bend.angle += 0.05).unwrap();
    }

    /// The stack's result.
    pub fn mesh(&self) -> &Mesh {
        self.scene.mesh(self.node).unwrap().unwrap()
    }

    /// What a viewport draws, made from nothing.
    pub fn buffers(&self) -> IndexedMesh {
        IndexedMesh::new(self.mesh()).unwrap()
    }
}

fn drag(cage: &Mesh) -> impl Job<Output = IndexedMesh> + use<> {
    let mut slider = Slider::new(cage);
    job_in_place(slider.buffers(), move |buffers| {
        slider.turn();
        buffers.update(slider.mesh()).unwrap();
    })
}

/// Each node has a sphere of about 100 faces under two steps of subdivision and a Bend.
fn evaluate(count: usize, threads: usize) -> impl Job<Output = Scene> {
    let pool = ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    let build = move || {
        let mut scene = Scene::new();
        for number in 0..count {
            let (mut ball, mut bend) = (SphereObject::new(1.0 + number as f32), Bend::default());
            (ball.segments, bend.angle) = (14, 1.0);
            let (node, ball) = (scene.add_node(Node::new("")), scene.add(ball));
            let stack = scene.set_object(node, ball).unwrap();
            for modifier in [scene.add(Subdivide::new(2)).any(), scene.add(bend).any()] {
                scene.push_modifier(stack, modifier).unwrap();
            }
        }
        scene
    };
    job_with_setup(build, move |scene| {
        pool.install(|| scene.evaluate_meshes(&Vec::from_iter(scene.nodes())));
        scene
    })
}
