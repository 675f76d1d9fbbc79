//! What keeps a large scene in order: layers, groups, selection sets, helpers, custom attributes,
//! and the scene's title and view.
//!
//! All of it is part of the document, so it is cloned, undone, saved and reported by the change
//! feed. Layers and selection sets that are merged or pasted join those of the same name, and
//! the nodes that come with them stay as hidden and as frozen as they were.
//!
//! # Example: hide a layer
//!
//! ```
//! use maxkit_scene::organisation::Layer;
//! use maxkit_scene::{Node, Scene};
//!
//! let mut scene = Scene::new();
//! let furniture = scene.add_layer(Layer::new("Furniture"));
//! let chair = scene.add_node(Node::new("Chair"));
//! scene.set_layer(chair, Some(furniture))?;
//!
//! scene.set_layer_hidden(furniture, true)?;
//! assert!(scene[chair].hidden);
//! scene.set_layer_hidden(furniture, false)?;
//! assert!(!scene[chair].hidden);
//! # Ok::<(), maxkit_scene::SceneError>(())
//! ```

mod file_properties;
mod helpers;
mod layer;
mod membership;
mod selection_set;
mod view;

pub use crate::attribute::{Attribute, AttributeValue};
pub use crate::node::Group;
pub use file_properties::FileProperties;
pub use helpers::{Dummy, PointHelper};
pub use layer::Layer;
pub(crate) use membership::Membership;
pub use selection_set::SelectionSet;
pub use view::{View, ViewProjection};

use maxkit_refgraph::{DuplicateClass, Registry};

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<Layer>()?
        .register::<SelectionSet>()?
        .register::<Membership>()?
        .register::<Dummy>()?
        .register::<PointHelper>()
}
