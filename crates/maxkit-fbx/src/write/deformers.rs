//! Skins and morph targets.

use std::collections::HashMap;

use maxkit_bake::{BakedMesh, BakedMorph, BakedSkin};
use maxkit_io::WarningKind;
use maxkit_math::{Matrix3, Point3};

use super::export::{Class, Export, Id, UniqueNames, int, text};
use super::models::{Models, add_still_joint};
use super::properties::Properties;
use crate::binary::Record;

const SKIN: Class = Class("Deformer", "Deformer", "Skin");
const CLUSTER: Class = Class("Deformer", "SubDeformer", "Cluster");
const POSE: Class = Class("Pose", "Pose", "BindPose");
const BLEND_SHAPE: Class = Class("Deformer", "Deformer", "BlendShape");
const BLEND_CHANNEL: Class = Class("Deformer", "SubDeformer", "BlendShapeChannel");
const SHAPE: Class = Class("Geometry", "Geometry", "Shape");

/// Weights that miss a sum of 1 by more than this change the shape when a reader scales them.
const SUM_TOLERANCE: f32 = 2e-3;

#[derive(Default)]
pub(super) struct Skins {
    /// Where each bone was in the world when it was first bound.
    bind_poses: HashMap<Id, Matrix3>,
    still_joint: Option<Id>,
}

/// The vertices that one bone moves.
#[derive(Clone, Default)]
struct Cluster {
    vertices: Vec<i32>,
    weights: Vec<f64>,
}

impl Skins {
    /// `model` is the first that shows the geometry.
    pub(super) fn add(
        &mut self,
        (mesh, skin): (&BakedMesh, &BakedSkin),
        [geometry, model]: [Id; 2],
        models: &Models,
        export: &mut Export<'_, '_>,
    ) {
        let bones = Vec::from_iter(skin.joints.iter().map(|joint| {
            match joint.node {
                Some(node) => models[node].id,
                None => *self
                    .still_joint
                    .get_or_insert_with(|| add_still_joint(export)),
            }
        }));
        // Blender gives a bone one bind pose, so the mesh is put where it suits an earlier skin's.
        let source = &export.scene[skin.source];
        let mut joints = bones.iter().zip(&skin.joints);
        let suited =
            joints.find_map(|(bone, joint)| Some(joint.inverse_bind * *self.bind_poses.get(bone)?));
        let mut candidates = suited.into_iter().chain([source.bind_transform]);
        let mesh_pose = candidates
            .find(|pose| pose.inverse().is_some())
            .unwrap_or_default();

        let deformer = export.add(SKIN, &source.name, vec![int("Version", 101)]);
        export.connect(deformer, geometry);
        let mut poses = vec![pose_node(model, mesh_pose)];
        for ((&bone, joint), cluster) in bones
            .iter()
            .zip(&skin.joints)
            .zip(clusters(mesh, skin, export))
        {
            let bone_pose = joint.inverse_bind.inverse().unwrap_or_default() * mesh_pose;
            self.bind_poses.entry(bone).or_insert(bone_pose);
            poses.push(pose_node(bone, bone_pose));
            let mut content = vec![int("Version", 100)];
            if !cluster.vertices.is_empty() {
                content.push(Record::array("Indexes", cluster.vertices));
                content.push(Record::array("Weights", cluster.weights));
            }
            content.extend([
                matrix("Transform", joint.inverse_bind),
                matrix("TransformLink", bone_pose),
            ]);
            let name = joint.node.map_or("", |node| &export.baked[node].name);
            let cluster = export.add(CLUSTER, name, content);
            export.connect(cluster, deformer);
            export.connect(bone, cluster);
        }
        let header = [
            text("Type", "BindPose"),
            int("Version", 100),
            int("NbPoseNodes", poses.len() as i32),
        ];
        export.add(
            POSE,
            &export.scene[mesh.source].name,
            header.into_iter().chain(poses).collect(),
        );
    }
}

