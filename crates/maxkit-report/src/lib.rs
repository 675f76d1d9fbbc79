//! Says what a maxkit [`Scene`](maxkit_scene::Scene) holds, as text for people or as JSON for
//! programs. It is the report of `maxkit inspect`, and the command's manual lists its keys.
//!
//! # Example: list a scene's nodes
//!
//! ```
//! use maxkit_formats::Format;
//! use maxkit_report::{Report, to_json};
//! use maxkit_scene::{Node, Scene};
//!
//! let mut scene = Scene::new();
//! scene.add_node(Node::new("Mast"));
//! let report = Report::new(Format::Mkit, &scene, None, &mut Vec::new())?;
//! assert!(report.to_string().contains("Nodes (1):\n  Mast"));
//! assert!(to_json(&report)?.contains(r#""name": "Mast""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Names from a file stay text: whatever a terminal would obey is escaped in both forms.

mod animations;
mod escape;
mod nodes;
mod organisation;
mod parameters;
mod problem;
mod report;
mod summary;
mod text;

pub use escape::{Escaped, to_json};
pub use nodes::check_placed_faces;
pub use problem::Problem;
pub use report::Report;
pub use summary::summarize;
