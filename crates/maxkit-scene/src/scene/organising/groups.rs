use std::collections::HashSet;

use maxkit_math::{Box3, Matrix3};
use maxkit_refgraph::Handle;

use crate::error::SceneError;
use crate::node::Node;
use crate::organisation::{Dummy, Group, PointHelper};
use crate::scene::document::Scene;

/// # Groups and helpers
///
/// A group is ordinary hierarchy: its head is a node whose [`group`](Node::group) is set, and its
/// members are the head's descendants. To open or close a group, edit that field.
impl Scene {
    /// Puts nodes under the head of a new closed group, and returns the head. Nothing moves.
    ///
    /// The head is a [`Dummy`] around the members, under their nearest common ancestor and on the
    /// first one's layer. Its origin is in their middle, unless a controller moves one of them.
    ///
    /// ```
    /// use maxkit_scene::organisation::Group;
    /// use maxkit_scene::{Node, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let [cup, saucer] = ["Cup", "Saucer"].map(|name| scene.add_node(Node::new(name)));
    /// let head = scene.group("Tea", &[cup, saucer])?;
    /// assert_eq!(scene.selection_root(cup)?, head);
    ///
    /// scene.graph_mut().edit(head, |head| head.group = Some(Group::Open))?;
    /// assert_eq!(scene.selection_root(cup)?, cup);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale, a member cannot be evaluated, or one cannot be
    /// [reparented](Self::reparent).
    #[doc(alias = "GroupNodes")]
    pub fn group(
        &mut self,
        name: impl Into<String>,
        nodes: &[Handle<Node>],
    ) -> Result<Handle<Node>, SceneError> {
        let tops = self.topmost(nodes)?;
        let parent = self.common_ancestor(&tops)?;
        let parent_space = parent.map_or(Ok(Matrix3::IDENTITY), |it| self.world_transform(it))?;
        let into_parent = parent_space.inverse().ok_or(SceneError::FlatParent)?;
        let mut dummy = Dummy::from_bounds(self.bounds_below(&tops, into_parent)?);
        let mut head = Node::new(name);
        head.group = Some(Group::Closed);
        let mut is_still = true;
        for &top in &tops {
            is_still &= !self.has_moving_controller(top)?;
        }
        if is_still {
            head.transform = Matrix3::from_translation(std::mem::take(&mut dummy.center));
        }
        let layer = nodes.first().map_or(Ok(None), |&first| self.layer(first))?;
        self.transact("Group", |scene| {
            let (head, dummy) = (scene.add_node(head), scene.add(dummy));
            scene.set_object(head, dummy)?;
            scene.set_parent(head, parent)?;
            scene.set_layer(head, layer)?;
            for top in tops {
                scene.reparent(top, Some(head))?;
            }
            Ok(head)
        })
    }

    /// Dissolves a group, and returns the head's children. They keep their places, and move to the
    /// head's parent. A head that shows more than a [`Dummy`] stays as their ordinary parent.
    ///
    /// # Errors
    /// If the handle is stale, the node is no head, a controller moves it, or a child cannot be
    /// [reparented](Self::reparent).
    #[doc(alias = "UngroupNodes")]
    pub fn ungroup(&mut self, head: Handle<Node>) -> Result<Vec<Handle<Node>>, SceneError> {
        if self.graph.get(head)?.group.is_none() {
            return Err(self.wrong_role(head.any(), "the head of a group"));
        }
        let (parent, children) = (self.parent(head)?, self.children(head)?);
        let object = self
            .stack(head)?
            .map_or(Ok(None), |it| self.base_object(it))?;
        self.transact("Ungroup", |scene| {
            if object.is_some_and(|object| scene.cast::<Dummy>(object).is_none()) {
                scene.graph.edit(head, |head| head.group = None)?;
                return Ok(children);
            }
            if scene.has_moving_controller(head)? {
                return Err(SceneError::Animated);
            }
            for &child in &children {
                scene.reparent(child, parent)?;
            }
            scene.remove_node(head).map(|()| children)
        })
    }

    /// The head of the innermost group that the node is a member of. A head is no member of its own group.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "IsGroupMember")]
    pub fn group_head(&self, node: Handle<Node>) -> Result<Option<Handle<Node>>, SceneError> {
        Ok(self.ancestors(node)?.find(|&it| self[it].group.is_some()))
    }

    /// What a click on the node selects: the head of the outermost closed group around it, or else
    /// the node itself.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn selection_root(&self, node: Handle<Node>) -> Result<Handle<Node>, SceneError> {
        let is_closed = |&it: &Handle<Node>| self[it].group == Some(Group::Closed);
        Ok(self
            .ancestors(node)?
            .filter(is_closed)
            .last()
            .unwrap_or(node))
    }

    /// The box of the node's [`Dummy`] or [`PointHelper`], in the object's space.
    ///
    /// # Errors
    /// If the handle is stale, or a controller of the helper fails.
    pub fn helper_bounds(&self, node: Handle<Node>) -> Result<Option<Box3>, SceneError> {
        let Some(object) = self
            .stack(node)?
            .map_or(Ok(None), |it| self.base_object(it))?
        else {
            return Ok(None);
        };
        Ok(if let Some(dummy) = self.cast::<Dummy>(object) {
            Some(self.now().get(dummy)?.bounds())
        } else if let Some(point) = self.cast::<PointHelper>(object) {
            Some(self.now().get(point)?.bounds())
        } else {
            None
        })
    }

    /// The node's parent, that one's parent, and so on.
    fn ancestors(
        &self,
        node: Handle<Node>,
    ) -> Result<impl Iterator<Item = Handle<Node>>, SceneError> {
        let above = |&it: &Handle<Node>| Node::parent_in(&self.graph, it);
        Ok(std::iter::successors(self.parent(node)?, above))
    }

    /// Those of the nodes that are below none of the others, each once.
    fn topmost(&self, nodes: &[Handle<Node>]) -> Result<Vec<Handle<Node>>, SceneError> {
        let all = self.with_descendants(nodes)?;
        let is_top = |&node: &Handle<Node>| {
            Node::parent_in(&self.graph, node).is_none_or(|it| all.binary_search(&it).is_err())
        };
        Ok(all.iter().copied().filter(is_top).collect())
    }

    fn common_ancestor(&self, nodes: &[Handle<Node>]) -> Result<Option<Handle<Node>>, SceneError> {
        let Some((&first, others)) = nodes.split_first() else {
            return Ok(None);
        };
        let mut common: Vec<_> = self.ancestors(first)?.collect();
        for &node in others {
            let own: HashSet<_> = self.ancestors(node)?.collect();
            common.retain(|ancestor| own.contains(ancestor));
        }
        Ok(common.first().copied())
    }

    /// The box around nodes and their descendants, in the space that `from_world` leads into.
    fn bounds_below(&self, tops: &[Handle<Node>], from_world: Matrix3) -> Result<Box3, SceneError> {
        let mut bounds = Box3::EMPTY;
        for node in self.with_descendants(tops)? {
            let transform = self.object_transform(node)? * from_world;
            match (self.mesh(node)?, self.helper_bounds(node)?) {
                (Some(mesh), _) => bounds.add_box(mesh.transformed_bounds(transform)),
                (None, Some(helper)) => bounds.add_box(helper.transform(transform)),
                (None, None) => bounds.add_point(transform.translation()),
            }
        }
        Ok(bounds)
    }
}
