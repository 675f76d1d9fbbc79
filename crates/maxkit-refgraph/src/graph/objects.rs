//! Adding, reading and editing objects.

use std::any::{Any, type_name};
use std::fmt;
use std::ops::Index;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::GraphError;
use crate::feed::Event;
use crate::handle::{AnyHandle, Handle, NodeId};
use crate::ids::ClassInfo;
use crate::journal::Run;
use crate::link::LinkKind;
use crate::message::{Message, Parts};
use crate::model::{AnyObject, Class, Graph, Object};
use crate::topology::Batch;

/// # Objects
impl Graph {
    /// An empty graph that keeps no undo history.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an object, with the null slots that its class [declares](Class::SLOTS).
    ///
    /// It stays until it is removed or collected, or gains a strong link and loses the last.
    pub fn add<T: Class>(&mut self, object: T) -> Handle<T> {
        self.add_boxed(T::__erase(object).0, T::SLOTS).typed()
    }

    /// As [`add`](Self::add), for an object whose type is not known.
    pub fn add_any(&mut self, object: AnyObject) -> AnyHandle {
        let slots = object.0.slots();
        self.add_boxed(object.0, slots)
    }

    fn add_boxed(&mut self, object: Box<dyn Object>, slots: &[LinkKind]) -> AnyHandle {
        let node = self.create(object);
        for &kind in slots {
            self.topology.push_slot(node, kind);
        }
        self.finish("Add object");
        self.greet(node);
        self.topology.handle(node)
    }

    /// The object's data. `graph[handle]` is the same, but panics.
    ///
    /// # Errors
    /// If the handle is stale, or its object was loaded as another class.
    pub fn get<T: Class>(&self, object: Handle<T>) -> Result<&T, GraphError> {
        downcast_ref(self.object(object.any())?, object.any())
    }

