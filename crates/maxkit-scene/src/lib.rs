//! Nodes, modifier stacks and materials, built on the public API of [`maxkit_refgraph`].
//!
//! A [`Scene`] is a reference graph of these classes, so it has the graph's notification, undo
//! and saving, and takes classes of your own.
//!
//! ```text
//! Node ──weak──▶ its parent Node
//!   ├──▶ Stack ──▶ modifiers, top first ──▶ an Object, or the Stack that it is a reference of
//!   └──▶ Material ──▶ Textures        or        MultiMaterial ──▶ Materials
//! ```
//!
//! Axes are 3ds Max's: right-handed, Z up. Each step of a stack keeps its result until something
//! below it changes, so instances evaluate once and an edit costs only the steps above it.
//!
//! # Example: map a box, and instance it
//!
//! ```
//! use maxkit_math::{Gizmo, MapType};
//! use maxkit_scene::{BoxObject, CloneKind, Node, Scene, UvwMap};
//!
//! let mut scene = Scene::new();
//! let node = scene.add_node(Node::new("Crate"));
//! let cube = scene.add(BoxObject::new(2.0, 2.0, 2.0));
//! let stack = scene.set_object(node, cube)?;
//! let map = scene.add(UvwMap::from(Gizmo::new(MapType::Spherical)));
//! scene.push_modifier(stack, map)?;
//! let twin = scene.clone_nodes(&[node], CloneKind::Instance)?[0];
//!
//! scene.graph_mut().edit(cube, |cube| cube.height = 5.0)?;
//! assert_eq!(scene.world_bounds(twin)?.size().z, 5.0);
//! # Ok::<(), maxkit_scene::SceneError>(())
//! ```
//!
//! To add classes of your own, see [`Modifier`] and [`Object`].

pub mod families;

mod animation;
mod app_data;
mod cache;
mod cameras;
mod classes;
mod controllers;
mod edits;
mod error;
mod evaluation;
mod evaluator;
mod light;
mod materials;
mod modifiers;
mod motion;
mod node;
mod objects;
mod primitives;
mod remainder;
mod scene;
mod settings;
mod shapes;
mod stack;
mod stored;
mod traits;
mod unit;

pub use animation::{Animatable, Animation, Binding, KeyController};
pub use app_data::AppData;
pub use cameras::{FieldAxis, OrthographicCamera, PerspectiveCamera};
pub use controllers::{
    ControllerList, EulerController, LinkConstraint, ListBlend, ListEntry, LookAt, PrsController,
    TimedLink, XyzController,
};
pub use edits::{
    AssignMaterialId, EditMesh, EditNormals, EditPoly, Picked, Select, Smooth, StoredResult,
    UnwrapUvw,
};
pub use error::{EvaluationError, SceneError};
pub use evaluation::{Evaluation, LinkedNode};
pub use light::{Decay, Light, LightKind};
pub use materials::{
    AlphaMode, AsMaterial, Filter, Material, MultiMaterial, PlainMaterial, Texture,
    TextureComponent, TextureRole, TextureTransform, TextureUse, Wrap,
};
pub use modifiers::{
    Bend, CapHoles, Ffd, MappedFaces, Mirror, NormalModifier, PlaceholderModifier, Projection,
    Push, Relax, Shell, Skew, Slice, Spherify, Stretch, Subdivide, Symmetry, Taper, Twist, UvwMap,
    XForm,
};
pub use modifiers::{MorphChannel, Morpher, Skin};
pub use node::Node;
pub use objects::{MeshObject, PlaceholderObject};
pub use primitives::{
    BoxObject, CapsuleObject, ChamferBoxObject, ChamferCylinderObject, ConeObject, CylinderObject,
    GeoSphereObject, PlaneObject, PyramidObject, SphereObject, TeapotObject, TorusObject,
    TubeObject,
};
pub use remainder::Remainder;
pub use scene::{CloneKind, GizmoSpace, Merged, Moment, SaveOptions, Scene};
pub use shapes::{
    ArcShape, Bevel, CircleShape, DonutShape, EllipseShape, Extrude, HelixShape, Lathe, NGonShape,
    RectangleShape, SplineShape, StarShape, TextShape,
};
pub use stack::{MeshRevision, MeshWarning, ModifierContext, Stack, StackEntry};
pub use traits::{Controller, Modifier, Object, ShapeOutcome};
pub use unit::Unit;
