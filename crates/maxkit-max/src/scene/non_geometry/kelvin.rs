use maxkit_math::Point3;

/// The linear sRGB colour of a black body, with 1 as its largest component. It goes by Krystek's
/// fit of 1985 to the CIE 1960 chromaticity, which holds from 1,000 to 15,000 kelvin.
pub(super) fn color(kelvin: f32) -> Point3 {
    let t = f64::from(kelvin.clamp(1000.0, 15_000.0));
    let quadratic = |[a, b, c]: [f64; 3]| a + t * (b + t * c);
    let u = quadratic([0.860_117_757, 1.541_182_54e-4, 1.286_412_12e-7])
        / quadratic([1.0, 8.424_202_35e-4, 7.081_451_63e-7]);
    let v = quadratic([0.317_398_726, 4.228_062_45e-5, 4.204_816_91e-8])
        / quadratic([1.0, -2.897_418_16e-5, 1.614_560_53e-7]);
    let xyz = Point3::from([3.0 * u, 2.0 * v, 4.0 - u - 10.0 * v].map(|share| share as f32));
    let to_rgb = [
        [3.2406, -1.5372, -0.4986],
        [-0.9689, 1.8758, 0.0415],
        [0.0557, -0.2040, 1.0570],
    ];
    let rgb = Point3::from(to_rgb.map(|row| xyz.dot(row.into()))).max(Point3::ZERO);
    rgb / rgb[rgb.max_component()]
}

#[cfg(test)]
#[test]
fn a_tungsten_lamp_has_the_colour_of_illuminant_a() {
    // The CIE gives X, Y, Z = 1.0985, 1, 0.3558, which is this in linear sRGB.
    let expected = Point3::new(1.8452, 0.8262, 0.2333) / 1.8452;
    assert!(
        color(2856.0).abs_diff_eq(expected, 3e-3),
        "{:?}",
        color(2856.0)
    );
}
