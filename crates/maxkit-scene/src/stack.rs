use std::sync::Arc;

use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::Shape;
use maxkit_math::{Box3, Matrix3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Class, Flow, Graph, GraphError, Notice, Slot};
use serde::{Deserialize, Serialize};

use crate::cache::{Cache, Timed};

/// The step below: a stage, a stack, or an object.
pub(crate) const INPUT: Slot = Stack::INPUT;
pub(crate) const MODIFIER: Slot = Stage::MODIFIER;

/// An object with the modifiers on it. Nodes that share a stack are instances; a stack on top of
/// another is a reference. The [`Scene`](crate::Scene#stacks) makes and edits stacks.
#[doc(alias = "IDerivedObject")]
#[derive(Clone, Debug, Class)]
#[class(id = (0x6d6b_6974, 0x0003), default = Self::new, notify = Self::drop_caches)]
#[slot(INPUT: strong)]
pub struct Stack {
    #[field(skip)]
    pub(crate) result: Cache<Timed<Evaluated>>,
    #[field(skip)]
    pub(crate) own_space: Cache<Timed<Option<Box<Matrix3>>>>,
    #[field(skip)]
    pub(crate) revision: Cache<MeshRevision>,
}

/// One step of a stack, with its result. The lowest has no modifier and keeps the object's mesh.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0004), notify = Self::drop_result)]
#[slot(INPUT: strong)]
#[slot(MODIFIER: strong)]
pub(crate) struct Stage {
    #[field(id = 0)]
    pub(crate) is_off: bool,
    #[field(id = 1)]
    pub(crate) context: Option<Box<ModifierContext>>,
    #[field(skip)]
    pub(crate) result: Cache<Timed<Evaluated>>,
}

#[derive(Clone, Default)]
pub(crate) struct Evaluated {
    pub(crate) mesh: Option<Mesh>,
    /// Until a modifier makes a mesh of it.
    pub(crate) shape: Option<Arc<Shape>>,
    /// The object or the stage that last touched the mesh.
    pub(crate) source: Option<AnyHandle>,
    /// Of this step alone.
    pub(crate) warnings: Vec<MeshWarning>,
}

impl Evaluated {
    /// The mesh that a modifier would get.
    pub(crate) fn into_mesh(self) -> Result<Mesh, GeometryError> {
        match self.shape {
            Some(shape) => shape.to_mesh(),
            None => Ok(self.mesh.unwrap_or_default()),
        }
    }
}

/// What one use of a modifier knows of its place, so that a modifier that several stacks share
/// can treat their objects as one.
#[doc(alias = "ModContext")]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ModifierContext {
    /// From the object's space into the modifier's.
    pub transform: Matrix3,
    /// The box that the modifier fits itself to, in its own space. `None` leaves it to take the
    /// bounds of the mesh that reaches it.
    pub bounds: Option<Box3>,
}

/// One use of a modifier in a stack.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StackEntry {
    /// The modifier, which other stacks may use too.
    pub modifier: AnyHandle,
    /// Whether it is applied. One that is switched off keeps its place.
    pub enabled: bool,
    /// What it knows of this use.
    pub context: ModifierContext,
}

/// What an object or a modifier [said](crate::Evaluation::warn) while it made a mesh.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeshWarning {
    /// The name of its class.
    pub class: String,
    /// What it said.
    pub message: String,
}

/// Stands for the content of a mesh, as the key of a GPU buffer. It changes just when the mesh
/// does, and equal meshes have equal revisions. It is not meant to be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MeshRevision(pub(crate) u128);

impl ModifierContext {
    pub(crate) const PLAIN: Self = Self::new(Matrix3::IDENTITY, None);

    /// A context with this transform and these bounds.
    pub const fn new(transform: Matrix3, bounds: Option<Box3>) -> Self {
        Self { transform, bounds }
    }
}

impl Default for ModifierContext {
    fn default() -> Self {
        Self::PLAIN
    }
}

impl StackEntry {
    /// A use that is switched on, with the default context.
    pub fn new(modifier: impl Into<AnyHandle>) -> Self {
        Self {
            modifier: modifier.into(),
            enabled: true,
            context: ModifierContext::PLAIN,
        }
    }
}

impl Stack {
    pub(crate) fn new() -> Self {
        Self {
            result: Cache::default(),
            own_space: Cache::default(),
            revision: Cache::default(),
        }
    }

    fn drop_caches(&mut self, _: &mut Notice<'_>) -> Flow {
        *self = Self::new();
        Flow::Pass
    }
}

impl Stage {
    pub(crate) fn of(entry: &StackEntry) -> Self {
        Self {
            is_off: !entry.enabled,
            context: (entry.context != ModifierContext::PLAIN).then(|| Box::new(entry.context)),
            result: Cache::default(),
        }
    }

    pub(crate) fn context(&self) -> &ModifierContext {
        self.context.as_deref().unwrap_or(&ModifierContext::PLAIN)
    }

    fn drop_result(&mut self, _: &mut Notice<'_>) -> Flow {
        self.result.clear();
        Flow::Pass
    }
}

/// A stack or a stage.
#[derive(Clone, Copy)]
pub(crate) struct Step<'g> {
    pub(crate) handle: AnyHandle,
    pub(crate) result: &'g Cache<Timed<Evaluated>>,
    pub(crate) context: &'g ModifierContext,
    /// Its modifier, if it has one and that is switched on.
    pub(crate) modifier: Option<AnyHandle>,
    pub(crate) input: Option<AnyHandle>,
}

impl<'g> Step<'g> {
    /// `None` if the object is no step, and so the base object.
    pub(crate) fn find(graph: &'g Graph, handle: AnyHandle) -> Result<Option<Self>, GraphError> {
        let data = graph.get_any(handle)?;
        let (result, context, modifier) = if let Some(stage) = data.downcast_ref::<Stage>() {
            let modifier = graph.reference(handle, MODIFIER)?.filter(|_| !stage.is_off);
            (&stage.result, stage.context(), modifier)
        } else if let Some(stack) = data.downcast_ref::<Stack>() {
            (&stack.result, &ModifierContext::PLAIN, None)
        } else {
            return Ok(None);
        };
        Ok(Some(Self {
            handle,
            result,
            context,
            modifier,
            input: graph.reference(handle, Stage::INPUT)?,
        }))
    }
}
