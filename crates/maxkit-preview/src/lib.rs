//! Draws a maxkit [`Scene`](maxkit_scene::Scene) on the processor, for thumbnails and simple
//! viewports. It needs no display and no GPU.
//!
//! # Example: make a thumbnail
//!
//! ```
//! use maxkit_preview::{Renderer, Settings, saved_view};
//! use maxkit_scene::{Node, Scene, SphereObject};
//!
//! let mut scene = Scene::new();
//! let (node, ball) = (scene.add_node(Node::new("Ball")), scene.add(SphereObject::new(1.0)));
//! scene.set_object(node, ball)?;
//!
//! let mut settings = Settings::new(64, 48);
//! // Without a view, the whole scene is fitted into the picture.
//! settings.view = saved_view(&scene, settings.aspect_ratio());
//! let drawing = Renderer::default().draw(&scene, &settings)?;
//! assert!(drawing.warnings.is_empty());
//! assert!(drawing.picture.to_png()?.starts_with(b"\x89PNG"));
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # What is drawn
//!
//! Both sides of each face are drawn, under one light that moves with the view. A material shows its
//! colour, its colour texture, the mesh's vertex colours and its opacity. There are no shadows or
//! reflections, and the scene's lights and a camera's clipping planes are ignored. Hidden nodes,
//! lines and points are left out.
//!
//! Textures need the feature `images`. Without it, each gives a warning.

mod canvas;
mod checker;
mod layout;
mod paint;
mod picture;
mod projection;
mod renderer;
mod settings;
mod textures;
mod views;

pub use layout::uv_layout;
pub use picture::Picture;
pub use renderer::{Drawing, Renderer};
pub use settings::{Settings, Shading};
pub use views::{camera_view, saved_view};
