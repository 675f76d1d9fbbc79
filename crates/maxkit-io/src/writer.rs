use std::io::Write;

use maxkit_scene::Scene;

use crate::error::Error;
use crate::input::Input;
use crate::side_files::FileSearch;
use crate::write_context::WriteContext;

/// A format that can be written. [`write`](crate::write()) runs one.
#[doc(alias = "SceneExport")]
pub trait Writer: Send + Sync {
    /// Writes every node of `scene` to `out`, which has a buffer. Warn of what the format cannot
    /// hold.
    ///
    /// # Errors
    /// If the scene cannot be evaluated or goes past the limits, or `out` fails.
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error>;

    /// The side files that this writer made for `old`, the file that is about to be replaced. New
    /// ones may replace these, and no others. The default names none.
    fn own_side_files(&self, old: Input<'_>, files: &FileSearch<'_>) -> Vec<String> {
        let _ = (old, files);
        Vec::new()
    }

    /// Warns of what this format's reader left in the scene for this writer alone. `maxkit-formats`
    /// calls it when the scene is written in another format. The default warns of nothing.
    ///
    /// # Errors
    /// If the scene cannot be evaluated.
    fn warn_of_own_data(&self, scene: &Scene, context: &mut WriteContext<'_>) -> Result<(), Error> {
        let _ = (scene, context);
        Ok(())
    }

    /// Whether the writer obeys [`WriteOptions::content`](crate::WriteOptions::content) itself, and
    /// so is given the caller's own scene. By default it is given a scene of only the chosen nodes,
    /// with their finished meshes and their materials.
    fn chooses_nodes(&self) -> bool {
        false
    }

    /// Whether the format holds modifier stacks and all else in a scene, as `.mkit` does, so that
    /// writing it evaluates nothing. The default is `false`.
    fn keeps_stacks(&self) -> bool {
        false
    }
}
