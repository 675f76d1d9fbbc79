//! The polar decomposition, by way of a one-sided Jacobi singular value decomposition.

use core::array::from_fn;

use crate::wide::{Linear, Vector, cross, dot, length, scale, unit};

/// Convergence is quadratic and takes about five sweeps. The limit ends the work on NaN.
const MAX_SWEEPS: usize = 16;

/// matrix = transpose(axes) · scale · axes · rotation · sign.
pub(super) struct Polar {
    /// A rotation whose rows are the directions of stretch, in no special order.
    pub(super) axes: Linear,
    pub(super) scale: Vector,
    pub(super) rotation: Linear,
    pub(super) sign: f64,
}

impl Polar {
    pub(super) fn of(matrix: &Linear) -> Self {
        let sign = if matrix.mirrors() { -1.0 } else { 1.0 };
        let mut images = Linear(matrix.0.map(|row| scale(row, sign)));
        let mut axes = Linear::IDENTITY;
        for _ in 0..MAX_SWEEPS {
            let turned =
                [(0, 1), (0, 2), (1, 2)].map(|pair| square_up(&mut images, &mut axes, pair));
            if turned == [false; 3] {
                break;
            }
        }
        let scale = images.0.map(length);
        let rotation = axes.transpose().then(&directions(&images, &axes, scale));
        Self {
            axes,
            scale,
            rotation,
            sign,
        }
    }
}

/// Turns two axes in their plane until their images are at right angles; false if they were.
fn square_up(images: &mut Linear, axes: &mut Linear, (i, j): (usize, usize)) -> bool {
    let (a, b) = (images.0[i], images.0[j]);
    let (aa, bb, ab) = (dot(a, a), dot(b, b), dot(a, b));
    if ab * ab <= aa * bb * 1e-28 {
        return false;
    }
    let cotangent = (bb - aa) / (2.0 * ab);
    let tan = cotangent.signum() / (cotangent.abs() + libm::sqrt(1.0 + cotangent * cotangent));
    let cos = 1.0 / libm::sqrt(1.0 + tan * tan);
    for Linear(rows) in [images, axes] {
        let (a, b) = (rows[i], rows[j]);
        rows[i] = from_fn(|k| cos * (a[k] - tan * b[k]));
        rows[j] = from_fn(|k| cos * (tan * a[k] + b[k]));
    }
    true
}

/// The images at length 1, as a rotation. One that has collapsed is made up from the others.
fn directions(images: &Linear, axes: &Linear, lengths: Vector) -> Linear {
    let mut order = [0, 1, 2];
    order.sort_unstable_by(|&a, &b| lengths[b].total_cmp(&lengths[a]).then(a.cmp(&b)));
    let [long, middle, short] = order;
    let Some(first) = unit(images.0[long]) else {
        return *axes;
    };
    // The part of a unit vector that is across `first`, if that is more than rounding noise.
    let across = |v: Vector| {
        let part = cross(cross(first, unit(v)?), first);
        unit(part).filter(|_| length(part) > 0.5)
    };
    let candidates = [
        images.0[middle],
        axes.0[middle],
        axes.0[short],
        axes.0[long],
    ];
    let mut rows = [first; 3];
    rows[middle] = candidates.into_iter().find_map(across).unwrap_or(first);
    rows[short] = cross(rows[(short + 1) % 3], rows[(short + 2) % 3]);
    Linear(rows)
}
