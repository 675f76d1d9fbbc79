//! Animations, skins, cameras and lights, under the specification's names.

use serde::{Deserialize, Serialize};

use super::declare::{Extensions, Omitted, Raw, lenient, objects};
use super::whole::Whole;

objects! {
    Animation {
        required { channels: Vec<Channel>, samplers: Vec<AnimationSampler> }
    }
    Channel {
        required { sampler: Whole, target: ChannelTarget }
    }
    ChannelTarget {
        required { path: String }
        optional { node: Option<Whole> }
    }
    AnimationSampler {
        required { input: Whole, output: Whole }
        optional { interpolation: Option<Interpolation> }
    }
    Skin {
        required { joints: Vec<Whole> }
        optional { inverse_bind_matrices: Option<Whole>, skeleton: Option<Whole> }
    }
    Camera {
        required { #[serde(rename = "type")] kind: String }
        optional { perspective: Option<Perspective>, orthographic: Option<Orthographic> }
    }
    Perspective {
        required { yfov: f64, znear: f64 }
        optional { zfar: Option<f64>, aspect_ratio: Option<f64> }
    }
    Orthographic {
        required { xmag: f64, ymag: f64, znear: f64, zfar: f64 }
    }
    Light {
        required { #[serde(rename = "type")] kind: String }
        optional {
            color: Option<[f64; 3]>, intensity: Option<f64>, range: Option<f64>, spot: Option<Spot>
        }
    }
    Spot {
        optional { inner_cone_angle: Option<f64>, outer_cone_angle: Option<f64> }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Interpolation {
    #[default]
    Linear,
    Step,
    CubicSpline,
}

/// What a channel can drive in a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Property {
    Translation,
    Rotation,
    Scale,
    Weights,
}

impl Property {
    pub(crate) fn path(self) -> &'static str {
        match self {
            Self::Translation => "translation",
            Self::Rotation => "rotation",
            Self::Scale => "scale",
            Self::Weights => "weights",
        }
    }
}

impl ChannelTarget {
    /// `None` for a target that only an extension understands.
    pub(crate) fn node_property(&self) -> Option<(Whole, Property)> {
        use Property::{Rotation, Scale, Translation, Weights};
        let mut all = [Translation, Rotation, Scale, Weights].into_iter();
        self.node
            .zip(all.find(|property| property.path() == self.path))
    }
}
