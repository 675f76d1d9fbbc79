//! Which of a scene's nodes are written, in what order, and which are folded into their parents.

use std::collections::{HashMap, HashSet};

use maxkit_bake::plan::{Plan, PlannedNode, StoredTransform};
use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Animation, Light, Node, OrthographicCamera, PerspectiveCamera, Scene, Unit};

use super::source::files::{SourceFiles, SourceRef, record_list};
use crate::extensions::INSTANCING;
use crate::list::List;
use crate::remainder::{FileId, NodePart, Origin};
use crate::schema::{self, Uint, parse};
use crate::{json_path, node_transform};

/// The glTF node of one of the scene's.
pub(super) struct Entry<'a> {
    pub(super) node: Handle<Node>,
    /// The file's node that it was read from.
    pub(super) place: Option<SourceRef<'a>>,
    /// Whether its children are still the instances that its extension lists.
    pub(super) has_instances: bool,
}

pub(super) struct NodeTable<'a> {
    /// One for each node of the plan.
    pub(super) entries: Vec<Entry<'a>>,
    index_of: HashMap<Handle<Node>, Uint>,
}

/// The animations of the source files. One that is malformed has no JSON.
pub(super) type SourceAnimations<'a> =
    HashMap<Handle<Animation>, (SourceRef<'a>, Option<schema::Animation>)>;

impl<'a> NodeTable<'a> {
    /// Makes the plan say what the source files had.
    pub(super) fn new(
        scene: &Scene,
        files: &'a SourceFiles,
        plan: &mut Plan,
    ) -> Result<Self, Error> {
        let bones = plan.nodes.iter().filter(|it| it.is_bone);
        let bones: HashSet<_> = bones.map(|it| it.node).collect();
        let (mut nodes, mut folded) = (Vec::new(), HashSet::new());
        for mut planned in std::mem::take(&mut plan.nodes) {
            let data = &scene[planned.node];
            let origin = Origin::of(&data.app_data).filter(|it| it.part == NodePart::Itself);
            let place = origin.and_then(|origin| files.find(origin));
            let mut entry = Entry {
                node: planned.node,
                place: place.filter(|it| it.get(|it| &it.nodes).is_some()),
                has_instances: false,
            };
            if !planned.objects.is_empty() {
                folded.extend(entry.fold_parts(scene, &bones, &mut planned)?);
            }
            planned.isolates_objects = data.hidden && !entry.was_hidden() && !entry.has_instances;
            planned.stored_transform = entry.old().and_then(stored_transform);
            nodes.push((entry, planned));
        }
        nodes.retain(|(entry, _)| !folded.contains(&entry.node));
        files.arrange(&mut nodes, |(entry, _)| entry.place);
        let entries: Vec<Entry<'a>>;
        (entries, plan.nodes) = nodes.into_iter().unzip();
        let places = &mut entries.iter().map(|entry| entry.place);
        record_list(files, List::Nodes, places);
        let index_of = entries
            .iter()
            .map(|entry| entry.node)
            .zip((0..).map(Uint))
            .collect();
        Ok(Self { entries, index_of })
    }

    /// Tells the plan what the source files' animations drive, and returns those.
    pub(super) fn add_animations(
        &self,
        scene: &Scene,
        files: &'a SourceFiles,
        plan: &mut Plan,
    ) -> SourceAnimations<'a> {
        let (mut animations, mut channels) = (SourceAnimations::new(), HashMap::<_, Vec<_>>::new());
        for file in files.iter() {
            for (handle, place) in file.animations.iter().zip(file.places(usize::MAX)) {
                let Some(handle) = handle.and_then(|it| scene.graph().downcast(it).ok()) else {
                    continue;
                };
                let old = place.get(|document| &document.animations);
                let old: Option<schema::Animation> = old.and_then(|text| parse(text).ok());
                let targets = old.iter().flat_map(|old| &old.channels);
                for (node, property) in targets.filter_map(|it| it.target.node_property()) {
                    channels
                        .entry(file.at(node).key())
                        .or_default()
                        .push((handle, property));
                }
                plan.stored_animations
                    .extend(old.is_some().then_some(handle));
                animations.insert(handle, (place, old));
            }
        }
        for (entry, planned) in self.entries.iter().zip(&mut plan.nodes) {
            let stored = entry.place.and_then(|place| channels.get(&place.key()));
            planned.stored_channels = stored.cloned().unwrap_or_default();
        }
        animations
    }

    pub(super) fn index_of(&self, node: Handle<Node>) -> Option<Uint> {
        self.index_of.get(&node).copied()
    }

    /// Where each of the files' nodes is written. A clone does not take its original's place.
    pub(super) fn by_place(&self) -> HashMap<(FileId, Uint), Uint> {
        let places = self.entries.iter().enumerate().rev();
        places
            .filter_map(|(index, entry)| Some((entry.place?.key(), Uint(index))))
            .collect()
    }
}

