use std::borrow::Cow;
use std::collections::HashMap;

use maxkit_geometry::shapes::Shape;
use maxkit_math::Box3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};

use super::document::Scene;
use crate::error::SceneError;
use crate::evaluation::Evaluation;
use crate::node::Node;
use crate::objects::MeshObject;
use crate::stack::{Evaluated, MeshWarning, Stage, Step};
use crate::traits::{Modifier, Object};

/// A stored mesh pays for this many modifiers before they count as generating faces.
const FREE_MODIFIERS: u64 = 8;

/// # Evaluation
///
/// Results are for the scene's [time](Self::time). An object or a modifier whose class is missing counts as empty, or as doing nothing.
impl Scene {
    /// The result of the node's stack, in the object's space; `None` without geometry.
    ///
    /// # Errors
    /// If the handle is stale, or the object or a modifier fails.
    #[doc(alias = "EvalWorldState")]
    pub fn mesh(&self, node: Handle<Node>) -> Result<Option<&Mesh>, SceneError> {
        Ok(self.evaluate(node)?.and_then(|result| result.mesh.as_ref()))
    }

    /// The node's [mesh](Self::mesh), unless that is only a [guide](Object::is_guide).
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn rendered_mesh(&self, node: Handle<Node>) -> Result<Option<&Mesh>, SceneError> {
        let Some(source) = self.mesh_key(node)? else {
            return Ok(None);
        };
        let object = self.graph.interface::<dyn Object>(source)?;
        let is_guide = object.is_some_and(|object| object.is_guide());
        Ok(self.mesh(node)?.filter(|_| !is_guide))
    }

    /// The result of the node's stack if that is still a shape, in the object's space.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn shape(&self, node: Handle<Node>) -> Result<Option<&Shape>, SceneError> {
        Ok(self
            .evaluate(node)?
            .and_then(|result| result.shape.as_deref()))
    }

    /// A key that is equal for nodes that show the very same [mesh](Self::mesh), so that an
    /// exporter can write it once; `None` without geometry.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn mesh_key(&self, node: Handle<Node>) -> Result<Option<AnyHandle>, SceneError> {
        Ok(self
            .evaluate(node)?
            .filter(|result| result.mesh.is_some())
            .and_then(|result| result.source))
    }

    /// What the node's object and modifiers said while they made its mesh, from the bottom up.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn mesh_warnings(&self, node: Handle<Node>) -> Result<Vec<&MeshWarning>, SceneError> {
        self.evaluate(node)?;
        let steps = self.query().contributing_steps(node, &|_| false)?;
        let results = steps.into_iter().rev().filter_map(|step| step.result.get());
        Ok(results.flat_map(|result| &result.value.warnings).collect())
    }

    /// The tight bounds of the node's own mesh in the world; empty without geometry.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn world_bounds(&self, node: Handle<Node>) -> Result<Box3, SceneError> {
        let transform = self.object_transform(node)?;
        Ok(self
            .mesh(node)?
            .map_or(Box3::EMPTY, |mesh| mesh.transformed_bounds(transform)))
    }

    /// About how many faces evaluating the whole scene would make, found without evaluating.
    /// Stored meshes, and the first eight modifiers on each, do not count.
    ///
    /// # Errors
    /// If a stack lacks its slots.
    pub fn generated_faces(&self) -> Result<u64, SceneError> {
        let query = self.query();
        let mut faces_at = HashMap::new();
        let (mut made, mut paid) = (0_u64, 0_u64);
        for (stage, _) in self.graph.objects_of::<Stage>() {
            let mut unknown = Vec::new();
            let mut next = Some(stage.any());
            while let Some(step) = next.filter(|step| !faces_at.contains_key(step)) {
                unknown.push(step);
                next = self.below(step)?;
            }
            let mut faces = next.map_or(0, |known| faces_at[&known]);
            for step in unknown.into_iter().rev() {
                let modifier = Step::find(&self.graph, step)?.and_then(|step| step.modifier);
                if let Some(modifier) = modifier {
                    let count = |this: &(dyn Modifier + 'static), _: &Evaluation<'_>| {
                        Ok(this.faces_made_of(faces))
                    };
                    let made = query.run(|caller| query.ask(modifier, caller, count));
                    faces = made.ok().flatten().map_or(faces, |made| made.value);
                } else if let Ok(Some(count)) = query.run(|caller| {
                    query.ask::<dyn Object, _>(step, caller, |this, _| Ok(this.face_count()))
                }) {
                    faces = count.value;
                    if self.cast::<MeshObject>(step).is_some() {
                        paid = paid.saturating_add(faces.saturating_mul(1 + FREE_MODIFIERS));
                    }
                }
                faces_at.insert(step, faces);
            }
            made = made.saturating_add(faces);
        }
        Ok(made.saturating_sub(paid))
    }

    fn evaluate(&self, node: Handle<Node>) -> Result<Option<&Evaluated>, SceneError> {
        let query = self.query();
        // Every result holds at the scene's own time, so only a node without a stack has none kept.
        Ok(
            match query.run(|caller| query.stack_result(node, caller))? {
                Cow::Borrowed(kept) => Some(&kept.value),
                Cow::Owned(_) => None,
            },
        )
    }
}
