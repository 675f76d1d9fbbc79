//! Noise, waves and soft selection.

use maxkit_geometry::deform::{
    Deformer, Falloff, Noise, Space, Wave, deform, push, soften_selection,
};
use maxkit_geometry::primitives::{Plane, Primitive};
use maxkit_math::{Box3, Point3};
use maxkit_mesh::{Mesh, Selection};

#[test]
fn noise_keeps_to_its_axes_and_a_fraction_of_an_octave_lies_between_two() {
    let (mut noise, point) = (Noise::default(), Point3::new(12.0, -31.0, 7.0));
    noise.strength = Point3::Z * 10.0;
    let [two, between, three] = [2.0, 2.25, 3.0].map(|octaves| {
        noise.octaves = octaves;
        noise.map(point, Box3::EMPTY) - point
    });
    assert_eq!((two.x, two.y), (0.0, 0.0));
    assert!(two.z != three.z && between.abs_diff_eq(two.lerp(three, 0.25), 1e-5));
}

#[test]
fn waves_blend_their_two_amplitudes() {
    let bounds = Box3::from_iter([Point3::splat(-4.0), Point3::splat(4.0)]);
    let mut wave = Wave::default();
    (wave.amplitudes, wave.wavelength) = ([1.0, 3.0], 8.0);
    let height = |wave: &Wave, x, y| wave.map(Point3::new(x, y, 0.0), bounds).z;
    assert_eq!(
        [0.0, 2.0, 4.0].map(|x| height(&wave, x, 2.0)),
        [1.0, 1.5, 3.0]
    );
    wave.is_round = true;
    assert_eq!(
        [height(&wave, 2.0, 0.0), height(&wave, 0.0, -6.0)],
        [1.0, -3.0]
    );
}

#[test]
fn a_soft_selection_falls_as_a_bell_from_the_nearest_selected_vertex() {
    let mut plane = Plane::new(8.0, 8.0);
    (plane.width_segments, plane.length_segments) = (8, 8);
    let flat = plane.mesh().unwrap();
    let (mut mesh, selected) = (flat.clone(), [3, 40, 44]);
    mesh.set_selection(Selection::Vertices(selected.to_vec()))
        .unwrap();
    soften_selection(&mut mesh, &Falloff::new(2.5)).unwrap();
    let (mut pushed, space) = (mesh.clone(), Space::around(&mesh));
    deform(&mut mesh, &|point: Point3| point + Point3::Z, &space).unwrap();
    push(&mut pushed, 1.0).unwrap();
    let heights = |mesh: &Mesh| Vec::from_iter(mesh.positions().iter().map(|it| it.z));
    for (vertex, &position) in flat.positions().iter().enumerate() {
        let distances = selected.map(|at| flat.positions()[at as usize].distance(position));
        let near = 1.0 - distances.into_iter().fold(2.5, f32::min) / 2.5;
        let bell = near * near * (3.0 - 2.0 * near);
        assert!(
            [&mesh, &pushed]
                .iter()
                .all(|it| (heights(it)[vertex] - bell).abs() < 1e-5)
        );
    }
    mesh.set_selection(Selection::Object).unwrap();
    assert_eq!(mesh.soft_selection(), None);
}
