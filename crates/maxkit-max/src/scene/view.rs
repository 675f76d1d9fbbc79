//! The viewport that was active when the file was saved.

use std::f32::consts::{FRAC_PI_4, PI};

use maxkit_refgraph::Handle;
use maxkit_scene::Node;
use maxkit_scene::organisation::{View, ViewProjection};

use crate::controllers::matrix;
use crate::storage::{Chunk, ChunkId, Chunks};

const VIEWPORTS: ChunkId = 0x2080;
const TABS: ChunkId = 0x8200;
const ACTIVE_TAB: ChunkId = 0x8210;
const TAB: ChunkId = 0x8220;
const ACTIVE_VIEWPORT: ChunkId = 0x2820;
const FIRST_VIEWPORT: ChunkId = 0x2810;

const CAMERA_KIND: i32 = 8;
/// What lies between a viewport's angle and its camera.
const UNUSED_BYTES: usize = 16;
/// The width of a parallel view whose zoom is 1.
const WIDTH_PER_ZOOM: f32 = 400.0;

/// The view in the stream `Config`. There is none if the viewport showed something else, such as
/// an editor of curves. `node_at` gives the node for a stored object index.
pub(super) fn read(config: &[u8], node_at: &dyn Fn(i32) -> Option<Handle<Node>>) -> Option<View> {
    let mut bytes = active_viewport(config)?.cursor();
    let (is_parallel, kind) = (bytes.i32().ok()? == 1, bytes.i32().ok()?);
    let transform = matrix(&mut bytes).ok()?.inverse()?;
    let angle_or_zoom = bytes.f32().ok()?;
    let camera = bytes.take(UNUSED_BYTES).and_then(|_| bytes.i32());
    let camera = camera
        .ok()
        .filter(|_| kind == CAMERA_KIND)
        .and_then(node_at);

    let width = angle_or_zoom * WIDTH_PER_ZOOM;
    let projection = match angle_or_zoom {
        _ if is_parallel && width > 0.0 && width.is_finite() => ViewProjection::Parallel { width },
        field_of_view if field_of_view > 0.0 && field_of_view < PI => {
            ViewProjection::Perspective { field_of_view }
        }
        // The camera has the angle.
        _ => camera.map(|_| ViewProjection::Perspective {
            field_of_view: FRAC_PI_4,
        })?,
    };
    let mut view = View::new(transform, projection);
    view.camera = camera;
    Some(view)
}

fn active_viewport(config: &[u8]) -> Option<Chunk<'_>> {
    let mut layout = Chunks::new(config).find(|chunk| chunk.id == VIEWPORTS)?;
    if let Some(tabs) = layout.child(TABS) {
        let active = tabs.field(ACTIVE_TAB).ok()?.u32().ok()?;
        layout = (tabs.children().filter(|chunk| chunk.id == TAB)).nth(active as usize)?;
    }
    let active = layout.field(ACTIVE_VIEWPORT).ok()?.u32().ok()?;
    let id = FIRST_VIEWPORT.checked_add(active.try_into().ok()?)?;
    layout.child(id).filter(|_| id < ACTIVE_VIEWPORT)
}
