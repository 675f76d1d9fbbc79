//! The hierarchy. FBX calls a node a model, and names the kind of its one object in it.

use std::ops::Index;

use maxkit_bake::{BakedMesh, BakedNode, Content, NodeId, NodeRole, Transform};
use maxkit_io::Error;
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_mesh::StrandKind;
use maxkit_scene::BoneObject;

use super::export::{Class, Export, Id, int, text};
use super::properties::Properties;
use super::{euler, organisation};
use crate::binary::Record;
use crate::conventions::JOINT_KEY;
use crate::facing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Null,
    Joint,
    Mesh,
    Line,
    Camera,
    Light,
}

/// The turn that goes before the transform of a camera or a light, so that it faces as in the scene.
#[derive(Clone, Copy)]
pub(super) struct Facing(Option<Matrix3>);

pub(super) struct Model {
    pub(super) id: Id,
    pub(super) facing: Facing,
    /// The model that has the node's object: itself, or a child.
    pub(super) holder: Id,
}

pub(super) struct Models(Vec<Model>);

impl Index<NodeId> for Models {
    type Output = Model;

    fn index(&self, node: NodeId) -> &Model {
        &self.0[node.index()]
    }
}

impl Kind {
    /// Points alone are a mesh without polygons.
    pub(super) fn of_mesh(BakedMesh { mesh, .. }: &BakedMesh) -> Self {
        let has_lines = mesh
            .strands()
            .iter()
            .any(|it| it.kind() != StrandKind::Points);
        if mesh.face_count() == 0 && has_lines {
            Self::Line
        } else {
            Self::Mesh
        }
    }

    fn subclass(self) -> &'static str {
        match self {
            Self::Null => "Null",
            Self::Joint => "LimbNode",
            Self::Mesh => "Mesh",
            Self::Line => "Line",
            Self::Camera => "Camera",
            Self::Light => "Light",
        }
    }

    fn facing(self) -> Facing {
        Facing(match self {
            Self::Camera => facing::CAMERA.inverse(),
            Self::Light => facing::LIGHT.inverse(),
            _ => None,
        })
    }

    /// Gives a model the object that says what it is.
    pub(super) fn add_attribute(
        self,
        name: &str,
        mut content: Vec<Record>,
        model: Id,
        export: &mut Export<'_, '_>,
    ) {
        content.push(text(
            "TypeFlags",
            if self == Self::Joint {
                "Skeleton"
            } else {
                self.subclass()
            },
        ));
        let attribute = export.add(
            Class("NodeAttribute", "NodeAttribute", self.subclass()),
            name,
            content,
        );
        export.connect(attribute, model);
    }
}

impl Facing {
    /// The three properties of a model's transform.
    pub(super) fn parts(self, transform: Transform) -> [(&'static str, Point3); 3] {
        [
            ("Lcl Translation", transform.position),
            (
                "Lcl Rotation",
                euler::angles(self.rotation(transform.rotation)),
            ),
            ("Lcl Scaling", self.scale(transform.scale)),
        ]
    }

    pub(super) fn rotation(self, rotation: Quat) -> Quat {
        self.0.map_or(rotation, |turn| turn.to_quat() * rotation)
    }

    pub(super) fn scale(self, scale: Point3) -> Point3 {
        self.0
            .map_or(scale, |turn| facing::turned_scale(&turn, scale))
    }
}

impl Models {
    /// The model of each baked node.
    pub(super) fn ids(&self) -> Vec<Id> {
        self.0.iter().map(|model| model.id).collect()
    }

