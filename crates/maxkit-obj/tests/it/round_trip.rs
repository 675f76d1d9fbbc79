//! OBJ to OBJ keeps everything, in order.

use maxkit_io::UpAxis;
use maxkit_math::Point3;
use proptest::prelude::*;

use super::support::{Folder, convert, meshes, rewritten, seeded};

/// Vertices whose X is their index.
fn vertices(count: u32) -> String {
    (1..=count)
        .map(|x| format!("v {x} {} 0\n", x % 2))
        .collect()
}

/// Also through an archive, which must keep all that the writer needs.
#[track_caller]
fn assert_kept(text: &str) {
    let folder = Folder::with_model(text);
    folder.convert("model.obj", "direct.obj");
    assert_eq!(folder.statements("direct.obj"), text);
    let (mut archive, mut reopened) = (Vec::new(), maxkit_scene::Scene::new());
    let scene = folder.load("model.obj");
    scene
        .write(&mut archive, None, &Default::default())
        .unwrap();
    reopened
        .merge(&archive[..], Some(&folder.path("")))
        .unwrap();
    folder.save(&reopened, "archived.obj");
    assert_eq!(folder.statements("archived.obj"), text);
}

#[test]
fn unused_points_and_polygons() {
    assert_kept(&format!(
        "{}vt 1 2 3\nvt 4 5 6\nvn 0 0 2\nf 6/2 2/2 4/2 3/2 5/2\n",
        vertices(7)
    ));
    assert_kept(&vertices(2));
}

#[test]
fn objects_with_their_own_points() {
    let own = vertices(4);
    assert_kept(&format!(
        "o a\n{own}f 1 2 3\no empty\no cloud\n{own}o a\n{own}vt 0 1 0\nf 12/1 11/1 10/1\n"
    ));
    assert_kept(&format!("{own}f 1 2 4\no second\n{own}f 5 6 7\n").replacen(
        "f 1 2 4",
        "f 1 2 4 3",
        1,
    ));
}

#[test]
fn objects_that_share_their_pools() {
    let pools = format!("{}vt 0 0 0\nvt 1 1 0\nvt 2 2 0\nvn 0 1 0\n", vertices(8));
    assert_kept(&format!(
        "{pools}o b\nf 7/3/1 2/1/1 4/1/1\no a\nf 2/3/1 3/3/1 6/3/1\n"
    ));
}

#[test]
fn groups_that_are_opened_again() {
    assert_kept(&format!(
        "{}g a\nf 1 3 5\ng b\nf 2 4 6\ng a\nf 5 3 1\ng\nf 7 8 9\n",
        vertices(9)
    ));
    assert_kept(&format!(
        "o thing\n{}f 1 2 3\ng a b\nf 1 2 3\ng c\nf 1 2 3\ng a b\nf 3 2 1\n",
        vertices(3)
    ));
}

#[test]
fn corners_without_texture_vertices_or_normals() {
    let pools = format!("{}vt 0 1 0\nvn 0 1 0\n", vertices(3));
    assert_kept(&format!(
        "{pools}f 1 2 3\nf 1/1 2/1 3/1\nf 1//1 2//1 3//1\nf 1/1/1 2 3//1\nf 3 2 1\n"
    ));
}

#[test]
fn smoothing_numbers() {
    let numbers = (1..50).chain([1 << 31, 1 << 40, -5, 3]);
    let faces: String = numbers
        .map(|number: i64| format!("s {number}\nf 1 2 3\n"))
        .collect();
    assert_kept(&format!("{}{faces}s off\nf 1 2 3\n", vertices(3)));
}

#[test]
fn materials_and_their_absence() {
    let faces = "f 1 2 3\nusemtl b\nf 1 2 3\nusemtl a\nf 1 2 3\nusemtl (null)\nf 1 2 3\nusemtl b\nf 1 2 3\n";
    assert_kept(&format!("mtllib lost one.mtl\n{}{faces}", vertices(3)));
}

#[test]
fn colors_on_some_vertices() {
    let pool = "v 0 0 0 1 0 0.5\nv 1 0 0\nv 0 1 0 1 1 1\nv 5 5 5 0 255 0\n";
    assert_kept(&format!("{pool}f 1 2 3\n"));
    assert_kept(&format!("{pool}o a\nf 1 2 3\no b\nf 3 2 1\n"));
}

#[test]
fn y_up_becomes_z_up_and_zeros_keep_their_signs() {
    let text = "v 1 2 3\nv 0 0 0\nv -0 -0 -0\nvt 1 2 3\nvn 1 2 3\nf 1/1/1 2/1/1 3/1/1\n";
    assert_kept(text);
    let mesh = &meshes(text)[0].1;
    assert_eq!(mesh.positions()[0], Point3::new(1.0, -3.0, 2.0));
    assert!(mesh.positions()[1].y.is_sign_positive());
    assert_eq!(
        mesh.explicit_normals().unwrap().values(),
        [Point3::new(1.0, -3.0, 2.0)]
    );

    let mut folder = Folder::with_model("v 1 2 3\n");
    folder.read_options.obj_up = UpAxis::Z;
    folder.convert("model.obj", "out.obj");
    assert_eq!(folder.statements("out.obj"), "v 1 3 -2\n");
}

#[test]
fn numbers_are_written_in_their_shortest_form() {
    assert_eq!(
        rewritten("v 0.100000 2.000000 -1.89276e-07\n"),
        "v 0.1 2 -1.89276e-7\n"
    );
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn every_finite_number_keeps_its_bits(bits in prop::collection::vec(any::<u32>(), 100)) {
        let numbers: Vec<f32> = bits.into_iter().map(f32::from_bits).filter(|n| n.is_finite()).collect();
        let text: String = numbers.iter().map(|n| format!("v {n} {n:e} {n:.60}\n")).collect();
        let written = convert(text).0;
        prop_assert_eq!(written.lines().count(), numbers.len());
        for (line, number) in written.lines().zip(numbers) {
            for word in line.split(' ').skip(1) {
                prop_assert_eq!(word.parse::<f32>().unwrap().to_bits(), number.to_bits());
            }
        }
    }
}

#[test]
fn a_name_that_grows_too_long_in_utf_8_is_cut_with_a_warning() {
    let text = [
        b"o ",
        &[0xFC; 3000][..],
        b"\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    ]
    .concat();
    let (written, warnings) = super::support::convert(text);
    assert!(
        warnings
            .iter()
            .any(|it| it.contains("cannot hold the name"))
    );
    assert_eq!(super::support::meshes(written)[0].0.len(), 2046);
}
