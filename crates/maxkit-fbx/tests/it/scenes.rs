//! Scenes that both our own reader and Autodesk's are given.

use maxkit_anim::{Slopes, Track};
use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{EulerOrder, Matrix3, Point3, Quat};
use maxkit_scene::organisation::{Attribute, AttributeValue, Layer};
use maxkit_scene::{Light, LightKind, MorphChannel, Node, PerspectiveCamera, Scene, Unit};

use crate::support::{add_mesh, node, polygons, seconds};

pub(crate) fn all() -> [(&'static str, Scene); 5] {
    [
        ("hierarchy", hierarchy()),
        ("movement", movement()),
        ("skin", skin()),
        ("morphs", morphs()),
        ("organised", organised()),
    ]
}

pub(crate) fn turn(angles: [f32; 3]) -> Quat {
    Quat::from_euler(EulerOrder::Xyz, angles.map(f32::to_radians))
}

pub(crate) fn place(scale: [f32; 3], angles: [f32; 3], position: [f32; 3]) -> Matrix3 {
    (Matrix3::from_scale(scale.into()) * Matrix3::from_quat(turn(angles)))
        .translate(position.into())
}

fn edit(scene: &mut Scene, name: &str, change: impl FnOnce(&mut Node)) {
    let node = node(scene, name);
    scene.graph_mut().edit(node, change).unwrap();
}

/// Uneven scales, a mirror, shear, instances with offsets, and children of a camera and a light.
pub(crate) fn hierarchy() -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let base = add_mesh(&mut scene, "Base", polygons());
    let stack = scene.stack(base).unwrap().unwrap();
    let mut parent = base;
    for (name, transform) in [
        (
            "Arm",
            place([1.0, 2.0, 0.5], [20.0, -35.0, 70.0], [5.0, 1.0, 2.0]),
        ),
        (
            "Camera",
            place([1.0, 1.5, 1.0], [80.0, 0.0, 10.0], [0.0, 3.0, 0.0]),
        ),
        (
            "Mirror",
            place([-1.0, 1.0, 1.0], [0.0, 90.0, 30.0], [2.0, 0.0, 1.0]),
        ),
        (
            "Light",
            place([1.0; 3], [10.0, 20.0, 30.0], [1.0, 1.0, 1.0]),
        ),
        (
            "Shear",
            Matrix3::from_rotation_z(0.5) * place([2.0, 1.0, 1.0], [0.0; 3], [0.0, 0.0, 4.0]),
        ),
    ] {
        let node = scene.add_node(Node::new(name).with_transform(transform));
        scene.set_parent(node, Some(parent)).unwrap();
        let object = match name {
            "Camera" => scene.add(PerspectiveCamera::default()).any(),
            "Light" => scene.add(Light::new(LightKind::Spot)).any(),
            _ => stack.any(),
        };
        scene.set_object(node, object).unwrap();
        parent = node;
    }
    edit(&mut scene, "Arm", |arm| {
        arm.object_offset = place([2.0; 3], [0.0, 0.0, 45.0], [0.0, 1.0, 0.0])
    });
    scene
}

/// Each kind of key, a spin of more than a turn, a path through gimbal lock, and keys off the frames.
pub(crate) fn movement() -> Scene {
    let mut scene = Scene::new();
    let [spinner, tumbler, hopper] =
        ["Spinner", "Tumbler", "Hopper"].map(|name| add_mesh(&mut scene, name, polygons()));
    scene.set_parent(hopper, Some(tumbler)).unwrap();
    let [walk, jump] = ["Walk", "Jump"].map(|name| scene.add_animation(name));
    let spin = (0..6_u8).map(|at| {
        (
            seconds(0.4 * f64::from(at)),
            turn([0.0, 0.0, 100.0 * f32::from(at)]),
        )
    });
    scene
        .animate_in(walk, spinner, "rotation", Track::linear(spin).unwrap())
        .unwrap();
    let tumble = [
        [0.0, 0.0, 0.0],
        [0.0, 150.0, 0.0],
        [40.0, 89.9, -70.0],
        [-120.0, 20.0, 170.0],
    ];
    let tumble = [0.0, 0.77, 1.31, 2.0]
        .map(seconds)
        .into_iter()
        .zip(tumble.map(turn));
    scene
        .animate_in(walk, tumbler, "rotation", Track::linear(tumble).unwrap())
        .unwrap();
    let steps = [
        (0.0, Point3::ZERO),
        (0.51, Point3::X * 3.0),
        (1.49, Point3::Z * 2.0),
    ];
    let steps = Track::step(steps.map(|(time, value)| (seconds(time), value))).unwrap();
    scene.animate_in(walk, hopper, "position", steps).unwrap();

    let slopes = Slopes::new(Point3::Z * 9.0, Point3::Z * 9.0);
    let wave = [
        (seconds(0.0), Point3::ZERO, slopes),
        (seconds(1.0), Point3::X, slopes),
    ];
    scene
        .animate_in(
            jump,
            tumbler,
            "position",
            Track::cubic_spline(wave).unwrap(),
        )
        .unwrap();
    let growth = [
        (seconds(0.0), Point3::ONE),
        (seconds(1.0), Point3::new(2.0, 1.0, 3.0)),
    ];
    scene
        .animate_in(jump, hopper, "scale", Track::linear(growth).unwrap())
        .unwrap();
    scene
}

