//! The meshes, cameras and lights that nodes show.

use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Light, Node, OrthographicCamera, PerspectiveCamera};

use crate::context::Context;
use crate::meshes::{MeshId, Meshes};
use crate::nodes::Hierarchy;
use crate::plan::NodeId;
use crate::transform::{Decomposed, Purpose};

/// One use of a mesh, a camera or a light.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedObject {
    /// The node that holds it. That is a helper if the object has an offset.
    pub node: NodeId,
    /// The scene's node that shows it, and that has its materials.
    pub source: Handle<Node>,
    /// What it is.
    pub content: Content,
}

/// What a [`BakedObject`] is. Cameras and lights face along -Z of their nodes, and have their
/// lengths in the target's unit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// One of the baked meshes.
    Mesh(MeshId),
    /// A camera at rest, and the scene's object.
    Camera(Camera, AnyHandle),
    /// A light at rest, and the scene's object.
    Light(Light, AnyHandle),
}

/// A camera of either kind.
#[derive(Clone, Debug, PartialEq)]
pub enum Camera {
    /// It shows far things smaller.
    Perspective(PerspectiveCamera),
    /// It shows things at one size, however far they are.
    Orthographic(OrthographicCamera),
}

pub(crate) fn bake_all(
    hierarchy: &mut Hierarchy,
    meshes: &mut Meshes,
    context: &mut Context<'_>,
) -> Result<Vec<BakedObject>, Error> {
    let mut objects = Vec::new();
    for (id, planned) in context.planned() {
        for &source in &planned.objects {
            let (content, offset) = match camera_or_light(source, context)? {
                Some(content) => (
                    content,
                    context.space.facing(context.scene[source].object_offset),
                ),
                None => match meshes.add(source, context)? {
                    Some((mesh, offset)) => (Content::Mesh(mesh), offset),
                    None => continue,
                },
            };
            let is_isolated = planned.isolates_objects && !hierarchy.0[id.0].children.is_empty();
            let mut node = id;
            if offset != Matrix3::IDENTITY || is_isolated {
                let offset = Decomposed::new(offset, context.space, Purpose::Rest)
                    .ok_or_else(|| context.not_finite_in(planned.node, "its object offset"))?;
                node = hierarchy.add_object_helper(id, offset);
            }
            objects.push(BakedObject {
                node,
                source,
                content,
            });
        }
    }
    Ok(objects)
}

fn camera_or_light(node: Handle<Node>, context: &Context<'_>) -> Result<Option<Content>, Error> {
    let (scene, rest) = (context.scene, &context.rest);
    let object = scene.stack(node)?.map(|stack| scene.base_object(stack));
    let Some(object) = object.transpose()?.flatten() else {
        return Ok(None);
    };
    let convert = |lengths: &mut [&mut f32]| {
        for length in lengths {
            **length = context.space.length(**length).clamp(f32::MIN, f32::MAX);
        }
    };
    let graph = scene.graph();
    Ok(
        if let Ok(camera) = graph.downcast::<PerspectiveCamera>(object) {
            let mut camera = rest.get(camera)?.into_owned();
            convert(&mut [&mut camera.near, &mut camera.far]);
            Some(Content::Camera(Camera::Perspective(camera), object))
        } else if let Ok(camera) = graph.downcast::<OrthographicCamera>(object) {
            let mut camera = rest.get(camera)?.into_owned();
            convert(&mut [&mut camera.near, &mut camera.far]);
            convert(&mut [&mut camera.half_width, &mut camera.half_height]);
            Some(Content::Camera(Camera::Orthographic(camera), object))
        } else if let Ok(light) = graph.downcast::<Light>(object) {
            let mut light = rest.get(light)?.into_owned();
            convert(&mut [&mut light.range]);
            Some(Content::Light(light, object))
        } else {
            None
        },
    )
}
