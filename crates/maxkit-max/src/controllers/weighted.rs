//! The constraints that follow weighted targets: Position, Orientation, LookAt and Path.

use std::cell::Cell;
use std::rc::Rc;

use maxkit_geometry::shapes::Pace;
use maxkit_io::Warning;
use maxkit_math::{MainAxis, Point3, Quat};
use maxkit_refgraph::{AnyHandle, AnyObject};
use maxkit_scene::controllers::{
    FollowPath, LookAtConstraint, OrientationConstraint, PathConstraint, PositionConstraint,
};

use super::animated::{Animated, ControllerFactory, Inputs};
use super::evaluator::{Evaluator, Fallback};
use super::matrices;
use super::targets::{Targeted, Targets};
use crate::contents::{ClassKey, Object, Parameter, ParameterId, Parameters, superclass};
use crate::storage::{ChunkId, Damage};

const POSITION: ClassKey = class(superclass::POSITION, 0x2019);
const PATH: ClassKey = class(superclass::POSITION, 0x2011);
const ORIENTATION: ClassKey = class(superclass::ROTATION, 0x2020);
const LOOK_AT: ClassKey = class(superclass::ROTATION, 0x2021);

const WEIGHTS: ParameterId = 0;
const TARGETS: ParameterId = 1;
const KEEPS_OFFSET: ParameterId = 2;
/// Where the node and its targets were in the world, when the constraint was made.
const FIRST_OWN: ChunkId = 0x1002;
const FIRST_TARGETS: ChunkId = 0x1003;

mod look {
    use crate::contents::ParameterId;
    pub(super) const FLIP: ParameterId = 4;
    pub(super) const AXIS: ParameterId = 5;
    pub(super) const UP_IS_WORLD: ParameterId = 8;
    pub(super) const UP_NODE: ParameterId = 9;
    pub(super) const UP: ParameterId = 10;
    pub(super) const UP_AXIS: ParameterId = 13;
}

mod path {
    use crate::contents::ParameterId;
    pub(super) const BLOCK_SLOT: usize = 2;
    pub(super) const SHARE: ParameterId = 0;
    pub(super) const FOLLOWS: ParameterId = 2;
    pub(super) const BANKS: ParameterId = 3;
    pub(super) const BY_LENGTH: ParameterId = 7;
    pub(super) const AXIS: ParameterId = 8;
    pub(super) const FLIP: ParameterId = 9;
    pub(super) const WEIGHTS: ParameterId = 10;
    pub(super) const PATHS: ParameterId = 11;
    pub(super) const LOOPS: ParameterId = 12;
    pub(super) const KEEPS_OFFSET: ParameterId = 13;
}

const MOST_TARGETS: usize = 256;
/// What one target takes in the scene.
const TARGET_BYTES: usize = 256;

const fn class(superclass: u32, id: u32) -> ClassKey {
    ClassKey {
        superclass,
        id: [id, 0],
    }
}

impl<'a> Evaluator<'a> {
    /// Whether this is a constraint that is read here. It replaces the earlier entries of a list.
    pub(super) fn is_constraint(&self, controller: Object<'_>) -> bool {
        self.constraints.is_some()
            && [POSITION, PATH, ORIENTATION, LOOK_AT].contains(&controller.key())
    }

    pub(super) fn position_constraint(
        &mut self,
        controller: Object<'a>,
    ) -> Option<Animated<Point3>> {
        let factory = match controller.key() {
            PATH => self.path(controller),
            _ => self.position(controller),
        };
        Some(Animated::of_factory(
            Point3::ZERO,
            self.or_unevaluated(controller, factory)?,
        ))
    }

    pub(super) fn rotation_constraint(&mut self, controller: Object<'a>) -> Option<Animated<Quat>> {
        if controller.key() == LOOK_AT {
            let look_at = self.look_at(controller);
            self.constraints.as_mut()?.follow = None;
            self.constraints.as_mut()?.look_at = self.or_unevaluated(controller, look_at);
            return Some(Animated::fixed(Quat::IDENTITY));
        }
        let factory = self.orientation(controller);
        let constraints = self.constraints.as_mut()?;
        (constraints.follow, constraints.look_at) = (None, None);
        Some(Animated::of_factory(
            Quat::IDENTITY,
            self.or_unevaluated(controller, factory)?,
        ))
    }

    fn or_unevaluated<T>(&mut self, controller: Object<'a>, read: Result<T, Damage>) -> Option<T> {
        read.inspect_err(|_| self.note_unevaluated(controller, Fallback::Nothing))
            .ok()
    }

    fn position(&mut self, controller: Object<'a>) -> Result<ControllerFactory, Damage> {
        let block = Parameters::of(controller, 0, self.budget)?;
        let mut constraint = PositionConstraint::default();
        if is_on(block, KEEPS_OFFSET)? {
            let first = |id| matrices::point(&mut controller.chunk().field(id)?);
            constraint.offset = first(FIRST_OWN)? - first(FIRST_TARGETS)?;
        }
        let targets = self.targets(controller, block, [TARGETS, WEIGHTS])?;
        Ok(targets.into_factory(AnyObject::new(constraint), Inputs::default()))
    }

    fn orientation(&mut self, controller: Object<'a>) -> Result<ControllerFactory, Damage> {
        let block = Parameters::of(controller, 0, self.budget)?;
        if is_on(block, KEEPS_OFFSET)? {
            self.note_ignored(controller, "its first offset");
        }
        let targets = self.targets(controller, block, [TARGETS, WEIGHTS])?;
        Ok(targets.into_factory(
            AnyObject::new(OrientationConstraint::default()),
            Inputs::default(),
        ))
    }