    pub(super) fn add_all(export: &mut Export<'_, '_>) -> Result<Self, Error> {
        let baked = export.baked;
        let mut shown = vec![None; baked.nodes.len()];
        for object in &baked.objects {
            shown[object.node.index()] = match object.content {
                Content::Mesh(mesh) => Some(Kind::of_mesh(&baked[mesh])),
                Content::Camera(..) => Some(Kind::Camera),
                Content::Light(..) => Some(Kind::Light),
                _ => None,
            };
        }
        let mut is_bone = vec![false; baked.nodes.len()];
        let skins = baked.meshes.iter().filter_map(|mesh| mesh.skin.as_ref());
        for node in skins
            .flat_map(|skin| &skin.joints)
            .filter_map(|joint| joint.node)
        {
            is_bone[node.index()] = true;
        }

        let (mut models, mut displaced) = (Vec::new(), Vec::new());
        for (index, node) in baked.nodes.iter().enumerate() {
            // A turned model would turn whatever follows it.
            let is_followed = is_bone[index] || !node.children.is_empty();
            let own = shown[index].filter(|kind| !is_followed || kind.facing().0.is_none());
            displaced.extend(
                shown[index]
                    .filter(|_| own.is_none())
                    .map(|kind| (index, kind)),
            );
            let is_joint = is_bone[index] || is_marked_as_joint(node, export)?;
            let kind = own.unwrap_or(if is_joint { Kind::Joint } else { Kind::Null });
            let id = add_node(node, kind, export)?;
            models.push(Model {
                id,
                facing: kind.facing(),
                holder: id,
            });
        }
        let mut models = Self(models);
        for node in baked.parents_first() {
            let parent = baked[node]
                .parent
                .map_or(Id::ROOT, |parent| models[parent].id);
            export.connect(models[node].id, parent);
        }
        for (index, kind) in displaced {
            models.0[index].holder =
                add_holder(&baked.nodes[index], models.0[index].id, kind, export);
        }
        Ok(models)
    }
}

/// Whether the node belongs to a skeleton, even if no skin uses it.
fn is_marked_as_joint(node: &BakedNode, export: &Export<'_, '_>) -> Result<bool, Error> {
    let scene = export.scene;
    let object = scene
        .stack(node.source)?
        .map(|stack| scene.base_object(stack));
    let object = object.transpose()?.flatten();
    Ok(scene[node.source].app_data.get(JOINT_KEY).is_some()
        || object.is_some_and(|object| scene.graph().downcast::<BoneObject>(object).is_ok()))
}

fn add_node(node: &BakedNode, kind: Kind, export: &mut Export<'_, '_>) -> Result<Id, Error> {
    let (mut properties, is_helper) =
        (placement(node.transform, kind), node.role != NodeRole::Node);
    if node.hidden {
        // Blender ignores layers, so a node that only its layer hides must be invisible too.
        let is_shown = !is_helper && export.scene.is_hidden_by_layer(node.source)?;
        properties.invisible().flag("Show", is_shown);
    } else if node
        .parent
        .is_some_and(|parent| export.baked[parent].hidden)
    {
        properties.without_inherited_visibility();
    }
    let mut attribute = Properties::default();
    if !is_helper {
        organisation::describe_node(&export.scene[node.source], &mut properties, export);
        organisation::describe_helper(node.source, &mut attribute, export.scene)?;
    }
    let id = add(&node.name, kind, &mut properties, export);
    if matches!(kind, Kind::Null | Kind::Joint) {
        kind.add_attribute(&node.name, vec![attribute.finish()], id, export);
    }
    Ok(id)
}

/// Adds a child for an object that the node's own model cannot have.
pub(super) fn add_holder(
    node: &BakedNode,
    parent: Id,
    kind: Kind,
    export: &mut Export<'_, '_>,
) -> Id {
    let mut properties = placement(Transform::IDENTITY, kind);
    if node.hidden {
        properties.invisible().flag("Show", false);
    }
    let name = format!("{} ({})", node.name, kind.subclass().to_lowercase());
    let id = add(&name, kind, &mut properties, export);
    export.connect(id, parent);
    id
}

/// Adds a joint that stands at the origin, for the vertices that no bone moves.
pub(super) fn add_still_joint(export: &mut Export<'_, '_>) -> Id {
    let (name, kind) = ("Still joint", Kind::Joint);
    let id = add(
        name,
        kind,
        &mut placement(Transform::IDENTITY, kind),
        export,
    );
    kind.add_attribute(name, Vec::new(), id, export);
    export.connect(id, Id::ROOT);
    id
}

fn placement(transform: Transform, kind: Kind) -> Properties {
    /// A child is scaled with its parent, as a product of matrices is.
    const INHERIT_AS_MATRICES: i32 = 1;
    let mut properties = Properties::default();
    // Without the index, Autodesk's SDK gives the model no object.
    (properties.choice("InheritType", INHERIT_AS_MATRICES)).int("DefaultAttributeIndex", 0);
    for (name, value) in kind.facing().parts(transform) {
        properties.transform(name, value);
    }
    properties
}

fn add(name: &str, kind: Kind, properties: &mut Properties, export: &mut Export<'_, '_>) -> Id {
    let content = vec![int("Version", 232), properties.finish()];
    export.add(Class("Model", "Model", kind.subclass()), name, content)
}
