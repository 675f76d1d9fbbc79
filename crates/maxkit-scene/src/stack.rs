use maxkit_mesh::Mesh;
use maxkit_refgraph::{
    AnyHandle, ChunkReader, ChunkWriter, Class, ClassId, Flow, LinkKind, Notice, PayloadError, Slot,
};

use crate::cache::Cache;

/// The step below: a stage, a stack, or an object.
pub(crate) const INPUT: Slot = Slot::Direct(0);
pub(crate) const MODIFIER: Slot = Slot::Direct(1);

/// An object with the modifiers on it. Nodes that share a stack are instances; a stack on top of
/// another is a reference. The [`Scene`](crate::Scene#stacks) makes and edits stacks.
#[doc(alias = "IDerivedObject")]
#[derive(Clone, Debug)]
pub struct Stack {
    pub(crate) result: Cache<Evaluated>,
}

/// One step of a stack, with its result. The lowest has no modifier and keeps the object's mesh.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stage {
    pub(crate) result: Cache<Evaluated>,
}

#[derive(Clone)]
pub(crate) struct Evaluated {
    pub(crate) mesh: Option<Mesh>,
    /// The object or the stage that last touched the mesh.
    pub(crate) source: Option<AnyHandle>,
}

impl Stack {
    pub(crate) fn new() -> Self {
        Self {
            result: Cache::default(),
        }
    }
}

impl Class for Stack {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0003);
    const NAME: &str = "Stack";
    const SLOTS: &[LinkKind] = &[LinkKind::Strong];

    fn notify(&mut self, _: &mut Notice<'_>) -> Flow {
        self.result.clear();
        Flow::Pass
    }

    fn save(&self, _: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Ok(())
    }

    fn load(_: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self::new())
    }
}

impl Class for Stage {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0004);
    const NAME: &str = "Stage";
    const SLOTS: &[LinkKind] = &[LinkKind::Strong; 2];

    fn notify(&mut self, _: &mut Notice<'_>) -> Flow {
        self.result.clear();
        Flow::Pass
    }

    fn save(&self, _: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Ok(())
    }

    fn load(_: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self::default())
    }
}
