//! The graph, the trait of its objects, and the views of the graph that the trait's methods get.
//!
//! These types refer to one another, so they are declared together. Their methods are in the
//! modules above this one.

use std::any::TypeId;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use crate::directory::{Mapping, SlotPatch};
use crate::error::GraphError;
use crate::feed::Feed;
use crate::handle::{AnyHandle, Handle, NodeId};
use crate::ids::{ClassId, ClassInfo, SuperClassId};
use crate::journal::Journal;
use crate::link::{Link, LinkKind, Remap, Slot};
use crate::mailbox::Mailbox;
use crate::message::{Flow, Message, Parts};
use crate::naming::Serials;
use crate::parameter::{Parameter, ParameterError, ParameterInfo, ParameterValue};
use crate::payload::{ChunkWriter, FieldChange, Payload, PayloadError, StoredField};
use crate::plan::Plan;
use crate::sharing::{CopyOnWrite, Pages};
use crate::slot_info::{Candidate, SlotInfo};
use crate::topology::{Sweep, Topology};
use crate::visit::{HandleVisitor, Interfaces};

/// A document: objects of any [`Class`], and the links between them.
///
/// The graph owns the slots as well as the objects, so no clone, undo or save can miss a link.
/// Every edit announces itself to the edited object and to all that depend on it. A call that
/// returns an error has changed nothing.
///
/// ```
/// use maxkit_refgraph::{Class, ClassId, Graph, Link};
///
/// #[derive(Clone)]
/// struct Part(&'static str);
///
/// impl Class for Part {
///     const ID: ClassId = ClassId(0x5e1f_0c3a, 0x7b42_91d6);
///     const NAME: &str = "Part";
/// }
///
/// let mut graph = Graph::new();
/// let cart = graph.add(Part("cart"));
/// let wheel = graph.add(Part("wheel"));
/// graph.push_slot(cart, Link::strong(wheel))?;
/// graph.edit(wheel, |part| part.0 = "spare wheel")?;
/// assert_eq!(graph[wheel].0, "spare wheel");
///
/// graph.deep_copy(cart)?;
/// graph.remove(cart)?; // The wheel goes with its last owner.
/// assert_eq!(graph.len(), 2);
/// # Ok::<(), maxkit_refgraph::GraphError>(())
/// ```
#[derive(Default)]
pub struct Graph {
    pub(crate) topology: CopyOnWrite<Topology>,
    pub(crate) serials: Serials,
    /// By node. `None` for a free place, and while an object is being notified or loaded.
    pub(crate) data: Pages<Option<Box<dyn Object>>>,
    pub(crate) journal: Journal<Box<dyn Object>>,
    pub(crate) mailbox: Mailbox,
    pub(crate) feed: Feed,
    /// These two are lent to each `RemapDir`, so that a small clone does not pay for a large graph.
    pub(crate) remap_table: Vec<u32>,
    pub(crate) remap_sweep: Sweep,
}

