use maxkit_math::{
    AffineParts, AngAxis, Box3, DEFAULT_TOLERANCE, Matrix3, Point2, Point3, Quat, UvwMapper,
};

use crate::support::*;

#[test]
fn types_have_their_documented_sizes() {
    let plain = [
        size_of::<Point2>(),
        size_of::<Point3>(),
        size_of::<Matrix3>(),
        size_of::<Quat>(),
    ];
    assert_eq!(plain, [8, 12, 48, 16]);
    let others = [
        size_of::<AngAxis>(),
        size_of::<Box3>(),
        size_of::<AffineParts>(),
        size_of::<UvwMapper>(),
    ];
    assert_eq!(others, [16, 24, 60, 68]);
}

#[test]
fn arithmetic_agrees_with_glam() {
    for_all((point(), point(), 0.5f32..2.0), |(a, b, t)| {
        let (wa, wb, wt) = (wide(a), wide(b), f64::from(t));
        assert_point(-a + b * t - t * a * b, -wa + wb * wt - wt * wa * wb, 1e-6);
        assert_point(a / (b + 2.0) / t, wa / (wb + 2.0) / wt, 1e-6);
        assert_point(a.cross(b), wa.cross(wb), 1e-6);
        assert_point(a.lerp(b, t), wa.lerp(wb, wt), 1e-6);
        assert_point(
            a.min(b) - a.max(b).abs(),
            wa.min(wb) - wa.max(wb).abs(),
            1e-6,
        );
        assert_point([a, b, a].into_iter().sum(), wa + wb + wa, 1e-6);
        assert!((f64::from(a.dot(b)) - wa.dot(wb)).abs() < 1e-6);
        assert!((f64::from(a.distance(b)) - wa.distance(wb)).abs() < 1e-6);
        assert_eq!((a.lerp(b, 0.0), a.lerp(b, 1.0)), (a, b));

        let mut changed = a;
        changed += b;
        changed *= t;
        changed -= 1.0;
        changed /= b + 2.0;
        assert_eq!(changed, ((a + b) * t - 1.0) / (b + 2.0));
    });
}

#[test]
fn any_finite_vector_but_zero_has_a_length_and_a_direction() {
    for_all(wild_point(), |point| {
        assert_point(point.normalize(), wide(point).normalize_or_zero(), 1e-6);
        let exact = wide(point).length() as f32;
        assert!(point.length() == exact || (point.length() - exact).abs() <= exact * 1e-6);
    });
    for lost in [
        Point3::ZERO,
        p(f32::NAN, 1.0, 0.0),
        p(f32::INFINITY, 1.0, 0.0),
    ] {
        assert_eq!(
            (lost.try_normalize(), lost.normalize()),
            (None, Point3::ZERO)
        );
    }
}

#[test]
fn extreme_components_go_by_absolute_value_and_ties_to_the_first() {
    let extremes = |point: Point3| (point.max_component(), point.min_component());
    assert_eq!(extremes(p(2.0, -3.0, 1.0)), (1, 2));
    assert_eq!(extremes(p(-1.0, 1.0, -1.0)), (0, 0));
    assert_eq!(extremes(p(0.0, 5.0, -5.0)), (1, 0));
}

#[test]
fn components_are_reached_by_index() {
    let mut point = Point3::from([1.0, 2.0, 3.0]);
    point[2] = point[0] + point[1] + 0.5;
    assert_eq!((point.get(2), point.get(3)), (Some(3.5), None));
    assert_eq!(format!("{point:.1}"), "[1.0, 2.0, 3.5]");
}

#[test]
#[should_panic = "the len is 2 but the index is 2"]
fn indexing_past_the_end_panics() {
    let _ = Point2::ONE[2];
}

#[test]
fn comparison_is_within_a_tolerance_and_never_holds_for_nan() {
    let is_near_zero = |z| Point3::ZERO.abs_diff_eq(p(0.0, 0.0, z), DEFAULT_TOLERANCE);
    assert_eq!(
        [1e-6, -2e-6, f32::NAN].map(is_near_zero),
        [true, false, false]
    );
}

#[test]
fn the_plane_cross_product_is_positive_counter_clockwise() {
    assert_eq!(Point2::X.cross(Point2::Y), 1.0);
    assert_eq!(Point2::new(1.0, 2.0).cross(Point2::new(3.0, 4.0)), -2.0);
}
