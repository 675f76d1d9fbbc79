//! Coordinates far from the origin, such as a survey's. An `f32` near five million moves in steps of
//! half a metre, so such a mesh is kept near the origin, and its node carries it to its place.

use maxkit_math::{Box3, Point3};

/// From here on an `f32` cannot hold thousandths.
const PRECISE_RANGE: f32 = 8192.0;
/// What rounding may cost before it counts: this much outright, or this part of a model's size.
pub(crate) const LEAST_LOSS: f32 = 4e-4;
const LEAST_RELATIVE_LOSS: f32 = 1.0 / 4096.0;
/// Moving a mesh helps only if it lies this many times its size away.
const LEAST_GAIN: f32 = 8.0;

/// The `f32` that is nearest to a number, and what that leaves over.
#[inline]
pub(crate) fn split(exact: f64) -> (f32, f32) {
    let rounded = exact as f32;
    (rounded, (exact - f64::from(rounded)) as f32)
}

/// A number that was [`split`], measured from `origin`.
#[inline]
pub(crate) fn local((rounded, rest): (f32, f32), origin: f32) -> f32 {
    (f64::from(rounded) - f64::from(origin) + f64::from(rest)) as f32
}

/// The number with the fewest decimals that lies at `offset` from `origin`.
pub(crate) fn global(offset: f32, origin: f32) -> f64 {
    let sum = f64::from(origin) + f64::from(offset);
    let scales = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0));
    let mut shortened = scales.take(14).map(|scale| (sum * scale).round() / scale);
    (shortened.find(|&number| local(split(number), origin) == offset)).unwrap_or(sum)
}

/// Where some points lie, and the most that rounding has moved one.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) bounds: Box3,
    pub(crate) loss: f32,
}

impl Extent {
    pub(crate) fn of(points: &[Point3], rests: impl Iterator<Item = Point3>) -> Self {
        Self {
            bounds: points.iter().copied().collect(),
            loss: largest(rests.fold(Point3::ZERO, |most, rest| most.max(rest.abs()))),
        }
    }

    /// The origin that all the objects of a file share, which is zero unless they need another.
    pub(crate) fn origin_of_file(self) -> Point3 {
        let size = largest(self.bounds.size());
        let is_coarse = size > 0.0 && self.loss > size * LEAST_RELATIVE_LOSS;
        match self.loss > LEAST_LOSS || is_coarse {
            true => self.round_centre(),
            false => Point3::ZERO,
        }
    }

    /// The origin of one object: that of its file, unless it is still far from there.
    pub(crate) fn origin_of_object(self, of_file: Point3) -> Point3 {
        let is_apart =
            self.loss > LEAST_LOSS && largest(self.bounds.center() - of_file) >= PRECISE_RANGE;
        let own = is_apart.then(|| self.round_centre());
        own.filter(|&own| own != Point3::ZERO).unwrap_or(of_file)
    }

    /// Zero on each axis along which moving would gain little.
    fn round_centre(self) -> Point3 {
        let size = largest(self.bounds.size());
        let round = |centre: f32| match centre.abs() {
            distance if distance <= size * LEAST_GAIN => 0.0,
            distance if distance >= PRECISE_RANGE || size >= 1.0 => centre.round(),
            _ => centre,
        };
        self.bounds.center().to_array().map(round).into()
    }
}

/// Whether any of these points may belong to an object that needs an origin of its own.
pub(crate) fn may_lose_precision(bounds: Box3) -> bool {
    let distance = largest(bounds.min.abs().max(bounds.max.abs()));
    distance >= PRECISE_RANGE / 2.0 || distance >= 1024.0 * largest(bounds.size())
}

/// Whether adding `origin` to points within `bounds` would cost digits that matter.
pub(crate) fn loses_precision(origin: Point3, bounds: impl FnOnce() -> Box3) -> bool {
    let distance = largest(origin);
    distance > 0.0 && {
        let Box3 { min, max } = bounds();
        let gain = if distance >= PRECISE_RANGE / 2.0 {
            1.0
        } else {
            1024.0
        };
        distance >= gain * largest(min.abs().max(max.abs()))
    }
}

pub(crate) fn largest(point: Point3) -> f32 {
    point.abs().to_array().into_iter().fold(0.0, f32::max)
}
