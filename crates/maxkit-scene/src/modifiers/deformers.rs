//! The deformers that have a gizmo and a centre.

use maxkit_geometry::deform::{self, Limits, TaperEffect};
use maxkit_geometry::shapes::Shape;
use maxkit_math::{Axis, Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::common::{deform_in, move_control_points};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// A class with these fields, an axis, limits, a gizmo and a centre. It calls the deformer of the
/// same name, whose settings have the same names too.
macro_rules! axial_deformer {
    ($(#[$meta:meta])* $name:ident = $id:literal { $($(#[$($attribute:tt)*])* $field:ident: $type:tt,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Class)]
        #[class(id = (0x6d6b_6974, $id), super_id = MODIFIER, offers(dyn Modifier))]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$($attribute)*])* pub $field: $type,)*
            /// The axis of the gizmo that it works along.
            #[param(id = 10, choices(X, Y, Z))]
            pub axis: Axis,
            /// Whether the effect is kept between the two limits.
            #[param(id = 11)]
            pub is_limited: bool,
            /// Where along the axis the effect begins, from the centre.
            #[param(id = 12, length)]
            pub lower_limit: f32,
            /// Where along the axis the effect ends, from the centre.
            #[param(id = 13, length)]
            pub upper_limit: f32,
            /// Where the gizmo is, in the object's space or that of the modifier's context.
            #[param(id = 14)]
            pub gizmo: Matrix3,
            /// The point of the gizmo that the effect spreads from.
            #[param(id = 15)]
            pub center: Point3,
        }

        impl Default for $name {
            fn default() -> Self {
                let deformer = deform::$name::default();
                Self {
                    $($field: deformer.$field,)*
                    axis: deformer.axis,
                    is_limited: false,
                    lower_limit: 0.0,
                    upper_limit: 0.0,
                    gizmo: Matrix3::IDENTITY,
                    center: Point3::ZERO,
                }
            }
        }

        impl Modifier for $name {
            fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
                let mut deformer = deform::$name::default();
                $(deformer.$field = self.$field;)*
                deformer.axis = self.axis;
                let (from, to) = (self.lower_limit, self.upper_limit);
                deformer.limits = self.is_limited.then_some(Limits { from, to });
                deform_in(self.gizmo.pre_translate(self.center), &deformer, mesh, evaluation)
            }

            fn modify_shape(
                &self,
                shape: &mut Shape,
                evaluation: &Evaluation<'_>,
            ) -> Result<ShapeOutcome, EvaluationError> {
                move_control_points(self, shape, evaluation)
            }
        }
    };
}

axial_deformer! {
    /// Bends the selection into an arc.
    ///
    /// ```
    /// use maxkit_scene::{Bend, CylinderObject, Node, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let node = scene.add_node(Node::new("Handle"));
    /// let (rod, bend) = (scene.add(CylinderObject::new(1.0, 31.4)), scene.add(Bend::default()));
    /// let stack = scene.set_object(node, rod)?;
    /// scene.push_modifier(stack, bend)?;
    ///
    /// scene.graph_mut().set_parameter(bend, "angle", 180_f32.to_radians())?;
    /// assert_eq!(scene.world_bounds(node)?.max.x.round(), 21.0);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    Bend = 0x0300 {
        /// The turn over the length of the object, or between the limits.
        #[param(id = 0, angle)]
        angle: f32,
        /// The way in which it bends, as an angle about the axis.
        #[param(id = 1, angle)]
        direction: f32,
    }
}

axial_deformer! {
    /// Widens or narrows the selection along an axis.
    Taper = 0x0301 {
        /// How much wider it gets over the object's length: 1 doubles it, and -1 makes a point.
        #[param(id = 0)]
        amount: f32,
        /// How much the sides bulge.
        #[param(id = 1)]
        curve: f32,
        /// Which of the two widths across the axis change.
        #[param(id = 2, choices(First, Second, Both))]
        effect: TaperEffect,
        /// Whether it tapers in the same way on both sides of the centre.
        #[param(id = 3)]
        is_symmetric: bool,
    }
}

axial_deformer! {
    /// Twists the selection about an axis.
    Twist = 0x0302 {
        /// The clockwise turn over the length of the object.
        #[param(id = 0, angle)]
        angle: f32,
        /// Gathers the twist at the centre if negative, and at the far end if positive.
        #[param(id = 1, range = -1.0..=1.0)]
        bias: f32,
    }
}

axial_deformer! {
    /// Leans the selection to one side.
    Skew = 0x0303 {
        /// How far it leans over the length of the object, or between the limits.
        #[param(id = 0, length)]
        amount: f32,
        /// The way in which it leans, as an angle about the axis.
        #[param(id = 1, angle)]
        direction: f32,
    }
}

axial_deformer! {
    /// Stretches the selection and gives it a waist, or squashes it and gives it a belly.
    Stretch = 0x0304 {
        /// 1 doubles the length, and -1 halves it.
        #[param(id = 0)]
        stretch: f32,
        /// Strengthens the waist or the belly, or weakens it if negative.
        #[param(id = 1)]
        amplify: f32,
    }
}

/// Draws the selection towards a sphere as wide as the object's longest side.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0305), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Spherify {
    /// The part of the way that the vertices go.
    #[param(id = 0, range = 0.0..=1.0)]
    pub amount: f32,
    /// Where the gizmo is, in the object's space or that of the modifier's context.
    #[param(id = 1)]
    pub gizmo: Matrix3,
}

impl Default for Spherify {
    fn default() -> Self {
        Self {
            amount: 1.0,
            gizmo: Matrix3::IDENTITY,
        }
    }
}

impl Modifier for Spherify {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut deformer = deform::Spherify::default();
        deformer.amount = self.amount;
        deform_in(self.gizmo, &deformer, mesh, evaluation)
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}
