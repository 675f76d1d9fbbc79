//! Animated parameters that no clip holds.

use std::collections::HashMap;

use maxkit_anim::Interval;
use maxkit_io::{Error, Warning};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Binding, Controller, MorphChannel, Node};

use crate::clips::MOVING;
use crate::context::Context;

/// A clip animates only the places of nodes and the weights of morph targets.
pub(crate) fn report_animated_parameters(context: &mut Context<'_>) -> Result<(), Error> {
    let (scene, mut bindings) = (context.scene, context.scene.all_bindings());
    bindings.retain(|binding| !is_in_clips(binding, context) && varies(binding, context));
    if bindings.is_empty() {
        return Ok(());
    }
    let users = users_of_objects(context)?;
    for Binding {
        object, parameter, ..
    } in bindings
    {
        let (target, class) = (
            context.target.name,
            scene.graph().class_info(object).map_or("", |it| it.name),
        );
        let loss = format!(
            "{target} cannot animate the {parameter} of a {class}, which keeps its present value"
        );
        let Some(users) = users.get(&object) else {
            context.report(Warning::lost(loss).with_class(class));
            continue;
        };
        for &node in users {
            let name = &scene[node].name;
            let problem = Warning::lost(format_args!("node {name:?}: {loss}"));
            context.report(problem.with_class(class).with_node(name));
            if object != node.any() {
                context.named_meshes.insert(node);
            }
        }
    }
    Ok(())
}

fn is_in_clips(binding: &Binding, context: &Context<'_>) -> bool {
    let graph = context.scene.graph();
    let is_controller = graph.interface::<dyn Controller>(binding.object);
    is_controller.is_ok_and(|it| it.is_some())
        || graph.get_any(binding.object).is_ok_and(|data| {
            (data.is::<Node>() && MOVING.contains(&binding.parameter)) || data.is::<MorphChannel>()
        })
}

/// Whether the parameter may have another value than at rest, while the binding's animation plays.
fn varies(binding: &Binding, context: &Context<'_>) -> bool {
    let (
        scene,
        Binding {
            object, parameter, ..
        },
    ) = (context.scene, *binding);
    let moment = scene.now().playing(binding.animation);
    // The validity is that of all the object's parameters, so keys that stay put must say so.
    let holds = crate::clips::is_constant(scene, binding.controller)
        || moment
            .validity(object)
            .is_ok_and(|it| it == Interval::FOREVER);
    !holds
        || moment.parameter(object, parameter).ok()
            != context.rest.parameter(object, parameter).ok()
}

/// The planned nodes that each node, object and modifier belongs to.
fn users_of_objects(context: &Context<'_>) -> Result<HashMap<AnyHandle, Vec<Handle<Node>>>, Error> {
    let (scene, mut users) = (context.scene, HashMap::<_, Vec<_>>::new());
    for &node in context.plan.nodes.iter().flat_map(|it| &it.objects) {
        let mut parts = vec![node.any()];
        if let Some(stack) = scene.stack(node)? {
            parts.extend(scene.modifiers(stack)?);
            parts.extend(scene.base_object(stack)?);
        }
        for part in parts {
            users.entry(part).or_default().push(node);
        }
    }
    Ok(users)
}
