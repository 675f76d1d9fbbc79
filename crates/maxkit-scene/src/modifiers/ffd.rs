use maxkit_geometry::GeometryError;
use maxkit_geometry::deform::{Interpolation, Lattice, Outside};
use maxkit_geometry::shapes::Shape;
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::common::{deform_in, move_control_points};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// Free-form deformation: a lattice of points around the object draws the selection along.
///
/// ```
/// let mut dent = maxkit_scene::Ffd::new([3, 3, 3])?;
/// dent.points[22].z -= 0.5; // The middle of the top, by half the object's height.
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0306), name = "FFD", super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Ffd {
    /// The number of points along X, Y and Z.
    #[field(id = 0)]
    pub counts: [u32; 3],
    /// The points, with X running fastest, in a space where the object's box is the unit cube.
    #[field(id = 1)]
    pub points: Vec<Point3>,
    /// Whether the lattice is made of splines through all of its points. If not, it is a Bézier
    /// volume with at most four points along each axis.
    #[param(id = 2)]
    pub interpolates: bool,
    /// How tightly the splines turn at the points.
    #[param(id = 3, range = -1.0..=1.0)]
    pub tension: f32,
    /// Away from 0, the splines have corners at the points.
    #[param(id = 4, range = -1.0..=1.0)]
    pub continuity: f32,
    /// Whether the vertices outside the lattice move too.
    #[param(id = 5)]
    pub moves_outside: bool,
    /// How far outside the effect fades to nothing, in sizes of the lattice. With 0 it never does.
    #[param(id = 6, range = 0.0..)]
    pub falloff: f32,
    /// Where the lattice is, in the object's space or that of the modifier's context.
    #[param(id = 7)]
    pub gizmo: Matrix3,
}

impl Ffd {
    /// A lattice at rest. It interpolates if a count is above four.
    ///
    /// # Errors
    /// If a count is below 2 or above [`Lattice::MAX_COUNT`].
    pub fn new(counts: [u32; 3]) -> Result<Self, GeometryError> {
        Ok(Self {
            counts,
            points: Lattice::rest_points(counts)?,
            interpolates: counts.iter().any(|&count| count > 4),
            tension: 0.0,
            continuity: 0.0,
            moves_outside: false,
            falloff: 0.0,
            gizmo: Matrix3::IDENTITY,
        })
    }
}

/// Four points along each axis.
impl Default for Ffd {
    fn default() -> Self {
        Self::new([4; 3]).expect("four is a valid count")
    }
}

impl Modifier for Ffd {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let Self {
            tension,
            continuity,
            ..
        } = *self;
        let interpolation = match self.interpolates {
            true => Interpolation::Spline {
                tension,
                continuity,
            },
            false => Interpolation::Bezier,
        };
        let outside = match self.moves_outside {
            false => Outside::Stays,
            true if self.falloff > 0.0 => Outside::Fades(self.falloff),
            true => Outside::Follows,
        };
        let lattice = Lattice::new(self.counts, &self.points, interpolation, outside)?;
        deform_in(self.gizmo, &lattice, mesh, evaluation)
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}
