use maxkit_anim::Time;
use maxkit_fbx::Fbx;
use maxkit_io::{Destination, Error, ReadOptions, Source, Warning, WriteOptions};
use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Handle;
use maxkit_scene::{MeshObject, Node, Scene};

pub(crate) struct Read {
    pub(crate) scene: Scene,
    pub(crate) warnings: Vec<Warning>,
}

pub(crate) fn write(scene: &Scene) -> (Vec<u8>, Vec<Warning>) {
    let mut bytes = Vec::new();
    let destination = Destination::stream(&mut bytes);
    let saved = maxkit_io::write(&Fbx, scene, destination, &WriteOptions::default()).unwrap();
    (bytes, saved.warnings)
}

pub(crate) fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<Read, Error> {
    let mut scene = Scene::new();
    let warnings = maxkit_io::read(&Fbx, &mut scene, Source::bytes(bytes), options)?.warnings;
    Ok(Read { scene, warnings })
}

pub(crate) fn read(bytes: &[u8]) -> Result<Read, Error> {
    read_with(bytes, &ReadOptions::default())
}

/// The scene after writing and reading, neither of which may warn.
#[track_caller]
pub(crate) fn round_trip(scene: &Scene) -> Scene {
    let (bytes, warnings) = write(scene);
    assert_eq!(warnings, []);
    let copy = read(&bytes).unwrap();
    assert_eq!(copy.warnings, []);
    copy.scene
}

#[track_caller]
pub(crate) fn node(scene: &Scene, name: &str) -> Handle<Node> {
    let found = scene.nodes().find(|&node| scene[node].name == name);
    found.unwrap_or_else(|| panic!("there is no node {name:?}"))
}

pub(crate) fn mesh<'s>(scene: &'s Scene, name: &str) -> &'s Mesh {
    scene.mesh(node(scene, name)).unwrap().unwrap()
}

pub(crate) fn add_mesh(scene: &mut Scene, name: &str, mesh: Mesh) -> Handle<Node> {
    let (node, object) = (
        scene.add_node(Node::new(name)),
        scene.add(MeshObject::new(mesh)),
    );
    scene.set_object(node, object).unwrap();
    node
}

/// A quad, a triangle and a pentagon with no symmetry.
pub(crate) fn polygons() -> Mesh {
    let points = [
        [0.0, 0.0, 0.0],
        [2.0, 0.0, 0.0],
        [2.0, 1.0, 0.0],
        [0.0, 1.0, 0.0],
        [1.0, 1.5, 3.0],
        [3.0, -0.5, 1.0],
        [4.0, 0.5, 2.0],
        [3.0, 1.5, 1.0],
    ];
    let corners = vec![0, 1, 2, 3, 3, 2, 4, 1, 5, 6, 7, 2];
    Mesh::from_polygons(points.map(Point3::from).to_vec(), &[4, 3, 5], corners).unwrap()
}

pub(crate) fn seconds(seconds: f64) -> Time {
    Time::from_seconds(seconds)
}

pub(crate) fn messages(warnings: &[Warning]) -> Vec<&str> {
    warnings.iter().map(Warning::message).collect()
}
