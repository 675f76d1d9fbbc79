use std::fs::File;
use std::io::BufReader;

use crate::sandbox::Sandbox;

fn pixels(sandbox: &Sandbox, name: &str) -> Vec<u8> {
    pixels_of_size(sandbox, name, (1024, 512))
}

fn pixels_of_size(sandbox: &Sandbox, name: &str, size: (u32, u32)) -> Vec<u8> {
    let file = BufReader::new(File::open(sandbox.path(name)).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgb).unwrap();
    assert_eq!((frame.width, frame.height), size);
    rgb
}

#[test]
fn faces_show_their_materials_colours() {
    let sandbox = Sandbox::new();
    let points = "mtllib wall.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\n";
    sandbox.write(
        "wall.obj",
        format!("{points}usemtl red\nf 1/1 2/1 3/1\nusemtl blue\nf 1 3 4\n"),
    );
    sandbox.write("wall.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
    sandbox.ok("preview wall.obj -o wall.png --materials");
    let rgb = pixels(&sandbox, "wall.png");
    let lit = |x: usize, y: usize| [0, 1, 2].map(|part| rgb[3 * (1024 * y + x) + part] > 0);
    assert_eq!(
        [lit(330, 330), lit(180, 180)],
        [[true, false, false], [false, false, true]]
    );
}

#[test]
fn the_texture_lies_the_right_way_up_on_the_model() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "wall.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n",
    );
    sandbox.ok("preview wall.obj -o wall.png");
    let rgb = pixels(&sandbox, "wall.png");

    // Red grows with U and green with V, in the view and in the layout.
    let sum = |channel: usize, left: usize, top: usize| -> u32 {
        let pixels = (top..top + 80).flat_map(|y| (left..left + 80).map(move |x| y * 1024 + x));
        pixels
            .map(|pixel| u32::from(rgb[3 * pixel + channel]))
            .sum()
    };
    for panel in [0, 512] {
        assert!(sum(0, panel + 306, 216) > sum(0, panel + 126, 216) * 11 / 10);
        assert!(sum(1, panel + 216, 126) > sum(1, panel + 216, 306) * 11 / 10);
    }
}

#[test]
fn a_folder_becomes_pictures_of_one_size_from_each_saved_view() {
    use maxkit::prelude::*;
    use maxkit::scene::organisation::{View, ViewProjection};

    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let (node, cube) = (
        scene.add_node(Node::new("Cube")),
        scene.add(BoxObject::new(2.0, 2.0, 2.0)),
    );
    scene.set_object(node, cube).unwrap();
    // From above, with the cube in the left half of the picture.
    let place = Matrix3::from_translation(Point3::X);
    scene
        .set_view(Some(View::new(
            place,
            ViewProjection::Parallel { width: 4.0 },
        )))
        .unwrap();
    sandbox.write("in/deep/room.obj", crate::sandbox::ROOM);
    sandbox.save("in/cube.mkit", &scene);
    sandbox.ok("preview in --output-dir out --saved-view --materials --no-layout --size 8x4");
    pixels_of_size(&sandbox, "out/deep/room.png", (8, 4));
    let rgb = pixels_of_size(&sandbox, "out/cube.png", (8, 4));
    assert!((0..32).all(|at| (rgb[3 * at] > 100) == (at % 8 < 4)));

    sandbox.ok("preview room.obj -o odd.png --size 9x5");
    pixels_of_size(&sandbox, "odd.png", (9, 5));
    let refusal = sandbox.transcript(&["preview in/cube.mkit -o a.png --camera Cube"]);
    assert!(refusal.contains("there is no camera named \"Cube\": the scene has no cameras"));
}
