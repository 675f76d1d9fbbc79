//! Animations, skins, cameras and lights, under the specification's names.

use maxkit_bake::Property;

use super::codes::Interpolation;
use super::declare::{Extensions, Raw, objects};
use super::fields;
use super::uint::Uint;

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

    /// `None` for a target that only an extension understands.
    pub(crate) fn node_property(&self) -> Option<(Uint, Property)> {
        let row = PATHS.iter().find(|row| row.1 == self.path);
        self.node.zip(row.map(|row| row.0))
    }
}
