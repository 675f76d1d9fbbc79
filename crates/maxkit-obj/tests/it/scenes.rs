//! Scenes that were made or changed in code.

use maxkit_io::ErrorKind;
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{ChannelId, CornerValues, FaceGroups, Mesh, SmoothingGroups};
use maxkit_refgraph::Handle;
use maxkit_scene::{Material, MeshObject, Node, Scene, Texture, TextureRole, TextureUse};

use super::support::Folder;

fn triangles() -> Mesh {
    let positions = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
    Mesh::from_triangles(positions, [[0, 1, 2], [1, 0, 3]]).unwrap()
}

fn add(scene: &mut Scene, node: Node, mesh: Mesh, material: Option<Material>) -> Handle<Node> {
    let (node, mesh) = (scene.add_node(node), scene.add(MeshObject::new(mesh)));
    scene.set_object(node, mesh).unwrap();
    let material = material.map(|material| scene.add(material).any());
    scene.set_material(node, material).unwrap();
    node
}

fn material_of(scene: &Scene, node: Handle<Node>) -> Handle<Material> {
    scene
        .face_material(node, Default::default())
        .unwrap()
        .unwrap()
}

#[test]
fn a_scene_is_flattened_and_says_what_it_loses() {
    let mut scene = Scene::new();
    let mut mesh = triangles();
    mesh.set_smoothing_groups([0b100, 0b011].map(SmoothingGroups::from_bits))
        .unwrap();
    let corners = CornerValues::new([Point3::X, Point3::Y], [0, 0, 0, 1, 1, 1]).unwrap();
    for channel in [0, 2, 3] {
        mesh.set_channel(ChannelId::new(channel).unwrap(), corners.clone())
            .unwrap();
    }
    let mut glass = Material::new("glass");
    (glass.opacity, glass.roughness, glass.double_sided) = (0.25, 0.5, true);
    glass.alpha_mode = maxkit_scene::AlphaMode::Blend;
    let mirror =
        Node::new("mirrored").with_transform(Matrix3::from_scale(Point3::new(-2.0, 1.0, 1.0)));
    let first = add(&mut scene, mirror, mesh, Some(glass));
    let image = scene.add(Texture::from_bytes(&b"\x89PNG image"[..]));
    for role in [
        TextureRole::BaseColor,
        TextureRole::Emissive,
        TextureRole::Occlusion,
    ] {
        scene
            .set_texture(
                material_of(&scene, first),
                role,
                Some(TextureUse::new(image)),
            )
            .unwrap();
    }
    let child = add(&mut scene, Node::new("child"), triangles(), None);
    scene.set_parent(child, Some(first)).unwrap();
    add(
        &mut scene,
        Node::new("other"),
        triangles(),
        Some(Material::new("glass")),
    );

    let folder = Folder::new();
    let warnings = folder.save(&scene, "out.obj").join("\n");
    insta::assert_snapshot!(
        [warnings, folder.read("out.obj"), folder.read("out.mtl")].join("\n---\n")
    );
    assert_eq!(
        std::fs::read(folder.path("out_texture1.png")).unwrap(),
        b"\x89PNG image"
    );
}

#[test]
fn names_stay_text() {
    let cases = [
        ("a\nv 9 9 9", "a_v 9 9 9"),
        ("a\rb\0\x1B\u{85}\u{2028}", "a_b____"),
        ("folder\\", "folder_"),
        ("folder\\ ", "folder\\_"),
        ("# a # b", "_ a _ b"),
        (" \"Nr. #5\" a#b", "_\"Nr. #5\" a#b"),
    ];
    for (name, written) in cases {
        let mut scene = Scene::new();
        let mut mesh = triangles();
        mesh.set_face_groups(FaceGroups::new([name.to_owned()], [0, 0]).unwrap())
            .unwrap();
        add(&mut scene, Node::new(name), mesh, Some(Material::new(name)));
        let folder = Folder::new();
        assert!(!folder.save(&scene, "out.obj").is_empty());

        let (scene, warnings) = folder.try_load("out.obj").unwrap();
        assert_eq!(warnings, []);
        let node = scene.nodes().next().unwrap();
        let mesh = scene.mesh(node).unwrap().unwrap();
        assert_eq!(mesh.positions(), triangles().positions());
        assert_eq!(scene[node].name, written);
        assert_eq!(mesh.face_groups().unwrap().names(), [written]);
        assert_eq!(scene[material_of(&scene, node)].name, written);
    }
}