/// A type whose values can be objects of a [`Graph`].
///
/// With the `derive` feature, [`#[derive(Class)]`](crate::guide::classes) writes all of it. By hand,
/// an id and a name are enough for links, cloning and undo; `save` and `load` add files. The
/// struct holds only the object's own data: its links are in the graph.
///
/// ```
/// use maxkit_refgraph::*;
///
/// #[derive(Clone, serde::Serialize, serde::Deserialize)]
/// struct Material {
///     colour: [f32; 3],
/// }
///
/// impl Class for Material {
///     const ID: ClassId = ClassId(0x2c81_77e0, 0x19af_5d03);
///     const NAME: &str = "Material";
///     const SLOTS: &[LinkKind] = &[LinkKind::Strong]; // Its texture.
///
///     fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
///         out.value(Tag(0), self)
///     }
///     fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
///         input.value(Tag(0))
///     }
/// }
/// ```
#[doc(
    alias = "ReferenceMaker",
    alias = "ReferenceTarget",
    alias = "ClassDesc"
)]
#[expect(
    unused_variables,
    reason = "the defaults show implementers the parameters' names"
)]
pub trait Class: Clone + Send + Sync + 'static {
    /// Identifies the class in files. It must never change.
    const ID: ClassId;
    /// The name shown to people, also by a program that lacks the class.
    const NAME: &'static str;
    /// The family that the class belongs to.
    const SUPER_ID: SuperClassId = SuperClassId(0);
    /// The version of the saved data and slots. Raise it when either changes, and migrate in
    /// [`load`](Self::load).
    const VERSION: u32 = 1;
    /// The null slots that [`Graph::add`] gives an object. Each kind goes to its own list.
    const SLOTS: &'static [LinkKind] = &[];
    /// The names of slots, and what each may point at.
    const NAMED_SLOTS: &'static [SlotInfo] = &[];
    /// The values that can be [read and set by name](Graph::set_parameter).
    const PARAMETERS: &'static [Parameter<Self>] = &[];
    /// Whether objects of the class can be [attachments](Graph::attach).
    const IS_ATTACHMENT: bool = false;
    #[doc(hidden)]
    const STORED_FIELDS: &'static [StoredField] = &[];

    /// A new object with default values, for programs that know the class only from a
    /// [`Registry`](crate::Registry). The default is `None`: the class cannot make one.
    #[doc(alias = "Create")]
    fn create_default() -> Option<Self> {
        None
    }

    /// Hears that this object, or something it depends on, changed: the place to drop a cache.
    ///
    /// Change only derived state here. Undo does not restore what this method does; it sends
    /// notices of its own. Classes without this method cost no time during notification.
    #[doc(alias = "NotifyRefChanged")]
    fn notify(&mut self, notice: &mut Notice<'_>) -> Flow {
        notice.ignored_by = Some(TypeId::of::<Self>());
        Flow::Pass
    }

    /// Writes the object's data. The graph writes its links.
    ///
    /// # Errors
    /// Any error fails the save. The default is an error.
    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Err(PayloadError::new("the class does not implement `save`"))
    }

    /// Reads what [`save`](Self::save) wrote, in this [version](ChunkReader::version) of the
    /// class or an earlier one.
    ///
    /// # Errors
    /// Any error fails the load. It fails a save too, which reads each object back. The default
    /// is an error that does neither: the object loads as a [stand-in](crate::StandIn).
    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Err(PayloadError::missing_load())
    }

    /// Shows a save other links than the object really has. Called once at the start of each save;
    /// a partial save asks only the objects that it holds or refers to.
    ///
    /// # Errors
    /// Any error fails the save before it writes anything, unless the file does not need the object.
    #[doc(alias = "SpecifySaveReferences")]
    fn specify_save_references(
        &self,
        manager: &mut ReferenceSaveManager<'_>,
    ) -> Result<(), PayloadError> {
        Ok(())
    }

    /// Chooses what a clone of this object gets in a slot.
    fn remap(&self, slot: Slot, kind: LinkKind) -> Remap {
        Remap::default_for(kind)
    }

    /// Lists the handles kept in the object's own data, so that a clone's are
    /// [patched](Remap::Patch). Saving finds them through serde.
    fn visit_handles(&mut self, visitor: &mut HandleVisitor<'_>) {}

    /// Acts on a new clone, with the directory at hand: to give it a name or a number of its own,
    /// or to clone something that the object knows only by a handle.
    ///
    /// The clone has its data and slots, but has not been backpatched, so its handles still name
    /// originals. `original` is in the directory's [source](RemapDir::source). What this method
    /// clones has its own turn afterwards.
    ///
    /// # Errors
    /// Any error fails the cloning.
    #[doc(alias = "BaseClone")]
    fn after_clone(
        dir: &mut RemapDir<'_>,
        original: Handle<Self>,
        clone: Handle<Self>,
    ) -> Result<(), GraphError> {
        Ok(())
    }

    /// Whether two objects hold the same data, caches aside: usually `Some(self == other)`.
    ///
    /// An edit after which the data is the same makes no undo step, and keeps the revision and
    /// what could be redone. The default is `None`, for "cannot tell". Every edit is a step then,
    /// though one that leaves the [saved](Self::save) bytes as they were keeps what could be redone.
    fn same_data(&self, other: &Self) -> Option<bool> {
        None
    }

    /// Lists the traits through which [`Graph::interface`] can show an object of this class.
    fn interfaces(interfaces: &mut Interfaces<'_, Self>) {}

    /// A short text that tells this object from others in a dump or a drawing.
    fn label(&self) -> Option<String> {
        None
    }

    /// What [`Graph::class_info`] and the dumps report. Override it if one Rust type stands for
    /// many classes, such as those of a foreign file. Archives still store [`ID`](Self::ID).
    fn class_info(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name: Self::NAME,
        }
    }

    /// Each crate that erases a class's type compiles all of the class again. The derive overrides
    /// this, so that it happens only in the class's own crate.
    #[doc(hidden)]
    fn __erase(object: Self) -> AnyObject {
        AnyObject(Box::new(object))
    }
}

