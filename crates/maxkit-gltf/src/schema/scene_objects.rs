//! Animations, skins, cameras and lights, under the specification's names.

use maxkit_bake::Property;

use super::codes::Interpolation;
use super::declare::{Extensions, Raw, objects};
use super::fields;
use super::json_path;
use super::uint::Uint;
use crate::extensions::POINTER;

objects! {
    Animation {
        Required { channels: Vec<Channel>, samplers: Vec<AnimationSampler> }
    }
    Channel {
        Required { sampler: Uint, target: ChannelTarget }
    }
    ChannelTarget {
        Required { path: String }
        Optional { node: Option<Uint> }
    }
    AnimationSampler {
        Required { input: Uint, output: Uint }
        Optional { interpolation: Option<Interpolation> }
    }
    Skin {
        Required { joints: Vec<Uint> }
        Optional {
            inverse_bind_matrices as "inverseBindMatrices": Option<Uint>, skeleton: Option<Uint>
        }
    }
    Camera {
        Required { kind as "type": String }
        Optional { perspective: Option<Perspective>, orthographic: Option<Orthographic> }
    }
    Perspective {
        Required { yfov: f64, znear: f64 }
        Optional { zfar: Option<f64>, aspect_ratio as "aspectRatio": Option<f64> }
    }
    Orthographic {
        Required { xmag: f64, ymag: f64, znear: f64, zfar: f64 }
    }
    Light {
        Required { kind as "type": String }
        Optional {
            color: Option<[f64; 3]>, intensity: Option<f64>, range: Option<f64>,
            spot: Option<Spot>
        }
    }
    Spot {
        Optional {
            inner_cone_angle as "innerConeAngle": Option<f64>,
            outer_cone_angle as "outerConeAngle": Option<f64>
        }
    }
}

const PATHS: [(Property, &str); 4] = [
    (Property::Position, "translation"),
    (Property::Rotation, "rotation"),
    (Property::Scale, "scale"),
    (Property::Weights, "weights"),
];

impl ChannelTarget {
    pub(crate) fn new(node: Uint, property: Property) -> Self {
        let row = PATHS.iter().find(|row| row.0 == property);
        Self {
            node: Some(node),
            path: row.map_or("", |row| row.1).into(),
            ..Self::default()
        }
    }

    /// The node and the whole property that it names, directly or by a pointer.
    pub(crate) fn node_property(&self) -> Option<(Uint, Property)> {
        let (node, path) = self
            .pointer_into_node()
            .or(self.node.map(|node| (node, &self.path[..])))?;
        Some((node, PATHS.iter().find(|row| row.1 == path)?.0))
    }

    /// The node and the one morph target whose weight a pointer names.
    pub(crate) fn single_weight(&self) -> Option<(Uint, usize)> {
        let (node, path) = self.pointer_into_node()?;
        Some((node, path.strip_prefix("weights/")?.parse().ok()?))
    }

    pub(crate) fn pointer(&self) -> Option<&str> {
        let pointer = json_path::get(&self.extensions, &[POINTER, "pointer"]);
        pointer.filter(|_| self.path == "pointer")?.as_str()
    }

    fn pointer_into_node(&self) -> Option<(Uint, &str)> {
        let (node, rest) = json_path::split_index(self.pointer()?.strip_prefix("/nodes/")?)?;
        Some((node, rest.strip_prefix('/')?))
    }

    pub(crate) fn with_pointer(&self, pointer: String) -> Self {
        let mut target = self.clone();
        json_path::set(
            &mut target.extensions,
            &[POINTER, "pointer"],
            pointer.into(),
        );
        target
    }

    /// The same property of another node.
    pub(crate) fn at_node(&self, node: Uint) -> Self {
        match self.pointer_into_node() {
            Some((_, path)) => self.with_pointer(format!("/nodes/{node}/{path}")),
            None => Self {
                node: Some(node),
                ..self.clone()
            },
        }
    }
}
