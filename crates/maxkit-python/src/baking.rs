//! A baked scene as arrays, for the Blender extension.

use maxkit::anim::Time;
use maxkit::bake::{BakedMesh, BakedScene, BakedSkin, Content, Keys, NodeRole, Target};
use maxkit::math::Matrix3;
use maxkit::mesh::buffer;
use maxkit::scene::Scene;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{Array, array, indices, matrices, points};
use crate::document::{Document, Object};
use crate::error::{Failure, Problem, Result, problems};
use crate::geometry::PolygonMesh;
use crate::materials::snake_case;
use crate::options::Options;
use crate::subdivision::cage;
use crate::timeline::unit_of;

#[pyclass(frozen, module = "maxkit._native")]
pub(crate) struct Baked(BakedScene);

#[derive(IntoPyObject)]
struct NodeFields {
    source: Object,
    name: String,
    is_helper: bool,
    parent: Option<usize>,
    position: [f32; 3],
    rotation: [f32; 4],
    scale: [f32; 3],
}

#[derive(IntoPyObject)]
struct ObjectFields {
    node: usize,
    source: Object,
    /// `None` for a camera or a light, which the source describes.
    mesh: Option<usize>,
}

#[derive(IntoPyObject)]
struct MeshFields<'py> {
    mesh: PolygonMesh,
    /// Each target's name, weight and offsets.
    morphs: Vec<(String, f32, Array<'py>)>,
    skin: Option<SkinFields<'py>>,
}

#[derive(IntoPyObject)]
struct SkinFields<'py> {
    joints: Vec<Option<usize>>,
    inverse_binds: Array<'py>,
    /// From the mesh's space into the world, when it was bound.
    bind_transform: Array<'py>,
    /// The vertex, the joint and the weight of each influence.
    vertices: Array<'py>,
    bones: Array<'py>,
    weights: Array<'py>,
}

#[derive(IntoPyObject)]
struct ChannelFields<'py> {
    node: usize,
    property: String,
    interpolation: String,
    times: Array<'py>,
    values: Array<'py>,
}

#[pymethods]
impl Baked {
    #[new]
    fn new(document: &Document, metres_per_unit: f64, options: &Bound<'_, PyDict>) -> Result<Self> {
        let (py, Options { read, watch, .. }) = (options.py(), Options::parse(options)?);
        let (scene, mut target) = (&*document.scene()?, Target::new("Blender"));
        (target.unit, target.keys) = (Some(unit_of(metres_per_unit)?), Keys::EveryFrame);
        (target.limits, target.monitor) = (read.limits, read.monitor);
        watch.run(py, || BakedScene::new(scene, None, &target).map(Self))
    }

    /// What the scene's lengths must be multiplied by. Meshes are not converted yet.
    fn scale(&self) -> f64 {
        self.0.space.scale
    }

    fn problems(&self) -> Vec<Problem> {
        problems(&self.0.problems)
    }

    fn nodes(&self) -> Vec<NodeFields> {
        let nodes = self.0.nodes.iter().map(|node| NodeFields {
            source: Object::of(node.source),
            name: node.name.clone(),
            is_helper: node.role != NodeRole::Node,
            parent: node.parent.map(|parent| parent.index()),
            position: node.transform.position.to_array(),
            rotation: node.transform.rotation.to_array(),
            scale: node.transform.scale.to_array(),
        });
        nodes.collect()
    }

    fn parents_first(&self) -> Vec<usize> {
        self.0.parents_first().map(|node| node.index()).collect()
    }

    fn objects(&self) -> Vec<ObjectFields> {
        let objects = self.0.objects.iter().map(|object| ObjectFields {
            node: object.node.index(),
            source: Object::of(object.source),
            mesh: match object.content {
                Content::Mesh(mesh) => Some(mesh.index()),
                _ => None,
            },
        });
        objects.collect()
    }

    fn mesh<'py>(
        &self,
        py: Python<'py>,
        document: &Document,
        index: usize,
        is_cage: bool,
    ) -> Result<MeshFields<'py>> {
        let BakedMesh {
            mesh, morphs, skin, ..
        } = item(&self.0.meshes, index)?;
        let morphs = (morphs.iter()).map(|it| {
            Ok((
                it.name.clone(),
                it.weight,
                points(py, it.target.positions())?,
            ))
        });
        let (scene, cage) = (document.scene()?, is_cage.then(|| cage(mesh)).flatten());
        Ok(MeshFields {
            mesh: PolygonMesh(cage.unwrap_or_else(|| mesh.clone())),
            morphs: morphs.collect::<Result<_>>()?,
            skin: skin
                .as_ref()
                .map(|it| self.skin(py, &scene, it))
                .transpose()?,
        })
    }

    fn clips<'py>(&self, py: Python<'py>) -> Result<Vec<(String, Vec<ChannelFields<'py>>)>> {
        let mut clips = Vec::new();
        for clip in &self.0.clips {
            let mut channels = Vec::new();
            for channel in &clip.channels {
                let curve = &channel.curve;
                let times = buffer::collect(curve.times.iter().map(|time| time.seconds()))?;
                channels.push(ChannelFields {
                    node: channel.node.index(),
                    property: snake_case(&channel.property),
                    interpolation: snake_case(&curve.interpolation),
                    times: array::<f64>(py, &times, &[])?,
                    values: array::<f32>(py, &curve.values, &[curve.width])?,
                });
            }
            clips.push((clip.name.clone(), channels));
        }
        Ok(clips)
    }

    /// Those of the nodes, time after time. Without a clip they are at rest.
    fn world_transforms<'py>(
        &self,
        py: Python<'py>,
        nodes: Vec<usize>,
        clip: Option<usize>,
        times: Vec<f64>,
    ) -> Result<Array<'py>> {
        let clip = clip.map(|index| item(&self.0.clips, index)).transpose()?;
        let mut worlds: Vec<Matrix3> =
            buffer::with_capacity(nodes.len().saturating_mul(times.len()))?;
        for seconds in times {
            py.check_signals()?;
            let all = (self.0).world_transforms(clip.map(|it| (it, Time::from_seconds(seconds))));
            for &node in &nodes {
                worlds.push(*item(&all, node)?);
            }
        }
        matrices(py, &worlds)
    }
}

impl Baked {
    fn skin<'py>(
        &self,
        py: Python<'py>,
        scene: &Scene,
        skin: &BakedSkin,
    ) -> Result<SkinFields<'py>> {
        let (mut vertices, mut bones, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for (vertex, influences) in (0_u32..).zip(skin.weights.iter()) {
            for influence in influences.filter(|it| it.weight > 0.0) {
                vertices.push(vertex);
                bones.push(u32::from(influence.bone));
                weights.push(influence.weight);
            }
        }
        let inverse_binds = Vec::from_iter(skin.joints.iter().map(|joint| joint.inverse_bind));
        let bind_transform = self
            .0
            .space
            .matrix(scene.graph().get(skin.source)?.bind_transform);
        Ok(SkinFields {
            joints: Vec::from_iter(skin.joints.iter().map(|it| Some(it.node?.index()))),
            inverse_binds: matrices(py, &inverse_binds)?,
            bind_transform: points(py, &bind_transform.rows())?,
            vertices: indices(py, &vertices)?,
            bones: indices(py, &bones)?,
            weights: array::<f32>(py, &weights, &[])?,
        })
    }
}

fn item<T>(items: &[T], index: usize) -> Result<&T> {
    let missing = || Failure::of_value(format!("the baked scene has no item {index} of that kind"));
    items.get(index).ok_or_else(missing)
}
