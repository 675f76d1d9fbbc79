use std::io::{self, BufWriter, Write};

use maxkit_refgraph::Handle;
use twox_hash::XxHash3_128;

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::MeshRevision;

struct Digest(XxHash3_128);

impl Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Scene {
    /// A key that changes just when the node's [mesh](Self::mesh) does, as for a GPU buffer;
    /// `None` without geometry. It reads the mesh once after each evaluation.
    ///
    /// # Errors
    /// As for [`mesh`](Self::mesh).
    pub fn mesh_revision(&self, node: Handle<Node>) -> Result<Option<MeshRevision>, SceneError> {
        let Some((stack, mesh)) = self.stack(node)?.zip(self.mesh(node)?) else {
            return Ok(None);
        };
        let cache = &self[stack].revision;
        if cache.get().is_none() {
            let mut digest = Digest(XxHash3_128::new());
            // Neither a mesh nor this writer refuses.
            let _ = postcard::to_io(mesh, BufWriter::new(&mut digest));
            cache.fill(MeshRevision(digest.0.finish_128()));
        }
        Ok(cache.get().copied())
    }
}
