use glam::{DAffine3, DMat3, DQuat, DVec3};
use maxkit_math::{AffineParts, Matrix3, Point3, Quat};

use crate::support::*;

/// The documented product, in glam's order.
fn model(parts: &AffineParts) -> DAffine3 {
    let [u, r] = [parts.stretch_rotation, parts.rotation].map(|q| DMat3::from_quat(wide_quat(q)));
    let linear = r * u * DMat3::from_diagonal(wide(parts.scale)) * u.transpose();
    DAffine3::from_mat3_translation(linear * f64::from(parts.sign), wide(parts.translation))
}

#[track_caller]
fn assert_round_trip(matrix: Matrix3) {
    let parts = matrix.decompose();
    let tolerance = wide(parts.scale).max_element() * 2e-6;
    assert_matrix(matrix, model(&parts), tolerance);
    assert_matrix(parts.to_matrix(), wide_matrix(matrix), tolerance);
    assert_well_formed(&parts);
}

#[track_caller]
fn assert_well_formed(parts: &AffineParts) {
    assert!(
        parts.scale.is_finite() && wide(parts.scale).min_element() >= 0.0,
        "{parts:?}"
    );
    for quat in [parts.rotation, parts.stretch_rotation] {
        assert!((quat.length() - 1.0).abs() < 1e-6, "{parts:?}");
    }
}

fn stretched(axes: Quat, scale: Point3, rotation: Quat) -> Matrix3 {
    narrow_matrix(model(&AffineParts {
        rotation,
        stretch_rotation: axes,
        scale,
        ..Default::default()
    }))
}

#[test]
fn sheared_and_mirrored_matrices_come_back_at_every_scale() {
    for_all((matrix(), -30..=30), |(matrix, exponent)| {
        let matrix = matrix.pre_scale(Point3::splat(10f32.powi(exponent)));
        assert_round_trip(matrix);
        assert_eq!(
            f64::from(matrix.decompose().sign),
            wide_matrix(matrix).matrix3.determinant().signum()
        );
    });
}

#[test]
fn singular_matrices_come_back() {
    for_all((point(), point(), quat(), quat()), |(a, b, axes, turn)| {
        let zero = Point3::ZERO;
        for [x, y, z] in [
            [a, b, a + b],
            [a, zero, b],
            [a, a * 2.0, -a],
            [zero, zero, a],
            [zero; 3],
        ] {
            assert_round_trip(Matrix3::from_rows([x, y, z, b]));
        }
        assert_round_trip(stretched(axes, p(0.0, 2.0, 2.0), turn));
        assert_round_trip(stretched(axes, p(0.0, 2.0, 0.0), turn));
    });
    for scale in [p(0.0, 2.0, 3.0), p(0.0, 2.0, 0.0), Point3::ZERO] {
        assert_eq!(
            Matrix3::from_scale(scale).decompose(),
            AffineParts {
                scale,
                ..Default::default()
            }
        );
    }
}

#[test]
fn any_finite_matrix_has_finite_parts_and_any_other_ends() {
    for_all(wild_matrix(), |matrix| {
        assert_well_formed(&matrix.decompose())
    });
    assert!(
        !Matrix3::from_scale(p(f32::NAN, f32::INFINITY, 1.0))
            .decompose()
            .scale
            .is_finite()
    );
}

#[test]
fn without_shear_each_scale_stays_on_its_axis() {
    for_all((quat(), point()), |(turn, v)| {
        for scale in [
            p(3.0, 1.0, 2.0),
            p(2.0, 2.0, 1.0),
            p(1.0, 2.0, 1.0),
            Point3::splat(v.x + 2.0),
        ] {
            let parts = stretched(Quat::IDENTITY, scale, turn).decompose();
            assert_point(parts.scale, wide(scale), 1e-6);
            assert_quat(parts.stretch_rotation, DQuat::IDENTITY, 1e-6);
            assert_quat(parts.rotation.make_closest(turn), wide_quat(turn), 1e-6);
        }
    });
}

#[test]
fn no_relabelling_of_the_axes_gives_a_smaller_stretch_rotation() {
    let steps = || (0..4).map(|quarters| f64::from(quarters) * std::f64::consts::FRAC_PI_2);
    let cube_turns = steps().flat_map(|x| {
        steps().flat_map(move |y| {
            steps().map(move |z| DQuat::from_euler(glam::EulerRot::XYZ, x, y, z))
        })
    });
    let cube_turns: Vec<_> = cube_turns.collect();
    for_all((quat(), quat()), |(axes, turn)| {
        let found = stretched(axes, p(1.0, 2.0, 3.0), turn)
            .decompose()
            .stretch_rotation;
        let best = cube_turns
            .iter()
            .map(|&relabel| (wide_quat(axes) * relabel).w.abs())
            .fold(0.0, f64::max);
        assert!((f64::from(found.w) - best).abs() < 1e-5);
    });
}

#[test]
fn with_two_equal_scales_the_third_axis_turns_directly() {
    for_all((quat(), quat()), |(axes, turn)| {
        let parts = stretched(axes, p(1.0, 1.0, 3.0), turn).decompose();
        let lone = wide_quat(axes) * DVec3::Z;
        let nearest = lone.abs().max_position();
        let direct = DQuat::from_rotation_arc(DVec3::AXES[nearest], lone * lone[nearest].signum());
        assert_quat(parts.stretch_rotation, direct, 1e-5);
        assert_eq!(parts.scale.max_component(), nearest);
    });
}

#[test]
fn the_rotations_sign_follows_the_trace() {
    for_all(quat(), |turn| {
        let matrix = Matrix3::from_quat(turn);
        let Quat { x, y, z, w } = matrix.decompose().rotation;
        if matrix[0].x + matrix[1].y + matrix[2].z > 0.0 {
            assert!(w > 0.0);
        } else {
            assert!([x, y, z][wide(p(x, y, z)).abs().max_position()] < 0.0);
        }
    });
}

#[test]
fn orthogonalising_keeps_the_mirror_and_favours_no_axis() {
    for_all(matrix(), |matrix| {
        // Averaging with the inverse transpose converges on the nearest orthogonal matrix.
        let DAffine3 {
            matrix3,
            translation,
        } = wide_matrix(matrix);
        let nearest = (0..40).fold(matrix3, |m, _| (m + m.inverse().transpose()) * 0.5);
        assert_matrix(
            matrix.orthogonalize(),
            DAffine3::from_mat3_translation(nearest, translation),
            1e-6,
        );
    });
}
