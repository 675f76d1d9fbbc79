//! Which of a scene's nodes are written, and which glTF node each becomes or is folded into.

use std::collections::{BTreeSet, HashMap, HashSet};

use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::deformers;
use super::files::{Files, Place, check_numbering};
use super::shown::optic_piece;
use crate::extensions::INSTANCING;
use crate::json_path;
use crate::kept::{Origin, Piece};
use crate::schema::{self, Whole};

/// One glTF node.
pub(super) struct Entry<'a> {
    pub(super) node: Handle<Node>,
    /// The file's node that it was read from.
    pub(super) place: Option<Place<'a>>,
    /// The nodes whose objects it has: itself, and the pieces that are folded into it.
    pub(super) holders: Vec<Handle<Node>>,
    /// Whether its children are still the instances that its extension lists.
    pub(super) has_instances: bool,
}

pub(super) struct Roster<'a> {
    pub(super) entries: Vec<Entry<'a>>,
    index_of: HashMap<Handle<Node>, Whole>,
}

/// The chosen nodes and their descendants, and the nodes that these need for their movement.
pub(super) struct Choice {
    pub(super) shown: Vec<Handle<Node>>,
    supporting: BTreeSet<Handle<Node>>,
    bones: HashSet<Handle<Node>>,
}

impl Choice {
    pub(super) fn new(scene: &Scene, chosen: Option<&[Handle<Node>]>) -> Result<Self, Error> {
        let shown = chosen.map_or_else(
            || Ok(scene.nodes().collect()),
            |it| scene.with_descendants(it),
        )?;
        let (mut bones, mut stacks) = (HashSet::new(), HashSet::new());
        for &node in &shown {
            if let Some(stack) = scene.stack(node)?.filter(|&stack| stacks.insert(stack)) {
                bones.extend(deformers::bones_of(scene, stack)?);
            }
        }
        let mut supporting = BTreeSet::new();
        if chosen.is_some() {
            // A node that moves, or is moved, can be cut from its parent only where nothing moves.
            let is_moving = scene
                .nodes()
                .any(|node| scene.bindings(node).is_ok_and(|it| !it.is_empty()));
            for &start in bones.iter().chain(shown.iter().filter(|_| is_moving)) {
                let mut next = Some(start);
                while let Some(node) = next.filter(|&node| supporting.insert(node)) {
                    next = scene.parent(node)?;
                }
            }
            supporting.retain(|node| shown.binary_search(node).is_err());
        }
        Ok(Self {
            shown,
            supporting,
            bones,
        })
    }
}

impl<'a> Roster<'a> {
    pub(super) fn new(
        scene: &Scene,
        files: &'a Files,
        choice: &Choice,
        metres_per_unit: f64,
    ) -> Result<Self, Error> {
        let entry = |node: Handle<Node>, holders| {
            let origin = Origin::of(&scene[node].app_data).filter(|it| it.piece == Piece::Itself);
            let place = origin
                .and_then(|origin| files.find(origin))
                .filter(|it| it.get(|it| &it.nodes).is_some());
            Entry {
                node,
                place,
                holders,
                has_instances: false,
            }
        };
        let shown = choice.shown.iter().map(|&node| entry(node, vec![node]));
        let mut entries: Vec<_> = shown
            .chain(
                choice
                    .supporting
                    .iter()
                    .map(|&node| entry(node, Vec::new())),
            )
            .collect();
        let mut folded = HashSet::new();
        for entry in entries.iter_mut().filter(|entry| !entry.holders.is_empty()) {
            folded.extend(entry.fold_pieces(scene, choice, metres_per_unit)?);
        }
        entries.retain(|entry| !folded.contains(&entry.node));
        files.arrange(&mut entries, |entry| entry.place);
        check_numbering(files, entries.iter().map(|entry| entry.place), |document| {
            document.nodes.len()
        });
        let index_of = entries
            .iter()
            .map(|entry| entry.node)
            .zip((0..).map(Whole))
            .collect();
        Ok(Self { entries, index_of })
    }

    pub(super) fn index_of(&self, node: Handle<Node>) -> Option<Whole> {
        self.index_of.get(&node).copied()
    }

    /// Where each of the files' nodes is written. A clone does not take its original's place.
    pub(super) fn by_place(&self) -> HashMap<(crate::kept::FileId, Whole), Whole> {
        let places = self.entries.iter().enumerate().rev();
        places
            .filter_map(|(index, entry)| Some((entry.place?.key(), Whole(index))))
            .collect()
    }
}

impl<'a> Entry<'a> {
    pub(super) fn old(&self) -> Option<&'a schema::Node> {
        self.place?.get(|document| &document.nodes)
    }

    /// Takes back the children that the reader made, unless they have been changed. Returns them.
    fn fold_pieces(
        &mut self,
        scene: &Scene,
        choice: &Choice,
        metres_per_unit: f64,
    ) -> Result<Vec<Handle<Node>>, Error> {
        let Some(place) = self.place else {
            return Ok(Vec::new());
        };
        let kind_of = |node| {
            Ok::<_, Error>(optic_piece(scene, node)?.or(scene.stack(node)?.map(|_| Piece::Mesh)))
        };
        let mut kinds = Vec::from_iter(kind_of(self.node)?);
        let (mut folded, mut instances) = (Vec::new(), Vec::new());
        for child in scene.children(self.node)? {
            let (data, own) = (&scene[child], &scene[self.node]);
            let origin = Origin::of(&data.app_data).filter(|it| (it.file, it.index) == place.key());
            let Some(Origin { piece, .. }) = origin.filter(|it| it.piece != Piece::Itself) else {
                continue;
            };
            let is_plain = scene.children(child)?.is_empty() && scene.bindings(child)?.is_empty();
            if !is_plain || choice.bones.contains(&child) || data.hidden != own.hidden {
                continue;
            }
            if piece == Piece::instance(instances.len(), data.transform)
                && data.object_offset == Matrix3::IDENTITY
            {
                instances.push(child);
            } else if data.transform == Matrix3::IDENTITY
                && kind_of(child)? == Some(piece)
                && !kinds.contains(&piece)
            {
                kinds.push(piece);
                folded.push(child);
            }
        }
        self.holders.extend(&folded);
        let is_free = metres_per_unit == 1.0 && !kinds.contains(&Piece::Mesh);
        if is_free
            && Some(instances.len()) == self.instance_count()
            && look_alike(scene, &instances)?
        {
            self.has_instances = true;
            self.holders.push(instances[0]);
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
            .map(|it| Some(kept.get(&json_path::whole(it)?.0)?.object.count.0));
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
