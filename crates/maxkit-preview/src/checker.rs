use maxkit_math::{Point2, Point3};

const CELLS: f32 = 8.0;

/// The strokes of an F in a cell, as left, bottom, right and top. It shows a mirror or a turn.
const LETTER: [[f32; 4]; 3] = [
    [0.3, 0.2, 0.42, 0.8],
    [0.3, 0.68, 0.72, 0.8],
    [0.3, 0.44, 0.62, 0.56],
];

/// The texture: red grows with U and green with V.
pub(crate) fn color(uv: Point2) -> Point3 {
    let [u, v] = uv.to_array().map(|t| (t - t.floor()) * CELLS);
    let (column, row) = (u.floor(), v.floor());
    let tint = Point3::new(
        0.15 + 0.8 * column / CELLS,
        0.25 + 0.6 * row / CELLS,
        0.8 - 0.5 * column / CELLS,
    );
    let (x, y) = (u - column, v - row);
    let is_letter = LETTER.iter().any(|&[left, bottom, right, top]| {
        (left..right).contains(&x) && (bottom..top).contains(&y)
    });
    let is_light = (column + row) % 2.0 == 0.0;
    if is_light != is_letter {
        tint.lerp(Point3::ONE, 0.85)
    } else {
        tint
    }
}
