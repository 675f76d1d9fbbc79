//! A loaded scene as plain values.

use maxkit_io::{Error, ErrorKind, Limits, ReadOptions, Source, Warning};
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_max::{Max, MaxFile};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Material, Node, Scene, SceneError};

use super::builder::FileBuilder;

const TOLERANCE: f32 = 1e-4;

pub(super) struct Loaded {
    pub(super) nodes: Vec<NodeView>,
    pub(super) warnings: Vec<String>,
    pub(super) metres_per_unit: f64,
}

pub(super) struct NodeView {
    pub(super) name: String,
    pub(super) parent: Option<usize>,
    pub(super) object: Option<AnyHandle>,
    pub(super) class: String,
    pub(super) modifiers: Vec<String>,
    pub(super) mesh: Option<Mesh>,
    pub(super) bounds: Option<Box3>,
    /// Of the first faces, as many as a box has.
    pub(super) face_materials: Vec<Option<MaterialView>>,
    world: Matrix3,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct MaterialView {
    pub(super) name: String,
    pub(super) color: [f32; 3],
    pub(super) bitmap: Option<String>,
}

pub(super) fn open(bytes: &[u8]) -> MaxFile {
    MaxFile::from_bytes(bytes, &Limits::default()).unwrap()
}

pub(super) fn load(file: &FileBuilder) -> Loaded {
    load_bytes(&file.bytes()).unwrap()
}

pub(super) fn load_bytes(bytes: &[u8]) -> Result<Loaded, Error> {
    load_with(bytes, &ReadOptions::default())
}

pub(super) fn load_with(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, Error> {
    let mut scene = Scene::new();
    let warnings = maxkit_io::read(&Max, &mut scene, Source::bytes(bytes), options)?.warnings;
    scene.graph().validate().unwrap();
    let handles: Vec<_> = scene.nodes().collect();
    Ok(Loaded {
        nodes: handles
            .iter()
            .map(|&node| NodeView::of(&scene, node, &handles).unwrap())
            .collect(),
        warnings: warnings.iter().map(ToString::to_string).collect(),
        metres_per_unit: scene.unit().unwrap().metres(),
    })
}

#[track_caller]
pub(super) fn read_scene(bytes: &[u8]) -> (Scene, Vec<Warning>) {
    let (mut scene, options) = (Scene::new(), ReadOptions::default());
    let read = maxkit_io::read(&Max, &mut scene, Source::bytes(bytes), &options);
    (scene, read.unwrap().warnings)
}

#[track_caller]
pub(super) fn assert_refused(bytes: &[u8], kind: ErrorKind, cause: &str) {
    let error = load_bytes(bytes).err().expect("the file is refused");
    assert!(error.to_string().contains(cause), "{error}");
    assert_eq!(error.kind(), kind, "{error}");
}

impl Loaded {
    #[track_caller]
    pub(super) fn node(&self, name: &str) -> &NodeView {
        self.nodes
            .iter()
            .find(|node| node.name == name)
            .expect("the node is there")
    }

    /// There is one warning for each part, which it contains.
    #[track_caller]
    pub(super) fn assert_warnings(&self, parts: &[&str]) {
        let contained = self
            .warnings
            .iter()
            .zip(parts)
            .all(|(warning, part)| warning.contains(part));
        assert!(
            contained && self.warnings.len() == parts.len(),
            "{:#?}",
            self.warnings
        );
    }
}

impl NodeView {
    fn of(scene: &Scene, node: Handle<Node>, all: &[Handle<Node>]) -> Result<Self, SceneError> {
        let class_of = |object| scene.graph().class_info(object).unwrap().name.to_owned();
        let stack = scene.stack(node)?;
        let object = stack
            .map(|stack| scene.base_object(stack))
            .transpose()?
            .flatten();
        let modifiers = stack
            .map(|stack| scene.modifiers(stack))
            .transpose()?
            .unwrap_or_default();
        let mesh = scene.mesh(node)?;
        let faces = mesh.into_iter().flat_map(Mesh::faces).take(6);
        let materials = faces.map(|face| scene.face_material(node, face.material_id()).unwrap());
        Ok(Self {
            name: scene[node].name.clone(),
            parent: scene
                .parent(node)?
                .map(|parent| all.binary_search(&parent).unwrap()),
            object,
            class: object.map(class_of).unwrap_or_default(),
            modifiers: modifiers.into_iter().map(class_of).collect(),
            mesh: mesh.cloned(),
            bounds: Some(scene.world_bounds(node)?).filter(|bounds| !bounds.is_empty()),
            face_materials: materials
                .map(|material| Some(MaterialView::of(scene, material?)))
                .collect(),
            world: scene.world_transform(node)?,
        })
    }

    #[track_caller]
    pub(super) fn mesh(&self) -> &Mesh {
        self.mesh.as_ref().expect("the node has geometry")
    }

    #[track_caller]
    pub(super) fn assert_bounds(&self, min: [f32; 3], max: [f32; 3]) {
        let bounds = self.bounds.expect("the node has bounds");
        assert_near(bounds.min, min);
        assert_near(bounds.max, max);
    }

    #[track_caller]
    pub(super) fn assert_moves(&self, local: [f32; 3], world: [f32; 3]) {
        assert_near(self.world.transform_point(local.into()), world);
    }
}

impl MaterialView {
    fn of(scene: &Scene, material: Handle<Material>) -> Self {
        let texture = scene.textures(material).unwrap().pop();
        Self {
            name: scene[material].name.clone(),
            color: scene[material].color.to_array(),
            bitmap: texture.and_then(|(_, used)| scene[used.texture].path().map(Into::into)),
        }
    }
}

#[track_caller]
fn assert_near(found: Point3, expected: [f32; 3]) {
    assert!(
        found.abs_diff_eq(expected.into(), TOLERANCE),
        "{found:?} is not {expected:?}"
    );
}
