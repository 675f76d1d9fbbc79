//! Reading FBX. `benches/compare_fbx.py` times writing.

use maxkit_fbx::Fbx;
use maxkit_io::{Destination, ReadOptions, Source, WriteOptions};
use maxkit_math::MapType;
use maxkit_mesh::ChannelId;
use maxkit_scene::{MeshObject, Node, Scene};

use crate::mesh::{TRIANGLES, bumpy_sphere, map};
use crate::{Row, Suite, Target, job};

/// Offers the rows of this area.
///
/// # Panics
///
/// If ufbx refuses the file.
pub fn rows(suite: &mut Suite) {
    let row = Row::new(
        "read an FBX of 1.3 million triangles into a scene",
        "ufbx alone",
    );
    suite.compare(row.target(Target::AtMost(1.5)), |race| {
        let file = write(&large_scene(TRIANGLES));
        let peer = || ufbx::load_memory(&file, ufbx::LoadOpts::default()).unwrap();
        race.run(job(|| read(&file)), job(peer), same_corners)
    });
    suite.scale("read an FBX", TRIANGLES, |size, gauge| {
        let file = write(&large_scene(size));
        gauge.run(job(|| read(&file)))
    });
    suite.scale("write an FBX", TRIANGLES, |size, gauge| {
        let scene = large_scene(size);
        gauge.run(job(|| write(&scene)))
    });
}

/// One mesh with smoothing groups and texture coordinates.
///
/// # Panics
///
/// If memory runs out.
pub fn large_scene(triangles: usize) -> Scene {
    let (mut scene, mut mesh) = (Scene::new(), bumpy_sphere(triangles));
    let uvws = map(&mesh, MapType::Spherical);
    mesh.set_channel(ChannelId::TEXTURE, uvws).unwrap();
    let (node, object) = (
        scene.add_node(Node::new("globe")),
        scene.add(MeshObject::new(mesh)),
    );
    scene.set_object(node, object).unwrap();
    scene
}

fn write(scene: &Scene) -> Vec<u8> {
    let mut file = Vec::new();
    maxkit_io::write(
        &Fbx,
        scene,
        Destination::stream(&mut file),
        &WriteOptions::default(),
    )
    .unwrap();
    file
}

fn read(file: &[u8]) -> Scene {
    let mut scene = Scene::new();
    maxkit_io::read(
        &Fbx,
        &mut scene,
        Source::bytes(file),
        &ReadOptions::default(),
    )
    .unwrap();
    scene
}

fn same_corners(scene: &Scene, peer: &ufbx::SceneRoot) -> bool {
    let mesh = scene.mesh(scene.nodes().next().unwrap()).unwrap().unwrap();
    let (peer, uvws) = (&peer.meshes[0], mesh.channel(ChannelId::TEXTURE).unwrap());
    let normals = mesh.explicit_normals().unwrap();
    let agrees = |(corner, &vertex): (usize, &u32)| {
        let ours = [
            mesh.positions()[vertex as usize].x,
            uvws.get(corner).unwrap().y,
            normals.get(corner).unwrap().z,
        ];
        let theirs = [
            peer.vertex_position[corner].x,
            peer.vertex_uv[corner].y,
            peer.vertex_normal[corner].z,
        ];
        ours.map(f64::from) == theirs
    };
    mesh.corners().len() == peer.num_indices && mesh.corners().iter().enumerate().all(agrees)
}
