//! The targets of constraints. A constraint is made with its node, and gets them when all nodes exist.

use std::cell::RefCell;
use std::rc::Rc;

use maxkit_math::Quat;
use maxkit_refgraph::{AnyHandle, AnyObject, Link, Slot};
use maxkit_scene::controllers::{ConstraintTarget, ListBlend, LookAtConstraint};

use super::animated::{Animated, ControllerFactory, Inputs};
use crate::contents::Object;

/// The slots that factories have made, each with the number of its node among the wanted ones.
type MadeSlots = Rc<RefCell<Vec<(AnyHandle, Slot, usize)>>>;

/// A slot that is to hold a node of the file, once all nodes have their parents.
pub(super) struct PendingLink<'a> {
    pub(super) maker: AnyHandle,
    pub(super) slot: Slot,
    pub(super) node: Object<'a>,
    pub(super) class: &'a str,
}

/// What the constraints of one node leave for others to do.
#[derive(Default)]
pub(super) struct Constraints<'a> {
    pub(super) made: MadeSlots,
    /// The nodes that are followed, each with the name of the constraint's class.
    pub(super) wanted: Vec<(Object<'a>, &'a str)>,
    /// The rotation of a node that faces along its path.
    pub(super) follow: Option<ControllerFactory>,
    /// A LookAt, which takes over the whole transform.
    pub(super) look_at: Option<Targeted<LookAtConstraint>>,
}

/// A constraint that is yet to be added.
pub(super) struct Targeted<T> {
    pub(super) constraint: T,
    pub(super) targets: Targets,
}

#[derive(Default)]
pub(super) struct Targets {
    pub(super) weighted: Vec<(usize, Animated<f32>)>,
    pub(super) up_node: Option<usize>,
    pub(super) made: MadeSlots,
}

impl<'a> Constraints<'a> {
    pub(super) fn into_links(self) -> Vec<PendingLink<'a>> {
        let link = |&(maker, slot, wanted): &(AnyHandle, Slot, usize)| {
            let (node, class) = self.wanted[wanted];
            PendingLink {
                maker,
                slot,
                node,
                class,
            }
        };
        self.made.borrow().iter().map(link).collect()
    }

    /// The node's own rotation, in the frame of its path if it follows one.
    pub(super) fn along_path(&mut self, own: Option<Animated<Quat>>) -> Option<Animated<Quat>> {
        let Some(follow) = self.follow.take() else {
            return own;
        };
        let own = own.unwrap_or(Animated::fixed(Quat::IDENTITY));
        Some(Animated::of_factory(
            own.value,
            Box::new(move |scene| {
                let entries = [(follow(scene)?, 1.0), (own.into_factory()(scene)?, 1.0)];
                Ok(scene.add_controller_list(ListBlend::Add, &entries)?.any())
            }),
        ))
    }
}

impl<T: maxkit_refgraph::Class> Targeted<T> {
    pub(super) fn into_factory(self, inputs: Inputs) -> ControllerFactory {
        self.targets
            .into_factory(AnyObject::new(self.constraint), inputs)
    }
}

impl Targets {
    pub(super) fn into_factory(self, constraint: AnyObject, inputs: Inputs) -> ControllerFactory {
        Box::new(move |scene| {
            let constraint = scene.graph_mut().add_any(constraint);
            let up = self
                .up_node
                .map(|node| (constraint, LookAtConstraint::UP, node));
            self.made.borrow_mut().extend(up);
            for (node, weight) in self.weighted {
                let mut inputs = Inputs::default();
                let target = scene
                    .add(ConstraintTarget::new(inputs.take("weight", weight)))
                    .any();
                scene
                    .graph_mut()
                    .push_slot(constraint, Link::strong(target))?;
                inputs.bind(scene, target)?;
                self.made
                    .borrow_mut()
                    .push((target, ConstraintTarget::NODE, node));
            }
            inputs.bind(scene, constraint).map(|()| constraint)
        })
    }
}