#[test]
fn a_material_is_read_and_only_its_changes_are_written() {
    let folder = Folder::with_model("mtllib model.mtl\nv 0 0 0\nusemtl oak\nf 1 1 1\n");
    let library =
        "newmtl oak\nKa 1 1 1\nKd 0.5\nTr 0.25\nNs 250\nmap_Kd -s 2 a.png\nbump -bm 3 b.png\n";
    folder.write("model.mtl", library);
    let mut scene = folder.load("model.obj");
    let oak = material_of(&scene, scene.nodes().next().unwrap());
    let read = &scene[oak];
    assert_eq!(
        (read.color, read.opacity, read.roughness),
        (Point3::splat(0.5), 0.75, 0.5)
    );
    let (role, bump) = scene.textures(oak).unwrap()[1];
    assert_eq!((role, bump.strength), (TextureRole::Bump, 3.0));
    assert_eq!(scene[bump.texture].path(), Some("b.png"));

    scene
        .graph_mut()
        .edit(oak, |oak| oak.opacity = 0.5)
        .unwrap();
    let other = TextureUse::new(scene.add(Texture::from_path("c.png")));
    scene
        .set_texture(oak, TextureRole::BaseColor, Some(other))
        .unwrap();
    scene.set_texture(oak, TextureRole::Bump, None).unwrap();
    folder.save(&scene, "model.obj");
    assert_eq!(folder.read("model.mtl"), library);
    assert_eq!(
        folder.statements("model_2.mtl"),
        "newmtl oak\nKa 1 1 1\nKd 0.5\nNs 250\nmap_Kd c.png\nd 0.5\n"
    );
}

#[test]
fn objects_that_shared_a_vertex_part_when_one_moves() {
    let folder = Folder::with_model("v 1 0 0\nv 2 0 0\nv 3 0 0\no a\nf 1 2 2\no b\nf 2 3 3\n");
    let mut scene = folder.load("model.obj");
    let b = scene.nodes().last().unwrap();
    scene
        .graph_mut()
        .edit(b, |b| b.transform = Matrix3::from_translation(Point3::Z))
        .unwrap();
    folder.save(&scene, "out.obj");
    assert_eq!(
        folder.statements("out.obj"),
        "v 1 0 0\nv 2 0 0\nv 2 1 0\nv 3 1 0\no a\nf 1 2 2\no b\nf 3 4 4\n"
    );
}

#[test]
fn the_faces_of_all_instances_are_limited() {
    let mut scene = Scene::new();
    for _ in 0..2 {
        add(&mut scene, Node::new("copy"), triangles(), None);
    }
    let mut folder = Folder::new();
    folder.write_options.limits.placed_faces = 3;
    assert_eq!(
        folder.try_save(&scene, "out.obj").unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn an_opaque_material_has_no_d() {
    let folder = Folder::with_model("v 0 0 0\nf 1 1 1\n");
    let mut scene = folder.load("model.obj");
    let mut stone = Material::new("stone");
    stone.opacity = 0.0;
    let (stone, node) = (scene.add(stone), scene.nodes().next().unwrap());
    scene.set_material(node, Some(stone.any())).unwrap();
    folder.save(&scene, "out.obj");
    assert_eq!(folder.statements("out.mtl"), "newmtl stone\nKd 1 1 1\n");
}
