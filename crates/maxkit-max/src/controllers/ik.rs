//! HI IK and IK Limb. A chain of two bones is solved, and a longer one is not evaluated.

use std::collections::HashSet;

use maxkit_math::{Matrix3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::evaluator::Evaluator;
use super::matrices::CONTROLLER_SLOT;
use super::settings::Settings;
use crate::contents::{ClassKey, Object, ObjectIndex, ParameterId, superclass};
use crate::storage::{Budget, Damage};

const JOINT: ClassKey = ClassKey {
    superclass: superclass::TRANSFORM,
    id: [0x0E6F_5815, 0x717F_99A4],
};
const GOAL: ClassKey = ClassKey {
    superclass: superclass::TRANSFORM,
    id: [0x7872_4378, 0x008A_4FD9],
};
const OWN_TRANSFORM_SLOT: usize = 1;
const END_SLOT: usize = 2;
const SWITCH_SLOT: usize = 3;
const FIRST_SLOT: usize = 4;
const SWIVEL: ParameterId = 4;
const PREFERRED_ANGLES: [ParameterId; 3] = [39, 40, 41];

const MOST_JOINTS: usize = 256;

#[derive(Default)]
pub(super) struct Chains<'a> {
    pub(super) limbs: Vec<Limb<'a>>,
    /// The goals, and the joints whose chains are all solved or switched off.
    understood: HashSet<ObjectIndex>,
}

/// The nodes of a chain of two bones that is switched on.
#[derive(Clone, Copy)]
pub(super) struct Limb<'a> {
    pub(super) goal: Object<'a>,
    pub(super) joints: [Object<'a>; 2],
    pub(super) end: Object<'a>,
    pub(super) controller: Object<'a>,
}

impl<'a> Chains<'a> {
    pub(super) fn of(nodes: &[Object<'a>], budget: &'a Budget) -> Self {
        let (mut chains, mut unsolved) = (Self::default(), HashSet::new());
        for &goal in nodes {
            let Some(controller) = goal.slot(CONTROLLER_SLOT).filter(|it| it.key() == GOAL) else {
                continue;
            };
            chains.understood.insert(goal.index);
            let Some((end, first)) = controller.slot(END_SLOT).zip(controller.slot(FIRST_SLOT))
            else {
                continue;
            };
            let above =
                |joint: &Object<'a>| joint.parent_node().filter(|_| joint.index != first.index);
            let joints =
                Vec::from_iter(std::iter::successors(end.parent_node(), above).take(MOST_JOINTS));
            budget.owe(joints.len() * size_of::<Object<'_>>());
            chains
                .understood
                .extend(joints.iter().chain([&end]).map(|joint| joint.index));
            let switch = controller
                .slot(SWITCH_SLOT)
                .and_then(|it| Evaluator::new(budget).number(it, 1.0));
            let is_steady = !switch.as_ref().is_some_and(|switch| switch.is_animated());
            let is_on = switch.is_none_or(|switch| switch.value >= 0.5);
            let is_limb = matches!(joints[..], [_, top] if top.index == first.index);
            if is_on && is_limb {
                chains.limbs.push(Limb {
                    goal,
                    joints: [joints[1], joints[0]],
                    end,
                    controller,
                });
            }
            if !is_steady || is_on && !is_limb {
                unsolved.extend(joints.iter().map(|joint| joint.index));
            }
        }
        chains.understood.retain(|node| !unsolved.contains(node));
        chains
    }

    /// The ordinary controller inside that of a goal or a joint, unless an unsolved chain moves it.
    pub(super) fn own_transform(
        &self,
        node: Object<'_>,
        controller: Object<'a>,
    ) -> Option<Object<'a>> {
        let is_understood =
            [JOINT, GOAL].contains(&controller.key()) && self.understood.contains(&node.index);
        controller
            .slot(OWN_TRANSFORM_SLOT)
            .filter(|_| is_understood)
    }
}

impl<'a> Limb<'a> {
    /// Gives the joints their controllers. `handles` are those of the goal, the joints and the end.
    pub(super) fn add(
        &self,
        [goal, first, middle, end]: [Handle<Node>; 4],
        evaluator: &mut Evaluator<'a>,
        scene: &mut Scene,
    ) -> Result<(), Damage> {
        let mut preferred = [Matrix3::IDENTITY; 2];
        for ((joint, handle), preferred) in self
            .joints
            .into_iter()
            .zip([first, middle])
            .zip(&mut preferred)
        {
            let mut parts = scene[handle].transform.decompose();
            parts.rotation = preferred_rotation(joint, evaluator)?.unwrap_or(parts.rotation);
            *preferred = parts.to_matrix();
        }
        let mut settings = Settings::of(self.controller, 0, evaluator)?;
        let mut swivel = 0.0;
        settings.copy(SWIVEL, 1.0, ("swivel", &mut swivel))?;
        let end_position = scene[end].transform.translation();

        let controllers = scene.add_two_bone_ik(end, goal).map_err(Damage::new)?;
        for controller in controllers {
            let edited = scene.graph_mut().edit(controller, |ik| {
                ([ik.first, ik.middle], ik.end, ik.swivel) = (preferred, end_position, swivel);
            });
            edited.map_err(Damage::new)?;
        }
        evaluator.bind(scene, controllers[0].any());
        Ok(())
    }
}

fn preferred_rotation<'a>(
    joint: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<Option<Quat>, Damage> {
    let Some(controller) = joint.slot(CONTROLLER_SLOT).filter(|it| it.key() == JOINT) else {
        return Ok(None);
    };
    let mut settings = Settings::of(controller, 0, evaluator)?;
    let [x, y, z] = PREFERRED_ANGLES.map(|id| settings.required_float(id));
    Ok(Some(
        Matrix3::from_rotation_x(x?)
            .rotate_y(y?)
            .rotate_z(z?)
            .to_quat(),
    ))
}
