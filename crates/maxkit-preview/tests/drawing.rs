//! Pictures are compared with what ray casting finds, and with places worked out by hand.

use maxkit_math::{Matrix3, Point2, Point3};
use maxkit_preview::{Picture, Renderer, Settings, camera_view};
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{View, ViewProjection};
use maxkit_scene::picking::Picker;
use maxkit_scene::{
    AlphaMode, BoxObject, CloneKind, Material, Node, PerspectiveCamera, Scene, Texture,
    TextureRole, TextureUse,
};

const BACKGROUND: [u8; 3] = [41, 43, 51];

/// An unlit slab whose top is at `top`.
fn slab(scene: &mut Scene, side: f32, top: f32, color: Point3) -> (Handle<Node>, Handle<Material>) {
    let place = Matrix3::from_translation(Point3::Z * (top - 0.5));
    let node = scene.add_node(Node::new("Slab").with_transform(place));
    let object = scene.add(BoxObject::new(side, side, 0.5));
    scene.set_object(node, object).unwrap();
    let mut material = Material::new("Paint");
    (material.color, material.unlit) = (color, true);
    let material = scene.add(material);
    scene.set_material(node, Some(material.any())).unwrap();
    (node, material)
}

fn pixel(picture: &Picture, x: u32, y: u32) -> [u8; 3] {
    picture.rgb().as_chunks().0[(y * picture.width() + x) as usize]
}

fn from_above(width: f32) -> Settings {
    let mut settings = Settings::new(8, 8);
    settings.view = Some(View::new(
        Matrix3::IDENTITY,
        ViewProjection::Parallel { width },
    ));
    settings
}

#[test]
fn each_pixel_shows_what_a_ray_finds_even_where_faces_pass_the_eye() {
    let mut scene = Scene::new();
    let floor = slab(&mut scene, 400.0, 0.0, Point3::X).0;
    slab(&mut scene, 3.0, 1.0, Point3::Y);
    let eye = Matrix3::from_rotation_x(1.3)
        .rotate_z(0.2)
        .translate(Point3::new(0.7, -6.0, 2.5));
    let node = scene.add_node(Node::new("Camera").with_transform(eye));
    let camera = scene.add(PerspectiveCamera::new(0.9));
    scene.set_object(node, camera).unwrap();
    let mut settings = Settings::new(48, 32);
    let view = camera_view(&scene, node, settings.aspect_ratio()).unwrap();
    (settings.view, settings.antialiased) = (Some(view), false);
    let picture = Renderer::default().draw(&scene, &settings).unwrap().picture;

    let (mut picker, mut counts) = (Picker::new(), [0; 3]);
    for (x, y) in (0..48).flat_map(|x| (0..32).map(move |y| (x, y))) {
        let place = Point2::new(x as f32 - 23.5, 15.5 - y as f32) * (1.0 / 24.0);
        let hit = picker.cast(&scene, &view.ray_through(place));
        let kind = hit.map_or(0, |(node, _)| if node == floor { 1 } else { 2 });
        let expected = [BACKGROUND, [255, 0, 0], [0, 255, 0]][kind];
        assert_eq!(pixel(&picture, x, y), expected, "{x} {y}");
        counts[kind] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn what_is_half_clear_shows_half_of_what_is_behind() {
    let mut scene = Scene::new();
    slab(&mut scene, 4.0, 0.0, Point3::X);
    let glass = slab(&mut scene, 4.0, 2.0, Point3::Z).1;
    let clear = |it: &mut Material| (it.opacity, it.alpha_mode) = (0.5, AlphaMode::Blend);
    scene.graph_mut().edit(glass, clear).unwrap();
    let drawing = Renderer::default().draw(&scene, &from_above(2.0)).unwrap();
    assert_eq!(pixel(&drawing.picture, 3, 5), [128, 0, 128]);
}

#[test]
fn a_texture_lies_upright_and_a_broken_one_is_a_warning() {
    let mut scene = Scene::new();
    let material = slab(&mut scene, 4.0, 0.0, Point3::ONE).1;
    let texels = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [9, 9, 9]];
    let image = Picture::from_rgb(2, 2, texels.concat()).unwrap();
    let texture = scene.add(Texture::from_bytes(image.to_png().unwrap()));
    let used = Some(TextureUse::new(texture));
    scene
        .set_texture(material, TextureRole::BaseColor, used)
        .unwrap();
    let mut renderer = Renderer::default();
    let picture = renderer.draw(&scene, &from_above(4.0)).unwrap().picture;
    let corners = [(1, 1), (6, 1), (1, 6), (6, 6)];
    assert_eq!(corners.map(|(x, y)| pixel(&picture, x, y)), texels);

    let spoil = |texture: &mut Texture| *texture = Texture::from_bytes(vec![1, 2]);
    scene.graph_mut().edit(texture, spoil).unwrap();
    let drawing = renderer.draw(&scene, &from_above(4.0)).unwrap();
    assert_eq!(
        (drawing.warnings.len(), pixel(&drawing.picture, 1, 1)),
        (1, [255; 3])
    );
}

#[test]
fn a_mesh_is_triangulated_once_for_all_instances_and_pictures() {
    let (mut scene, mut renderer) = (Scene::new(), Renderer::default());
    let node = slab(&mut scene, 1.0, 0.0, Point3::X).0;
    scene.clone_nodes(&[node], CloneKind::Instance).unwrap();
    for side in [1, 5] {
        renderer.draw(&scene, &Settings::new(side, 3)).unwrap();
    }
    assert_eq!(renderer.build_count(), 1);
    assert!(renderer.draw(&scene, &Settings::new(0, 3)).is_err());
    assert!(renderer.draw(&scene, &from_above(0.0)).is_err());
}
