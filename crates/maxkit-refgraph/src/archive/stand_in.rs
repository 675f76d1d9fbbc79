//! What an object becomes when its class is missing.

use std::fmt;
use std::sync::Arc;

use super::format::StoredClass;
use crate::handle::AnyHandle;
use crate::ids::{ClassId, ClassInfo};
use crate::model::Class;
use crate::payload::{ChunkWriter, PayloadError};
use crate::visit::HandleVisitor;

/// An object whose class is not registered, has no `load`, or is newer in the file than in the program.
///
/// It keeps the object's bytes and handles, and the graph keeps its slots. It can be linked,
/// cloned and saved like any other, and a program that has the class loads it as what it was.
/// [`Graph::class_info`](crate::Graph::class_info) reports that class.
#[derive(Clone)]
pub struct StandIn {
    pub(super) class: Arc<StoredClass>,
    pub(super) chunks: Arc<[u8]>,
    pub(super) handles: Box<[AnyHandle]>,
}

impl StandIn {
    /// The version of the class that saved the object.
    pub fn version(&self) -> u32 {
        self.class.version
    }
}

impl Class for StandIn {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x7374_6e64);
    const NAME: &'static str = "StandIn";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        if out.version() != self.version() || !out.contents.handles.is_empty() {
            return Err(PayloadError::new(
                "a stand-in can only be saved as it was loaded",
            ));
        }
        out.sink.raw(&self.chunks);
        out.contents.handles.extend_from_slice(&self.handles);
        Ok(())
    }

    fn visit_handles(&mut self, visitor: &mut HandleVisitor<'_>) {
        self.handles
            .iter_mut()
            .for_each(|handle| visitor.visit(handle));
    }

    fn label(&self) -> Option<String> {
        Some("stand-in".to_owned())
    }

    fn class_info(&self) -> ClassInfo<'_> {
        self.class.info()
    }
}

impl fmt::Debug for StandIn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StandIn")
            .field("class", &self.class)
            .finish_non_exhaustive()
    }
}
