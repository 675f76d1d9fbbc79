use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, Unit};

use crate::error::{Error, ErrorKind};
use crate::input::Input;
use crate::options::ReadOptions;
use crate::read_context::ReadContext;
use crate::side_files::FileSearch;
use crate::source::Source;
use crate::warning::Warning;

/// A format that can be read. [`read`] runs one.
#[doc(alias = "SceneImport")]
pub trait Reader: Send + Sync {
    /// Adds the file's nodes to `scene`, with Z up and in the file's own unit. Returns that unit,
    /// or `None` if the nodes need no scaling.
    ///
    /// The call is inside a transaction, so a reader that fails need not tidy up.
    ///
    /// # Errors
    /// If the file is damaged, is not supported, or goes past the limits.
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error>;
}

/// What reading a model added to a scene.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The new nodes.
    pub nodes: Vec<Handle<Node>>,
    /// What could not be carried over.
    pub warnings: Vec<Warning>,
}

/// Adds all that a model holds to a scene, as one undo step.
///
/// A scene without a unit takes the model's; otherwise the new nodes are scaled into the scene's.
///
/// # Errors
/// If the model cannot be read, is damaged or unsupported, or goes past the limits, or if the work is
/// cancelled. The scene is then as it was.
pub fn read(
    reader: &dyn Reader,
    scene: &mut Scene,
    source: Source<'_>,
    options: &ReadOptions,
) -> Result<Imported, Error> {
    let name = source.name().map(ToOwned::to_owned);
    let files = FileSearch::new(source.bases(), options);
    let open_and_run = || {
        let input = source.open()?.within(&options.limits)?;
        let options = &ReadOptions {
            limits: options.limits.for_file(input.size()),
            ..options.clone()
        };
        let context = ReadContext {
            options,
            name: name.as_deref(),
            files: &files,
            warnings: Vec::new(),
        };
        run(reader, input.monitored(&options.monitor)?, scene, context)
    };
    open_and_run().map_err(|error| error.in_optional_file(name.as_deref()))
}

fn run(
    reader: &dyn Reader,
    input: Input<'_>,
    scene: &mut Scene,
    mut context: ReadContext<'_>,
) -> Result<Imported, Error> {
    let options = context.options;
    scene.transact("Import", |scene| {
        let unit = (options.monitor).outcome(reader.read(input, scene, &mut context))?;
        let (graph, added) = (scene.graph(), scene.graph().added_in_transaction());
        let is_node = |&object: &_| graph.get_any(object).is_ok_and(|data| data.is::<Node>());
        let nodes = added.iter().copied().filter(is_node);
        let nodes: Vec<_> = nodes.filter_map(|node| graph.downcast(node).ok()).collect();
        if let Some(unit) = unit {
            scene.convert_unit(&nodes, unit)?;
        }
        let (faces, limit) = (
            scene.faces_generated_by(&added)?,
            options.limits.generated_faces,
        );
        if faces > limit {
            let cause =
                format!("its objects would generate {faces} faces, past the limit of {limit}");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        let warnings = context.warnings;
        (options.on_warning).check(&warnings, &options.allowed_warnings)?;
        Ok(Imported { nodes, warnings })
    })
}
