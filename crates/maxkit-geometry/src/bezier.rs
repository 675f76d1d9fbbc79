use maxkit_math::Point3;

/// The point of a cubic Bezier curve at `t`, from 0 to 1. It is summed in double precision, so
/// the points of a straight or a flat curve stay so.
pub(crate) fn cubic(points: [Point3; 4], t: f32) -> Point3 {
    let (t, rest) = (f64::from(t), 1.0 - f64::from(t));
    let weights = [
        rest * rest * rest,
        3.0 * rest * rest * t,
        3.0 * rest * t * t,
        t * t * t,
    ];
    let [x, y, z] = [0, 1, 2].map(|axis| {
        let terms = points.iter().zip(weights);
        let terms = terms.map(|(point, weight)| f64::from(point[axis]) * weight);
        terms.sum::<f64>() as f32
    });
    Point3::new(x, y, z)
}
