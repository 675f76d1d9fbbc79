use maxkit_mesh::Mesh;

use crate::error::GeometryError;
use crate::sort;

/// Bounds the search for the nearest selected vertices, to a second or two.
const MOST_COMPARISONS: u64 = 400_000_000;

/// The settings of [`soften_selection`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Falloff {
    /// The distance from the selection at which the weight has fallen to 0.
    pub distance: f32,
    /// Makes the top of the curve pointed if positive, and a crater if negative.
    pub pinch: f32,
    /// Makes the foot of the curve fuller if positive, and a valley if negative.
    pub bubble: f32,
}

impl Falloff {
    /// A bell over this distance.
    pub const fn new(distance: f32) -> Self {
        Self {
            distance,
            pinch: 0.0,
            bubble: 0.0,
        }
    }

    /// A cubic Bezier curve from 1 to 0.
    fn weight(&self, distance: f32) -> f32 {
        let far = distance / self.distance;
        let near = 1.0 - far;
        3.0 * near * far * (far * self.bubble + near * (1.0 - self.pinch)) + near * near * near
    }
}

/// Gives the mesh [soft weights](Mesh::soft_selection) that fall with the distance from the
/// nearest selected vertex, so that deformers move the vertices around the selection too.
///
/// # Errors
///
/// If so many vertices lie near so many selected ones that the search would take too long, or a
/// weight is not finite.
#[doc(alias = "AffectRegionFunction")]
pub fn soften_selection(mesh: &mut Mesh, falloff: &Falloff) -> Result<(), GeometryError> {
    let (positions, is_selected) = (mesh.positions(), mesh.selected_vertices());
    let size = mesh.bounds().size();
    let axis = (0..3).max_by_key(|&axis| sort::float_key(size[axis].into()));
    let axis = axis.unwrap_or(0);
    let selected = positions.iter().zip(&is_selected).filter(|it| *it.1);
    let mut selected = Vec::from_iter(selected.map(|it| *it.0));
    sort::stable_by_key(&mut selected, |point| sort::float_key(point[axis].into()));

    let (mut weights, mut comparisons) = (Vec::with_capacity(positions.len()), 0);
    for (&position, is_selected) in positions.iter().zip(is_selected) {
        if is_selected {
            weights.push(1.0);
            continue;
        }
        let (before, after) =
            selected.split_at(selected.partition_point(|point| point[axis] < position[axis]));
        let mut nearest = falloff.distance;
        let sides: [&mut dyn Iterator<Item = _>; 2] = [&mut before.iter().rev(), &mut after.iter()];
        for side in sides {
            for point in side {
                if (point[axis] - position[axis]).abs() >= nearest {
                    break;
                }
                nearest = nearest.min(point.distance(position));
                comparisons += 1;
            }
        }
        if comparisons > MOST_COMPARISONS {
            return Err(GeometryError::TooLarge {
                what: "comparisons for a soft selection",
                count: comparisons,
                limit: MOST_COMPARISONS,
            });
        }
        let is_reached = nearest < falloff.distance;
        weights.push(if is_reached {
            falloff.weight(nearest)
        } else {
            0.0
        });
    }
    Ok(mesh.set_soft_selection(weights)?)
}
