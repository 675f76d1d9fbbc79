//! The names that releases 1 and 2 had at the top of the crate. This compiles while all are there.

#[expect(unused_imports, reason = "resolving them is the test")]
use maxkit_scene::{
    AlphaMode, Animatable, Animation, AppData, ArcShape, AsMaterial, AssignMaterialId, Bend, Bevel,
    Binding, BoneObject, BoxObject, CapHoles, CapsuleObject, ChamferBoxObject,
    ChamferCylinderObject, CircleShape, CloneKind, ConeObject, Controller, ControllerList,
    CylinderObject, Decay, DonutShape, EditMesh, EditNormals, EditPoly, EllipseShape,
    EulerController, Evaluation, EvaluationError, Extrude, Ffd, FieldAxis, Filter, GeoSphereObject,
    GizmoSpace, HelixShape, KeyController, Lathe, Light, LightKind, LinkConstraint, LinkedNode,
    ListBlend, ListEntry, LookAt, MappedFaces, Material, Merged, MeshObject, MeshRevision,
    MeshWarning, Mirror, Modifier, ModifierContext, Moment, MorphChannel, Morpher, MultiMaterial,
    NGonShape, Node, NormalModifier, Object, OrthographicCamera, PerspectiveCamera, Picked,
    PlaceholderModifier, PlaceholderObject, PlainMaterial, PlaneObject, Projection, PrsController,
    Push, PyramidObject, RectangleShape, Relax, Remainder, SaveOptions, Scene, SceneError, Select,
    ShapeOutcome, Shell, Skew, Skin, Slice, Smooth, SphereObject, Spherify, SplineShape, Stack,
    StackEntry, StarShape, StoredResult, Stretch, Subdivide, Symmetry, Taper, TeapotObject,
    TextShape, Texture, TextureComponent, TextureRole, TextureTransform, TextureUse, TimedLink,
    TorusObject, TubeObject, Twist, Unit, UnwrapUvw, UvwMap, Wrap, XForm, XyzController,
};
