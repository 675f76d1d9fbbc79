//! The deformers that lay a pattern over a mesh.

use maxkit_geometry::deform;
use maxkit_geometry::shapes::Shape;
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, ClassInfo};

use super::common::{deform_in, move_control_points};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// Moves the selection by smooth random amounts, as for terrain or a rock.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_scene::modifiers::Noise;
///
/// let mut hills = Noise::default();
/// (hills.strength, hills.scale, hills.is_fractal) = (Point3::Z * 20.0, 50.0, true);
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0710), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Noise {
    /// About the most that a vertex moves along each axis.
    #[param(id = 0)]
    pub strength: Point3,
    /// The size of the bumps.
    #[param(id = 1, length, range = 0.0..)]
    pub scale: f32,
    /// Chooses one of 512 patterns.
    #[param(id = 2)]
    pub seed: u32,
    /// Animate this to change the pattern smoothly.
    #[param(id = 3)]
    pub phase: f32,
    /// How many times the pattern changes while the phase grows by 1.
    #[param(id = 4)]
    pub frequency: f32,
    /// Whether finer layers of bumps are added.
    #[param(id = 5)]
    pub is_fractal: bool,
    /// How many layers a fractal has. A fraction weakens the last.
    #[param(id = 6, range = 1.0..=10.0)]
    pub iterations: f32,
    /// At 0 each layer is half as strong as the one before, and at 1 as strong.
    #[param(id = 7, range = 0.0..=1.0)]
    pub roughness: f32,
    /// Where the gizmo is, in the object's space or that of the modifier's context.
    #[param(id = 14)]
    pub gizmo: Matrix3,
    /// The point of the gizmo that the pattern starts from.
    #[param(id = 15)]
    pub center: Point3,
}

impl Default for Noise {
    fn default() -> Self {
        Self {
            strength: Point3::ZERO,
            scale: 100.0,
            seed: 0,
            phase: 0.0,
            frequency: 0.25,
            is_fractal: false,
            iterations: 6.0,
            roughness: 0.0,
            gizmo: Matrix3::IDENTITY,
            center: Point3::ZERO,
        }
    }
}

impl Modifier for Noise {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut noise = deform::Noise::default();
        (noise.strength, noise.scale, noise.seed) = (self.strength, self.scale, self.seed);
        noise.phase = self.phase * self.frequency;
        if self.is_fractal {
            (noise.octaves, noise.roughness) = (self.iterations, self.roughness);
        }
        deform_in(
            self.gizmo.pre_translate(self.center),
            &noise,
            mesh,
            evaluation,
        )
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}

/// Lifts and lowers the selection in waves: 3ds Max's Wave, or its Ripple if they are round.
#[doc(alias = "Ripple")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0711), super_id = MODIFIER, offers(dyn Modifier))]
#[class(class_info = Self::named_by_form)]
#[non_exhaustive]
pub struct Wave {
    /// Whether the crests are circles about Z, and not lines along X.
    #[param(id = 0)]
    pub is_round: bool,
    /// The height of straight crests at X = 0, and of round ones on the X axis.
    #[param(id = 1, length)]
    pub amplitude_1: f32,
    /// The height of straight crests at the object's sides, and of round ones on the Y axis.
    #[param(id = 2, length)]
    pub amplitude_2: f32,
    /// The distance between two crests.
    #[param(id = 3, length)]
    pub wavelength: f32,
    /// How far the waves have travelled towards the centre, in wavelengths.
    #[param(id = 4)]
    pub phase: f32,
    /// The height falls by the factor e over the distance `1 / decay`.
    #[param(id = 5, range = 0.0..)]
    pub decay: f32,
    /// Where the gizmo is, in the object's space or that of the modifier's context.
    #[param(id = 14)]
    pub gizmo: Matrix3,
    /// The point of the gizmo that the pattern starts from.
    #[param(id = 15)]
    pub center: Point3,
}

impl Wave {
    fn named_by_form(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name: if self.is_round { "Ripple" } else { Self::NAME },
        }
    }
}

impl Default for Wave {
    fn default() -> Self {
        Self {
            is_round: false,
            amplitude_1: 5.0,
            amplitude_2: 5.0,
            wavelength: 50.0,
            phase: 0.0,
            decay: 0.0,
            gizmo: Matrix3::IDENTITY,
            center: Point3::ZERO,
        }
    }
}

impl Modifier for Wave {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut wave = deform::Wave::default();
        (wave.is_round, wave.amplitudes) = (self.is_round, [self.amplitude_1, self.amplitude_2]);
        (wave.wavelength, wave.phase, wave.decay) = (self.wavelength, self.phase, self.decay);
        deform_in(
            self.gizmo.pre_translate(self.center),
            &wave,
            mesh,
            evaluation,
        )
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}
