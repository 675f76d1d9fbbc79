//! Nodes whose controllers only 3ds Max can work out, such as those of CAT, long IK chains and scripts.

use maxkit_anim::Time;
use maxkit_io::{Error, Warning, WarningKind};
use maxkit_math::Matrix3;
use maxkit_scene::Scene;

use super::evaluator::{Fallback, Unevaluated};
use super::rig::Rig;
use crate::contents::Object;
use crate::storage::Budget;

const MOST_NAMED_CLASSES: usize = 8;

/// The nodes that have one kind of stand-in.
struct Group<'a> {
    first: (usize, Unevaluated<'a>),
    node_count: usize,
    /// The first in alphabetical order.
    classes: Vec<&'a str>,
    moves_bones: bool,
    moves_meshes: bool,
}

impl<'a> Rig<'a> {
    /// Puts bones that have no place of their own where a skin says that they were bound, and gives
    /// the file one warning for each kind of stand-in, however many nodes have it.
    ///
    /// `bones` has the inverse of each bone's object transform when it was bound. `is_rigid_mesh`
    /// tells the nodes that show a mesh without a skin.
    pub(crate) fn apply_fallbacks(
        &mut self,
        bones: impl IntoIterator<Item = (Object<'a>, Matrix3)>,
        is_rigid_mesh: impl Fn(Object<'a>) -> bool,
        budget: &Budget,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        if self.nodes.iter().all(|node| node.worst_fallback.is_none()) {
            return Ok(());
        }
        let mut bound = vec![None; self.nodes.len()];
        for (bone, inverse) in bones {
            if let Some(position) = self.position(bone) {
                bound[position].get_or_insert(inverse);
            }
        }
        for &position in &self.parents_first {
            let has_no_transform = self.nodes[position]
                .unevaluated
                .iter()
                .any(|it| it.fallback == Fallback::Origin);
            let inverse = bound[position].filter(|_| has_no_transform);
            if let Some(local) =
                inverse.and_then(|inverse| self.bind_pose(position, inverse, scene))
            {
                self.store_transform(position, local, budget, scene)?;
            }
        }

        let mut groups = self.groups();
        for (node, bound) in self.nodes.iter().zip(bound) {
            if let Some(group) = node
                .worst_fallback
                .and_then(|it| groups[it as usize].as_mut())
            {
                group.moves_bones |= bound.is_some() && node.has_guessed_transform();
                group.moves_meshes = group.moves_meshes || is_rigid_mesh(node.object);
            }
        }
        for group in groups.into_iter().flatten() {
            self.nodes[group.first.0].notes.push(group.warning());
        }
        Ok(())
    }

    /// The transform in its parent that puts a bone where it was bound.
    fn bind_pose(&self, position: usize, inverse: Matrix3, scene: &Scene) -> Option<Matrix3> {
        let node = &self.nodes[position];
        let world = (inverse * scene[node.handle].object_offset).inverse()?;
        let Some(parent) = node.parent else {
            return Some(world);
        };
        let parent = scene
            .at(Time::ZERO)
            .world_transform(self.nodes[parent].handle);
        Some(world * parent.ok()?.inverse()?)
    }

    /// In the order of the fallbacks.
    fn groups(&self) -> [Option<Group<'a>>; Fallback::COUNT] {
        let mut groups = [const { None }; Fallback::COUNT];
        for (position, node) in self.nodes.iter().enumerate() {
            let mut is_counted = [false; Fallback::COUNT];
            for &unevaluated in &node.unevaluated {
                let kind = unevaluated.fallback as usize;
                let group = groups[kind].get_or_insert(Group {
                    first: (position, unevaluated),
                    node_count: 0,
                    classes: Vec::new(),
                    moves_bones: false,
                    moves_meshes: false,
                });
                group.node_count += usize::from(!std::mem::replace(&mut is_counted[kind], true));
                if let Err(place) = group.classes.binary_search(&unevaluated.class) {
                    group.classes.insert(place, unevaluated.class);
                    group.classes.truncate(MOST_NAMED_CLASSES);
                }
            }
        }
        groups
    }
}

impl Group<'_> {
    fn warning(&self) -> Warning {
        let (_, first) = self.first;
        let mut text = first.text();
        let classes = self.classes.join(", ");
        match self.node_count {
            1 if self.classes.len() == 1 => {}
            1 => text += &format!(". The same goes for all of these controllers: {classes}"),
            count => {
                text += &format!(". {count} nodes are like this, with these controllers: {classes}")
            }
        }
        if self.moves_bones {
            text += ". A mesh that is skinned to such bones is in its bind pose";
            if first.fallback == Fallback::Origin {
                text += ", and so are they";
            }
        }
        let kind = if self.moves_meshes {
            WarningKind::Geometry
        } else {
            WarningKind::Lost
        };
        Warning::new(kind, text).with_class(first.class)
    }
}
