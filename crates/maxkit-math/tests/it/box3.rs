use maxkit_math::{Box3, Matrix3, Point3};
use proptest::collection::vec;

use crate::support::*;

const UNIT: Box3 = Box3::new(Point3::ZERO, Point3::ONE);

#[test]
fn an_empty_box_holds_and_meets_nothing() {
    for empty in [Box3::default(), Box3::new(p(0.0, 9.0, 0.0), Point3::ONE)] {
        assert!(empty.is_empty() && !empty.contains(Point3::ZERO));
        assert!(!empty.intersects(UNIT) && !UNIT.intersects(empty) && UNIT.contains_box(empty));
        assert_eq!((empty.center(), empty.size()), (Point3::ZERO, Point3::ZERO));
        assert!(empty.transform(Matrix3::from_rotation_x(1.0)).is_empty());

        let (mut from_empty, mut by_empty) = (empty, UNIT);
        from_empty.add_point(Point3::splat(5.0));
        by_empty.add_box(empty);
        assert_eq!(
            from_empty,
            Box3::new(Point3::splat(5.0), Point3::splat(5.0))
        );
        assert_eq!(by_empty, UNIT);
    }
}

#[test]
fn bounds_are_the_extremes_of_their_points() {
    for_all(
        (vec(wild_point(), 1..6), vec(wild_point(), 0..6)),
        |(first, second)| {
            let mut bounds = Box3::from_iter(&first);
            bounds.add_box(second.iter().collect());
            bounds.add_point(Point3::splat(f32::NAN));
            let all = || first.iter().chain(&second).map(|&point| wide(point));
            assert_eq!(Some(wide(bounds.min)), all().reduce(|a, b| a.min(b)));
            assert_eq!(Some(wide(bounds.max)), all().reduce(|a, b| a.max(b)));
            assert!(bounds.center().is_finite());
        },
    );
}

#[test]
fn touching_counts_as_meeting() {
    let moved = |x| UNIT.transform(Matrix3::from_translation(p(x, 0.0, 0.0)));
    assert!(UNIT.intersects(moved(1.0)) && !UNIT.intersects(moved(1.01)));
    assert!(UNIT.contains_box(UNIT) && !UNIT.contains_box(moved(0.5)));
    assert_eq!(UNIT.corners()[0b110], p(0.0, 1.0, 1.0));
}

#[test]
fn a_transformed_box_holds_the_transformed_points() {
    for_all((vec(point(), 1..6), matrix()), |(points, matrix)| {
        let bounds = Box3::from_iter(&points).transform(matrix);
        assert!(points.iter().all(|&point| bounds.contains(point * matrix)));
    });
    for_all(
        (vec(wild_point(), 1..3), wild_matrix()),
        |(points, matrix)| {
            let bounds = Box3::from_iter(&points).transform(matrix);
            assert!(!bounds.is_empty() && bounds.min.is_finite() && bounds.max.is_finite());
        },
    );
}

#[test]
fn the_box_around_a_slice_is_the_collected_one() {
    let mut points = Vec::from_iter(
        (0..27_u8)
            .map(f32::from)
            .map(|at| p(at, -at * at, 5.0 - at)),
    );
    points[0].x = f32::NAN;
    for count in 1..=points.len() {
        let some = &points[points.len() - count..];
        assert_eq!(Box3::around(some), some.iter().collect());
    }
    assert!(Box3::around(&[]).is_empty());
}