    fn look_at(&mut self, controller: Object<'a>) -> Result<Targeted<LookAtConstraint>, Damage> {
        let block = Parameters::of(controller, 0, self.budget)?;
        if is_on(block, KEEPS_OFFSET)? {
            self.note_ignored(controller, "its first offset");
        }
        let mut constraint = LookAtConstraint::default();
        constraint.axis =
            axis(block, look::AXIS, is_on(block, look::FLIP)?)?.unwrap_or(constraint.axis);
        constraint.up_axis = axis(block, look::UP_AXIS, false)?.unwrap_or(constraint.up_axis);
        constraint.up = axis(block, look::UP, false)?.unwrap_or(constraint.up);
        let mut targets = self.targets(controller, block, [TARGETS, WEIGHTS])?;
        if let Some(Parameter::Reference(Some(node))) = block.get(look::UP_NODE)?
            && !is_on(block, look::UP_IS_WORLD)?
        {
            targets.up_node = self.want(node, controller);
        }
        Ok(Targeted {
            constraint,
            targets,
        })
    }

    fn path(&mut self, controller: Object<'a>) -> Result<ControllerFactory, Damage> {
        let block = Parameters::of(controller, path::BLOCK_SLOT, self.budget)?;
        let (mut constraint, mut inputs) = (PathConstraint::default(), Inputs::default());
        let share = self.animated_number(block.get(path::SHARE)?);
        constraint.share = inputs.take("share", share.unwrap_or(Animated::fixed(0.0)));
        constraint.loops = is_on(block, path::LOOPS)?;
        if !is_on(block, path::BY_LENGTH)? {
            constraint.pace = Pace::BySegments;
        }
        if is_on(block, path::KEEPS_OFFSET)? {
            self.note_ignored(controller, "its first offset");
        }
        let targets = self.targets(controller, block, [path::PATHS, path::WEIGHTS])?;
        let factory = targets.into_factory(AnyObject::new(constraint), inputs);
        if !is_on(block, path::FOLLOWS)? {
            return Ok(factory);
        }
        if is_on(block, path::BANKS)? {
            self.note_ignored(controller, "its banking");
        }
        let ahead = axis(block, path::AXIS, is_on(block, path::FLIP)?)?.unwrap_or(MainAxis::PosX);
        // A node's position gets its controller before its rotation does.
        let made = Rc::new(Cell::new(None));
        let path = Rc::clone(&made);
        let follow: ControllerFactory = Box::new(move |scene| {
            let follow = scene.add(FollowPath::new(ahead));
            if let Some(path) = path.get() {
                scene
                    .graph_mut()
                    .replace_reference(follow, FollowPath::PATH, path)?;
            }
            Ok(follow.any())
        });
        if let Some(constraints) = &mut self.constraints {
            constraints.follow = Some(follow);
        }
        Ok(Box::new(move |scene| {
            factory(scene).inspect(|&path| made.set(Some::<AnyHandle>(path)))
        }))
    }

    fn targets(
        &mut self,
        controller: Object<'a>,
        block: Parameters<'a>,
        ids: [ParameterId; 2],
    ) -> Result<Targets, Damage> {
        let [nodes, weights] = ids.map(|id| {
            let mut elements = Vec::new();
            let listed = block.for_each_element(id, |it| {
                elements.extend((elements.len() <= MOST_TARGETS).then_some(it))
            });
            listed.map(|()| elements)
        });
        let (nodes, weights, mut targets) = (nodes?, weights?, Targets::default());
        self.budget.owe(nodes.len() * TARGET_BYTES);
        for (at, node) in nodes.iter().enumerate() {
            if let &Parameter::Reference(Some(node)) = node {
                let weight = self
                    .animated_number(weights.get(at).copied())
                    .unwrap_or(Animated::fixed(1.0));
                targets
                    .weighted
                    .extend(self.want(node, controller).zip(Some(weight)));
            }
        }
        match &self.constraints {
            Some(constraints) if (1..=MOST_TARGETS).contains(&targets.weighted.len()) => {
                Ok(Targets {
                    made: Rc::clone(&constraints.made),
                    ..targets
                })
            }
            _ => Err(Damage::new("it has no targets, or too many")),
        }
    }

    fn want(&mut self, node: Object<'a>, controller: Object<'a>) -> Option<usize> {
        let wanted = &mut self.constraints.as_mut()?.wanted;
        wanted.push((node, controller.class().name()));
        Some(wanted.len() - 1)
    }

    pub(super) fn animated_number(
        &mut self,
        stored: Option<Parameter<'a>>,
    ) -> Option<Animated<f32>> {
        match stored? {
            Parameter::Float(number) => Some(Animated::fixed(number)),
            Parameter::Animated(controller) => self.number(controller?, 1.0),
            _ => None,
        }
    }

    pub(super) fn note_ignored(&mut self, controller: Object<'_>, setting: &str) {
        let class = controller.class().name();
        let text = format!("has a {class} controller, and {setting} is ignored");
        self.note(Warning::geometry(text).with_class(class));
    }
}

fn is_on(block: Parameters<'_>, id: ParameterId) -> Result<bool, Damage> {
    Ok(matches!(block.get(id)?, Some(Parameter::Integer(value)) if value != 0))
}

fn axis(
    block: Parameters<'_>,
    id: ParameterId,
    is_flipped: bool,
) -> Result<Option<MainAxis>, Damage> {
    use MainAxis::{NegX, NegY, NegZ, PosX, PosY, PosZ};
    let axes = if is_flipped {
        [NegX, NegY, NegZ]
    } else {
        [PosX, PosY, PosZ]
    };
    Ok(match block.get(id)? {
        Some(Parameter::Integer(index)) => axes.get(index as usize).copied(),
        _ => None,
    })
}
