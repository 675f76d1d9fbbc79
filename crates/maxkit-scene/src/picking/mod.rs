//! Finding the node under the pointer, or the nodes in a dragged rectangle.
//!
//! # Example: click on a box
//!
//! ```
//! use maxkit_math::Point3;
//! use maxkit_scene::picking::{Picker, Ray};
//! use maxkit_scene::primitives::BoxObject;
//! use maxkit_scene::{Node, Scene};
//!
//! let mut scene = Scene::new();
//! let (node, cube) = (scene.add_node(Node::new("Crate")), scene.add(BoxObject::new(2.0, 2.0, 2.0)));
//! scene.set_object(node, cube)?;
//!
//! let mut picker = Picker::new();
//! let (picked, hit) = picker.cast(&scene, &Ray::new(Point3::Z * 10.0, -Point3::Z)).unwrap();
//! assert_eq!((picked, hit.point), (node, Point3::Z * 2.0));
//! # Ok::<(), maxkit_scene::SceneError>(())
//! ```

mod mesh_cache;
mod picker;
mod viewport;

pub use maxkit_geometry::picking::{Containment, Frustum, Ray, RayHit};
pub use picker::Picker;
