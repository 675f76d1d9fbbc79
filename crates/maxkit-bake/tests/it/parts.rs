//! Each part of a baked scene, in small scenes whose results are known.

use maxkit_anim::{Time, Track};
use maxkit_bake::{BakedScene, Content, IndexedMesh, Keys, NodeRole, Target};
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::UpAxis;
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{ChannelId, MaterialId, Mesh};
use maxkit_scene::{BoxObject, Light, Node, Scene, Unit};

fn bake(scene: &Scene, change: impl FnOnce(&mut Target)) -> BakedScene {
    let mut target = Target::new("the test");
    change(&mut target);
    BakedScene::new(scene, None, &target).unwrap()
}

#[test]
fn a_sheared_node_becomes_two_with_the_helper_first() {
    let mut scene = Scene::new();
    let shear = Matrix3::from_rows([Point3::X, Point3::X + Point3::Y, Point3::Z, Point3::Z]);
    scene.add_node(Node::new("Slab").with_transform(shear));
    let baked = bake(&scene, |_| {});
    let order = Vec::from_iter(
        baked
            .parents_first()
            .map(|it| (&*baked[it].name, baked[it].role)),
    );
    assert_eq!(
        order,
        [("Slab (shear)", NodeRole::Shear), ("Slab", NodeRole::Node)]
    );
    assert!(baked.world_transforms(None)[0].abs_diff_eq(shear, 1e-5));
}

#[test]
fn a_light_keeps_its_aim_and_reach_in_other_axes_and_units() {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let above = Matrix3::from_translation(Point3::Z * 100.0);
    let node = scene.add_node(Node::new("Lamp").with_transform(above));
    let mut light = Light::default();
    light.range = 200.0;
    let light = scene.add(light);
    scene.set_object(node, light).unwrap();
    let baked = bake(&scene, |it| {
        (it.up, it.unit) = (UpAxis::Y, Some(Unit::METRE))
    });
    let world = baked.world_transforms(None)[baked.objects[0].node.index()];
    assert!(world.translation().abs_diff_eq(Point3::Y * 2.54, 1e-6));
    assert!(
        world[2].abs_diff_eq(Point3::Y, 1e-6),
        "it still shines down"
    );
    assert!(matches!(&baked.objects[0].content, Content::Light(light, _) if light.range == 5.08));
}

#[test]
fn a_target_gets_the_keys_that_it_can_play() {
    let (mut scene, at) = (Scene::new(), Time::from_seconds);
    let node = scene.add_node(Node::new("Lift"));
    let keys = Track::linear([(at(-1.0), Point3::ZERO), (at(1.0), Point3::Z * 2.0)]);
    scene.animate(node, "position", keys.unwrap()).unwrap();
    let times = |baked: &BakedScene| baked.clips[0].channels[0].curve.times.clone();

    assert_eq!(times(&bake(&scene, |_| {})), [at(-1.0), at(1.0)]);
    assert_eq!(
        times(&bake(&scene, |it| it.keys = Keys::EveryFrame)).len(),
        61
    );
    assert!(bake(&scene, |it| it.keys = Keys::None).clips.is_empty());
    let from_zero = bake(&scene, |it| it.starts_at_zero = true);
    assert_eq!(
        (times(&from_zero), from_zero.problems.len()),
        (vec![at(0.0), at(1.0)], 1)
    );
    let halfway = from_zero.world_transforms(Some((&from_zero.clips[0], at(0.5))));
    assert_eq!(halfway[0].translation().z, 1.5);
}

#[test]
fn a_chosen_skin_brings_its_bone_and_a_joint_for_unweighted_vertices() {
    let mut scene = Scene::new();
    let [body, bone, _] = ["Body", "Bone", "Other"].map(|name| scene.add_node(Node::new(name)));
    let cube = scene.add(BoxObject::new(1.0, 1.0, 1.0));
    scene.set_object(body, cube).unwrap();
    let weights = (0..8).map(|vertex| Influence::new(0, f32::from(vertex > 0)));
    let weights = SkinWeights::uniform(1, weights).unwrap();
    scene.bind_skin(body, &[bone], weights).unwrap();
    let baked = BakedScene::new(&scene, Some(&[body]), &Target::new("the test")).unwrap();
    assert_eq!(baked.nodes.len(), 2);
    let skin = baked.meshes[0].skin.as_ref().unwrap();
    let joints = skin.joints.iter().map(|it| Some(baked[it.node?].source));
    assert_eq!(Vec::from_iter(joints), [Some(bone), None]);
    assert!(skin.weights.vertex(0).eq([Influence::new(1, 1.0)]));
}

