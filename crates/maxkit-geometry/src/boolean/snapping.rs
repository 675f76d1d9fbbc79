//! Faces that are meant to be flush differ by rounding, and an exact cut would leave a film there.

use super::Operation;
use super::triangles::Triangles;
use crate::sort;

/// Of the first operand's reach from the origin. It allows for the rounding of a few transforms.
const RELATIVE_TOLERANCE: f32 = 4e-6;

/// Makes coordinates equal that nearly are. Returns the distance that counts as none.
pub(super) fn snap(solids: &mut [(Operation, Triangles)]) -> f32 {
    let first = solids[0].1.positions.iter();
    let reach = first.flat_map(|point| point.abs().to_array());
    let tolerance = reach.fold(0.0, f32::max) * RELATIVE_TOLERANCE;
    for axis in 0..3 {
        let mut values = Vec::new();
        for (solid, (_, triangles)) in solids.iter().enumerate() {
            let positions = triangles.positions.iter().enumerate();
            values.extend(positions.map(|(vertex, point)| (point[axis], solid, vertex)));
        }
        sort::stable_by_key(&mut values, |it| sort::float_key(it.0.into()));
        let mut rest = &values[..];
        while let Some(&(least, ..)) = rest.first() {
            let close;
            (close, rest) = rest.split_at(rest.partition_point(|it| it.0 - least <= tolerance));
            // The earliest operand stays where it is.
            let Some(&(value, leader, _)) = close.iter().min_by_key(|it| it.1) else {
                break;
            };
            if close.iter().any(|it| it.1 != leader) {
                for &(_, solid, vertex) in close {
                    solids[solid].1.positions[vertex][axis] = value;
                }
            }
        }
    }
    tolerance
}
