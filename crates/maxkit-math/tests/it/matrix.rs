use glam::{DAffine3, DVec3};
use maxkit_math::{Matrix3, Point3};

use crate::support::*;

#[test]
fn products_and_transforms_agree_with_glam() {
    for_all((matrix(), matrix(), point()), |(a, b, point)| {
        let (wa, wb) = (wide_matrix(a), wide_matrix(b));
        assert_matrix(a * b, wb * wa, 1e-6);
        assert_point(point * a, wa.transform_point3(wide(point)), 1e-6);
        assert_point(
            a.transform_vector(point),
            wa.transform_vector3(wide(point)),
            1e-6,
        );
        assert!((f64::from(a.determinant()) - wa.matrix3.determinant()).abs() < 1e-6);
        assert_eq!(a.parity(), wa.matrix3.determinant() < 0.0);
    });
}

#[test]
fn steps_go_after_and_pre_steps_before() {
    for_all((matrix(), point(), -7f32..7.0), |(m, v, angle)| {
        let (model, turn) = (wide_matrix(m), f64::from(angle));
        for (after, before, step) in [
            (
                m.translate(v),
                m.pre_translate(v),
                DAffine3::from_translation(wide(v)),
            ),
            (
                m.rotate_x(angle),
                m.pre_rotate_x(angle),
                DAffine3::from_rotation_x(turn),
            ),
            (
                m.rotate_y(angle),
                m.pre_rotate_y(angle),
                DAffine3::from_rotation_y(turn),
            ),
            (
                m.rotate_z(angle),
                m.pre_rotate_z(angle),
                DAffine3::from_rotation_z(turn),
            ),
            (
                m * Matrix3::from_scale(v),
                m.pre_scale(v),
                DAffine3::from_scale(wide(v)),
            ),
        ] {
            assert_matrix(after, step * model, 1e-6);
            assert_matrix(before, model * step, 1e-6);
        }
        let scaled = DAffine3 {
            translation: model.translation,
            ..DAffine3::from_scale(wide(v)) * model
        };
        assert_matrix(m.scale(v), scaled, 1e-6);
    });
}

#[test]
fn rotation_constructors_agree_with_glam() {
    for_all((point(), -7f32..7.0), |(v, angle)| {
        let expected = DAffine3::from_axis_angle(wide(v).normalize(), angle.into());
        assert_matrix(Matrix3::from_axis_angle(v, angle), expected, 2e-6);

        let [yaw, pitch, roll] = wide(v).to_array();
        let expected = DAffine3::from_rotation_y(yaw)
            * DAffine3::from_rotation_x(pitch)
            * DAffine3::from_rotation_z(roll);
        assert_matrix(Matrix3::from_yaw_pitch_roll(v.x, v.y, v.z), expected, 1e-6);
    });
    assert_eq!(
        Matrix3::from_axis_angle(Point3::ZERO, 1.0),
        Matrix3::IDENTITY
    );
}

#[test]
fn a_camera_looks_down_its_negative_z() {
    for_all((point(), point()), |(eye, target)| {
        let camera = wide_matrix(Matrix3::look_at(eye, target, Point3::Z).unwrap());
        let sight = (wide(target) - wide(eye)).normalize();
        let right = sight.cross(DVec3::Z).normalize();
        assert!(camera.abs_diff_eq(
            DAffine3::from_cols(right, right.cross(sight), -sight, wide(eye)),
            1e-6
        ));
    });
    assert_eq!(Matrix3::look_at(Point3::ONE, Point3::ONE, Point3::Z), None);
    assert_eq!(Matrix3::look_at(Point3::ZERO, Point3::Z, Point3::Z), None);
}

#[test]
fn the_inverse_agrees_with_glam_at_every_scale() {
    for_all((matrix(), -30..=30), |(matrix, exponent)| {
        let matrix = matrix.pre_scale(Point3::splat(10f32.powi(exponent)));
        let expected = wide_matrix(matrix).inverse();
        let largest = expected
            .to_cols_array()
            .into_iter()
            .map(f64::abs)
            .fold(0.0, f64::max);
        assert_matrix(matrix.inverse().unwrap(), expected, largest * 1e-4);
    });
}

#[test]
fn very_unequal_scales_are_not_singular() {
    let matrix = Matrix3::from_rotation_x(1.0)
        .rotate_z(2.0)
        .pre_scale(p(1e-20, 1.0, 1e20));
    let unscaled = matrix.inverse().unwrap().scale(p(1e-20, 1.0, 1e20));
    assert_matrix(
        unscaled,
        DAffine3::from_rotation_x(-1.0) * DAffine3::from_rotation_z(-2.0),
        1e-6,
    );
    assert!(Matrix3::from_scale(Point3::splat(-1e-30)).parity());
}

