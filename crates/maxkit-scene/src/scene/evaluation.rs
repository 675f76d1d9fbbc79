use std::collections::HashMap;

use maxkit_math::Box3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};

use super::document::Scene;
use crate::cache::Cache;
use crate::error::SceneError;
use crate::node::Node;
use crate::objects::MeshObject;
use crate::stack::{Evaluated, Stack, Stage};
use crate::traits::{Evaluation, EvaluationError, Modifier, Object};

/// A stored mesh pays for this many modifiers before they count as generating faces.
const FREE_MODIFIERS: u64 = 8;

/// # Evaluation
///
/// An object or a modifier whose class is missing counts as empty, or as doing nothing.
impl Scene {
    /// The result of the node's stack, in the object's space; `None` without geometry.
    ///
    /// # Errors
    /// If the handle is stale, or the object or a modifier fails.
    #[doc(alias = "EvalWorldState")]
    pub fn mesh(&self, node: Handle<Node>) -> Result<Option<&Mesh>, SceneError> {
        Ok(self.evaluate(node)?.and_then(|result| result.mesh.as_ref()))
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
                if let Some(object) = self.graph.interface::<dyn Object>(step)? {
                    faces = object.face_count();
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

    /// Goes down to the first step that has a result, then back up.
    fn evaluate(&self, node: Handle<Node>) -> Result<Option<&Evaluated>, SceneError> {
        let mut pending = Vec::new();
        let mut result = None;
        let mut object = None;
        let mut next = self.stack(node)?.map(Handle::any);
        while let Some(step) = next {
            let Some(cache) = self.cache_of(step)? else {
                object = Some(step);
                break;
            };
            result = cache.get();
            if result.is_some() {
                break;
            }
            pending.push((step, cache));
            next = self.below(step)?;
        }
        for (step, cache) in pending.into_iter().rev() {
            let mut evaluated = match result {
                Some(below) => Evaluated::clone(below),
                None => Evaluated {
                    mesh: self.build(node, object)?,
                    source: object,
                },
            };
            if let Some(handle) = self.modifier_at(step)?
                && let Some(modifier) = self.graph.interface::<dyn Modifier>(handle)?
                && let Some(mesh) = &mut evaluated.mesh
            {
                let outcome = modifier.modify(
                    mesh,
                    &Evaluation {
                        graph: &self.graph,
                        handle,
                    },
                );
                outcome.map_err(|cause| self.failure(node, handle, cause))?;
                evaluated.source = Some(step);
            }
            result = Some(cache.fill(evaluated));
        }
        Ok(result)
    }

    fn build(
        &self,
        node: Handle<Node>,
        object: Option<AnyHandle>,
    ) -> Result<Option<Mesh>, SceneError> {
        let Some(handle) = object else {
            return Ok(None);
        };
        let Some(object) = self.graph.interface::<dyn Object>(handle)? else {
            return Ok(None);
        };
        let outcome = object.mesh(&Evaluation {
            graph: &self.graph,
            handle,
        });
        outcome.map_err(|cause| self.failure(node, handle, cause))
    }

    fn cache_of(&self, step: AnyHandle) -> Result<Option<&Cache<Evaluated>>, SceneError> {
        let data = self.graph.get_any(step)?;
        let of_stack = data.downcast_ref::<Stack>().map(|stack| &stack.result);
        Ok(of_stack.or_else(|| data.downcast_ref::<Stage>().map(|stage| &stage.result)))
    }

    fn failure(
        &self,
        node: Handle<Node>,
        culprit: AnyHandle,
        cause: EvaluationError,
    ) -> SceneError {
        let class = self
            .graph
            .class_info(culprit)
            .map_or("", |class| class.name)
            .to_owned();
        SceneError::Evaluation {
            node: self[node].name.clone(),
            class,
            cause,
        }
    }
}
