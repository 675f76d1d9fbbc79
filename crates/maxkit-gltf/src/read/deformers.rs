//! Skins and morph targets, as modifiers.

use std::collections::HashMap;

use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::SkinWeights;
use maxkit_io::Error;
use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::Handle;
use maxkit_scene::{MorphChannel, Morpher, Node, Scene, Skin};
use serde::Deserialize;

use super::nodes::{NODE_BYTES, Nodes};
use super::source::Source;
use crate::axes;
use crate::error::{invalid, item};
use crate::order::sorted_unique;
use crate::schema::{self, Shape, Uint, parse};

/// The morph modifier of each node that has one.
pub(super) type Morphs = HashMap<Uint, Handle<Morpher>>;

/// A skin of the file, apart from the weights that each mesh gives it.
pub(super) struct Rig {
    name: String,
    bones: Vec<Handle<Node>>,
    skeleton: Option<Handle<Node>>,
    inverse_binds: Vec<Matrix3>,
}

pub(super) struct Rigs {
    /// Those that a node uses, unless they are faulty.
    pub(super) by_index: HashMap<Uint, Rig>,
    /// For each node, whether it is a joint or has one below it.
    pub(super) holds_joint: Vec<bool>,
}

impl Rigs {
    pub(super) fn read(source: &Source<'_>, nodes: &Nodes) -> Result<Self, Error> {
        let mut rigs = Self {
            by_index: HashMap::new(),
            holds_joint: vec![false; nodes.handles.len()],
        };
        let used = source.document.nodes.iter().filter_map(|node| node.skin);
        for index in sorted_unique(used.collect()) {
            let rig = rigs.read_one(index, source, nodes);
            rigs.by_index.extend(
                source
                    .tolerate(format_args!("skin {index}"), rig)?
                    .map(|rig| (index, rig)),
            );
        }
        Ok(rigs)
    }

    fn read_one(&mut self, index: Uint, source: &Source<'_>, nodes: &Nodes) -> Result<Rig, Error> {
        let skin: schema::Skin = parse(item(&source.document.skins, "skin", index)?)?;
        source
            .budget
            .spend(skin.joints.len(), size_of::<Matrix3>())?;
        let mut handle = |index: Uint| {
            let handle = *item(&nodes.handles, "node", index)?;
            let mut next = Some(index);
            while let Some(node) = next.filter(|node| !self.holds_joint[node.0]) {
                self.holds_joint[node.0] = true;
                next = nodes.parents[node.0];
            }
            Ok::<_, Error>(handle)
        };
        Ok(Rig {
            bones: skin
                .joints
                .iter()
                .map(|&joint| handle(joint))
                .collect::<Result<_, _>>()?,
            skeleton: skin.skeleton.map(handle).transpose()?,
            inverse_binds: inverse_binds(&skin, source)?,
            name: skin.name.unwrap_or_default(),
        })
    }
}

fn inverse_binds(skin: &schema::Skin, source: &Source<'_>) -> Result<Vec<Matrix3>, Error> {
    let Some(index) = skin.inverse_bind_matrices else {
        return Ok(vec![Matrix3::IDENTITY; skin.joints.len()]);
    };
    let accessor = source.accessor(index, &[Shape::Mat4])?;
    if accessor.count() < skin.joints.len() {
        return Err(invalid("it has fewer inverse bind matrices than joints"));
    }
    let matrix = |at| {
        let numbers = Vec::from_iter(accessor.numbers(at));
        let column =
            |at: usize| Point3::new(numbers[4 * at], numbers[4 * at + 1], numbers[4 * at + 2]);
        let matrix =
            Some(Matrix3::from_rows(std::array::from_fn(column))).filter(|it| it.is_finite());
        matrix
            .map(axes::matrix_to_scene)
            .ok_or_else(|| invalid("an inverse bind matrix is not finite"))
    };
    (0..skin.joints.len()).map(matrix).collect()
}

impl Rig {
    pub(super) fn add(
        &self,
        weights: SkinWeights,
        source: &Source<'_>,
        scene: &mut Scene,
    ) -> Result<Handle<Skin>, Error> {
        let (needed, count) = (weights.bone_count(), self.bones.len());
        if needed > count {
            return Err(invalid(format_args!(
                "its mesh uses {needed} joints, but it has only {count}"
            )));
        }
        source.budget.spend(count, 2 * size_of::<Matrix3>())?;
        let mut skin = Skin::new(weights, self.inverse_binds.clone());
        skin.name.clone_from(&self.name);
        let skin = scene.add_skin(skin, &self.bones)?;
        scene.set_skeleton(skin, self.skeleton)?;
        Ok(skin)
    }
}

/// The names that most programs give morph targets.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Extras {
    target_names: Vec<String>,
}

pub(super) fn add_morpher(
    targets: &[MorphTarget],
    mesh: &schema::Mesh,
    weights: &[f64],
    source: &Source<'_>,
    scene: &mut Scene,
) -> Result<Handle<Morpher>, Error> {
    let extras = mesh.extras.as_deref();
    source.budget.spend(targets.len(), NODE_BYTES / 2)?;
    source
        .budget
        .spend(extras.map_or(0, |text| text.get().len()), 1)?;
    let names = extras
        .and_then(|text| parse::<Extras>(text).ok())
        .unwrap_or_default()
        .target_names;
    let channels = targets.iter().enumerate().map(|(at, target)| {
        let mut channel = MorphChannel::default();
        channel.name = names.get(at).cloned().unwrap_or_default();
        channel.weight = weights
            .get(at)
            .map_or(0.0, |&it| (it as f32).clamp(f32::MIN, f32::MAX));
        channel.target = target.clone();
        channel
    });
    Ok(scene.add_morpher(channels)?)
}
