//! The side view of a solid whose upper and lower edges are rounded.

use crate::surface::{fraction, turn};

pub(super) struct Profile {
    pub(super) height: f32,
    pub(super) fillet: f32,
    pub(super) fillet_steps: u32,
    /// The bands of the wall between the fillets.
    pub(super) levels: u32,
}

#[derive(Clone, Copy)]
pub(super) struct ProfileRing {
    /// How far it is outside the flat part of the top.
    pub(super) offset: f32,
    pub(super) z: f32,
}

impl Profile {
    /// The lowest and the highest Z.
    pub(super) fn ends(&self) -> [f32; 2] {
        [self.height.min(0.0), self.height.max(0.0)]
    }

    pub(super) fn band_count(&self) -> u64 {
        2 * u64::from(self.fillet_steps) + u64::from(self.levels)
    }

    pub(super) fn ring_count(&self) -> u32 {
        self.band_count() as u32 - 1
    }

    /// From the top down, without the edges of the flat top and bottom.
    pub(super) fn rings(&self) -> impl Iterator<Item = ProfileRing> {
        let ([bottom, top], fillet) = (self.ends(), self.fillet);
        let (steps, levels) = (self.fillet_steps, self.levels);
        let rounding = (1..=steps).map(move |step| {
            let (sin, cos) = libm::sincos(turn(step, steps) / 4.0);
            (fillet * sin as f32, fillet * (1.0 - cos as f32))
        });
        let wall = (1..levels).map(move |level| {
            let down = fillet + (top - bottom - 2.0 * fillet) * fraction(level, levels);
            (fillet, top - down)
        });
        let upper = rounding.clone().map(move |(out, down)| (out, top - down));
        let lower = rounding.rev().map(move |(out, up)| (out, bottom + up));
        let rings = upper.chain(wall).chain(lower);
        rings.map(|(offset, z)| ProfileRing { offset, z })
    }
}