#[test]
fn an_indexed_mesh_has_each_corners_values_by_material() {
    let points = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
    let mut mesh = Mesh::from_triangles(points, [[0, 1, 2], [0, 3, 1]]).unwrap();
    mesh.set_material_ids([7, 2].map(MaterialId)).unwrap();
    let uvs = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(Point3::splat);
    let channel = maxkit_mesh::CornerValues::new(uvs, [0, 1, 2, 3, 4, 5]).unwrap();
    mesh.set_channel(ChannelId::default(), channel).unwrap();
    let indexed = IndexedMesh::new(&mesh).unwrap();
    assert_eq!(
        indexed.groups,
        [(MaterialId(2), 0..3), (MaterialId(7), 3..6)]
    );
    for (&index, corner) in indexed.indices.iter().zip([3, 4, 5, 0, 1, 2]) {
        let index = index as usize;
        assert_eq!(
            indexed.positions[index],
            points[mesh.corners()[corner] as usize]
        );
        assert_eq!(indexed.channels[&ChannelId::default()][index], uvs[corner]);
        assert_eq!(
            indexed.normals[index],
            if corner < 3 { Point3::Z } else { Point3::Y }
        );
    }
}

#[test]
fn buffers_follow_a_deformer_and_are_made_anew_for_other_changes() {
    use maxkit_bake::triangles::Changed;

    let mut scene = Scene::new();
    let mut column = BoxObject::new(1.0, 1.0, 8.0);
    column.height_segments = 4;
    let (node, column) = (scene.add_node(Node::new("Column")), scene.add(column));
    let (stack, bend) = (
        scene.set_object(node, column).unwrap(),
        scene.add(maxkit_scene::Bend::default()),
    );
    scene.push_modifier(stack, bend).unwrap();
    let mut buffers = IndexedMesh::new(scene.mesh(node).unwrap().unwrap()).unwrap();
    let drawn = |it: &IndexedMesh| {
        let corner = |&at: &u32| {
            [
                &it.positions,
                &it.normals,
                &it.channels[&ChannelId::TEXTURE],
            ]
            .map(|all| all[at as usize])
        };
        Vec::from_iter(it.indices.iter().map(corner))
    };
    for (object, name, value, expected) in [
        (bend.any(), "angle", 1.0.into(), Changed::Vertices),
        (column.any(), "width", 2.0.into(), Changed::Vertices),
        (
            column.any(),
            "height_segments",
            maxkit_refgraph::ParameterValue::Integer(5),
            Changed::Everything,
        ),
    ] {
        scene
            .graph_mut()
            .set_parameter(object, name, value)
            .unwrap();
        let mesh = scene.mesh(node).unwrap().unwrap();
        assert_eq!(buffers.update(mesh).unwrap(), expected, "{name}");
        assert_eq!(drawn(&buffers), drawn(&IndexedMesh::new(mesh).unwrap()));
    }

    // Two flat triangles share vertices only while they lie in one plane.
    let mut points = [Point3::ZERO, Point3::X, Point3::Y, Point3::X + Point3::Y];
    let mut hinge = Mesh::from_triangles(points, [[0, 1, 2], [2, 1, 3]]).unwrap();
    let mut buffers = IndexedMesh::new(&hinge).unwrap();
    assert_eq!(buffers.positions.len(), 4);
    points[3].z = 1.0;
    hinge.set_positions(points).unwrap();
    assert_eq!(buffers.update(&hinge).unwrap(), Changed::Everything);
    assert_eq!(buffers.positions.len(), 6);
}
