use maxkit_math::{MapError, MapType, Matrix3, Point3, UvwMapper};

use crate::support::p;

#[test]
fn threads_give_the_same_results_and_refusals() {
    let points: Vec<_> = (0..70_001)
        .map(|i| i as f32)
        .map(|t| p(t.sin(), t.cos(), (t * 0.3).sin()))
        .collect();
    let normals: Vec<_> = points.iter().rev().copied().collect();
    let (mut alone, mut threaded) = (normals.clone(), normals.clone());
    let matrix = Matrix3::from_rotation_x(0.4).translate(Point3::ONE);

    matrix.transform_points(&points, &mut alone);
    matrix.par_transform_points(&points, &mut threaded);
    assert!(alone == threaded);

    let mapper = UvwMapper::new(MapType::Box, matrix);
    mapper
        .map_points(&points, Some(&normals), &mut alone)
        .unwrap();
    mapper
        .par_map_points(&points, Some(&normals), &mut threaded)
        .unwrap();
    assert!(alone == threaded);

    let refusal = mapper.par_map_points(&points, Some(&normals[1..]), &mut threaded);
    assert_eq!(
        refusal,
        Err(MapError::NormalCount {
            points: 70_001,
            normals: 70_000
        })
    );
}
