//! Names for objects.

use std::any::TypeId;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::{NonZeroU32, NonZeroU64};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::naming::{DANGLING_SERIAL, FIRST_TEMPORARY_SERIAL, Mark, PLACE_BITS, PLACES};

/// The name of an object of type `T` in one [`Graph`](crate::Graph).
///
/// A handle is eight bytes and keeps nothing alive. Once its object is deleted it is stale and
/// gives an error, never another object; if the deletion is undone it works again. Handles sort
/// in the order their objects were created.
///
/// A handle works in its own graph and in that graph's [snapshots](crate::Graph::snapshot). Any
/// other graph, even one loaded from the same file, finds it stale: each graph marks its handles
/// with 30 random bits, which never reach a file or a message.
///
/// A handle inside a value given to [`ChunkWriter::value`](crate::ChunkWriter::value) names the
/// same object after loading, or is stale if that object was not in the file.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Light;
/// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
/// let mut graph = Graph::new();
/// let light: Handle<Light> = graph.add(Light);
/// assert_eq!(graph.downcast::<Light>(light.any())?, light);
/// graph.remove(light)?;
/// assert!(graph.get(light).is_err());
/// # Ok::<(), GraphError>(())
/// ```
pub struct Handle<T> {
    any: AnyHandle,
    class: PhantomData<fn() -> T>,
}

/// The name of an object of any class. [`Graph::downcast`](crate::Graph::downcast) makes a
/// [`Handle`] of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(4))]
pub struct AnyHandle(NonZeroU64);

/// A place in the graph's storage, which later objects may use again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(NonZeroU32);

/// A [`Handle`], an [`AnyHandle`], or an `Option` of either. This trait is sealed.
pub trait HandleLike: Copy + sealed::Sealed {}

pub(crate) mod sealed {
    use super::{AnyHandle, TypeId};

    pub trait Sealed {
        fn target(&self) -> Option<AnyHandle>;
        fn with_target(self, target: AnyHandle) -> Self;
        /// The type that the target must have, with its name.
        fn required_type() -> Option<(TypeId, &'static str)>;
    }
}

/// The name by which the payload codec knows a handle from other data.
pub(crate) const SERDE_NAME: &str = "maxkit_refgraph::Handle";

impl NodeId {
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        assert!(index < PLACES, "a graph holds fewer than 2^30 objects");
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl AnyHandle {
    /// Stale in every graph.
    pub(crate) const DANGLING: Self = Self(NonZeroU64::MAX);

    #[inline]
    pub(crate) fn new(serial: u64, node: NodeId, mark: Mark) -> Self {
        let bits = (serial + 1) << PLACE_BITS | mark.toggle(node.index() as u64);
        Self(NonZeroU64::new(bits).unwrap_or(NonZeroU64::MAX))
    }

    #[inline]
    pub(crate) fn serial(self) -> u64 {
        (self.bits() >> PLACE_BITS) - 1
    }

    /// The object's place, if it is one of the graph with this mark.
    #[inline]
    pub(crate) fn node(self, mark: Mark) -> NodeId {
        NodeId::new(mark.toggle(self.bits()) as usize)
    }

    #[inline]
    fn bits(self) -> u64 {
        { self.0 }.get()
    }

    pub(crate) fn typed<T>(self) -> Handle<T> {
        Handle {
            any: self,
            class: PhantomData,
        }
    }

    pub(crate) fn to_bits(self) -> u128 {
        self.bits().into()
    }

    pub(crate) fn from_bits(bits: u128) -> Option<Self> {
        let bits = u64::try_from(bits)
            .ok()
            .filter(|bits| bits >> PLACE_BITS > 0)?;
        NonZeroU64::new(bits).map(Self)
    }
}

impl<T> Handle<T> {
    /// The same handle without its type.
    pub fn any(self) -> AnyHandle {
        self.any
    }
}

impl<T> From<Handle<T>> for AnyHandle {
    fn from(handle: Handle<T>) -> Self {
        handle.any
    }
}

impl HandleLike for AnyHandle {}
impl<T: 'static> HandleLike for Handle<T> {}
impl<H: HandleLike> HandleLike for Option<H> {}

impl sealed::Sealed for AnyHandle {
    fn target(&self) -> Option<AnyHandle> {
        Some(*self)
    }
    fn with_target(self, target: AnyHandle) -> Self {
        target
    }
    fn required_type() -> Option<(TypeId, &'static str)> {
        None
    }
}

impl<T: 'static> sealed::Sealed for Handle<T> {
    fn target(&self) -> Option<AnyHandle> {
        Some(self.any)
    }
    fn with_target(self, target: AnyHandle) -> Self {
        target.typed()
    }
    fn required_type() -> Option<(TypeId, &'static str)> {
        Some((TypeId::of::<T>(), std::any::type_name::<T>()))
    }
}

impl<H: HandleLike> sealed::Sealed for Option<H> {
    fn target(&self) -> Option<AnyHandle> {
        self.as_ref().and_then(H::target)
    }
    fn with_target(self, target: AnyHandle) -> Self {
        self.map(|handle| handle.with_target(target))
    }
    fn required_type() -> Option<(TypeId, &'static str)> {
        H::required_type()
    }
}

// Deriving these would ask the same of `T`.
impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        self.any == other.any
    }
}

impl<T> Eq for Handle<T> {}

impl<T> PartialEq<AnyHandle> for Handle<T> {
    fn eq(&self, other: &AnyHandle) -> bool {
        self.any == *other
    }
}

impl<T> PartialEq<Handle<T>> for AnyHandle {
    fn eq(&self, other: &Handle<T>) -> bool {
        *self == other.any
    }
}

impl<T> PartialOrd for Handle<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Handle<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.any.cmp(&other.any)
    }
}

// Without the graph's mark, so that a map with a fixed hasher has one order on every run.
impl Hash for AnyHandle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.serial().hash(state);
    }
}

impl<T> Hash for Handle<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.any.hash(state);
    }
}

impl fmt::Display for AnyHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.serial() {
            DANGLING_SERIAL => f.write_str("@unsaved"),
            serial @ FIRST_TEMPORARY_SERIAL.. => {
                write!(f, "@temporary{}", serial - FIRST_TEMPORARY_SERIAL)
            }
            serial => write!(f, "@{serial}"),
        }
    }
}

impl fmt::Debug for AnyHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T> fmt::Display for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.any, f)
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.any, f)
    }
}

impl Serialize for AnyHandle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(SERDE_NAME, &self.to_bits())
    }
}

impl<'de> Deserialize<'de> for AnyHandle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Bits;
        impl<'de> de::Visitor<'de> for Bits {
            type Value = u128;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a handle")
            }
            fn visit_newtype_struct<D: Deserializer<'de>>(self, bits: D) -> Result<u128, D::Error> {
                u128::deserialize(bits)
            }
        }
        let bits = deserializer.deserialize_newtype_struct(SERDE_NAME, Bits)?;
        Self::from_bits(bits).ok_or_else(|| de::Error::custom("not a handle"))
    }
}

impl<T> Serialize for Handle<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.any.serialize(serializer)
    }
}

impl<'de, T> Deserialize<'de> for Handle<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        AnyHandle::deserialize(deserializer).map(AnyHandle::typed)
    }
}
