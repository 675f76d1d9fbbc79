use maxkit_geometry::boolean::{Operation, combine};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families::GEOMETRY;
use crate::stack::Stack;
use crate::traits::{Evaluation, EvaluationError, Object};

/// The union, intersection or difference of other objects, which all stay editable.
///
/// It starts with its first [operand](BooleanOperand), and applies each later one to the result so
/// far. [`combine`] says what becomes of materials and maps. The cutting needs the feature
/// `booleans` of maxkit or maxkit-geometry. Without it, or if the cut fails, the object shows its
/// first operand and [warns](crate::Scene::mesh_warnings).
///
/// # Example: cut a slot that moves
///
/// ```
/// use maxkit_anim::{Time, Track};
/// use maxkit_geometry::boolean::Operation;
/// use maxkit_math::Point3;
/// use maxkit_scene::controllers::PrsController;
/// use maxkit_scene::objects::{BooleanObject, BooleanOperand};
/// use maxkit_scene::primitives::BoxObject;
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let (node, boolean) = (scene.add_node(Node::new("Post")), scene.add(BooleanObject::default()));
/// let post = scene.add(BoxObject::new(2.0, 2.0, 10.0));
/// let saw = scene.add(BoxObject::new(4.0, 4.0, 10.0));
/// scene.add_operand(boolean, BooleanOperand::default(), post)?;
/// let cut = scene.add_operand(boolean, BooleanOperand::new(Operation::Subtraction), saw)?;
/// scene.set_object(node, boolean)?;
///
/// let motion = scene.add(PrsController::default());
/// scene.set_controller(cut, "transform", None, Some(motion.any()))?;
/// let keys = [(Time::ZERO, Point3::Z * 9.0), (Time::from_seconds(1.0), Point3::Z)];
/// scene.animate(motion, "position", Track::linear(keys)?)?;
/// scene.set_time(Time::from_seconds(0.5));
/// assert_eq!(scene.world_bounds(node)?.max.z, 5.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "IBoolObject")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0700), name = "Boolean", super_id = GEOMETRY, offers(dyn Object))]
#[slot(OPERANDS: strong, class = BooleanOperand, many)]
#[non_exhaustive]
pub struct BooleanObject;

/// One operand of a [`BooleanObject`]: a stack, its place, and what it does.
/// [`Scene::add_operand`](crate::Scene::add_operand) adds one.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0701), name = "Boolean Operand")]
#[slot(STACK: strong, class = Stack)]
#[non_exhaustive]
pub struct BooleanOperand {
    /// What it does to the result so far. The first operand's is ignored.
    #[param(id = 0, choices(Union, Intersection, Subtraction, Attach))]
    pub operation: Operation,
    /// Its place in the Boolean's space.
    #[param(id = 1)]
    pub transform: Matrix3,
    /// What applies to its mesh before `transform`, as a node's object offset does.
    #[param(id = 2)]
    pub object_offset: Matrix3,
}

impl BooleanOperand {
    /// An operand at the Boolean's origin.
    pub fn new(operation: Operation) -> Self {
        Self {
            operation,
            ..Self::default()
        }
    }
}

impl Object for BooleanObject {
    fn mesh(&self, evaluation: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let mut operands = Vec::new();
        for (operand, result) in evaluation.parts::<BooleanOperand>(0, BooleanOperand::STACK)? {
            let mut mesh = result.into_mesh()?;
            mesh.transform(operand.object_offset * operand.transform)?;
            operands.push((operand.operation, mesh));
        }
        let Some(((_, first), others)) = operands.split_first() else {
            return Ok(None);
        };
        let others = Vec::from_iter(others.iter().map(|(operation, mesh)| (*operation, mesh)));
        Ok(Some(match combine(first, &others) {
            Ok(combined) => {
                if combined.crosses_hole {
                    evaluation.warn(
                        "the cut passes through a hole in an operand; it is made as if the hole were closed",
                    );
                }
                combined.mesh
            }
            Err(cause) => {
                evaluation.warn(format!("it shows its first operand alone: {cause}"));
                first.clone()
            }
        }))
    }
}
