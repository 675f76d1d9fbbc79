//! Nodes, with their hierarchy, stacks and layers.

use maxkit::refgraph::{AnyHandle, Handle, ParameterValue};
use maxkit::scene::{CloneKind, Node, Scene, SceneError, Stack};
use pyo3::prelude::*;

use crate::document::{Document, Object};
use crate::error::{Failure, Result};
use crate::options::choose;
use crate::parameters::to_python;

#[pyfunction]
pub(crate) fn nodes(document: &Document, name: Option<&str>) -> Result<Vec<Object>> {
    let scene = document.scene()?;
    let is_named = |&node: &Handle<Node>| name.is_none_or(|name| scene[node].name == name);
    Ok(Object::list(scene.nodes().filter(is_named)))
}

#[pyfunction]
pub(crate) fn roots(document: &Document) -> Result<Vec<Object>> {
    Ok(Object::list(document.scene()?.roots()))
}

#[pyfunction]
pub(crate) fn children(document: &Document, node: Object) -> Result<Vec<Object>> {
    let scene = document.scene()?;
    Ok(Object::list(scene.children(node.typed(&scene)?)?))
}

#[derive(IntoPyObject)]
pub(crate) struct NodeLinks {
    parent: Option<Object>,
    material: Option<Object>,
    layer: Option<Object>,
    is_group: bool,
}

#[pyfunction]
pub(crate) fn node_links(document: &Document, node: Object) -> Result<NodeLinks> {
    let scene = document.scene()?;
    let node = node.typed(&scene)?;
    Ok(NodeLinks {
        parent: scene.parent(node)?.map(Object::of),
        material: scene.material(node)?.map(Object),
        layer: scene.layer(node)?.map(Object::of),
        is_group: scene[node].group.is_some(),
    })
}

/// The user properties, and the custom attributes.
type UserData<'py> = (Vec<(String, String)>, Vec<(String, Bound<'py, PyAny>)>);

#[pyfunction]
pub(crate) fn user_data<'py>(
    py: Python<'py>,
    document: &Document,
    node: Object,
) -> Result<UserData<'py>> {
    let scene = document.scene()?;
    let node: &Node = &scene[node.typed(&scene)?];
    let properties = node
        .user_properties()
        .map(|(key, value)| (key.into(), value.into()));
    let attributes = (node.attributes.iter()).map(|it| {
        Ok((
            it.name.clone(),
            to_python(py, ParameterValue::from(&it.value))?,
        ))
    });
    Ok((properties.collect(), attributes.collect::<Result<_>>()?))
}

/// The base object, and the modifiers from the bottom up with their switches.
type StackParts = (Option<Object>, Vec<(Object, bool)>);

#[pyfunction]
pub(crate) fn stack(document: &Document, node: Object) -> Result<StackParts> {
    let scene = document.scene()?;
    let stacks = stacks_of(&scene, node)?;
    let mut modifiers = Vec::new();
    for &stack in stacks.iter().rev() {
        let entries = scene.stack_entries(stack)?.into_iter();
        modifiers.extend(entries.map(|entry| (Object(entry.modifier), entry.enabled)));
    }
    let base = stacks.first().map(|&top| scene.base_object(top));
    Ok((base.transpose()?.flatten().map(Object), modifiers))
}

/// The node's stack, and then those that it is a reference of.
fn stacks_of(scene: &Scene, node: Object) -> Result<Vec<Handle<Stack>>> {
    let (graph, mut stacks) = (scene.graph(), Vec::new());
    let top = scene.stack(node.typed(scene)?)?;
    let base = top.map(|top| scene.base_object(top)).transpose()?.flatten();
    let mut next = top.map(Handle::any);
    while let Some(step) = next.filter(|_| next != base) {
        stacks.extend(graph.downcast::<Stack>(step).ok());
        next = graph.links(step)?.next().and_then(|(_, link)| link.target);
    }
    Ok(stacks)
}

