use std::f64::consts::TAU;

/// The part of a round primitive that is kept. Flat walls close the cut.
///
/// As in 3ds Max, the two angles bound the part that is cut away, anticlockwise from `from` to
/// `to`. A [`Torus`](super::Torus) alone keeps that part instead. Equal angles keep a whole turn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Slice {
    /// Where the cut begins, in radians.
    pub from: f32,
    /// Where the cut ends, in radians.
    pub to: f32,
}

impl Slice {
    /// A cut between two angles.
    pub const fn new(from: f32, to: f32) -> Self {
        Self { from, to }
    }

    /// The angle from `to` on to `from`: more than nothing, and at most a turn.
    pub(super) fn sweep(self) -> f64 {
        let sweep = (f64::from(self.from) - f64::from(self.to)).rem_euclid(TAU);
        // A whole turn in single precision is a little more than a turn.
        if sweep < 1e-6 { TAU } else { sweep }
    }
}

/// The angles of the points of a ring.
#[derive(Clone, Copy)]
pub(super) struct Sector {
    pub(super) start: f64,
    /// Negative if the ring runs clockwise.
    pub(super) sweep: f64,
    pub(super) sides: u32,
    pub(super) is_sliced: bool,
}

impl Sector {
    /// Anticlockwise, with angles measured from `zero`.
    pub(super) fn new(zero: f64, sides: u32, slice: Option<Slice>) -> Self {
        Self {
            start: zero + slice.map_or(0.0, |slice| f64::from(slice.to)),
            sweep: slice.map_or(TAU, Slice::sweep),
            sides,
            is_sliced: slice.is_some(),
        }
    }

    /// The same part of a turn, clockwise.
    pub(super) fn reversed(self) -> Self {
        Self {
            start: self.start + if self.is_sliced { self.sweep } else { 0.0 },
            sweep: -self.sweep,
            ..self
        }
    }

    /// A slice has a point at each end, where a whole ring has one for both.
    pub(super) fn point_count(self) -> u32 {
        self.sides + u32::from(self.is_sliced)
    }

    /// The faces round a ring, with the two walls of a slice.
    pub(super) fn column_count(self) -> u64 {
        u64::from(self.sides) + 2 * u64::from(self.is_sliced)
    }

    pub(super) fn angle(self, point: u32) -> f64 {
        self.start + self.sweep * f64::from(point) / f64::from(self.sides)
    }

    pub(super) fn angles(self) -> impl Iterator<Item = f64> {
        (0..self.point_count()).map(move |point| self.angle(point))
    }
}