/// The data of an object of any class, outside a graph and without links.
///
/// [`ClassDescription::create`](crate::ClassDescription::create) and
/// [`Graph::data_copy`](crate::Graph::data_copy) make one, and
/// [`Graph::add_any`](crate::Graph::add_any) adds it to a graph.
pub struct AnyObject(pub(crate) Box<dyn Object>);

/// The directory of one cloning operation: which original has which clone.
///
/// Everything cloned through one directory keeps what it shares. [`Graph::remap`] lends one out,
/// and backpatches it at the end.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Part;
/// # impl Class for Part { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Part"; }
/// let mut graph = Graph::new();
/// let [left, right, mesh, material] = [(); 4].map(|()| graph.add(Part));
/// for node in [left, right] {
///     graph.push_slot(node, Link::strong(mesh))?;
///     graph.push_slot(node, Link::strong(material))?;
/// }
///
/// graph.remap(|dir| {
///     dir.add_entry(material, material)?; // Share this one.
///     dir.clone_ref(left)?;
///     dir.clone_ref(right)
/// })?;
/// assert_eq!(graph.len(), 4 + 3); // Two nodes, and one mesh for both.
/// # Ok::<(), GraphError>(())
/// ```
pub struct RemapDir<'g> {
    pub(crate) graph: &'g mut Graph,
    /// The graph of the originals, if that is another one.
    pub(crate) source: Option<&'g Graph>,
    pub(crate) mapping: Mapping,
    pub(crate) sweep: Sweep,
    pub(crate) policy: Option<Box<Policy>>,
    /// Positions of pairs whose clones still await `after_clone`.
    pub(crate) unfinished: VecDeque<Range<usize>>,
    pub(crate) is_finishing: bool,
    pub(crate) slot_patches: Vec<SlotPatch>,
    pub(crate) data_patches: Vec<AnyHandle>,
    pub(crate) post_patches: VecDeque<Box<PostPatch>>,
}

pub(crate) type Policy = dyn Fn(&Graph, AnyHandle, Slot, Link) -> Option<Remap>;
type PostPatch = dyn FnOnce(&mut RemapDir<'_>) -> Result<(), GraphError>;

/// What [`Class::notify`] is told.
pub struct Notice<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) receiver: NodeId,
    pub(crate) slot: Option<Slot>,
    pub(crate) message: Message,
    pub(crate) parts: Parts,
    /// Set by the default `notify`. It names the type because a listener may call another's.
    pub(crate) ignored_by: Option<TypeId>,
}

/// One object's links as a save sees them.
///
/// A class gets its manager in [`Class::specify_save_references`], and the caller of a save from
/// [`SaveScope::manager`](crate::SaveScope::manager). Slot operations are queued, and applied in
/// order when the save is prepared; a bad index or a stale target fails the save then. Until
/// then the queries show the live slots. The graph itself never changes.
///
/// A supplied target is always saved. A slot that is given another target keeps its kind. A new
/// slot is strong in the direct list, and persistent in the indirect one.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Node;
/// # impl Class for Node { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Node"; }
/// let mut graph = Graph::new();
/// let (node, new_style) = (graph.add(Node), graph.add(Node));
/// let slot = graph.push_slot(node, Link::strong(new_style))?;
///
/// let mut save = graph.save();
/// let mut manager = save.manager(node)?;
/// let old_style = manager.add_temporary(Node, [])?;
/// manager.replace_reference_slot(slot, Some(old_style.any()));
/// save.prepare()?;
/// assert_eq!(save.manager(node)?.link(slot)?, Link::strong(old_style));
/// assert_eq!(graph.link(node, slot)?, Link::strong(new_style));
/// # Ok::<(), SaveError>(())
/// ```
pub struct ReferenceSaveManager<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) plan: &'a mut Plan,
    pub(crate) temporaries: &'a mut Vec<Arc<dyn Object>>,
    pub(crate) node: NodeId,
}

