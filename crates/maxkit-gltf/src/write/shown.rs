//! What kind of object a node shows.

use maxkit_io::Error;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Light, Node, OrthographicCamera, PerspectiveCamera, Scene};

use crate::kept::Piece;

pub(super) fn base_object(scene: &Scene, node: Handle<Node>) -> Result<Option<AnyHandle>, Error> {
    Ok(scene
        .stack(node)?
        .map_or(Ok(None), |stack| scene.base_object(stack))?)
}

/// Whether the node shows a camera or a light.
pub(super) fn optic_piece(scene: &Scene, node: Handle<Node>) -> Result<Option<Piece>, Error> {
    let data = base_object(scene, node)?.and_then(|object| scene.graph().get_any(object).ok());
    Ok(data.and_then(|data| {
        match data.is::<PerspectiveCamera>() || data.is::<OrthographicCamera>() {
            true => Some(Piece::Camera),
            false => data.is::<Light>().then_some(Piece::Light),
        }
    }))
}
