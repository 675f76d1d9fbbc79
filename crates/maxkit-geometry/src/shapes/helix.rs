use std::f64::consts::TAU;

use super::spline::{KnotKind, SegmentKind, Spline};
use crate::error::GeometryError;
use crate::limit::check_point_count;
use crate::surface::{around, fraction};

const PIECES_PER_TURN: f32 = 40.0;

/// A spiral around Z that starts on +X, at Z = 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Helix {
    /// The radius at the start.
    pub start_radius: f32,
    /// The radius at the end.
    pub end_radius: f32,
    /// The Z of the end.
    pub height: f32,
    /// How often it goes round.
    pub turns: f32,
    /// From -1, which crowds the turns at the start, to 1, which crowds them at the end.
    pub bias: f32,
    /// Whether it goes anticlockwise, seen from +Z.
    pub anticlockwise: bool,
}

impl Helix {
    /// An even, clockwise spring.
    pub const fn new(radius: f32, height: f32, turns: f32) -> Self {
        Self {
            start_radius: radius,
            end_radius: radius,
            height,
            turns,
            bias: 0.0,
            anticlockwise: false,
        }
    }

    /// The number of straight segments: 40 for each turn.
    pub fn segment_count(&self) -> u64 {
        ((self.turns * PIECES_PER_TURN) as u64).max(1)
    }

    /// The helix as an open spline of straight segments.
    ///
    /// # Errors
    ///
    /// If it has more than ten million segments.
    pub fn spline(&self) -> Result<Spline, GeometryError> {
        check_point_count(self.segment_count())?;
        let pieces = self.segment_count() as u32;
        let whole = TAU * f64::from(self.turns) * if self.anticlockwise { 1.0 } else { -1.0 };
        let power = 1.0 + 9.0 * self.bias.abs().min(1.0);
        let point = |piece: u32| {
            let t = fraction(piece, pieces);
            let rise = if self.bias > 0.0 {
                1.0 - libm::powf(1.0 - t, power)
            } else {
                libm::powf(t, power)
            };
            let radius = self.start_radius + (self.end_radius - self.start_radius) * t;
            around(radius, whole * f64::from(t), self.height * rise)
        };
        let mut spline = Spline::polyline((0..=pieces).map(point));
        for knot in &mut spline.knots {
            (knot.kind, knot.segment) = (KnotKind::Smooth, SegmentKind::Line);
        }
        Ok(spline)
    }
}
