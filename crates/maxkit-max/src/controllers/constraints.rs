//! Gives Look At and Link Constraint the nodes that they follow.

use maxkit_anim::Time;
use maxkit_io::Warning;
use maxkit_refgraph::{AnyHandle, GraphError, Handle};
use maxkit_scene::{LinkConstraint, LookAt, Node, Scene, SceneError, TimedLink};

use super::sort::sorted_by_rank;
use crate::contents::{Object, Parameter, Parameters};
use crate::storage::{Budget, ChunkId, Damage};

const LOOK_TARGET_SLOT: usize = 0;
const LOOK_AXIS: ChunkId = 0x0100;
const LOOK_FLIP: ChunkId = 0x0201;
const Z_AXIS: u8 = 2;

const LINK_BLOCK_SLOT: usize = 2;
const LINK_TARGETS: u16 = 0;
const LINK_STARTS: u16 = 2;

/// A controller of the file, and its counterpart in the scene.
#[derive(Clone, Copy)]
pub(super) enum Constraint<'a> {
    LookAt(Object<'a>, Handle<LookAt>),
    Link(Object<'a>, Handle<LinkConstraint>),
}

/// Finds a node of the file in the scene.
pub(super) type Lookup<'l> = &'l dyn Fn(Object<'_>) -> Option<Handle<Node>>;

impl Constraint<'_> {
    pub(super) fn handle(self) -> AnyHandle {
        match self {
            Self::LookAt(_, handle) => handle.any(),
            Self::Link(_, handle) => handle.any(),
        }
    }
}

/// Links a Look At to its target, and says what could not be done.
pub(super) fn aim(
    look: Object<'_>,
    handle: Handle<LookAt>,
    find: Lookup<'_>,
    scene: &mut Scene,
) -> Option<Warning> {
    let target = look.slot(LOOK_TARGET_SLOT).and_then(find);
    let graph = scene.graph_mut();
    let linked = target.map(|target| graph.replace_reference(handle, LookAt::TARGET, target));
    let setting = |id| look.chunk().child(id)?.payload.first().copied();
    let is_usual = setting(LOOK_AXIS).is_none_or(|axis| axis == Z_AXIS)
        && setting(LOOK_FLIP).is_none_or(|flip| flip == 0);
    let fault = match linked {
        Some(Ok(_)) if is_usual => return None,
        Some(Ok(_)) => "another axis or a flip; its -Z axis faces the target instead",
        _ => "no target that it can face; it keeps its position and is not turned",
    };
    let class = look.class().name();
    Some(Warning::geometry(format!("has a {class} controller with {fault}")).with_class(class))
}

/// A Link Constraint's carriers, in order of time.
pub(super) fn links(
    link: Object<'_>,
    find: Lookup<'_>,
    budget: &Budget,
) -> Result<Vec<TimedLink>, Damage> {
    let block = Parameters::of(link, LINK_BLOCK_SLOT, budget)?;
    let (mut targets, mut starts) = (Vec::new(), Vec::new());
    block.for_each_element(LINK_TARGETS, |target| targets.push(target))?;
    block.for_each_element(LINK_STARTS, |start| starts.push(start))?;
    if targets.len() != starts.len() {
        return Err(Damage::new("it has not one start for each target"));
    }
    let timed = |pair| match pair {
        (Parameter::Reference(target), Parameter::Integer(start)) => {
            let node = |target| find(target).ok_or_else(|| Damage::new("a target is no node"));
            Ok(TimedLink {
                start: Time::from_ticks(start),
                node: target.map(node).transpose()?,
            })
        }
        _ => Err(Damage::new("a link is not a node and a time")),
    };
    let links: Vec<_> = targets
        .into_iter()
        .zip(starts)
        .map(timed)
        .collect::<Result<_, _>>()?;
    Ok(sorted_by_rank(&links, |link| link.start.ticks().into()))
}

pub(super) fn unlinked(link: Object<'_>, cause: &dyn std::fmt::Display) -> Warning {
    let class = link.class().name();
    let text = format!("has a {class} controller with a link that is ignored ({cause})");
    Warning::geometry(text).with_class(class)
}

/// Why the scene refused a link, without its handles.
pub(super) fn refusal(error: SceneError) -> String {
    match error {
        SceneError::Graph(GraphError::Cycle(_)) => "its target depends on the node itself".into(),
        other => other.to_string(),
    }
}