fn clusters(mesh: &BakedMesh, skin: &BakedSkin, export: &mut Export<'_, '_>) -> Vec<Cluster> {
    let (mut clusters, mut are_whole) = (vec![Cluster::default(); skin.joints.len()], true);
    for (influences, vertex) in skin.weights.iter().zip(0..) {
        let sum: f32 = influences.clone().map(|it| it.weight).sum();
        are_whole &= (sum - 1.0).abs() <= SUM_TOLERANCE;
        for influence in influences.filter(|it| it.weight > 0.0) {
            let Cluster { vertices, weights } = &mut clusters[usize::from(influence.bone)];
            let weight = f64::from(influence.weight / sum);
            match weights
                .last_mut()
                .filter(|_| vertices.last() == Some(&vertex))
            {
                Some(earlier) => *earlier += weight,
                None => {
                    vertices.push(vertex);
                    weights.push(weight);
                }
            }
        }
    }
    if !are_whole {
        let change = "has skin weights that do not add up to 1, which are scaled until they do";
        export.warn_of_node(WarningKind::Geometry, mesh.source, &change);
    }
    clusters
}

fn matrix(name: &'static str, matrix: Matrix3) -> Record {
    let rows = matrix.rows().into_iter().zip([0.0, 0.0, 0.0, 1.0]);
    let numbers = rows.flat_map(|(row, last)| [row.x, row.y, row.z, last]);
    Record::array(name, numbers.map(f64::from).collect())
}

fn pose_node(model: Id, pose: Matrix3) -> Record {
    (Record::new("PoseNode").with(Record::new("Node").long(model.0))).with(matrix("Matrix", pose))
}

/// Returns the blend channel of each morph target.
pub(super) fn add_morphs(mesh: &BakedMesh, geometry: Id, export: &mut Export<'_, '_>) -> Vec<Id> {
    if mesh.morphs.is_empty() {
        return Vec::new();
    }
    let deformer = export.add(BLEND_SHAPE, "Morpher", vec![int("Version", 100)]);
    export.connect(deformer, geometry);
    // Other programs find a shape's weight by its name.
    let mut names = UniqueNames::default();
    let add = |(morph, number): (&BakedMorph, u32)| {
        let name = match morph.name.as_str() {
            "" => names.take(&format!("Target {number}")),
            name => names.take(name),
        };
        let percent = 100.0 * morph.weight;
        let content = vec![
            int("Version", 100),
            Properties::default()
                .number("DeformPercent", percent)
                .finish(),
            Record::new("DeformPercent").double(percent.into()),
            Record::array("FullWeights", vec![100.0_f64]),
        ];
        let channel = export.add(BLEND_CHANNEL, &name, content);
        let shape = export.add(SHAPE, &name, shape(morph));
        export.connect(channel, deformer);
        export.connect(shape, channel);
        channel
    };
    mesh.morphs.iter().zip(1..).map(add).collect()
}

/// A shape lists only the vertices that it changes.
fn shape(morph: &BakedMorph) -> Vec<Record> {
    let lists = [morph.target.positions(), morph.target.normals()];
    let offset = |list: &[Point3], vertex: usize| list.get(vertex).copied().unwrap_or_default();
    let changes = |&vertex: &usize| {
        lists
            .iter()
            .any(|list| offset(list, vertex) != Point3::ZERO)
    };
    let mut vertices = Vec::from_iter((0..lists[0].len().max(lists[1].len())).filter(changes));
    // Readers drop a shape without vertices.
    if vertices.is_empty() {
        vertices.push(0);
    }
    let offsets = |name, list| {
        let numbers = vertices
            .iter()
            .flat_map(|&vertex| offset(list, vertex).to_array());
        Record::array(name, numbers.map(f64::from).collect())
    };
    vec![
        int("Version", 100),
        Record::array(
            "Indexes",
            vertices.iter().map(|&vertex| vertex as i32).collect(),
        ),
        offsets("Vertices", lists[0]),
        offsets("Normals", lists[1]),
    ]
}
