//! Texture transforms that only undo the quantization of UVs.
//!
//! Such a transform belongs to the old UVs, and would spoil new ones. So a scene gets the UVs
//! unpacked and no transform, and the writer packs whatever UVs there are by then.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::textures::{TRANSFORM, pair, uses_in};
use crate::json_path::{self, Object};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Packing(Value);

impl Packing {
    /// The transform that all the material's textures share, if it only scales and shifts.
    pub(crate) fn of(material: &mut Object) -> Option<Self> {
        let uses = uses_in(material);
        let mut transforms = uses.iter().map(|info| json_path::get(info, TRANSFORM));
        let first = transforms.next()??;
        let is_plain = first
            .as_object()?
            .keys()
            .all(|key| key == "offset" || key == "scale");
        let can_be_undone = pair(first, "scale", 1.0)
            .iter()
            .all(|&it| (it as f32).is_normal());
        (is_plain && can_be_undone && transforms.all(|other| other == Some(first)))
            .then(|| Self(first.clone()))
    }

    pub(crate) fn take_from(material: &mut Object) {
        for info in uses_in(material) {
            json_path::remove(info, TRANSFORM);
        }
    }

    /// Does nothing, and says so, if a texture has since been given a transform of its own.
    pub(crate) fn give_to(&self, material: &mut Object) -> bool {
        let uses = uses_in(material);
        let is_free = uses
            .iter()
            .all(|info| json_path::get(info, TRANSFORM).is_none());
        for info in uses.into_iter().filter(|_| is_free) {
            json_path::set(info, TRANSFORM, self.0.clone());
        }
        is_free
    }

    pub(crate) fn grid(&self) -> Grid {
        let bits = |key, default| pair(&self.0, key, default).map(f64::to_bits);
        Grid {
            offset: bits("offset", 0.0),
            scale: bits("scale", 1.0),
        }
    }
}

/// A packing's numbers, as bits so that they can be part of a key.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Grid {
    offset: [u64; 2],
    scale: [u64; 2],
}

impl Grid {
    pub(crate) fn unpack(self, uv: [f32; 2]) -> [f32; 2] {
        self.each(uv, |part, offset, scale| part * scale + offset)
    }

    pub(crate) fn pack(self, uv: [f32; 2]) -> [f32; 2] {
        self.each(uv, |part, offset, scale| (part - offset) / scale)
    }

    fn each(self, uv: [f32; 2], formula: impl Fn(f64, f64, f64) -> f64) -> [f32; 2] {
        let [offset, scale] = [self.offset, self.scale].map(|pair| pair.map(f64::from_bits));
        [0, 1].map(|axis| formula(uv[axis].into(), offset[axis], scale[axis]) as f32)
    }
}
