//! A 3D document: nodes, modifier stacks, materials and time, built on the public API of
//! [`maxkit_refgraph`].
//!
//! A [`Scene`] is a reference graph of these classes, so it has the graph's notification, undo and
//! saving, and takes classes of your own. Its axes are those of 3ds Max: right-handed, with Z up.
//!
//! # Example: map a box, and instance it
//!
//! ```
//! use maxkit_math::{Gizmo, MapType};
//! use maxkit_scene::modifiers::UvwMap;
//! use maxkit_scene::primitives::BoxObject;
//! use maxkit_scene::{CloneKind, Node, Scene};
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
//! # How a scene is put together
//!
//! A node has a name and a place. It shows a *stack*, which is an object with the modifiers that
//! are applied to it. A *copy* of a node gets a stack of its own, and an *instance* shares the
//! original's. A *reference* builds on the original's stack, and can add modifiers of its own.
//!
//! ```text
//! Node ──weak──▶ its parent Node
//!   ├──▶ Stack ──▶ modifiers, top first ──▶ an Object, or the Stack that it is a reference of
//!   └──▶ Material ──▶ Textures        or        MultiMaterial ──▶ Materials
//! any object ──▶ the Controllers of its parameters
//! ```
//!
//! | to | start at |
//! |---|---|
//! | find a built-in class | [`primitives`], [`shapes`], [`modifiers`], [`materials`], [`controllers`] |
//! | write a class of your own | [`Modifier`], [`Object`], [`Controller`], [`AsMaterial`] |
//! | read the time or a linked node from it | [`Evaluation`] |
//! | animate a parameter | [`Scene::animate`], [`Scene::set_time`], [`Moment`] |
//! | reorder or switch off modifiers | [`Scene::move_modifier`], [`Scene::set_modifier_enabled`] |
//! | reorder nodes | [`Scene::reparent`], [`Scene::move_among_siblings`] |
//! | use layers, groups and selection sets | [`organisation`] |
//! | find the node under the pointer | [`picking`] |
//! | evaluate on all cores, with the feature `rayon` | [`Scene::evaluate_meshes`] |
//! | keep a viewport up to date | [`Graph::observe`](maxkit_refgraph::Graph::observe), [`Scene::mesh_revision`] |
//! | open, save, or save for an older release | [`Scene::open`], [`Scene::write`], [`SaveOptions`] |
//! | save on another thread, or paste from another scene | [`Scene::snapshot`], [`Scene::copy_nodes_from`] |
//!
//! # Why not a list of meshes?
//!
//! A list of meshes and transforms is all that a viewer or a game needs, and it is smaller and
//! quicker to walk. A scene also keeps how each mesh was made. A user can therefore change a radius
//! below three modifiers, see every instance follow, undo it, and find it all again in the file.
//!
//! # Costs
//!
//! | operation | work |
//! |---|---|
//! | ask for a mesh or a world transform again | constant, since each step keeps its result |
//! | edit an object or a modifier | the steps above it, once for all instances, when they are next read |
//! | go to another time | the results that were read and do not hold at that time |
//! | keep a modifier's result | the arrays that it changed, since meshes share the others |
//! | paste, merge or make unique | the objects that are copied, however large the scene is |
//! | list all nodes, the roots or the animations | every object of the graph |

pub mod cameras;
pub mod controllers;
pub mod edits;
pub mod families;
pub mod lights;
pub mod materials;
pub mod modifiers;
pub mod objects;
pub mod organisation;
pub mod picking;
pub mod primitives;
pub mod shapes;

mod animation;
mod app_data;
mod attribute;
mod cache;
mod classes;
mod drivers;
mod error;
mod evaluation;
mod evaluator;
mod motion;
mod node;
mod remainder;
mod scene;
mod settings;
mod stack;
mod stored;
mod traits;
mod unit;

pub use animation::Animation;
pub use app_data::AppData;
pub use drivers::Binding;
pub use error::{EvaluationError, SceneError};
pub use evaluation::{Evaluation, LinkedNode};
pub use node::Node;
pub use remainder::Remainder;
pub use scene::{CloneKind, GizmoSpace, Loss, Merged, Moment, SaveOptions, SaveWarning, Scene};
pub use stack::{MeshRevision, MeshWarning, ModifierContext, Stack, StackEntry};
pub use traits::{Controller, Modifier, Object, ShapeOutcome};
pub use unit::Unit;

// Releases 1 and 2 had these names at the top. A later class is only in its subject's module.
#[doc(hidden)]
pub use self::{
    cameras::{FieldAxis, OrthographicCamera, PerspectiveCamera},
    controllers::{
        Animatable, ControllerList, EulerController, KeyController, LinkConstraint, ListBlend,
        ListEntry, LookAt, PrsController, TimedLink, XyzController,
    },
    edits::{
        AssignMaterialId, EditMesh, EditNormals, EditPoly, Picked, Select, Smooth, StoredResult,
        UnwrapUvw,
    },
    lights::{Decay, Light, LightKind},
    materials::{
        AlphaMode, AsMaterial, Filter, Material, MultiMaterial, PlainMaterial, Texture,
        TextureComponent, TextureRole, TextureTransform, TextureUse, Wrap,
    },
    modifiers::{
        Bend, CapHoles, Ffd, MappedFaces, Mirror, MorphChannel, Morpher, NormalModifier,
        PlaceholderModifier, Projection, Push, Relax, Shell, Skew, Skin, Slice, Spherify, Stretch,
        Subdivide, Symmetry, Taper, Twist, UvwMap, XForm,
    },
    objects::{MeshObject, PlaceholderObject},
    primitives::{
        BoneObject, BoxObject, CapsuleObject, ChamferBoxObject, ChamferCylinderObject, ConeObject,
        CylinderObject, GeoSphereObject, PlaneObject, PyramidObject, SphereObject, TeapotObject,
        TorusObject, TubeObject,
    },
    shapes::{
        ArcShape, Bevel, CircleShape, DonutShape, EllipseShape, Extrude, HelixShape, Lathe,
        NGonShape, RectangleShape, SplineShape, StarShape, TextShape,
    },
};
