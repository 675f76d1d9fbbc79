//! The scene's title and view.

use maxkit_refgraph::Handle;
use maxkit_scene::organisation::FileProperties;
use maxkit_scene::{Node, Scene, SceneError, Unit};

use super::unit::unit_scale;
use super::{timeline, view};
use crate::storage::{Budget, Container};
use crate::summary::{SUMMARY_STREAM, Thumbnail, file_properties};

const USUAL_SUMMARY_BYTES: u64 = 4 << 10;

/// Gives the scene the file's, where it has none of its own. No node depends on them, so what is
/// damaged counts as absent. `node_at` gives the node for a stored object index.
pub(super) fn read(
    container: &mut Container<'_>,
    config: &[u8],
    unit: Unit,
    node_at: &dyn Fn(i32) -> Option<Handle<Node>>,
    budget: &Budget,
    scene: &mut Scene,
) -> Result<(), SceneError> {
    // The thumbnail's pixels are often half of the file, and come last.
    let mut summary = container.start_of_stream(SUMMARY_STREAM, USUAL_SUMMARY_BYTES);
    if file_properties(&summary).is_err() || Thumbnail::aspect_ratio(&summary).is_none() {
        let whole = container.stream(SUMMARY_STREAM, budget);
        summary = whole.ok().flatten().unwrap_or_default();
    }
    if *scene.properties() == FileProperties::default() {
        scene.set_properties(file_properties(&summary).unwrap_or_default())?;
    }
    if let (None, Some(mut view)) = (scene.view(), view::read(config, node_at)) {
        view.aspect_ratio = Thumbnail::aspect_ratio(&summary);
        view.time = timeline::slider_time(config).unwrap_or(view.time);
        scene.set_view(Some(view.scaled(unit_scale(unit, scene))))?;
    }
    Ok(())
}
