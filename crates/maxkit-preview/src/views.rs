use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{View, ViewProjection};
use maxkit_scene::{FieldAxis, Node, OrthographicCamera, PerspectiveCamera, Scene};

/// The view that a scene was saved with, if it has one. If that looked through a camera, this is the
/// camera's view at the scene's time. `aspect_ratio` is the picture's width over its height.
pub fn saved_view(scene: &Scene, aspect_ratio: f32) -> Option<View> {
    let saved = scene.view()?;
    let of_camera = |node| camera_view(scene, node, aspect_ratio);
    saved.camera.and_then(of_camera).or(Some(saved))
}

/// What a node's camera sees at the scene's time, in a picture of this width over height. Returns
/// `None` if the node has no camera, or cannot be evaluated.
pub fn camera_view(scene: &Scene, node: Handle<Node>, aspect_ratio: f32) -> Option<View> {
    let object = scene.base_object(scene.stack(node).ok()??).ok()??;
    let (graph, now) = (scene.graph(), scene.now());
    let projection = if let Ok(camera) = graph.downcast::<PerspectiveCamera>(object) {
        let camera = now.get(camera).ok()?;
        let angle = camera.field_of_view;
        let field_of_view = match camera.field_axis {
            FieldAxis::Horizontal => angle,
            _ => 2.0 * libm::atanf(libm::tanf(angle / 2.0) * aspect_ratio),
        };
        ViewProjection::Perspective { field_of_view }
    } else {
        let camera = now
            .get(graph.downcast::<OrthographicCamera>(object).ok()?)
            .ok()?;
        let width = 2.0 * camera.half_width.abs();
        ViewProjection::Parallel { width }
    };
    let mut view = View::new(scene.object_transform(node).ok()?.no_scale(), projection);
    view.camera = Some(node);
    Some(view)
}