#[test]
fn there_is_no_inverse_rather_than_a_bad_one() {
    for_all((point(), point()), |(a, b)| {
        assert_eq!(Matrix3::from_rows([a, b, a * 2.0, b]).inverse(), None);
        assert_eq!(Matrix3::from_rows([a, Point3::ZERO, b, b]).inverse(), None);
    });
    for_all(wild_matrix(), |matrix| {
        assert!(matrix.inverse().is_none_or(|inverse| inverse.is_finite()))
    });

    let rounded_flat = [
        p(0.1, 0.2, 0.3),
        p(0.4, 0.5, 0.6),
        p(0.7, 0.8, 0.9),
        Point3::ZERO,
    ];
    assert_eq!(Matrix3::from_rows(rounded_flat).inverse(), None);
    assert_eq!(
        Matrix3::from_scale(Point3::splat(0.1))
            .translate(Point3::X * 3e38)
            .inverse(),
        None
    );
    for (index, bad) in (0..12).flat_map(|index| [(index, f32::NAN), (index, f32::INFINITY)]) {
        let mut matrix = Matrix3::IDENTITY;
        matrix[index / 3][index % 3] = bad;
        assert_eq!(matrix.inverse(), None, "{matrix:?}");
    }
}

#[test]
fn normals_and_planes_follow_their_surface() {
    for_all(
        (matrix(), point(), point()),
        |(matrix, normal, on_plane)| {
            let model = wide_matrix(matrix);
            let expected = (model.matrix3.inverse().transpose() * wide(normal)).normalize();
            assert_point(matrix.transform_normal(normal), expected, 1e-6);

            let plane = [normal.x, normal.y, normal.z, -normal.dot(on_plane)];
            let [a, b, c, d] = matrix.transform_plane(plane).unwrap();
            assert_point(p(a, b, c), expected, 1e-6);
            assert!(
                (expected.dot(model.transform_point3(wide(on_plane))) + f64::from(d)).abs() < 1e-5
            );
        },
    );
    let flatten = Matrix3::from_scale(p(1.0, 1.0, 0.0));
    assert_eq!(
        [Point3::Z, Point3::X].map(|n| flatten.transform_normal(n)),
        [Point3::Z, Point3::ZERO]
    );
    assert_eq!(flatten.transform_plane([0.0, 0.0, 1.0, 0.0]), None);
    assert_eq!(
        Matrix3::IDENTITY.transform_plane([0.0, 0.0, 0.0, 1.0]),
        None
    );
}

#[test]
fn parts_can_be_read_and_removed() {
    let [x, y, z, t] = [
        p(0.0, 2.0, 0.0),
        p(3.0, 0.0, 4.0),
        Point3::ZERO,
        p(7.0, 8.0, 9.0),
    ];
    let matrix = Matrix3::from_rows([x, y, z, t]);
    assert_eq!(matrix.columns()[2], [0.0, 4.0, 0.0, 9.0]);
    assert_eq!(matrix.no_trans().rows(), [x, y, z, Point3::ZERO]);
    assert_eq!(matrix.no_rot().rows(), [Point3::X, Point3::Y, Point3::Z, t]);
    assert_eq!(
        matrix.no_scale().rows(),
        [Point3::Y, p(0.6, 0.0, 0.8), z, t]
    );
}

#[test]
fn batches_agree_with_glam() {
    for_all(
        (matrix(), proptest::collection::vec(point(), 0..70)),
        |(matrix, mut points)| {
            let mut out = vec![Point3::ZERO; points.len()];
            matrix.transform_points(&points, &mut out);
            for (point, out) in points.iter().zip(&out) {
                assert_point(
                    *out,
                    wide_matrix(matrix).transform_point3(wide(*point)),
                    1e-6,
                );
            }
            matrix.transform_points_in_place(&mut points);
            assert_eq!(points, out);
        },
    );
}

#[test]
#[should_panic = "there are 2 points but the output holds 1"]
fn a_batch_of_unequal_lengths_panics() {
    Matrix3::IDENTITY.transform_points(&[Point3::X; 2], &mut [Point3::X]);
}

#[test]
fn a_flattening_between_rotations_is_singular_however_it_rounds() {
    let rows = [
        p(-0.060186803, 0.6506717, -0.75054795),
        p(-0.73012114, -0.060420007, 0.09453374),
        p(-0.6803037, 0.031821012, -0.013836071),
        Point3::ZERO,
    ];
    assert_eq!(Matrix3::from_rows(rows).inverse(), None);
    let turn = |i: u32, seed: u32| {
        let angle = |stride: u32| ((i * stride + seed) % 1009) as f32 / 160.0;
        Matrix3::from_yaw_pitch_roll(angle(97 + seed), angle(389), angle(631 - seed))
    };
    for i in 0..3000 {
        let (before, after) = (turn(i, i / 1009), turn(i, 5 + i / 1009));
        let squeezed = |y, z| before * Matrix3::from_scale(p(1.0, y, z)) * after;
        for flat in [squeezed(1.0, 0.0), squeezed(30.0, 0.0), squeezed(0.0, 0.0)] {
            assert_eq!(flat.inverse(), None, "{flat:?}");
            assert_eq!(flat.transform_plane([0.0, 0.0, 1.0, 0.0]), None);
            assert!(!flat.parity() && flat.decompose().sign == 1.0);
        }
        let edge_on = before.inverse().unwrap().transform_vector(Point3::X);
        assert_eq!(squeezed(1.0, 0.0).transform_normal(edge_on), Point3::ZERO);

        let thin = squeezed(1.0, -1e-5);
        assert!((thin * thin.inverse().unwrap()).abs_diff_eq(Matrix3::IDENTITY, 0.05));
        assert!(thin.parity());
    }
}
