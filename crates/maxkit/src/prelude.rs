//! The types that most programs use: `use maxkit::prelude::*;`.
//!
//! This list is closed. No release will add a name to it, because a new name could clash with one
//! from another glob import in your program.

#[cfg(feature = "anim")]
pub use maxkit_anim::{Time, Track};
pub use maxkit_containers::{Array, Tab};
#[cfg(feature = "formats")]
pub use maxkit_formats::{Format, ReadOptions, WriteOptions};
pub use maxkit_math::{Box3, Gizmo, MapType, Matrix3, Point2, Point3, Quat, UvwMapper};
#[cfg(feature = "mesh")]
pub use maxkit_mesh::{ChannelId, Mesh};
pub use maxkit_refgraph::{AnyHandle, Class, ClassId, Graph, Handle, Link, Slot, UndoLimit};
#[cfg(feature = "scene")]
pub use maxkit_scene::{
    BoxObject, CloneKind, CylinderObject, Material, MeshObject, Node, PlaneObject, Scene,
    SphereObject, UvwMap, XForm,
};
