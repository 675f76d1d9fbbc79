//! assimp reads what we write, and we read what it writes.

use std::process::Command;

use maxkit_math::Point3;
use maxkit_mesh::ChannelId;
use maxkit_scene::Scene;

use super::support::Folder;

const MODEL: &str = "\
mtllib model.mtl
o lid
v 0 0 0
v 1 0 0
v 1 2 0
v 0 2 0
vt 0.25 0
vt 0.5 1
vn 0 0 1
usemtl old oak
f 1/1/1 2/2/1 3/1/1 4/2/1
o pot
v 5 0 1
v 6 0 2
v 5 1 3
usemtl tin
s 1
f 5/2/1 6/1/1 7/1/1
";

/// Every corner's position, texture coordinates, normal, material colour and texture.
fn corners(scene: &Scene) -> Vec<([Point3; 4], Option<String>)> {
    let mut corners = Vec::new();
    for node in scene.nodes() {
        let mesh = scene.mesh(node).unwrap().unwrap();
        let (uvws, normals) = (
            mesh.channel(ChannelId::TEXTURE).unwrap(),
            mesh.corner_normals(),
        );
        for face in mesh.faces() {
            let material = scene
                .face_material(node, face.material_id())
                .unwrap()
                .unwrap();
            let texture = scene.textures(material).unwrap().pop();
            let texture = texture.and_then(|(_, used)| scene[used.texture].path());
            for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
                let (uvw, normal) = (uvws.get(corner).unwrap(), normals.get(corner).unwrap());
                let values = [
                    mesh.positions()[vertex as usize],
                    uvw,
                    normal,
                    scene[material].color,
                ];
                corners.push((values, texture.map(str::to_owned)));
            }
        }
    }
    corners
}

#[test]
#[ignore = "needs assimp"]
fn a_trip_through_assimp_changes_nothing() {
    let folder = Folder::with_model(MODEL);
    folder.write(
        "model.mtl",
        "newmtl old oak\nKd 1 0.5 0\nmap_Kd oak.png\nnewmtl tin\nKd 0.25 0.25 0.25\n",
    );
    folder.convert("model.obj", "ours.obj");
    let mut assimp = Command::new("assimp");
    let output = assimp
        .arg("export")
        .args(["ours.obj", "theirs.obj"].map(|name| folder.path(name)))
        .output();
    assert!(output.unwrap().status.success());

    let (theirs, warnings) = folder.try_load("theirs.obj").unwrap();
    assert_eq!(warnings, []);
    assert_eq!(corners(&theirs).len(), 7);
    assert_eq!(corners(&theirs), corners(&folder.load("model.obj")));
}
