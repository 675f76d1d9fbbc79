//! Reading a scene together with the XRef scenes that it shows.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};

use maxkit_io::{Error, ErrorKind, ReadContext, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, SceneError, Unit};

use crate::contents::XrefScene;
use crate::scene::{self, FileRole, FileSummary};
use crate::storage::{Budget, Damage};

/// What reading one more file is taken to cost, and passing over each object of the scene then.
const FILE_BYTES: usize = 64 << 10;
const OBJECT_BYTES: usize = 16;
/// The memory that a warning takes beside its text.
const WARNING_BYTES: usize = 128;

/// Tells files apart by their content, since one that is read from memory has no path.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Fingerprint(usize, u64);

/// A file that has been read, with the XRef scenes that it still waits for.
struct OpenFile {
    fingerprint: Fingerprint,
    unit: Unit,
    /// The node that its own nodes are under, unless it is the first file.
    holder: Option<Handle<Node>>,
    waiting: std::vec::IntoIter<Result<XrefScene, Damage>>,
}

struct Loader<'a> {
    budget: &'a Budget,
    /// Each file shows the next.
    open: Vec<OpenFile>,
    seen: HashSet<Fingerprint>,
    /// The faces that the scene generated before the first file was read.
    old_faces: u64,
}

/// Adds the nodes of a file and of its XRef scenes, and returns their unit if they still need scaling.
pub(crate) fn read_scene(
    bytes: &[u8],
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let budget = Budget::new(context.limits());
    let (old_count, old_faces) = (scene.nodes().count(), scene.generated_faces()?);
    let file = scene::read(bytes, FileRole::Main, &budget, scene, context)?;
    if file.xrefs.is_empty() {
        return Ok(Some(file.unit));
    }
    // Each file has a unit of its own, so each is converted as soon as it is read.
    let nodes = Vec::from_iter(scene.nodes().skip(old_count));
    scene.convert_unit(&nodes, file.unit)?;
    let mut loader = Loader {
        budget: &budget,
        open: vec![OpenFile::new(Fingerprint::of(bytes), file, None)],
        seen: HashSet::new(),
        old_faces,
    };
    while let Some(file) = loader.open.last_mut() {
        let (unit, parent) = (file.unit, file.holder);
        let (subject, cause) = match file.waiting.next() {
            None => {
                loader.open.pop();
                continue;
            }
            Some(Err(damage)) => (
                "an XRef scene".to_owned(),
                Error::new(ErrorKind::Invalid, damage.to_string()),
            ),
            Some(Ok(xref)) => {
                let load = |scene: &mut Scene| loader.load(&xref, unit, parent, scene, context);
                match scene.transact("Load XRef scene", load) {
                    Ok(()) => continue,
                    Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                    Err(error) => (format!("the XRef scene \"{}\"", xref.path), error),
                }
            }
        };
        let text = format!("{subject} was not loaded ({cause}); its nodes are missing");
        budget.spend(WARNING_BYTES + text.len(), || subject)?;
        context.warn(Warning::geometry(text).with_needs_access(cause.needs_access()));
    }
    Ok(None)
}

impl Loader<'_> {
    /// `unit` is that of the file which shows `xref`, and `parent` is that file's holder.
    fn load(
        &mut self,
        xref: &XrefScene,
        unit: Unit,
        parent: Option<Handle<Node>>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<(), Error> {
        let subject = || format!("the XRef scene \"{}\"", xref.path);
        (self.budget).spend(FILE_BYTES + OBJECT_BYTES * scene.graph().len(), subject)?;
        let bytes = context.files().read(&xref.path)?;
        let fingerprint = Fingerprint::of(&bytes);
        if !self.seen.insert(fingerprint) {
            self.budget.spend(bytes.len(), subject)?;
        }
        if self.open.iter().any(|file| file.fingerprint == fingerprint) {
            return Err(Error::new(ErrorKind::Invalid, "it would contain itself"));
        }
        let holder = add_holder(xref, unit, parent, scene)?;
        let old_count = scene.nodes().count();
        let file = scene::read(&bytes, FileRole::Xref, self.budget, scene, context)?;
        let new_nodes = |scene: &Scene| Vec::from_iter(scene.nodes().skip(old_count));
        scene.convert_unit(&new_nodes(scene), file.unit)?;
        put_under(holder, &new_nodes(scene), scene)?;

        let faces = scene.generated_faces()?.saturating_sub(self.old_faces);
        let limit = context.limits().generated_faces;
        if faces > limit {
            let cause = format!(
                "{} takes the generated faces past the limit of {limit}",
                subject()
            );
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        self.open
            .push(OpenFile::new(fingerprint, file, Some(holder)));
        Ok(())
    }
}

impl OpenFile {
    fn new(fingerprint: Fingerprint, file: FileSummary, holder: Option<Handle<Node>>) -> Self {
        Self {
            fingerprint,
            unit: file.unit,
            holder,
            waiting: file.xrefs.into_iter(),
        }
    }
}

impl Fingerprint {
    fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(bytes.len(), hasher.finish())
    }
}

/// Adds the node that places an XRef scene. It has the name of that file.
fn add_holder(
    xref: &XrefScene,
    unit: Unit,
    parent: Option<Handle<Node>>,
    scene: &mut Scene,
) -> Result<Handle<Node>, SceneError> {
    let place = xref.transform.translation() * scene::unit_scale(unit, scene);
    let mut holder = Node::new(xref.path.rsplit(['\\', '/']).next().unwrap_or_default());
    holder.transform = xref.transform.with_translation(place);
    holder.hidden = xref.is_hidden || parent.is_some_and(|parent| scene[parent].hidden);
    let holder = scene.add_node(holder);
    scene.set_parent(holder, parent).map(|()| holder)
}

fn put_under(
    holder: Handle<Node>,
    nodes: &[Handle<Node>],
    scene: &mut Scene,
) -> Result<(), SceneError> {
    for &node in nodes {
        if scene.parent(node)?.is_none() {
            scene.set_parent(node, Some(holder))?;
        }
    }
    if scene[holder].hidden {
        scene.graph_mut().batch(|graph| {
            (nodes.iter()).try_for_each(|&node| graph.edit(node, |node| node.hidden = true))
        })?;
    }
    Ok(())
}
