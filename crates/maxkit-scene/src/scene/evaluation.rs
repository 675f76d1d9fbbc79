use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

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
        let query = self.query();
        let answer = query.run(|caller| {
            query.ask::<dyn Object, _>(source, caller, |this, _| Ok(this.is_guide()))
        })?;
        let is_guide = answer.is_some_and(|answer| answer.value);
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
    /// What the stacks of a Boolean's operands or a loft's shapes said comes first.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn mesh_warnings(&self, node: Handle<Node>) -> Result<Vec<&MeshWarning>, SceneError> {
        self.evaluate(node)?;
        let (query, mut warnings, mut seen) = (self.query(), Vec::new(), HashSet::new());
        let mut pending = Vec::from_iter(self.stack(node)?.map(Handle::any));
        while let Some(stack) = pending.pop() {
            for step in query
                .run(|caller| query.steps_from(Some(stack), &|_| false, caller))?
                .value
            {
                if !seen.insert(step.handle) {
                    break;
                }
                // A step's result may have run out while the one above it still holds. An operand
                // that is not used may fail, and then says nothing.
                let result = query.run(|caller| query.result_of(Some(step.handle), node, caller));
                if let Ok(Cow::Borrowed(kept)) = result {
                    warnings.extend(kept.value.warnings.iter().rev());
                }
                for part in [step.modifier, step.input].into_iter().flatten() {
                    pending.extend(self.operand_stacks(part)?);
                }
            }
        }
        warnings.reverse();
        Ok(warnings)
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
        self.faces_generated_by(&self.graph.objects())
    }

    /// As [`generated_faces`](Self::generated_faces), for some of the graph's objects only, such as
    /// those that were [just added](maxkit_refgraph::Graph::added_in_transaction).
    ///
    /// # Errors
    /// If a stack lacks its slots.
    pub fn faces_generated_by(&self, objects: &[AnyHandle]) -> Result<u64, SceneError> {
        let query = self.query();
        let mut faces_at = HashMap::new();
        let (mut made, mut paid) = (0_u64, 0_u64);
        for stage in objects.iter().filter_map(|&it| self.cast::<Stage>(it)) {
            let mut pending = vec![stage.any()];
            while let Some(step) = pending.pop() {
                if faces_at.contains_key(&step) {
                    continue;
                }
                let modifier = Step::find(&self.graph, step)?.and_then(|step| step.modifier);
                let (below, operands) = (
                    self.below(step)?,
                    self.operand_stacks(modifier.unwrap_or(step))?,
                );
                let inputs = below.iter().chain(&operands);
                let mut unknown = inputs
                    .filter(|input| !faces_at.contains_key(*input))
                    .peekable();
                if unknown.peek().is_some() {
                    pending.push(step);
                    pending.extend(unknown);
                    continue;
                }
                let mut faces = below.map_or(0, |below| faces_at[&below]);
                if !operands.is_empty() {
                    let counts = Vec::from_iter(operands.iter().map(|stack| faces_at[stack]));
                    faces = self.faces_of_compound(modifier.unwrap_or(step), faces, &counts);
                } else if let Some(modifier) = modifier {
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
            made = made.saturating_add(faces_at[&stage.any()]);
        }
        Ok(made.saturating_sub(paid))
    }

    fn evaluate(&self, node: Handle<Node>) -> Result<Option<&Evaluated>, SceneError> {
        let query = self.query();
        // Every result holds at the scene's own time, so only a node without a stack has none kept.
        Ok(
            match query.run_for(node.any(), |caller| query.stack_result(node, caller))? {
                Cow::Borrowed(kept) => Some(&kept.value),
                Cow::Owned(_) => None,
            },
        )
    }
}
