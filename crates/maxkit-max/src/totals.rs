//! The check of a scene against the number of vertices that 3ds Max wrote into its file.

use maxkit_io::{ReadContext, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, SceneError};

use crate::fidelity::Fidelity;

/// Counts a scene's vertices as 3ds Max does for a file's [total](crate::MaxFile::vertex_total).
///
/// Every node counts, also an instance and a hidden one. A node that is still a shape counts
/// nothing, even if it has a thickness.
///
/// # Example: find out whether a file came out whole
///
/// ```no_run
/// # fn check(file: maxkit_max::MaxFile, scene: maxkit_scene::Scene) -> Result<(), maxkit_scene::SceneError> {
/// let is_whole = file.vertex_total() == Some(maxkit_max::count_vertices(&scene)?);
/// # Ok(()) }
/// ```
///
/// # Errors
/// If a node cannot be evaluated.
pub fn count_vertices(scene: &Scene) -> Result<u64, SceneError> {
    let nodes = scene.graph().objects_of::<Node>();
    nodes.map(|(node, _)| vertices_of(scene, node)).sum()
}

fn vertices_of(scene: &Scene, node: Handle<Node>) -> Result<u64, SceneError> {
    if scene.shape(node)?.is_some() {
        return Ok(0);
    }
    Ok(scene
        .mesh(node)?
        .map_or(0, |mesh| mesh.vertex_count() as u64))
}

/// Warns of a difference that the nodes in doubt cannot explain. A node that fails says so itself,
/// when it is used.
pub(crate) fn check(
    stated: u64,
    has_rig: bool,
    nodes: &[(Handle<Node>, Fidelity)],
    scene: &Scene,
    context: &mut ReadContext<'_>,
) {
    let (mut evaluated, mut least, mut most) = (0, 0, 0_u64);
    for &(node, fidelity) in nodes {
        let Ok(vertices) = vertices_of(scene, node) else {
            return;
        };
        let is_whole = scene.mesh_warnings(node).is_ok_and(|said| said.is_empty());
        let fidelity = if is_whole {
            fidelity
        } else {
            Fidelity::Remeshed
        };
        let plausible = fidelity.plausible_counts(vertices);
        evaluated += vertices;
        least += plausible.start();
        most = most.saturating_add(*plausible.end());
    }
    if evaluated != stated && (least..=most).contains(&stated) {
        context.warn(Warning::note(format!(
            "3ds Max counted {stated} vertices in this scene, and it has {evaluated} here; \
             the nodes whose faces are not those of 3ds Max can explain the difference"
        )));
    } else if has_rig && evaluated < stated {
        context.warn(Warning::note(format!(
            "3ds Max counted {stated} vertices in this scene, and it has {evaluated} here; \
             the figures of a Biped or CAT rig count there, and have no mesh here"
        )));
    } else if evaluated != stated {
        context.warn(Warning::geometry(format!(
            "3ds Max counted {stated} vertices in this scene, but it has {evaluated} here; \
             a mesh differs for a reason that is not known"
        )));
    }
}