/// The stack that has the topmost use of a modifier, and its position there.
fn find_modifier(
    scene: &Scene,
    node: Object,
    modifier: AnyHandle,
) -> Result<(Handle<Stack>, usize)> {
    for stack in stacks_of(scene, node)? {
        let entries = scene.stack_entries(stack)?;
        if let Some(position) = entries.iter().rposition(|it| it.modifier == modifier) {
            return Ok((stack, position));
        }
    }
    Err(SceneError::NotInStack.into())
}

#[pyfunction]
pub(crate) fn add_node(document: &Document, name: &str, object: Option<Object>) -> Result<Object> {
    let mut scene = document.scene_mut()?;
    let node = scene.add_node(Node::new(name));
    if let Some(object) = object {
        scene.set_object(node, object.0)?;
    }
    Ok(Object::of(node))
}

#[pyfunction]
pub(crate) fn delete_node(document: &Document, node: Object) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let node = node.typed(&scene)?;
    Ok(scene.remove_node(node)?)
}

#[pyfunction]
pub(crate) fn clone_node(document: &Document, node: Object, kind: &str) -> Result<Object> {
    let kinds = [
        ("copy", CloneKind::Copy),
        ("instance", CloneKind::Instance),
        ("reference", CloneKind::Reference),
    ];
    let mut scene = document.scene_mut()?;
    let node = node.typed(&scene)?;
    Ok(Object::of(
        scene.clone_nodes(&[node], choose(kind, &kinds)?)?[0],
    ))
}

#[pyfunction]
pub(crate) fn set_parent(document: &Document, node: Object, parent: Option<Object>) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let (node, parent) = (
        node.typed(&scene)?,
        parent.map(|it| it.typed(&scene)).transpose()?,
    );
    Ok(scene.reparent(node, parent)?)
}

#[pyfunction]
pub(crate) fn set_material(
    document: &Document,
    node: Object,
    material: Option<Object>,
) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let node = node.typed(&scene)?;
    Ok(scene.set_material(node, material.map(|it| it.0))?)
}

#[pyfunction]
pub(crate) fn add_modifier(document: &Document, node: Object, modifier: Object) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let stack = scene.stack(node.typed(&scene)?)?;
    let stack = stack
        .ok_or_else(|| Failure::new("scene", "the node has no object to modify", None, &[]))?;
    Ok(scene.push_modifier(stack, modifier.0)?)
}

#[pyfunction]
pub(crate) fn remove_modifier(document: &Document, node: Object, modifier: Object) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let (stack, position) = find_modifier(&scene, node, modifier.0)?;
    Ok(scene.remove_entry(stack, position)?)
}

#[pyfunction]
pub(crate) fn set_modifier_enabled(
    document: &Document,
    node: Object,
    modifier: Object,
    enabled: bool,
) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let (stack, position) = find_modifier(&scene, node, modifier.0)?;
    Ok(scene.set_modifier_enabled(stack, position, enabled)?)
}

#[derive(IntoPyObject)]
pub(crate) struct LayerFields {
    layer: Object,
    parent: Option<Object>,
    name: String,
    hidden: bool,
    frozen: bool,
}

/// One layer, or all of them.
#[pyfunction]
pub(crate) fn layers(document: &Document, only: Option<Object>) -> Result<Vec<LayerFields>> {
    let scene = document.scene()?;
    let layers = match only {
        Some(layer) => vec![layer.typed(&scene)?],
        None => scene.layers().collect(),
    };
    let fields = |layer| {
        Ok(LayerFields {
            layer: Object::of(layer),
            parent: scene.layer_parent(layer)?.map(Object::of),
            name: scene[layer].name.clone(),
            hidden: scene[layer].is_hidden(),
            frozen: scene[layer].is_frozen(),
        })
    };
    layers.into_iter().map(fields).collect()
}

#[pyfunction]
pub(crate) fn set_layer_hidden(document: &Document, layer: Object, hidden: bool) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let layer = layer.typed(&scene)?;
    Ok(scene.set_layer_hidden(layer, hidden)?)
}