/// Two bones that have left their bind pose, under a moved mesh with a vertex that has no weights.
pub(crate) fn skin() -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.01)).unwrap();
    let body = add_mesh(&mut scene, "Body", polygons());
    edit(&mut scene, "Body", |body| {
        body.transform = place([2.0; 3], [0.0, 30.0, 0.0], [1.0, 2.0, 3.0])
    });
    let hip = scene.add_node(Node::new("Hip").with_transform(place(
        [1.0; 3],
        [90.0, 0.0, 20.0],
        [1.0, 0.0, 0.0],
    )));
    let knee = scene
        .add_node(Node::new("Knee").with_transform(Matrix3::from_translation(Point3::X * 4.0)));
    scene.set_parent(knee, Some(hip)).unwrap();
    let shares = (0..7_u8).map(|vertex| f32::from(vertex) / 6.0);
    let influences =
        shares.flat_map(|share| [Influence::new(0, 1.0 - share), Influence::new(1, share)]);
    let weights = SkinWeights::from_counts(&[2, 2, 2, 2, 2, 2, 2, 0], influences).unwrap();
    scene.bind_skin(body, &[hip, knee], weights).unwrap();
    edit(&mut scene, "Hip", |hip| {
        hip.transform = hip.transform.rotate_z(0.4)
    });
    let bend = [
        (seconds(0.0), Quat::IDENTITY),
        (seconds(1.0), turn([30.0, 60.0, -80.0])),
    ];
    scene
        .animate(knee, "rotation", Track::linear(bend).unwrap())
        .unwrap();
    scene
}

/// One target with keys, and one that stays half way.
pub(crate) fn morphs() -> Scene {
    let mut scene = Scene::new();
    let face = add_mesh(&mut scene, "Face", polygons());
    let moving = |vertex: usize, offset: Point3| {
        MorphTarget::new((0..8).map(|at| if at == vertex { offset } else { Point3::ZERO })).unwrap()
    };
    let mut frown = MorphChannel::new("Frown", moving(6, Point3::Y * -2.0));
    frown.weight = 0.5;
    let morpher = scene
        .add_morpher([
            MorphChannel::new("Smile", moving(4, Point3::Z * 3.0)),
            frown,
        ])
        .unwrap();
    scene
        .push_modifier(scene.stack(face).unwrap().unwrap(), morpher)
        .unwrap();
    let (smile, talk) = (
        scene.morph_channels(morpher).unwrap()[0],
        scene.add_animation("Talk"),
    );
    let weights = [
        (seconds(0.0), 0.0),
        (seconds(0.5), 1.0),
        (seconds(2.0), 0.25),
    ];
    scene
        .animate_in(
            talk,
            smile,
            "weight",
            Track::<f32>::linear(weights).unwrap(),
        )
        .unwrap();
    scene
}

/// A group on layers and in a set, with user text and attributes.
pub(crate) fn organised() -> Scene {
    let mut scene = Scene::new();
    let [table, chair, ghost] =
        ["Table", "Chair", "Ghost"].map(|name| add_mesh(&mut scene, name, polygons()));
    edit(&mut scene, "Chair", |chair| {
        chair.transform = Matrix3::from_translation(Point3::Y * 5.0)
    });
    scene.group("Dining", &[table, chair]).unwrap();
    let furniture = scene.add_layer(Layer::new("Furniture").with_color(Point3::new(1.0, 0.5, 0.0)));
    let unseen = scene.add_layer(Layer::new("Unseen"));
    scene.set_layer(table, Some(furniture)).unwrap();
    scene.set_layer(ghost, Some(unseen)).unwrap();
    scene.set_layer_hidden(unseen, true).unwrap();
    scene.add_selection_set("Seats", &[chair, ghost]).unwrap();
    edit(&mut scene, "Table", |table| {
        table.frozen = true;
        table.user_text = "mass = 12\r\nmade of \"oak\"".into();
        table.attributes = vec![
            Attribute::new("legs", AttributeValue::Integer(4)),
            Attribute::new("maker", AttributeValue::Text("Ørsted & Søn".into())),
            Attribute::new("polished", AttributeValue::Flag(true)),
            Attribute::new("price", AttributeValue::Number(99.5)),
            Attribute::new("stain", AttributeValue::Color(Point3::new(0.5, 0.25, 0.0))),
            Attribute::new("top", AttributeValue::Point(Point3::new(0.0, 0.0, 75.0))),
        ];
    });
    scene
}