impl<'a> Entry<'a> {
    pub(super) fn old(&self) -> Option<&'a schema::Node> {
        self.place?.get(|document| &document.nodes)
    }

    pub(super) fn was_hidden(&self) -> bool {
        let is_listed = |place: SourceRef<'_>| {
            place
                .file
                .kept
                .hidden_nodes
                .binary_search(&place.index)
                .is_ok()
        };
        self.place.is_some_and(is_listed)
    }

    /// Takes back the children that the reader made, unless they have been changed. Returns them.
    fn fold_parts(
        &mut self,
        scene: &Scene,
        bones: &HashSet<Handle<Node>>,
        planned: &mut PlannedNode,
    ) -> Result<Vec<Handle<Node>>, Error> {
        let Some(place) = self.place else {
            return Ok(Vec::new());
        };
        let mut kinds = Vec::from_iter(object_kind(scene, self.node)?);
        let (mut folded, mut instances) = (Vec::new(), Vec::new());
        for child in scene.children(self.node)? {
            let (data, own) = (&scene[child], &scene[self.node]);
            let origin = Origin::of(&data.app_data).filter(|it| (it.file, it.index) == place.key());
            let Some(Origin { part, .. }) = origin.filter(|it| it.part != NodePart::Itself) else {
                continue;
            };
            let is_plain = scene.children(child)?.is_empty() && scene.bindings(child)?.is_empty();
            let has_own_data =
                !data.user_text.is_empty() || !data.attributes.is_empty() || data.group.is_some();
            let switches = |node: &Node| (node.hidden, node.frozen, node.renderable);
            let is_like_parent =
                switches(data) == switches(own) && scene.layer(child)? == scene.layer(self.node)?;
            if !is_plain || has_own_data || !is_like_parent || bones.contains(&child) {
                continue;
            }
            if part == NodePart::instance(instances.len(), data.transform)
                && data.object_offset == Matrix3::IDENTITY
            {
                instances.push(child);
            } else if data.transform == Matrix3::IDENTITY
                && object_kind(scene, child)? == Some(part)
                && !kinds.contains(&part)
            {
                kinds.push(part);
                folded.push(child);
            }
        }
        planned.objects.extend(&folded);
        let is_free =
            scene.unit().is_none_or(|unit| unit == Unit::METRE) && !kinds.contains(&NodePart::Mesh);
        if is_free
            && Some(instances.len()) == self.instance_count()
            && look_alike(scene, &instances)?
        {
            self.has_instances = true;
            planned.objects.push(instances[0]);
            folded.extend(instances);
        }
        Ok(folded)
    }

    fn instance_count(&self) -> Option<usize> {
        let attributes =
            json_path::get(&self.old()?.extensions, &[INSTANCING, "attributes"])?.as_object()?;
        let kept = &self.place?.file.kept.accessors;
        let mut counts = attributes
            .values()
            .map(|it| Some(kept.get(json_path::uint(it)?)?.object.count.0));
        let first = counts.next()?.filter(|&count| count > 0);
        first.filter(|_| counts.all(|count| count.is_some()))
    }
}

fn look_alike(scene: &Scene, nodes: &[Handle<Node>]) -> Result<bool, Error> {
    let look = |node| Ok::<_, Error>((scene.stack(node)?, scene.material(node)?));
    let first = look(nodes[0])?;
    nodes.iter().try_fold(first.0.is_some(), |alike, &node| {
        Ok(alike && look(node)? == first)
    })
}

fn object_kind(scene: &Scene, node: Handle<Node>) -> Result<Option<NodePart>, Error> {
    let Some(stack) = scene.stack(node)? else {
        return Ok(None);
    };
    let object = scene.base_object(stack)?;
    Ok(Some(
        match object.and_then(|it| scene.graph().get_any(it).ok()) {
            Some(it) if it.is::<PerspectiveCamera>() || it.is::<OrthographicCamera>() => {
                NodePart::Camera
            }
            Some(it) if it.is::<Light>() => NodePart::Light,
            _ => NodePart::Mesh,
        },
    ))
}

fn stored_transform(node: &schema::Node) -> Option<StoredTransform> {
    let mut stored = StoredTransform::new(node_transform::of(node).ok()?);
    stored.has_parts = node.matrix.is_none();
    stored.signed_parts = node_transform::signed_parts(node);
    Some(stored)
}
