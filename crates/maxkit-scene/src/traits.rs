//! What a class must do to be an object, a modifier or a controller.

use maxkit_anim::Interval;
use maxkit_geometry::shapes::Shape;
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::ParameterValue;

pub(crate) use crate::error::EvaluationError;
pub(crate) use crate::evaluation::Evaluation;

/// A class that changes the mesh below it in a stack.
///
/// # Example: a modifier of your own
///
/// This one is saved, cloned, undone, edited by name and animated with no further code.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::Mesh;
/// use maxkit_refgraph::Class;
/// use maxkit_scene::{BoxObject, Evaluation, EvaluationError, Modifier, Node, Scene};
///
/// #[derive(Clone, Default, Class)]
/// #[class(id = (0x51c3_0e7a, 0x2bd4_9f16), offers(dyn Modifier))]
/// struct Lean {
///     /// Units of X for each unit of height.
///     #[param(id = 0, range = -10.0..=10.0)]
///     amount: f32,
/// }
///
/// impl Modifier for Lean {
///     fn modify(&self, mesh: &mut Mesh, _: &Evaluation) -> Result<(), EvaluationError> {
///         let leant = mesh.positions().iter().map(|&p| p + Point3::X * (p.z * self.amount));
///         Ok(mesh.set_positions(leant.collect::<Vec<_>>())?)
///     }
/// }
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Tower"));
/// let (tower, lean) = (scene.add(BoxObject::new(2.0, 2.0, 10.0)), scene.add(Lean::default()));
/// let stack = scene.set_object(node, tower)?;
/// scene.push_modifier(stack, lean)?;
/// scene.graph_mut().set_parameter(lean, "amount", 0.5)?;
/// assert_eq!(scene.world_bounds(node)?.max.x, 6.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
///
/// To load it from files, [register](crate::Scene::registry_mut) the class.
pub trait Modifier {
    /// Changes the mesh, which is in the object's space. The result is kept until the modifier,
    /// something it links to, or the stack below it changes. Animated parameters of `self` have
    /// their values for the time.
    ///
    /// # Errors
    /// Any error fails the evaluation, and is reported with the node and the class.
    #[doc(alias = "ModifyObject")]
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError>;

    /// Is called in place of [`modify`](Self::modify) while the stack still holds a shape. It may
    /// change the shape, or make a mesh of it. The default asks for `modify` after all.
    ///
    /// # Errors
    /// As for `modify`.
    #[expect(unused_variables, reason = "the default shows implementers the names")]
    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        Ok(ShapeOutcome::NeedsMesh)
    }

    /// About how many faces [`modify`](Self::modify) would make of so many. It lets a reader
    /// refuse a file that asks for billions. The default is as many.
    fn faces_made_of(&self, faces: u64) -> u64 {
        faces
    }

    /// Whether the modifier ignores what is below it. That is then not evaluated, and `modify`
    /// gets an empty mesh, even on an object that has none. The default is `false`.
    fn replaces_input(&self) -> bool {
        false
    }

    /// The transform from the result into the world, if the node's own no longer applies to the
    /// mesh, as under a skin. The default is `None`. Like every method here, it sees the animated
    /// values of the parameters.
    fn own_space(&self) -> Option<Matrix3> {
        None
    }
}

/// What a [`Modifier`] did with a shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ShapeOutcome {
    /// Nothing. The shape is filled with faces, and the modifier gets that mesh.
    NeedsMesh,
    /// It is still a shape, perhaps a changed one.
    Shape,
    /// It became this mesh.
    Mesh(Box<Mesh>),
}

/// A class that can be at the bottom of a stack. The class offers `dyn Object`, as the example of
/// [`Modifier`] offers that trait.
pub trait Object {
    /// The geometry, or `None` for an object that has none, such as a light.
    ///
    /// # Errors
    /// Any error fails the evaluation, and is reported with the node and the class.
    #[doc(alias = "Eval", alias = "BuildMesh")]
    fn mesh(&self, evaluation: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError>;

    /// The object's splines, if it is a shape. Modifiers get them in place of the mesh.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    #[doc(alias = "BuildShape")]
    #[expect(unused_variables, reason = "the default shows implementers the name")]
    fn shape(&self, evaluation: &Evaluation<'_>) -> Result<Option<Shape>, EvaluationError> {
        Ok(None)
    }

    /// About how many faces [`mesh`](Self::mesh) would give, without making them. It lets a
    /// reader refuse a file that asks for billions. The default is 0.
    fn face_count(&self) -> u64 {
        0
    }

    /// Whether the mesh only helps to work on the scene, as a bone's does. Pictures and exports
    /// leave it out, unless a modifier has changed it. The default is `false`.
    fn is_guide(&self) -> bool {
        false
    }
}

/// A class that gives a parameter its value at each time.
///
/// A controller's own parameters can have controllers too, up to 64 deep.
///
/// # Example: a controller of your own
///
/// ```
/// use maxkit_anim::Time;
/// use maxkit_refgraph::{Class, ParameterValue};
/// use maxkit_scene::{Controller, Evaluation, EvaluationError, Material, Scene};
///
/// #[derive(Clone, Default, Class)]
/// #[class(id = (0x2f94_c07d, 0x68e1_3b52), offers(dyn Controller))]
/// struct Sawtooth {
///     #[param(id = 0)]
///     hertz: f64,
/// }
///
/// impl Controller for Sawtooth {
///     fn value(&self, evaluation: &Evaluation) -> Result<ParameterValue, EvaluationError> {
///         Ok((evaluation.time().seconds() * self.hertz).rem_euclid(1.0).into())
///     }
/// }
///
/// let mut scene = Scene::new();
/// let (glass, pulse) = (scene.add(Material::new("Glass")), scene.add(Sawtooth { hertz: 2.0 }));
/// scene.set_controller(glass, "opacity", None, Some(pulse.any()))?;
/// scene.set_time(Time::from_seconds(1.125));
/// assert_eq!(scene.now().get(glass)?.opacity, 0.25);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "Control")]
pub trait Controller {
    /// The value at the evaluation's time. A number is rounded for an integer parameter, and is
    /// kept within the parameter's range.
    ///
    /// # Errors
    /// Any error fails the evaluation, and is reported with the node and the class.
    #[doc(alias = "GetValue")]
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError>;

    /// The times from the controller's own first key to its last. The default is none.
    #[doc(alias = "GetTimeRange")]
    fn key_range(&self) -> Interval {
        Interval::NEVER
    }

    /// Whether a matrix that it gives a node's `transform` is in the world's space, and not in
    /// the parent's. The default is `false`.
    fn is_world_space(&self) -> bool {
        false
    }
}

/// Offered by a built-in class of the first release that has gained settings since.
pub(crate) trait FirstRelease {
    /// Whether that release, which ignores the new settings, makes the same mesh.
    fn is_understood(&self) -> bool;
}