/// One object's chunks and slots in a file, as [`Class::load`] gets them.
///
/// Chunks can be read in any order, and those that nobody reads are dropped. Each read takes the
/// next chunk with its tag, so a tag may repeat.
///
/// ```
/// # use maxkit_refgraph::*;
/// #[derive(Clone)]
/// struct Light {
///     watts: f32,
/// }
///
/// impl Class for Light {
///     const ID: ClassId = ClassId(0x40d1_b7c2, 0x0e63_a855);
///     const NAME: &str = "Light";
///     const VERSION: u32 = 2;
///
///     fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
///         if input.version() == 1 {
///             // Version 1 had whole watts, and no slot for a shadow map.
///             input.insert_slot(0, LinkKind::Strong)?;
///             return Ok(Light { watts: input.value::<u16>(Tag(0))?.into() });
///         }
///         Ok(Light { watts: input.value(Tag(0))? })
///     }
/// }
/// ```
#[doc(alias = "ILoad")]
pub struct ChunkReader<'a> {
    pub(crate) payload: Payload<'a>,
    pub(crate) changes: &'a [FieldChange],
    pub(crate) object: AnyHandle,
    /// `None` if the object is only being read back by a save.
    pub(crate) post_loads: Option<&'a mut Vec<PostLoad>>,
}

pub(crate) struct PostLoad {
    pub(crate) priority: i32,
    pub(crate) object: AnyHandle,
    pub(crate) run: Box<PostLoadFn>,
}

type PostLoadFn = dyn FnOnce(&mut Graph, AnyHandle) -> Result<(), PayloadError>;

pub(crate) type AfterClone = fn(&mut RemapDir<'_>, AnyHandle, AnyHandle) -> Result<(), GraphError>;

/// A [`Class`] without its type.
pub(crate) trait Object: Candidate + Send + Sync {
    fn clone_object(&self) -> Box<dyn Object>;
    fn notify(&mut self, notice: &mut Notice<'_>) -> Flow;
    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError>;
    fn specify(&self, manager: &mut ReferenceSaveManager<'_>) -> Result<(), PayloadError>;
    fn remap(&self, slot: Slot, kind: LinkKind) -> Remap;
    fn visit_handles(&mut self, visitor: &mut HandleVisitor<'_>);
    fn after_clone(&self) -> AfterClone;
    fn same_data(&self, other: &dyn Object) -> Option<bool>;
    /// Loads an object of the same class, and drops it.
    fn load_another(&self, input: &mut ChunkReader<'_>) -> Result<(), PayloadError>;
    fn create_another(&self) -> Option<Box<dyn Object>>;
    fn slots(&self) -> &'static [LinkKind];
    fn named_slots(&self) -> &'static [SlotInfo];
    fn is_attachment(&self) -> bool;
    fn stored_fields(&self) -> &'static [StoredField];
    fn parameter_count(&self) -> usize;
    fn parameter_info(&self, index: usize) -> &'static ParameterInfo;
    fn parameter_value(&self, index: usize) -> ParameterValue;
    fn set_parameter_value(
        &mut self,
        index: usize,
        value: &ParameterValue,
    ) -> Result<(), ParameterError>;
    fn label(&self) -> Option<String>;
    fn class_info(&self) -> ClassInfo<'_>;
    /// The class's constants: what it is, and its version.
    fn declared(&self) -> &'static (ClassInfo<'static>, u32);
}