    /// The data of an object of any class.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn get_any(&self, object: impl Into<AnyHandle>) -> Result<&dyn Any, GraphError> {
        Ok(self.object(object.into())?.as_any())
    }

    /// The object as a trait that its class [offers](Class::interfaces), if it offers that one.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// trait Shape {
    ///     fn area(&self) -> f32;
    /// }
    ///
    /// #[derive(Clone)]
    /// struct Square(f32);
    ///
    /// impl Shape for Square {
    ///     fn area(&self) -> f32 {
    ///         self.0 * self.0
    ///     }
    /// }
    ///
    /// impl Class for Square {
    ///     const ID: ClassId = ClassId(0x6a0b_13f4, 0x3d92_c7e1);
    ///     const NAME: &str = "Square";
    ///
    ///     fn interfaces(interfaces: &mut Interfaces<Self>) {
    ///         interfaces.offer::<dyn Shape>(|this| this);
    ///     }
    /// }
    ///
    /// let mut graph = Graph::new();
    /// let unknown = graph.add(Square(3.0)).any();
    /// assert_eq!(graph.interface::<dyn Shape>(unknown)?.map(Shape::area), Some(9.0));
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetInterface")]
    pub fn interface<I: ?Sized + 'static>(
        &self,
        object: impl Into<AnyHandle>,
    ) -> Result<Option<&I>, GraphError> {
        Ok(self.object(object.into())?.interface())
    }

    /// A typed handle to the object.
    ///
    /// # Errors
    /// If the handle is stale, or the object is not a `T`.
    pub fn downcast<T: Class>(
        &self,
        object: impl Into<AnyHandle>,
    ) -> Result<Handle<T>, GraphError> {
        let typed = object.into().typed();
        self.get(typed).map(|_| typed)
    }

    /// The object's class id, superclass id and class name.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn class_info(&self, object: impl Into<AnyHandle>) -> Result<ClassInfo<'_>, GraphError> {
        Ok(self.object(object.into())?.class_info())
    }

    /// Changes the object's data, then tells the object and its dependents.
    ///
    /// For undo, the data is cloned before its first edit in a transaction. Keep large data
    /// behind an `Arc` if small edits should not copy it. If the class finds that the data is
    /// [the same](Class::same_data) afterwards, there is no step and no new revision.
    ///
    /// # Errors
    /// As [`get`](Self::get).
    pub fn edit<T: Class, R>(
        &mut self,
        object: Handle<T>,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, GraphError> {
        self.edit_parts(object, Parts::ALL, change)
    }

    /// As [`edit`](Self::edit), but announces that only some parts changed.
    ///
    /// # Errors
    /// As [`get`](Self::get).
    pub fn edit_parts<T: Class, R>(
        &mut self,
        object: Handle<T>,
        parts: Parts,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, GraphError> {
        self.get(object)?;
        let data: &mut dyn Any = self.object_mut(object.any(), parts)?;
        // What was changed before a panic stays, so it must be announced like any edit.
        let outcome = catch_unwind(AssertUnwindSafe(|| data.downcast_mut().map(change)));
        self.finish("Edit object");
        let result = outcome.unwrap_or_else(|panic| resume_unwind(panic));
        result.ok_or(GraphError::Stale(object.any()))
    }

    /// The object, for changing derived state only, as [`Class::notify`] may.
    ///
    /// Nobody is told, the revision stays, and undo knows nothing of it. Use
    /// [`edit`](Self::edit) for anything that is part of the document.
    ///
    /// # Errors
    /// As [`get`](Self::get).
    pub fn caches_mut<T: Class>(&mut self, object: Handle<T>) -> Result<&mut T, GraphError> {
        self.get(object)?;
        let data = self.data[self.topology.node(object.any()).index()].as_deref_mut();
        data.and_then(|data| (data as &mut dyn Any).downcast_mut())
            .ok_or(GraphError::Busy(object.any()))
    }

    /// Whether the handle names an object of this graph.
    pub fn contains(&self, object: impl Into<AnyHandle>) -> bool {
        self.topology.resolve(object.into()).is_ok()
    }

    /// A small number for the object, by which a table beside the graph can find it without
    /// hashing. No two objects have the same one at a time, but a removed object's is used again.
    /// The handle is not checked: one of another graph gives any number below 2³⁰.
    #[inline]
    pub fn index_of(&self, object: impl Into<AnyHandle>) -> usize {
        self.topology.node(object.into()).index()
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.topology.live_count()
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All objects, in the order of their creation. Undo, saving and loading keep that order.
    pub fn objects(&self) -> Vec<AnyHandle> {
        let live = self.topology.live_nodes().into_iter();
        live.map(|node| self.topology.handle(node)).collect()
    }

    /// The objects of one type with their data, in the order of their creation.
    pub fn objects_of<T: Class>(&self) -> impl Iterator<Item = (Handle<T>, &T)> {
        self.topology.live_nodes().into_iter().filter_map(|node| {
            let data = self.data[node.index()]
                .as_deref()?
                .as_any()
                .downcast_ref()?;
            Some((self.topology.handle(node).typed(), data))
        })
    }

    #[inline]
    fn create(&mut self, data: Box<dyn Object>) -> NodeId {
        let node = self.topology.allocate(self.serials.take(1));
        self.data.cover(node.index() + 1);
        self.data[node.index()] = Some(data);
        self.journal.record_births(Run::of(node));
        self.publish(node, Event::Added);
        node
    }

    /// Makes that many objects, which the caller must give their data.
    pub(crate) fn create_batch(&mut self, count: usize) -> Batch {
        let batch = Batch::allocate(&mut self.topology, count, self.serials.take(count));
        self.data.cover(self.topology.place_count());
        let (apart, in_a_row) = batch.places();
        for run in apart
            .iter()
            .copied()
            .map(Run::of)
            .chain(Run::over(in_a_row))
        {
            self.journal.record_births(run);
            if self.feed.is_observed() {
                run.nodes()
                    .for_each(|node| self.publish(node, Event::Added));
            }
        }
        batch
    }

    #[inline]
    pub(crate) fn object(&self, object: AnyHandle) -> Result<&dyn Object, GraphError> {
        self.object_at(self.topology.resolve(object)?)
    }

    #[inline(always)]
    pub(crate) fn object_at(&self, node: NodeId) -> Result<&dyn Object, GraphError> {
        self.data[node.index()]
            .as_deref()
            .ok_or_else(|| GraphError::Busy(self.topology.handle(node)))
    }

    /// Records and announces an edit that the caller is about to make.
    pub(crate) fn object_mut(
        &mut self,
        object: AnyHandle,
        parts: Parts,
    ) -> Result<&mut dyn Object, GraphError> {
        let node = self.topology.resolve(object)?;
        let data = self.object_at(node)?;
        let old = self
            .journal
            .wants_snapshot(object)
            .then(|| data.clone_object());
        self.journal.record_edit(object, node, old);
        self.announce(node, Message::Edited, None, parts);
        self.data[node.index()]
            .as_deref_mut()
            .ok_or(GraphError::Busy(object))
    }
}

#[inline]
fn downcast_ref<T: Class>(data: &dyn Object, object: AnyHandle) -> Result<&T, GraphError> {
    let typed = data.as_any().downcast_ref();
    typed.ok_or_else(|| wrong_type(data, object, type_name::<T>()))
}

#[cold]
fn wrong_type(data: &dyn Object, object: AnyHandle, expected: &'static str) -> GraphError {
    GraphError::WrongType {
        object,
        expected,
        found: data.class_info().name.to_owned(),
    }
}

impl<T: Class> Index<Handle<T>> for Graph {
    type Output = T;

    /// # Panics
    /// Where [`Graph::get`] returns an error.
    #[track_caller]
    fn index(&self, object: Handle<T>) -> &T {
        match self.get(object) {
            Ok(data) => data,
            Err(error) => panic!("{error}"),
        }
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (objects, links) = (self.topology.live_count(), self.topology.link_count());
        f.debug_struct("Graph")
            .field("objects", &objects)
            .field("links", &links)
            .finish_non_exhaustive()
    }
}
