use maxkit::anim::{Time, Track};
use maxkit::geometry::skinning::{Influence, SkinWeights};
use maxkit::math::Point3;
use maxkit::mesh::Mesh;
use maxkit::scene::{MeshObject, Node, Scene};

use crate::sandbox::{Sandbox, face_uvws};

#[test]
fn mapping_keeps_polygons_skins_and_animation() {
    let corners = [
        [0.0, 0.0, 0.0],
        [2.0, 0.0, 0.0],
        [2.0, 1.0, 0.0],
        [0.0, 1.0, 0.0],
    ]
    .map(Point3::from);
    let quad = Mesh::from_polygons(corners.to_vec(), &[4], vec![0, 1, 2, 3]).unwrap();
    let mut scene = Scene::new();
    let [flag, pole, tip] = ["Flag", "Pole", "Tip"].map(|name| scene.add_node(Node::new(name)));
    let object = scene.add(MeshObject::new(quad));
    scene.set_object(flag, object).unwrap();
    let weights =
        SkinWeights::uniform(1, [0, 1, 1, 0].map(|bone| Influence::new(bone, 1.0))).unwrap();
    scene.bind_skin(flag, &[pole, tip], weights).unwrap();
    let keys = [
        (Time::ZERO, Point3::ZERO),
        (Time::from_seconds(2.0), Point3::Z * 6.0),
    ];
    scene
        .animate(tip, "position", Track::linear(keys).unwrap())
        .unwrap();

    let sandbox = Sandbox::new();
    sandbox.save("flag.mkit", &scene);
    sandbox.ok("convert flag.mkit -o flag.fbx --strict");
    sandbox.ok("map flag.fbx --type planar -o mapped.fbx --strict");
    sandbox.ok("map flag.mkit --type planar --time 1 -o expected.obj");
    sandbox.ok("convert mapped.fbx --time 1 -o posed.obj");
    let (posed, expected) = (sandbox.read("posed.obj"), sandbox.read("expected.obj"));
    let vertices = Vec::from_iter(posed.lines().filter(|line| line.starts_with("v ")));
    assert_eq!(vertices, ["v 0 0 0", "v 2 3 0", "v 2 3 -1", "v 0 0 -1"]);
    let uvs = |obj: &str| Vec::from_iter(face_uvws(obj)[0].iter().map(|&[u, v, _]| [u, v]));
    assert_eq!((uvs(&posed).len(), uvs(&posed)), (4, uvs(&expected)));
}
