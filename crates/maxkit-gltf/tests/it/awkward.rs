//! Scenes that glTF cannot hold as they are.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh};
use maxkit_scene::{
    AlphaMode, CloneKind, Material, Node, Scene, SphereObject, Texture, TextureRole, TextureUse,
};

use super::support::{PNG, paint, points, scene_of, show, wedge};

pub(super) fn scenes() -> Vec<(&'static str, Scene)> {
    vec![
        ("empty", Scene::new()),
        ("no-faces", no_faces()),
        ("transforms", transforms()),
        ("offsets", offsets()),
        ("faces", scene_of(bad_faces()).0),
        ("attributes", attributes()),
        ("materials", materials()),
        ("sphere", sphere()),
        ("65535-vertices", scene_of(ribbon(65_535)).0),
        ("65536-vertices", scene_of(ribbon(65_536)).0),
    ]
}

pub(super) fn shear() -> Matrix3 {
    let rows = [
        [1.0, 0.5, 0.0],
        [0.0, 2.0, 0.25],
        [-1.0, 0.0, 1.0],
        [1.0, 2.0, 3.0],
    ];
    Matrix3::from_rows(rows.map(Point3::from))
}

fn no_faces() -> Scene {
    let (mut scene, _) = scene_of(Mesh::default());
    let dust = Mesh::from_triangles(vec![Point3::X], Vec::new()).unwrap();
    show(&mut scene, Node::new("a \"name\"\n\0\\"), dust);
    scene
}

fn transforms() -> Scene {
    let scales = [
        [1.0, 1.0, 1.0],
        [-1.0, 1.0, 1.0],
        [1.0, -2.0, 3.0],
        [-1.0, -2.0, 3.0],
        [-1.0, -1.0, -1.0],
        [2.0, 0.0, 1.0],
        [0.0, -1.0, 0.0],
        [0.0; 3],
        [3e4, 5e4, 7e4],
        [1e-6, 1.0, 1e3],
        [1.0, 1.00001, 1.0],
    ];
    let mut scene = Scene::new();
    for scale in scales.map(|scale| Matrix3::from_scale(scale.into())) {
        let turn = Matrix3::from_rotation_x(0.7)
            .rotate_z(2.9)
            .translate(Point3::new(1.0, -2.0, 4.0));
        for matrix in [
            scale,
            scale * turn,
            turn * scale,
            shear() * scale,
            scale * shear(),
        ] {
            let parent = show(
                &mut scene,
                Node::new("Parent").with_transform(matrix),
                wedge(),
            );
            let child = show(&mut scene, Node::new("Child").with_transform(turn), wedge());
            scene.set_parent(child, Some(parent)).unwrap();
        }
    }
    scene
}

fn offsets() -> Scene {
    let mut scene = Scene::new();
    let mut alone = Node::new("Alone");
    alone.object_offset = shear().scale(Point3::new(-1.0, 1.0, 1.0));
    let alone = show(&mut scene, alone, wedge());
    let first = show(&mut scene, Node::new("First"), wedge());
    scene.set_parent(first, Some(alone)).unwrap();
    let stack = scene.stack(first).unwrap().unwrap();
    for offset in [Matrix3::from_translation(Point3::Z), shear()] {
        let mut twin = Node::new("Twin").with_transform(shear());
        twin.object_offset = offset;
        let twin = scene.add_node(twin);
        scene.set_object(twin, stack).unwrap();
    }
    scene
}

/// A dart of area 1, a face on a line and a face on a point.
pub(super) fn bad_faces() -> Mesh {
    let positions = points([
        [0.0, 0.0, 0.0],
        [1.0, 1.0, 0.0],
        [2.0, 0.0, 0.0],
        [1.0, 2.0, 0.0],
        [3.0, 0.0, 0.0],
    ]);
    let mut mesh =
        Mesh::from_polygons(positions, &[4, 3, 3], vec![0, 1, 2, 3, 0, 2, 4, 1, 1, 1]).unwrap();
    let normals = points([[0.0; 3], [0.0, 0.0, 3e38], [1e-42, 0.0, 0.0]]);
    mesh.set_explicit_normals(
        CornerValues::new(normals, vec![0, 1, 0, 1, 2, 2, 0, 0, 0, 0]).unwrap(),
    )
    .unwrap();
    mesh
}

/// Colours out of range, and gaps between channels.
pub(super) fn attributes() -> Scene {
    let mut mesh = wedge();
    for id in [-2, -1, 0, 2, 5] {
        let values = mesh
            .positions()
            .iter()
            .map(|&point| point - Point3::splat(0.25));
        let values = mesh.per_vertex(values.collect::<Vec<_>>()).unwrap();
        mesh.set_channel(ChannelId::new(id).unwrap(), values)
            .unwrap();
    }
    scene_of(mesh).0
}

/// Numbers out of range, textures without coordinates, and instances that group faces differently.
pub(super) fn materials() -> Scene {
    let mut mesh = wedge();
    mesh.set_material_ids([7, 0, 1, 0].map(MaterialId).to_vec())
        .unwrap();
    let (mut scene, node) = scene_of(mesh);
    let twin = scene.clone_nodes(&[node], CloneKind::Instance).unwrap()[0];
    let mut loud = Material::new("Loud");
    (loud.color, loud.emissive) = (Point3::splat(2.0), Point3::splat(9.0));
    (loud.roughness, loud.alpha_mode) = (-1.0, AlphaMode::Mask(-1.0));
    let loud = paint(&mut scene, node, loud);
    let mut used = TextureUse::new(scene.add(Texture::from_bytes(PNG)));
    used.strength = 3.0;
    let roles = [
        (TextureRole::Normal, 1),
        (TextureRole::Occlusion, 3),
        (TextureRole::Emissive, 0),
        (TextureRole::Bump, 1),
    ];
    for (role, channel) in roles {
        used.channel = ChannelId::new(channel).unwrap();
        scene.set_texture(loud, role, Some(used)).unwrap();
    }
    let plain = scene.add(Material::new("Plain"));
    let multi = scene
        .add_multi_material("Mixed", &[Some(plain), Some(loud), None, Some(plain)])
        .unwrap();
    scene.set_material(twin, Some(multi.any())).unwrap();
    scene
}

fn sphere() -> Scene {
    let mut scene = Scene::new();
    let (node, ball) = (
        scene.add_node(Node::new("Ball")),
        scene.add(SphereObject::new(2.0)),
    );
    scene.set_object(node, ball).unwrap();
    scene
}

/// Its last vertex is in use.
pub(super) fn ribbon(vertices: u32) -> Mesh {
    let positions = (0..vertices).map(|at| Point3::new(at as f32, (at % 2) as f32, 0.0));
    let faces = vec![[0, 2, 1], [vertices - 3, vertices - 2, vertices - 1]];
    Mesh::from_triangles(positions.collect::<Vec<_>>(), faces).unwrap()
}
